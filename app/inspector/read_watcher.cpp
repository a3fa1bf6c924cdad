#include "app/inspector/read_watcher.hpp"

#include <algorithm>

namespace tafel::inspector {

void ReadWatcher::note(const BoardView& board, const Decision& decision) {
  if (decision.action == Action::kRound) {
    // A round's decisions are told when it has ended, so it took the time since the round before was told.
    const auto now = std::chrono::steady_clock::now();
    progress_.source = decision.source;
    progress_.seconds[progress_.source] += std::chrono::duration<double>(now - last_heard_).count();
    last_heard_ = now;
  }
  if (decision.action != Action::kPost) return;
  const Hypothesis& posted = board.get(decision.hypothesis);
  progress_.hypotheses = board.size();
  if (posted.page < 0) return;
  if (posted.page >= std::ssize(progress_.pages)) progress_.pages.resize(posted.page + 1, Layer::kImage);
  progress_.pages[posted.page] = std::max(progress_.pages[posted.page], posted.layer());
}

}  // namespace tafel::inspector
