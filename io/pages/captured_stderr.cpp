#include "io/pages/captured_stderr.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

namespace tafel {
namespace {

std::mutex diversion_mutex;

}  // namespace

CapturedStderr::CapturedStderr()
    : lock_(diversion_mutex), original_(dup(STDERR_FILENO)), capture_(memfd_create("stderr", MFD_CLOEXEC)) {
  if (original_ >= 0 && capture_ >= 0) dup2(capture_, STDERR_FILENO);
}

CapturedStderr::~CapturedStderr() {
  if (original_ >= 0) {
    dup2(original_, STDERR_FILENO);
    close(original_);
  }
  if (capture_ >= 0) close(capture_);
}

std::string CapturedStderr::text() const {
  std::string printed(4096, '\0');
  printed.resize(std::max<ssize_t>(0, pread(capture_, printed.data(), printed.size(), 0)));
  return printed;
}

}  // namespace tafel
