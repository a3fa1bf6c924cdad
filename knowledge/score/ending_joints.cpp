#include "knowledge/score/ending_joints.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace tafel {
namespace {

constexpr double kSameBarLine = 1.5;  // staff spaces

Ref<BarLine> verdictAgainstRepeat(const BoardView& board, const Ref<Bar>& bar) {
  for (const Ref<BarLine>& line : board.all<BarLine>(bar.frame()))
    if (std::abs(line->x - bar->right) < kSameBarLine &&
        line.hypothesis().verdict == (endsRepeat(line->kind) ? Verdict::kRefuted : Verdict::kPinned))
      return line;
  return {};
}

}  // namespace

std::vector<EndingJoint> endingJointsOf(const BoardView& board) {
  std::map<HypothesisId, Ref<Volta>> over;
  for (const Ref<Volta>& volta : board.accepted<Volta>())
    for (const HypothesisId bar : volta->bars)
      if (!volta->passes.empty()) over[bar] = volta;
  if (over.empty()) return {};
  std::vector<EndingJoint> joints;
  const std::vector<Ref<Bar>> bars = barsInOrder(board);
  for (std::size_t next = 1; next < bars.size(); ++next) {
    const Ref<Bar>& bar = bars[next - 1];
    const Ref<Volta> earlier = over[bar], later = over[bars[next]];
    if (earlier && later && later->passes.front() > earlier->passes.front() && !endsRepeat(bar->closes))
      joints.push_back({bar, later, verdictAgainstRepeat(board, bar)});
  }
  return joints;
}

}  // namespace tafel
