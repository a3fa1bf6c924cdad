#include "knowledge/score/text_pass.hpp"

#include <algorithm>
#include <map>

#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

using score::Measure;

// In staff spaces.
constexpr double kLeadIn = 1.5;  // words may begin this far after the centre of their note
constexpr double kBeforeLine = 2;
constexpr double kTempoLeadIn = 4;

const Place& placeOf(const BoardView& board, const score::Origin& origin) {
  return board.get(HypothesisId{static_cast<std::int32_t>(origin.hypothesis)}).place;
}

/// The onset of the first chord or rest from `x` on, or else of the last one.
Duration onsetAt(const BoardView& board, const Measure& measure, double x) {
  std::optional<Duration> next;
  Duration last;
  for (const score::Event& event : measure.events) {
    last = std::max(last, event.onset);
    if (!event.whole_bar && placeOf(board, event.origin).box.centre().x >= x)
      next = std::min(next.value_or(event.onset), event.onset);
  }
  return next.value_or(last);
}

void addInstruction(const BoardView& board, const Ref<Instruction>& said, int staff, Measure& measure) {
  const bool tempo = said->kind == InstructionKind::kTempo;
  const bool heads = tempo || said->kind == InstructionKind::kSection;
  score::Direction direction{.kind = tempo ? score::Direction::Kind::Tempo : score::Direction::Kind::Words,
                             .staff = staff,
                             .onset = onsetAt(board, measure, said.box().left - (heads ? kTempoLeadIn : kLeadIn)),
                             .placement = said->above ? score::Placement::Above : score::Placement::Below,
                             .text = said->text};
  if (said->beat) direction.metronome = {*said->beat, said->per_minute};
  measure.directions.push_back(std::move(direction));
}

void addInstructions(const BoardView& board, const StaffPlan& plan, score::Part& part) {
  std::map<std::int64_t, Measure*> measures;
  for (Measure& measure : part.measures) measures.emplace(measure.origin.hypothesis, &measure);
  std::vector<Ref<Instruction>> instructions = board.accepted<Instruction>();
  std::ranges::stable_sort(instructions, {}, [](const Ref<Instruction>& said) { return said.box().left; });
  for (const Ref<Instruction>& said : instructions) {
    const std::vector<int> staves = plan.of(said.frame());
    if (said->staff >= std::ssize(staves) || staves[said->staff] < 0 || said->kind == InstructionKind::kOssia) continue;
    const std::vector<Ref<Bar>> bars = barsOf(board, said.frame());
    const auto bar = std::find_if(bars.begin(), bars.end() - 1,
                                  [&](const Ref<Bar>& each) { return said.box().left + kBeforeLine < each->right; });
    addInstruction(board, said, staves[said->staff], *measures.at(bar->id().value));
  }
}

void addLyrics(const BoardView& board, score::Part& part) {
  std::multimap<std::int64_t, score::Syllable> by_chord;
  for (const Ref<Lyrics>& lyrics : board.accepted<Lyrics>())
    for (const SungSyllable& sung : lyrics->syllables)
      by_chord.emplace(sung.chord.value, score::Syllable{sung.text, lyrics->verse, sung.hyphen});
  for (Measure& measure : part.measures)
    for (score::Event& event : measure.events)
      for (auto [it, end] = by_chord.equal_range(event.origin.hypothesis); it != end; ++it)
        if (std::ranges::count(event.lyrics, it->second.verse, &score::Syllable::verse) == 0)
          event.lyrics.push_back(it->second);
}

}  // namespace

void addWords(const BoardView& board, const StaffPlan& plan, score::Part& part) {
  addInstructions(board, plan, part);
  addLyrics(board, part);
  for (Measure& measure : part.measures)
    if (measure.new_movement)
      measure.movement_title = headingAbove(board, placeOf(board, measure.origin).frame, HeadingKind::kTitle);
}

std::string headingAbove(const BoardView& board, HypothesisId strip, HeadingKind kind) {
  const auto heading = board.winner<Heading>(headingOf(strip, kind));
  return heading ? heading->text : "";
}

}  // namespace tafel
