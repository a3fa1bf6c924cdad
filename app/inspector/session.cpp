#include "app/inspector/session.hpp"

#include "app/inspector/http.hpp"
#include "app/inspector/sketch.hpp"
#include "app/paths.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel::inspector {
namespace {

/// Unwinds a read that nobody waits for any longer.
struct Abandoned {};

struct Scans {
  std::vector<Input> inputs;
  PageSelection selection;
};

/// Throws InputError if one has gone.
Scans scansOf(const BoardView& board) {
  std::vector<Input> inputs;
  std::string pages;
  int before = 0;
  for (const Ref<Page>& page : board.all<Page>()) {
    if (inputs.empty() || inputs.back().file != page->file) {
      if (!inputs.empty()) before += inputs.back().pages->count();
      inputs.emplace_back(page->file);
    }
    pages += (pages.empty() ? "" : ",") + std::to_string(before + page->number);
  }
  return {std::move(inputs), PageSelection(pages)};
}

}  // namespace

Session::~Session() { closing_ = true; }

void Session::update(const std::function<void(SessionStatus&)>& edit) {
  const std::lock_guard lock(status_mutex_);
  edit(status_);
}

SessionStatus Session::status() const {
  const std::lock_guard lock(status_mutex_);
  return status_;
}

Reader::Observer Session::watcher() {
  return [this, watching = ReadWatcher()](const Board& board, const Decision& decision) mutable {
    if (closing_) throw Abandoned();
    watching.note(board, decision);
    if (decision.action == Action::kRound) update([&](SessionStatus& now) { now.progress = watching.progress(); });
  };
}

void Session::open(Reading reading, std::function<void()> failed) {
  status_.phase = reading ? Phase::kReading : Phase::kLoading;
  opener_ = std::jthread([this, read = std::move(reading), report = std::move(failed)] {
    try {
      if (read) read(watcher());
      update([](SessionStatus& now) { now.phase = Phase::kLoading; });
      const Investigation& opened = investigation_.emplace(file_, threads_, catalog_);
      if (std::optional<Bars> sketched = sketchedBars(opened.board(), opened.notes()))
        sketched_bars_.emplace(std::move(*sketched));
      bars();  // made on first use, which should not be a request
      update([](SessionStatus& now) { now.phase = Phase::kReady; });
    } catch (const std::exception& error) {
      update([&](SessionStatus& now) { now = {.phase = Phase::kFailed, .error = error.what()}; });
      report();
    } catch (const Abandoned&) {
      return;
    }
  });
}

void Session::revise() {
  sketched_bars_.reset();
  update([](SessionStatus& now) { ++now.revision; });
}

void Session::requireReady() const {
  const SessionStatus now = status();
  if (now.phase != Phase::kReady)
    throw HttpError(Http::kNotReady, now.phase == Phase::kFailed ? now.error : "the case is not loaded yet");
}

std::string Session::look(const std::function<std::string(const Investigation&)>& at) const {
  requireReady();
  const std::shared_lock lock(case_mutex_);
  return at(*investigation_);
}

std::string Session::change(const std::function<std::string(Investigation&)>& by) {
  requireReady();
  const std::unique_lock lock(case_mutex_);
  sketched_bars_.reset();
  if (investigation_->refresh()) revise();
  std::string answer = by(*investigation_);
  revise();
  return answer;
}

void Session::catchUp() {
  if (status().phase != Phase::kReady) return;
  const std::unique_lock lock(case_mutex_, std::try_to_lock);
  try {
    if (lock && investigation_->refresh()) revise();
  } catch (const CaseError&) {
    return;  // what is loaded can still be looked at and downloaded; a verdict will name the trouble
  }
}

void Session::timeSources() {
  requireReady();
  const std::unique_lock lock(case_mutex_);
  if (status().timing) return;
  Scans scans = scansOf(investigation_->board());
  Profile profile = profileOf(investigation_->notes());
  update([](SessionStatus& now) { now = {.phase = now.phase, .revision = now.revision, .timing = true}; });
  timer_ = std::jthread([this, again = std::move(scans), settings = std::move(profile)] {
    std::string failure;
    try {
      const Reader reader(settings, threads_);
      reader.read(again.inputs, again.selection, watcher());
    } catch (const std::exception& error) {
      failure = error.what();
    } catch (const Abandoned&) {
      return;
    }
    update([&](SessionStatus& now) {
      now.timing = false;
      now.error = failure;
    });
  });
}

}  // namespace tafel::inspector
