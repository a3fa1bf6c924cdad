#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/stroke_count.hpp"
#include "agents/markings/system_notes.hpp"

namespace tafel {
namespace {

/// Finds chords that are struck again and again: their stems are crossed by strokes.
class TremoloFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes({.name = "tremolos",
                    .summary = "finds the strokes through a stem that repeat its chord",
                    .wakes = {on<MarkSign>(kOnPosted | kOnEvidence)},
                    .reads = kinds<MarkSign>(),
                    .posts = kinds<TremoloMark>(),
                    .parameters = {
                        {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
                        {"weight.tremolo-sign", -0.5, unit::kLogOdds, "Weighs the evidence 'tremolo-sign'."},
                        {"weight.clear-sign", 0.6, unit::kFactor, "Weighs the belief in the sign itself, from 0 to 6."},
                        {"weight.not-on-both-sides", -4, unit::kLogOdds, "Weighs the evidence 'not-on-both-sides'."},
                        {"weight.on-a-short-note", -2, unit::kLogOdds, "Weighs the evidence 'on-a-short-note'."},
                    }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kReach = 0.7;
constexpr int kMostStrokes = 4;

constexpr double kUsualStem = 3.5;     // staff spaces
constexpr double kBeyondRoom = 0.3;    // staff spaces
constexpr double kStrokesReach = 1.5;  // staff spaces
constexpr double kBesideStem = 0.35;   // staff spaces

/// Where a chord's strokes may stand: along its stem, or where a whole note's stem would be.
Box roomOn(const Anchor& anchor, Point sign) {
  const bool above = sign.y < anchor.box.centre().y;
  const double root = above ? anchor.box.top : anchor.box.bottom;
  const Point tip = anchor.tip.value_or(Point{anchor.x, root + (above ? -kUsualStem : kUsualStem)});
  return {tip.x - kReach, std::min(root, tip.y), tip.x + kReach, std::max(root, tip.y)};
}

void TremoloFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  for (const auto& sign : board.all<MarkSign>(focus)) {
    if (sign->kind != "tremolo") continue;
    const Point at = sign.box().centre();
    for (const Anchor& anchor : notes.anchors()) {
      const Box room = roomOn(anchor, at);
      if (anchor.isRest() || anchor.event.grace || !room.contains(at)) continue;
      const auto count = [&](double side) {
        return countStrokes(*notes.strip(), room.centre().x + side,
                            std::max(room.top - kBeyondRoom, at.y - kStrokesReach),
                            std::min(room.bottom + kBeyondRoom, at.y + kStrokesReach));
      };
      const int strokes = std::min(count(-kBesideStem), count(kBesideStem));
      FittedEvidence evidence(settings());
      evidence.add("tremolo-sign", 1, sign)
          .add("clear-sign", clearness(sign.belief()), sign)
          .addIf(strokes == 0, "not-on-both-sides")
          .addIf(anchor.event.value.length() < Duration(1), "on-a-short-note", anchor.event.symbol);
      if (!evidence.worthPosting()) continue;
      evidence
          .giveTo(out.post(TremoloMark{anchor.event.symbol, {}, std::clamp(strokes, 1, kMostStrokes)}, sign.place()))
          .restsOn(sign)
          .claims(meaningOf(sign))
          .claims({"tremolo", anchor.event.symbol});
    }
  }
}

}  // namespace

Catalog::Entry tremoloFinderSource() { return Catalog::entryFor<TremoloFinder>(); }

}  // namespace tafel
