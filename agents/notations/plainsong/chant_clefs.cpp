#include <algorithm>
#include <span>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/threads.hpp"

namespace tafel {
namespace {

/// Follows the clef, and the flat that may go with it, through the piece.
class ChantClefs : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "chant-clefs",
            .summary = "follows the clef of a chant, and the flat that may go with it, from staff to staff",
            .wakes = {on<StaffThread>(), on<Bar>(kOnStatus)},
            .timing = Timing::kQuiescence,
            .scope = Scope::kPiece,
            .reads = kinds<Strip, StaffThread, ClefGlyph, AccidentalSign, Bar>(),
            .posts = kinds<StaffClef, BarKey>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kPrinted = 6;
constexpr double kCarriedOn = 0.5;
constexpr double kNeumeReach = 2.5;  // spaces from an accidental to the last note that it can be printed for

class ClefFollower {
 public:
  ClefFollower(const BoardView& board, Proposals& out) : board_(board), out_(out) {}

  void follow(const Ref<Strip>& strip, std::span<const HypothesisId> events) {
    const std::vector<Ref<Bar>> bars = barsOf(board_, strip);
    if (bars.empty()) return;
    // Of several clefs before the first note, the last counts.
    const auto first_note = std::ranges::find_if(events, [&](HypothesisId id) { return board_.get(id).is<Chord>(); });
    auto opening = events.end();
    for (auto at = events.begin(); at != first_note; ++at)
      if (board_.get(*at).is<ClefGlyph>()) opening = at;
    if (opening == events.end()) {
      out_.warn(strip.page(),
                "staff " + std::to_string(strip->order + 1) + " shows no clef; it is read with the " + clef_.name());
      postClef(strip, 0, {});
    } else {
      readClef(strip, 0, {opening, events.end()});
    }
    auto next = first_note;
    for (const Ref<Bar>& bar : bars) {
      for (; next != events.end() && xOf(*next) < bar->right; ++next)
        if (board_.get(*next).is<ClefGlyph>()) readClef(strip, rounded(xOf(*next)), {next, events.end()});
      out_.post(BarKey{{keyed_ ? -1 : 0}}, bar.place()).claims(keyOf(bar)).evidence("by-clef", kPrinted);
    }
  }

 private:
  double xOf(HypothesisId id) const { return board_.get(id).place.box.centre().x; }

  /// `events` begin with the clef's sign.
  void readClef(const Ref<Strip>& strip, double x, std::span<const HypothesisId> events) {
    const auto sign = board_.get<ClefGlyph>(events.front());
    clef_ = {sign->kind, 3 + stepAt(strip->staves.front().middle, sign.box().centre().y) / 2};
    postClef(strip, x, sign);
    // A flat after the clef is a signature if no note calls for it, or if the last clef had one.
    const auto flat = events.size() > 1 ? board_.get<AccidentalSign>(events[1]) : Ref<AccidentalSign>();
    const auto calls = [&](HypothesisId id) {
      const Point note = board_.get(id).place.box.centre(), at = flat.box().centre();
      return note.x - at.x < kNeumeReach && stepAt(at.y, note.y) == 0;
    };
    keyed_ = flat && flat->kind == Accidental::Flat && (keyed_ || std::ranges::none_of(events.subspan(2), calls));
  }

  void postClef(const Ref<Strip>& strip, double x, const Ref<ClefGlyph>& sign) {
    const StripStaff& staff = strip->staves.front();
    out_.post(StaffClef{0, x, clef_},
              {strip, sign ? sign.box() : Box{staff.left, staff.top(), staff.left + 1, staff.bottom()}})
        .restsOn(strip)
        .restsOn(sign)
        .claims({"clef", strip, {0, static_cast<int>(x)}, x == 0})
        .evidence(sign ? "printed" : "carried-on", sign ? kPrinted : kCarriedOn, sign);
  }

  const BoardView& board_;
  Proposals& out_;
  Clef clef_{ClefSign::C, 4};
  bool keyed_ = false;
};

void ChantClefs::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  ClefFollower follower(board, out);
  for (const Ref<Strip>& strip : stripsInOrder(board))
    for (const Ref<StaffThread>& thread : board.all<StaffThread>(strip))
      if (thread->staff == 0) follower.follow(strip, thread->events);
}

}  // namespace

Catalog::Entry chantClefsSource() { return Catalog::entryFor<ChantClefs>(); }

}  // namespace tafel
