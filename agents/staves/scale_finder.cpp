#include <cmath>
#include <numbers>

#include "agents/catalog.hpp"
#include "agents/staves/page_layout.hpp"
#include "agents/staves/staff_lines.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/vision/lighting.hpp"
#include "knowledge/vocabulary/orientation.hpp"

namespace tafel {
namespace {

/// Decodes a page, finds which way its staves run, and measures their space and skew.
class ScaleFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "scale-finder",
            .summary = "decodes a page, finds which way its staves run, and measures their space and skew",
            .wakes = {on<Page>()},
            .reads = kinds<Page>(),
            .posts = kinds<Orientation, Scale>(),
            .max_batch = kPagesAtOnce,
            .uses = staffParameters(),
            .parameters = {
                {"sightings",
                 {0, 0, 100, 10},
                 unit::rampOver("pixel columns"),
                 "Weighs a scale by the columns that cross evenly spaced lines."},
                {"as_given", 12, unit::kLogOdds,
                 "Speaks for leaving a page as it is: more than one clef, and less than two."},
                {"top_to_the_left", 1, unit::kLogOdds, "Decides which way a page on its side is tried first."},
            }};
  }

  explicit ScaleFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Ramp sightings_;
  double as_given_, top_to_the_left_;
  int lines_;
};

// In sightings.
constexpr int kSurelyLevel = 500;
constexpr int kEnoughToCorrect = 60;
// Evenly spaced stems pass for lines that run up the page, but hardly ever.
constexpr int kClearLead = 4;

struct MeasuredView {
  Orientation orientation;
  std::optional<vision::PageScale> scale;
  Box bounds;

  int sightings() const { return scale ? scale->sightings : 0; }
};

MeasuredView measureView(vision::PagePixels& pixels, const Orientation& orientation, int lines) {
  pixels.orient(orientation);
  const cv::Mat flat = pixels.flat();
  return {orientation,
          vision::measureScale(flat, lines),
          {0, 0, static_cast<double>(flat.cols), static_cast<double>(flat.rows)}};
}

// A page that plainly has level staves, dark on light, is measured only once.
MeasuredView bestView(vision::PagePixels& pixels, int lines) {
  MeasuredView best = measureView(pixels, {}, lines);
  const bool dark = vision::isMostlyDark(pixels.grey());
  for (const Orientation other : {Orientation{0, true}, Orientation{1, false}, Orientation{1, true}}) {
    if ((other.negative && !dark) || (other.quarter_turns != 0 && best.sightings() >= kSurelyLevel)) continue;
    const MeasuredView view = measureView(pixels, other, lines);
    // On a dark page a negative needs no lead: the gaps of a staff pass for its lines up to a third as often.
    const int lead = other.quarter_turns == best.orientation.quarter_turns ? 1 : kClearLead;
    if (view.sightings() >= kEnoughToCorrect && view.sightings() > lead * best.sightings()) best = view;
  }
  pixels.orient(best.orientation);
  return best;
}

ScaleFinder::ScaleFinder(const Settings& settings)
    : sightings_(settings, "sightings"),
      as_given_(settings.number("as_given")),
      top_to_the_left_(settings.number("top_to_the_left")),
      lines_(settings.integer("lines")) {}

void ScaleFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const MeasuredView view = bestView(pixelsOf(*board.get<Page>(focus)), lines_);
  const Place place{focus, view.bounds};
  const auto postOrientation = [&](const Orientation& orientation) {
    const Draft draft = out.post(orientation, place).restsOn(focus).claims(needed("orientation", focus));
    if (orientation.quarter_turns == 0) draft.evidence("not-turned", as_given_);
    if (orientation.quarter_turns == 1) draft.evidence("first-guess", top_to_the_left_);
    return draft;
  };
  if (!view.scale) {
    postOrientation({});
    return;
  }
  const auto hundredths = [](double value) { return std::round(value * 100) / 100; };
  const Scale scale{hundredths(view.scale->space), hundredths(view.scale->skew * 180 / std::numbers::pi)};
  const char* even_lines = lines_ == 5 ? "five-even-lines" : "four-even-lines";
  const double odds = sightings_(view.sightings());
  // Lines look the same upside down, so both ways up are posted. Clefs decide between them.
  for (const Orientation& orientation : {view.orientation, view.orientation.turnedOver()}) {
    const Draft way_up = postOrientation(orientation).evidence(even_lines, odds);
    out.post(scale, place).restsOn(way_up).claims({"scale", focus}).evidence(even_lines, odds);
  }
}

}  // namespace

Catalog::Entry scaleFinderSource() { return Catalog::entryFor<ScaleFinder>(); }

}  // namespace tafel
