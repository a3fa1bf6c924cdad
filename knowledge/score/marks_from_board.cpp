#include "knowledge/score/marks_from_board.hpp"

#include <map>

#include "knowledge/vocabulary/marks.hpp"

namespace tafel {
namespace {

using score::Direction;
using score::Placement;

Placement placement(bool above) { return above ? Placement::Above : Placement::Below; }

score::Mark::Kind scoreKind(MarkKind kind) {
  using enum score::Mark::Kind;
  constexpr std::array kKinds{Staccato, Staccatissimo, Accent,  Marcato,         Tenuto,  Fermata,
                              Trill,    Turn,          Mordent, InvertedMordent, Arpeggio};
  return kKinds.at(static_cast<std::size_t>(kind));
}

class Decorator {
 public:
  Decorator(const BoardView& board, int first_piano_staff, score::Part& part)
      : board_(board), first_piano_staff_(first_piano_staff) {
    for (score::Measure& measure : part.measures) {
      for (score::Event& event : measure.events) {
        events_[event.origin.hypothesis] = {&measure, &event};
        for (score::Note& note : event.notes) notes_.try_emplace(note.origin.hypothesis, &note);
      }
    }
  }

  void addNoteMarks() const {
    for (const Ref<NoteMark>& mark : board_.accepted<NoteMark>())
      if (score::Event* event = find(mark->symbol).event)
        event->marks.push_back(
            {scoreKind(mark->kind), mark->kind == MarkKind::kArpeggio ? Placement::Unknown : placement(mark->above)});
  }

  void addSlurs() const {
    for (int number = 0; const Ref<Slur>& slur : board_.accepted<Slur>()) {
      score::Event* from = find(slur->from).event;
      score::Event* to = find(slur->to).event;
      if (from == nullptr || to == nullptr) continue;
      from->slurs.push_back({++number, true, placement(slur->above)});
      to->slurs.push_back({number, false, placement(slur->above)});
    }
  }

  void addTremolos() const {
    using enum score::Tremolo::Kind;
    for (const Ref<TremoloMark>& tremolo : board_.accepted<TremoloMark>()) {
      score::Event* first = find(tremolo->chord).event;
      score::Event* second = find(tremolo->second).event;
      if (first == nullptr) continue;
      if (!tremolo->second) {
        first->tremolo = {Single, tremolo->strokes};
      } else if (second != nullptr && first->tuplet == kTremoloPair && second->tuplet == kTremoloPair) {
        first->tremolo = {Start, tremolo->strokes};
        second->tremolo = {Stop, tremolo->strokes};
        for (score::Event* event : {first, second}) {
          event->tuplet_printed = false;
          event->beam_group = -1;
        }
      }
    }
  }

  void addDynamics() const {
    for (const Ref<Dynamic>& dynamic : board_.accepted<Dynamic>())
      direct(dynamic->at,
             {.kind = Direction::Kind::Dynamic, .placement = placement(dynamic->above), .text = dynamic->letters},
             dynamic->at);
  }

  void addHairpins() const {
    using enum Direction::Kind;
    for (const Ref<Hairpin>& hairpin : board_.accepted<Hairpin>()) {
      const Placement side = placement(hairpin->above);
      direct(hairpin->from, {.kind = hairpin->crescendo ? Crescendo : Diminuendo, .placement = side}, hairpin->from);
      direct(hairpin->to, {.kind = HairpinStop, .placement = side}, hairpin->from);
    }
  }

  void addPedalling(int lowest_staff) const {
    using enum Direction::Kind;
    for (const Ref<PedalMark>& pedal : board_.accepted<PedalMark>())
      if (Direction* added =
              direct(pedal->at, {.kind = pedal->down ? PedalDown : PedalUp, .placement = Placement::Below}, pedal->at))
        added->staff = lowest_staff;
  }

  /// Figures side by side are fingers that change on one key.
  void addFingering() const {
    std::vector<Ref<Fingering>> fingers = board_.accepted<Fingering>();
    std::ranges::stable_sort(fingers, {}, [](const Ref<Fingering>& finger) { return finger.box().left; });
    for (const Ref<Fingering>& finger : fingers) {
      const auto note = notes_.find(finger->head.value);
      if (note == notes_.end()) continue;
      std::string& text = note->second->fingering;
      text += (text.empty() ? "" : "-") + std::to_string(finger->finger);
    }
  }

 private:
  struct Found {
    score::Measure* measure = nullptr;
    score::Event* event = nullptr;
  };

  Found find(HypothesisId symbol) const {
    const auto found = events_.find(symbol.value);
    return found == events_.end() ? Found() : found->second;
  }

  /// Puts a direction at one moment, on the staff of another. Null if either is not in the part.
  Direction* direct(const Moment& when, Direction direction, const Moment& staff_of) const {
    const Found at = find(when.symbol);
    const Found owner = find(staff_of.symbol);
    if (at.event == nullptr || owner.event == nullptr) return nullptr;
    direction.staff = owner.event->staff;
    // What stands between two staves is for both hands, and by custom hangs from the upper.
    if (direction.staff > first_piano_staff_ && direction.placement == Placement::Above) {
      --direction.staff;
      direction.placement = Placement::Below;
    }
    direction.onset = at.event->onset + when.after;
    return &at.measure->directions.emplace_back(std::move(direction));
  }

  const BoardView& board_;
  int first_piano_staff_;
  std::map<std::int64_t, Found> events_;
  std::map<std::int64_t, score::Note*> notes_;
};

}  // namespace

void addMarks(const BoardView& board, int first_piano_staff, score::Part& part) {
  const Decorator decorator(board, first_piano_staff, part);
  decorator.addNoteMarks();
  decorator.addSlurs();
  decorator.addTremolos();
  decorator.addDynamics();
  decorator.addHairpins();
  decorator.addPedalling(part.staves - 1);
  decorator.addFingering();
}

}  // namespace tafel
