#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <shared_mutex>
#include <string>
#include <thread>

#include "app/inspector/read_watcher.hpp"
#include "app/investigation.hpp"
#include "app/reader.hpp"

namespace tafel::inspector {

enum class Phase : std::uint8_t { kReading, kLoading, kReady, kFailed };
constexpr auto enumNames(Phase /*tag*/) { return std::array{"reading", "loading", "ready", "failed"}; }

struct SessionStatus {
  Phase phase = Phase::kLoading;
  int revision = 0;  // grows with each change of the case
  bool timing = false;
  ReadProgress progress{};
  std::string error{};  // of the opening, or of the last timing
};

/// The one case that the server's threads share. It is read and loaded in the background, so that the page can show
/// what is going on.
class Session {
 public:
  /// Reads a piece and saves it as the session's file.
  using Reading = std::function<void(const Reader::Observer&)>;

  Session(std::filesystem::path file, int threads, Catalog catalog = builtInSources())
      : file_(std::move(file)), threads_(threads), catalog_(std::move(catalog)) {}
  ~Session();

  /// `reading` is empty for a case that exists. `failed` is called from another thread.
  void open(Reading reading, std::function<void()> failed);

  const std::filesystem::path& file() const { return file_; }
  SessionStatus status() const;

  /// These throw HttpError until the case is loaded.
  std::string look(const std::function<std::string(const Investigation&)>& at) const;
  std::string change(const std::function<std::string(Investigation&)>& by);
  /// For use within `look`. They may lack their symptoms.
  const Bars& bars() const { return sketched_bars_ ? *sketched_bars_ : investigation_->bars(); }
  /// Takes up what another process has done to the file, unless the case is in use.
  void catchUp();
  /// A case holds no clock times, so this reads its scans again in the background, and keeps only the times.
  void timeSources();

 private:
  Reader::Observer watcher();
  void requireReady() const;
  void revise();
  void update(const std::function<void(SessionStatus&)>& edit);

  const std::filesystem::path file_;
  const int threads_;
  const Catalog catalog_;
  std::atomic<bool> closing_ = false;
  mutable std::mutex status_mutex_;
  SessionStatus status_;
  mutable std::shared_mutex case_mutex_;
  std::optional<Investigation> investigation_;
  std::optional<Bars> sketched_bars_;  // until the case changes
  std::jthread opener_;
  std::jthread timer_;
};

}  // namespace tafel::inspector
