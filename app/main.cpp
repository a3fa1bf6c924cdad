#include <unistd.h>

#include <iostream>

#include "app/cli/commands.hpp"

int main(int argc, char** argv) {
  return tafel::runCommandLine({argv + 1, argv + argc}, {std::cout, std::cerr, isatty(STDERR_FILENO) == 1});
}
