#include "knowledge/score/names.hpp"

#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/voices.hpp"

namespace tafel {
namespace {

constexpr std::size_t kMostDifferences = 2;
constexpr std::size_t kMostNotesOfAVoice = 6;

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
  for (const HypothesisId rival : board.rivals(reading)) {
    const auto winner = board.get<BarReading>(rival);
    if (!winner || !winner.accepted()) continue;
    const std::string difference = readingDifference(board, winner, reading);
    const auto own = board.supportOf<BarMeter>(reading), in_force = board.supportOf<BarMeter>(winner);
    if (!own.empty() && !in_force.empty() && own.front()->meter != in_force.front()->meter)
      return "the reading in " + own.front()->meter.name() + (difference.empty() ? "" : ", with " + difference);
    return difference.empty() ? "the same notes in other voices" : "the reading with " + difference;
  }
  return "the reading of " + reading->describe();
}

std::string valueName(const TimedEvent& event) {
  const std::string tuplet = event.tuplet.plain()       ? ""
                             : event.tuplet.actual == 3 ? "triplet "
                                                        : std::to_string(event.tuplet.actual) + "-tuplet ";
  return (event.grace ? "grace " : tuplet) + event.value.name();
}

/// "in beat 2"
std::string beatName(const BoardView& board, const Ref<BarReading>& reading, Duration onset) {
  const auto meters = board.supportOf<BarMeter>(reading);
  const Duration beats = onset / (meters.empty() ? Duration(1) : meters.front()->meter.beat());
  return (beats.den() == 1 ? "on beat " : "in beat ") + std::to_string(1 + beats.num() / beats.den());
}

/// "eighth C5 in beat 2"
std::string eventName(const BoardView& board, const Ref<BarReading>& reading, const TimedEvent& event) {
  return valueName(event) + " " + soundName(board, event.symbol) + " " + beatName(board, reading, event.onset);
}

const TimedEvent* eventOf(const Ref<BarReading>& reading, HypothesisId symbol) {
  const auto found = std::ranges::find(reading->events, symbol, &TimedEvent::symbol);
  return found == reading->events.end() ? nullptr : &*found;
}

/// "C5 D5 E5 over A4 G4"
std::string notesOfVoices(const BoardView& board, const StaffVoices& dealt) {
  const auto reading = board.get<BarReading>(dealt.reading);
  std::string all;
  for (const std::vector<int>& voice : dealt.voices) {
    std::string notes;
    for (const int index : std::span(voice).first(std::min(voice.size(), kMostNotesOfAVoice)))
      notes = joined(notes, " ", soundName(board, reading->events.at(index).symbol));
    all = joined(all, " over ", notes + (voice.size() > kMostNotesOfAVoice ? " ..." : ""));
  }
  return all;
}

}  // namespace

std::string readingDifference(const BoardView& board, const Ref<BarReading>& from, const Ref<BarReading>& to) {
  std::vector<std::string> changes;
  std::string first_move;
  for (const TimedEvent& event : from->events) {
    const TimedEvent* after = eventOf(to, event.symbol);
    if (after == nullptr)
      changes.push_back("no " + eventName(board, from, event));
    else if (after->duration() != event.duration())
      changes.push_back(valueName(*after) + " for the " + eventName(board, from, event));
    else if (after->onset != event.onset && first_move.empty())
      first_move = "the " + eventName(board, from, event) + (after->onset < event.onset ? " earlier" : " later");
  }
  for (const TimedEvent& event : to->events)
    if (eventOf(from, event.symbol) == nullptr) changes.push_back("a further " + eventName(board, to, event));
  // Moves mostly follow from changes, so one is named only where there is nothing else.
  if (changes.empty()) return first_move;
  if (changes.size() > kMostDifferences)
    return changes.front() + " and " + std::to_string(changes.size() - 1) + " more changes";
  return changes.size() == 1 ? changes.front() : changes.front() + " and " + changes.back();
}

std::string nameOf(const BoardView& board, HypothesisId id) {
  const Hypothesis& hypothesis = board.get(id);
  const std::string plain = hypothesis.payload->describe();
  if (hypothesis.is<Head>()) return joined(plain, " ", pitchName(board, id));
  if (hypothesis.is<Chord>() || hypothesis.is<Rest>()) return joined(valueName(board, id), " ", soundName(board, id));
  if (const auto value = board.get<PrintedValue>(id)) return valueName(*value) + " " + soundName(board, value->symbol);
  if (const auto stray = board.get<StrayInk>(id)) return "stray ink in place of " + nameOf(board, stray->instead_of);
  if (const auto sign = board.get<NoteAccidental>(id))
    return joined(nameOf(sign->accidental), " before ", pitchName(board, sign->head));
  if (const auto tie = board.get<Tie>(id)) return joined(plain, " on ", pitchName(board, tie->from));
  if (const auto dealt = board.get<StaffVoices>(id))
    return dealt->describe() + " (" + notesOfVoices(board, *dealt) + ")";
  if (hypothesis.is<OctaveLine>()) return "octave line (" + plain + ")";
  if (const auto reading = board.get<BarReading>(id)) return readingName(board, reading);
  if (hypothesis.is<StemTip>())
    if (const Ref<Chord> chord = foremost(board.restingOn<Chord>(id))) return plain + ", of " + soundName(board, chord);
  if (const auto group = board.get<BeamGroup>(id); group && !group->chords.empty())
    return plain + ", from " + soundName(board, group->chords.front());
  return plain;
}

}  // namespace tafel
