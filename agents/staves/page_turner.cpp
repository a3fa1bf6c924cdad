#include <algorithm>
#include <memory>
#include <mutex>
#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "agents/staves/page_layout.hpp"
#include "knowledge/networks/detector.hpp"
#include "knowledge/theory/pitch.hpp"
#include "knowledge/vocabulary/orientation.hpp"

namespace tafel {
namespace {

/// Tells an upright page from one that is upside down: staves begin with a clef, and do not end with an inverted one.
class PageTurner : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "page-turner",
            .summary = "tells by the clefs whether a page is upside down",
            .wakes = {on<Staff>(kOnFavoured)},
            .reads = kinds<Page, Orientation, Scale, Staff>(),
            .weighs = kinds<Orientation>(),
            .parameters = {
                {"model", "knowledge/networks/detector/detector.json", "The network that finds the clefs."},
                {"clef", 8, unit::kLogOdds,
                 "Speaks for each clef that begins a staff, and against each inverted one that ends a staff."},
            }};
  }

  explicit PageTurner(const Settings& settings) : model_(settings.file("model")), clef_(settings.number("clef")) {}
  /// The focus is the orientation under which the staves were traced. What was found of one stands when its rival wins.
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  const Detector& detector() const;

  std::string model_;
  double clef_;
  // Loaded on first use, since few verdicts reach the staves.
  mutable std::once_flag loading_;
  mutable std::unique_ptr<Detector> detector_;
};

constexpr int kEndPixels = 96;      // of the square around a staff's end, at the strips' scale
constexpr float kBeforeEnd = 2.5F;  // spaces of it that lie outside the staff
constexpr double kClefPeak = -2;
constexpr double kSureClef = 2;  // log-odds
constexpr int kClefsThatSettle = 3;
constexpr std::size_t kMostEnds = 10;

enum class StaffEnd : std::int8_t { kLeft = 1, kRightTurnedOver = -1 };

cv::Mat viewOfEnd(const vision::LevelPage& page, const vision::TracedStaff& staff, StaffEnd end) {
  const float inwards = static_cast<float>(end) * staff.space;
  const float x = end == StaffEnd::kLeft ? staff.left : staff.right;
  const cv::Point2f at(x, staff.middle(x)), further(x + 6 * inwards, staff.middle(x + 6 * inwards));
  const cv::Point2f along = (further - at) / (6 * Strip::kPixelsPerSpace), down(-along.y, along.x);
  const cv::Point2f corner = at - along * (kBeforeEnd * Strip::kPixelsPerSpace) - down * (kEndPixels / 2);
  const cv::Matx23f to_level(along.x, down.x, corner.x, along.y, down.y, corner.y);
  cv::Mat ink;
  cv::warpAffine(page.ink(), ink, to_level, {kEndPixels, kEndPixels}, cv::INTER_LINEAR | cv::WARP_INVERSE_MAP);
  return ~ink;
}

// A C clef looks much the same upside down, and so tells nothing.
bool showsClef(const Detector& detector, const cv::Mat& view) {
  return std::ranges::any_of(detector.detect(view, kClefPeak).detections, [](const Detection& seen) {
    if (seen.family != "clef" || seen.odds("real") < kSureClef) return false;
    const std::vector<double>& kinds = seen.scores.at("kind");
    return std::ranges::max_element(kinds) - kinds.begin() != static_cast<int>(ClefSign::C);
  });
}

std::vector<HypothesisId> PageTurner::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  std::vector<HypothesisId> orientations;
  for (const Ref<Scale>& scale : board.supportOf<Scale>(changed.id))
    for (const Ref<Orientation>& orientation : board.supportOf<Orientation>(scale))
      if (changed.live && orientation.favoured()) orientations.push_back(orientation);
  return orientations;
}

void PageTurner::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const HypothesisId page = board.pageOf(focus);
  const std::optional<PageLayout> layout = PageLayout::of(board, page);
  if (!layout || orientationOf(board, layout->scale()) != *board.get<Orientation>(focus)) return;
  std::vector<LevelStaff> staves = layout->toLevel(board.favoured<Staff>(page));
  std::ranges::stable_sort(staves, std::greater{}, &LevelStaff::length);
  staves.resize(std::min(staves.size(), kMostEnds));

  int looked = 0, beginning = 0, ending = 0;
  for (const LevelStaff& staff : staves) {
    beginning += showsClef(detector(), viewOfEnd(layout->level(), staff, StaffEnd::kLeft)) ? 1 : 0;
    if (++looked == beginning && beginning == kClefsThatSettle) break;
  }
  if (beginning < looked)
    for (const LevelStaff& staff : staves)
      ending += showsClef(detector(), viewOfEnd(layout->level(), staff, StaffEnd::kRightTurnedOver)) ? 1 : 0;
  if (beginning > 0) out.weigh(focus, "clefs-begin-staves", clef_ * beginning);
  if (ending > 0) out.weigh(focus, "inverted-clefs-end-staves", -clef_ * ending);
}

const Detector& PageTurner::detector() const {
  std::call_once(loading_, [this] { detector_ = std::make_unique<Detector>(model_); });
  return *detector_;
}

}  // namespace

Catalog::Entry pageTurnerSource() { return Catalog::entryFor<PageTurner>(); }

}  // namespace tafel
