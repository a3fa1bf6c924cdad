#include "knowledge/score/form_pass.hpp"

#include <algorithm>
#include <span>

#include "knowledge/score/ending_joints.hpp"
#include "knowledge/vocabulary/implied.hpp"

namespace tafel {
namespace {

using score::Measure;

/// None if the bar is not in the score; several for a long rest.
std::span<Measure> measuresOf(score::Part& part, HypothesisId bar) {
  const auto is_it = [&](const Measure& measure) { return measure.origin.hypothesis == bar.value; };
  const auto first = std::ranges::find_if(part.measures, is_it);
  return {first, std::find_if_not(first, part.measures.end(), is_it)};
}

void addEnding(const Volta& volta, score::Part& part) {
  std::vector<Measure*> under;
  for (const HypothesisId bar : volta.bars)
    for (Measure& measure : measuresOf(part, bar)) under.push_back(&measure);
  for (Measure* measure : under)
    measure->ending = {volta.passes, measure == under.front(), measure == under.back(),
                       volta.open && measure == under.back()};
}

void addImpliedRepeats(const BoardView& board, score::Part& part) {
  const auto repeat = [&](HypothesisId bar) {
    if (const std::span<Measure> measures = measuresOf(part, bar); !measures.empty())
      measures.back().right = {score::BarStyle::Final, true};
  };
  for (const Ref<ImpliedRepeat>& implied : board.accepted<ImpliedRepeat>())
    if (implied->repeats) repeat(implied->bar);
  // A board that was never asked gets the answer that `implied-repeats` would give.
  for (const EndingJoint& joint : endingJointsOf(board))
    if (!joint.verdict && !board.winner<ImpliedRepeat>(impliedRepeatOf(joint.bar))) repeat(joint.bar);
}

void addJump(const JumpMark& jump, score::Part& part) {
  using enum score::Jump::Kind;
  constexpr std::array kKinds{Segno, Coda, ToCoda, Fine, DaCapo, DalSegno};
  const score::Jump::Kind kind = kKinds.at(static_cast<std::size_t>(jump.kind));
  if (const std::span<Measure> measures = measuresOf(part, jump.bar); !measures.empty())
    (kind == Segno || kind == Coda ? measures.front() : measures.back()).jumps.push_back({kind, jump.text});
}

/// Ties, slurs and syllables may reach out of their bar, so they are not repeated.
void writeOutRepeat(const Measure& before, int staff, Measure& measure) {
  std::erase_if(measure.events, [&](const score::Event& event) { return event.staff == staff; });
  for (score::Event event : before.events) {
    if (event.staff != staff) continue;
    event.slurs.clear();
    event.lyrics.clear();
    for (score::Note& note : event.notes) note.tie_start = note.tie_stop = false;
    measure.events.push_back(std::move(event));
  }
  measure.length = std::max(measure.length, before.length);
}

}  // namespace

void addForm(const BoardView& board, score::Part& part) {
  for (const Ref<Volta>& volta : board.accepted<Volta>()) addEnding(*volta, part);
  addImpliedRepeats(board, part);
  for (const Ref<JumpMark>& jump : board.accepted<JumpMark>()) addJump(*jump, part);
  for (std::size_t index = 1; index < part.measures.size(); ++index)
    for (const int staff : part.measures[index].repeat_staves)
      writeOutRepeat(part.measures[index - 1], staff, part.measures[index]);
}

}  // namespace tafel
