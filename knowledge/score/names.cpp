#include "knowledge/score/names.hpp"

#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// The accepted one, or else the one that would be: losers need names too.
template <class T>
Ref<T> foremost(const std::vector<Ref<T>>& refs) {
  if (refs.empty()) return {};
  return std::ranges::max(refs, {}, [](const Ref<T>& ref) { return std::pair(ref.accepted(), ref.belief()); });
}

std::string joined(const std::string& first, const std::string& link, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + link + second;
}

std::string pitchName(const BoardView& board, HypothesisId head) {
  const Ref<NotePitch> pitch = foremost(board.claimants<NotePitch>(pitchOf(head)));
  return pitch ? pitch->pitch.name() : "";
}

std::string valueName(const PrintedValue& value) { return (value.grace ? "grace " : "") + value.value.name(); }

std::string valueName(const BoardView& board, HypothesisId symbol) {
  const Ref<PrintedValue> value = foremost(board.claimants<PrintedValue>(valueOf(symbol)));
  return value ? valueName(*value) : "";
}

/// "C4-E4-G4" or "rest".
std::string soundName(const BoardView& board, HypothesisId symbol) {
  const auto chord = board.get<Chord>(symbol);
  if (!chord) return "rest";
  std::string pitches;
  for (const HypothesisId head : chord->heads) pitches = joined(pitchName(board, head), "-", pitches);
  return pitches.empty() ? chord->describe() : pitches;
}

std::string readingName(const BoardView& board, const Ref<BarReading>& reading) {
  for (const HypothesisId rival : board.rivals(reading))
    if (const auto winner = board.get<BarReading>(rival); winner && winner.accepted())
      return joined(reading->describe(), ", ", readingDifference(board, *winner, *reading));
  return reading->describe();
}

std::string eventName(const BoardView& board, const TimedEvent& event) {
  const std::string tuplet = event.tuplet.plain()       ? ""
                             : event.tuplet.actual == 3 ? "triplet "
                                                        : std::to_string(event.tuplet.actual) + "-tuplet ";
  return (event.grace ? "grace " : tuplet) + event.value.name() + " " + soundName(board, event.symbol);
}

}  // namespace

std::string readingDifference(const BoardView& board, const BarReading& from, const BarReading& to) {
  const auto in = [](const BarReading& reading, const TimedEvent& event) {
    const auto found = std::ranges::find(reading.events, event.symbol, &TimedEvent::symbol);
    return found == reading.events.end() ? nullptr : &*found;
  };
  for (const TimedEvent& event : to.events) {
    const TimedEvent* before = in(from, event);
    if (before == nullptr || before->duration() != event.duration()) return "with " + eventName(board, event);
  }
  for (const TimedEvent& event : from.events)
    if (in(to, event) == nullptr) return "without the " + eventName(board, event);
  for (const TimedEvent& event : to.events)
    if (const Duration before = in(from, event)->onset; before != event.onset)
      return "with the " + eventName(board, event) + (event.onset < before ? " earlier" : " later");
  return "";
}

std::string nameOf(const BoardView& board, HypothesisId id) {
  const Hypothesis& hypothesis = board.get(id);
  const std::string plain = hypothesis.payload->describe();
  if (hypothesis.is<Head>()) return joined(plain, " ", pitchName(board, id));
  if (hypothesis.is<Chord>() || hypothesis.is<Rest>()) return joined(valueName(board, id), " ", soundName(board, id));
  if (const auto value = board.get<PrintedValue>(id)) return valueName(*value) + " " + soundName(board, value->symbol);
  if (const auto stray = board.get<StrayInk>(id)) return "stray ink in place of " + nameOf(board, stray->instead_of);
  if (const auto sign = board.get<NoteAccidental>(id)) return joined(plain, ", at ", pitchName(board, sign->head));
  if (const auto tie = board.get<Tie>(id)) return joined(plain, " on ", pitchName(board, tie->from));
  if (const auto reading = board.get<BarReading>(id)) return readingName(board, reading);
  if (hypothesis.is<StemTip>())
    if (const Ref<Chord> chord = foremost(board.restingOn<Chord>(id))) return plain + ", of " + soundName(board, chord);
  if (const auto group = board.get<BeamGroup>(id); group && !group->chords.empty())
    return plain + ", from " + soundName(board, group->chords.front());
  return plain;
}

}  // namespace tafel
