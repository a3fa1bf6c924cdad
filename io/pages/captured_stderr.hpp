#pragma once

#include <mutex>
#include <string>

namespace tafel {

/// Diverts the process's standard error while it lives. OpenCV lets libpng and libjpeg print there and offers no hook,
/// and their words are the only sign that a JPEG was cut short. Keep it brief: other threads' messages are caught too.
class CapturedStderr {
 public:
  CapturedStderr();
  ~CapturedStderr();
  CapturedStderr(const CapturedStderr&) = delete;
  CapturedStderr& operator=(const CapturedStderr&) = delete;

  /// The first few kilobytes printed so far.
  std::string text() const;

 private:
  std::unique_lock<std::mutex> lock_;
  int original_ = -1;
  int capture_ = -1;
};

}  // namespace tafel
