#include <map>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Mild musical evidence on accidentals, enough to choose between kinds that look alike and never to overrule clear
/// ink.
class AccidentalSense : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "accidental-sense";

  static Declaration declaration() {
    return {
        .name = std::string(kName),
        .summary = "doubts an accidental that changes nothing or is foreign to the key",
        .wakes = {on<NoteAccidental>(), on<BarKey>(kOnStatus), on<StaffClef>(kOnStatus)},
        .scope = Scope::kFrame,
        .reads = kinds<NoteAccidental, HeadPosition, StaffClef, Bar, BarKey>(),
        .weighs = kinds<NoteAccidental>(),
        .parameters = {
            {"changes_nothing", -1.5, unit::kLogOdds,
             "An accidental changes nothing, and no note of this bar or the last calls for caution."},
            {"only_cautions", -0.7, unit::kLogOdds, "An accidental only restates the key, after a note that left it."},
            {"each_fifth_away", -0.5, unit::kLogOdds,
             "Counts for each fifth by which a spelling lies beyond those that are usual in the key."},
        }};
  }

  struct Weights {
    double changes_nothing;
    double only_cautions;
    double each_fifth_away;
  };

  explicit AccidentalSense(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

/// How many fifths a spelling lies outside those that are at home in a key, its minor and their neighbours.
int remoteness(Pitch pitch, Key key) {
  constexpr std::array kFifthsFromC{0, 2, 4, -1, 1, 3, 5};
  const int from_tonic = kFifthsFromC.at(pitch.letter) + 7 * pitch.alter - key.fifths;
  return std::max({0, from_tonic - 10, -4 - from_tonic});
}

AccidentalSense::AccidentalSense(const Settings& settings)
    : weights_{.changes_nothing = settings.number("changes_nothing"),
               .only_cautions = settings.number("only_cautions"),
               .each_fifth_away = settings.number("each_fifth_away")} {}

void AccidentalSense::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto clefs = board.accepted<StaffClef>(focus);
  const std::vector<PlacedNote> notes = placedNotes(board, focus);
  // For each letter, the last bar that took it out of the key. The system before may have done so.
  std::array<int, 7> altered_in{};
  altered_in.fill(-1);
  auto note = notes.begin();
  for (int number = 0; const auto& bar : barsOf(board, focus)) {
    const auto key = board.winner<BarKey>(keyOf(bar));
    if (!key) return;
    std::map<std::pair<int, int>, int> in_bar;  // the alteration, by staff and step
    for (; note != notes.end() && note->at.x < bar->right; ++note) {
      const auto readings = board.claimants<NoteAccidental>(accidentalOf(note->head));
      if (readings.empty()) continue;
      Pitch pitch = writtenPitch(*note, clefs);
      const int in_key = key->key.alterOf(pitch.letter);
      const bool cautions = altered_in.at(pitch.letter) >= number - 1;
      const auto earlier = in_bar.find({note->staff(), note->step()});
      const int in_force = earlier == in_bar.end() ? in_key : earlier->second;
      double best = 0;
      for (const auto& reading : readings) {
        pitch.alter = alterOf(reading->accidental);
        if (pitch.alter == in_force && (in_force != in_key || !cautions))
          out.weigh(reading, "changes-nothing", weights_.changes_nothing, key);
        else if (pitch.alter == in_force)
          out.weigh(reading, "only-cautions", weights_.only_cautions, key);
        if (const int remote = std::min(remoteness(pitch, key->key), 6); remote > 0)
          out.weigh(reading, "foreign-to-the-key", rounded(weights_.each_fifth_away * remote), key);
        const double standing = reading.standing() - reading.belief() + reading.beliefWithout(kName);
        if (standing <= best) continue;
        best = standing;
        in_bar[{note->staff(), note->step()}] = pitch.alter;
        if (pitch.alter != in_key) altered_in.at(pitch.letter) = number;
      }
    }
    ++number;
  }
}

}  // namespace

Catalog::Entry accidentalSenseSource() { return Catalog::entryFor<AccidentalSense>(); }

}  // namespace tafel
