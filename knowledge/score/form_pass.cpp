#include "knowledge/score/form_pass.hpp"

#include <algorithm>
#include <span>

#include "knowledge/vocabulary/form.hpp"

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

/// A later ending can only be reached by a repeat, even if the sign's dots are lost.
void repeatBeforeLaterEndings(score::Part& part) {
  for (std::size_t index = 1; index < part.measures.size(); ++index) {
    const score::Ending &before = part.measures[index - 1].ending, &ending = part.measures[index].ending;
    if (before.stop && ending.start && ending.passes.front() > before.passes.front())
      part.measures[index - 1].right = {score::BarStyle::Final, true};
  }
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
  repeatBeforeLaterEndings(part);
  for (const Ref<JumpMark>& jump : board.accepted<JumpMark>()) addJump(*jump, part);
  for (std::size_t index = 1; index < part.measures.size(); ++index)
    for (const int staff : part.measures[index].repeat_staves)
      writeOutRepeat(part.measures[index - 1], staff, part.measures[index]);
}

}  // namespace tafel
