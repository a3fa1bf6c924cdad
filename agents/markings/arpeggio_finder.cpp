#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"

namespace tafel {
namespace {

/// Spreads the chords that stand just after a wavy line.
class ArpeggioFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "arpeggios",
         .summary = "spreads the chords after a wavy line",
         .wakes = {on<WavyLine>()},
         .reads = kinds<WavyLine>(),
         .posts = kinds<NoteMark>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"weight.wavy-line", 3.19, unit::kLogOdds, "Weighs the evidence 'wavy-line'."},
             {"weight.faint", -3.98, unit::kLogOdds, "Weighs the evidence 'faint'."},
             {"weight.short", -1.5, unit::kLogOdds, "Weighs the evidence 'short'."},
             {"weight.misses-some-heads", -1.97, unit::kLogOdds, "Weighs the evidence 'misses-some-heads'."},
             {"weight.far-from-its-chord", -0.5, unit::kLogOdds, "Weighs the evidence 'far-from-its-chord'."},
             {"weight.before-a-single-note", -3, unit::kLogOdds, "Weighs the evidence 'before-a-single-note'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kRoomForAccidentals = 5;

constexpr double kArpeggioColumn = 1.6;  // staff spaces within which chords share a line
constexpr double kArpeggioGap = 1.5;     // staff spaces before its chord

/// The chords of the first onset that the line stands before. One line may span both hands.
std::vector<const Anchor*> chordsAfter(const SystemNotes& notes, const Box& line) {
  std::vector<const Anchor*> chords;
  const Box ahead{line.centre().x, line.top, line.right + kRoomForAccidentals, line.bottom};
  for (const Anchor& anchor : notes.anchors()) {
    if (anchor.isRest() || anchor.event.grace || anchor.box.centre().x < line.right || !anchor.box.overlaps(ahead))
      continue;
    if (chords.empty() || anchor.x - chords.front()->x < kArpeggioColumn) chords.push_back(&anchor);
  }
  return chords;
}

void ArpeggioFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  for (const auto& line : board.all<WavyLine>(focus)) {
    const std::vector<const Anchor*> chords = chordsAfter(notes, line.box());
    if (chords.empty()) continue;
    Box heads = chords.front()->box;
    for (const Anchor* chord : chords) heads = heads.united(chord->box);
    const double spanned = std::min(heads.bottom, line.box().bottom) - std::max(heads.top, line.box().top);
    FittedEvidence evidence(settings());
    evidence.add("wavy-line", 1, line)
        .add("faint", 1 - line->clarity, line)
        .add("short", std::max(0.0, 3 - line.box().height()), line)
        .add("misses-some-heads", 1 - spanned / heads.height())
        .add("far-from-its-chord", std::max(0.0, heads.left - line.box().right - kArpeggioGap))
        .addIf(chords.size() == 1 && chords.front()->heads.size() == 1, "before-a-single-note");
    if (!evidence.worthPosting()) continue;
    for (const Anchor* chord : chords)
      evidence.giveTo(out.post(NoteMark{chord->event.symbol, MarkKind::kArpeggio}, line.place()))
          .restsOn(line)
          .claims({"arpeggio", chord->event.symbol});
  }
}

}  // namespace

Catalog::Entry arpeggioFinderSource() { return Catalog::entryFor<ArpeggioFinder>(); }

}  // namespace tafel
