// write_samples FOLDER COUNT: writes the sample scores and COUNT of each kind of mess in every format.
#include <iostream>
#include <string>

#include "io/writers.hpp"
#include "tests/io/messy_scores.hpp"
#include "tests/io/sample_scores.hpp"

int main(int count, char** arguments) {
  using namespace tafel;
  if (count != 3) {
    std::cerr << "usage: write_samples FOLDER COUNT\n";
    return 2;
  }
  const auto write = [folder = std::filesystem::path(arguments[1])](const std::string& name, const Score& score) {
    for (const ScoreFormat& format : scoreFormats())
      writeScore(score, format, folder / (name + std::string(format.suffix)));
  };
  write("marked", markedScore());
  write("formal", formalScore());
  write("song", songScore());
  write("tremolo", tremoloScore());
  write("empty", {});
  for (int seed = 0; seed < std::stoi(arguments[2]); ++seed) {
    write("mild" + std::to_string(seed), messyScore(seed, Mess::Mild));
    write("wild" + std::to_string(seed), messyScore(seed, Mess::Wild));
  }
}
