#include "agents/markings/tremolo_finder.hpp"

#include <cmath>

#include "agents/markings/stroke_count.hpp"
#include "agents/markings/system_notes.hpp"

namespace tafel {
namespace {

constexpr double kReach = 0.7;
constexpr int kMostStrokes = 4;

/// Where a chord's strokes may stand: along its stem, or where a whole note's stem would be.
Box roomOn(const Anchor& anchor, Point sign) {
  const bool above = sign.y < anchor.box.centre().y;
  const double root = above ? anchor.box.top : anchor.box.bottom;
  const Point tip = anchor.tip.value_or(Point{anchor.x, root + (above ? -3.5 : 3.5)});
  return {tip.x - kReach, std::min(root, tip.y), tip.x + kReach, std::max(root, tip.y)};
}

}  // namespace

Declaration TremoloFinder::declare() const {
  return onNotes({.name = std::string(kName),
                  .summary = "finds the strokes through a stem that repeat its chord",
                  .wakes = {on<MarkSign>(kOnPosted | kOnEvidence)},
                  .reads = kinds<MarkSign>(),
                  .posts = kinds<TremoloMark>()});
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
        return countStrokes(*notes.strip(), room.centre().x + side, std::max(room.top - 0.3, at.y - 1.5),
                            std::min(room.bottom + 0.3, at.y + 1.5));
      };
      const int strokes = std::min(count(-0.35), count(0.35));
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

}  // namespace tafel
