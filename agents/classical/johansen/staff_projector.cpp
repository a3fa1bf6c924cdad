#include <cmath>
#include <numbers>
#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "knowledge/classical/level_ink.hpp"
#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

/// Johansen's preprocessing: Otsu's threshold, a rotation by the staves' corners, and the rows on which a projection
/// and an opening agree.
class StaffProjector : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "johansen-staves";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "turns a page level and finds staves by projection and opening, as Johansen does",
            .wakes = {on<Scale>(kOnStatus)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Scale, Staff>(),
            .posts = kinds<Staff>(),
            .parameters = {
                {"bias", 0.25, unit::kShare,
                 "The threshold lies this far on the way from Otsu's to white, which keeps hairlines whole."},
                {"corner", 2, unit::kSpaces, "The length of the arms of the L that finds the corners of staves."},
                {"line", 4.7, unit::kSpaces, "The length of the element with which the page is opened."},
                {"cut", 0.4, unit::kShare, "The projection is cut at this share of its longest row."},
                {"bands", 5, unit::count("bands").from(1),
                 "The page is projected in so many upright bands; the thesis has 1."},
            }};
  }

  explicit StaffProjector(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double bias_, corner_, line_, cut_;
  int bands_;
};

constexpr double kDegree = std::numbers::pi / 180;
constexpr int kSampledColumns = 16;

/// The angle of the line from the first staff's upper left corner to the last one's lower left corner. Each is where an
/// L with arms of this many pixels fits.
double cornerAngle(const cv::Mat& ink, int arm) {
  cv::Mat right, down;
  cv::erode(ink, right, cv::Mat::ones(1, arm, CV_8U), {0, 0}, 1, cv::BORDER_CONSTANT, 0);
  cv::erode(ink, down, cv::Mat::ones(arm, 1, CV_8U), {0, 0}, 1, cv::BORDER_CONSTANT, 0);
  std::vector<cv::Point> corners;
  cv::findNonZero(right & down, corners);
  if (corners.empty()) return 0;
  const cv::Point first = std::ranges::min(corners, {}, [](cv::Point at) { return at.x + at.y; });
  const cv::Point last = std::ranges::max(corners, {}, [](cv::Point at) { return at.y - at.x; });
  return last.y > first.y ? std::atan2(first.x - last.x, last.y - first.y) / kDegree : 0;
}

/// How distinct the peaks of the horizontal projection are once the page is turned back by this angle.
double sharpness(const cv::Mat& ink, double degrees) {
  const double slope = std::tan(degrees * kDegree);
  std::vector<double> rows(ink.rows);
  for (int row = 0; row < ink.rows; ++row)
    for (int column = 0; column < ink.cols; column += kSampledColumns) {
      if (ink.ptr(row)[column] == 0) continue;
      if (const int level = row - cvRound((column - ink.cols / 2.0) * slope); level >= 0 && level < ink.rows)
        ++rows[level];
    }
  return cv::norm(rows);
}

/// The middles of the runs of rows in which the opened image has ink for at least `cut` of the longest row.
std::vector<double> peaksOf(const cv::Mat& lines, double cut, double space) {
  std::vector<int> lengths(lines.rows);
  for (int row = 0; row < lines.rows; ++row) lengths[row] = cv::countNonZero(lines.row(row));
  const double least = std::max(4 * space, cut * std::ranges::max(lengths));
  std::vector<double> peaks;
  for (int row = 0; row < lines.rows; ++row) {
    double ink = 0, moment = 0;
    for (; row < lines.rows && lengths[row] >= least; ++row) {
      ink += lengths[row];
      moment += static_cast<double>(lengths[row]) * row;
    }
    if (ink > 0) peaks.push_back(moment / ink);
  }
  return peaks;
}

StaffProjector::StaffProjector(const Settings& settings)
    : bias_(settings.number("bias")),
      corner_(settings.number("corner")),
      line_(settings.number("line")),
      cut_(settings.number("cut")),
      bands_(settings.integer("bands")) {
  if (bands_ < 1 || bands_ > 20) throw SettingsError("'bands' must be from 1 to 20");
}

void StaffProjector::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto page = board.get<Page>(focus);
  const auto scales = board.accepted<Scale>(focus);
  if (scales.empty() || !page->pixels) return;
  const double space = scales.front()->space, skew = scales.front()->skew;
  const cv::Mat ink = classical::otsuInk(page->pixels->flat(), bias_);
  // An indented first system misleads the corners, so the projection must bear them out.
  const double by_corners = cornerAngle(ink, std::clamp(cvRound(corner_ * space), 1, 200));
  const bool borne_out = std::abs(by_corners - skew) < 2 && sharpness(ink, by_corners) >= sharpness(ink, skew);
  const classical::LevelLines level(ink, borne_out ? by_corners : skew, line_ * space);
  std::vector<classical::StaffSeed> seeds;
  const int width = ink.cols / bands_;
  for (int left = 0; width > 0 && left + width <= ink.cols; left += width) {
    const std::vector<double> peaks = peaksOf(level.lines().colRange(left, left + width), cut_, space);
    std::ranges::copy(classical::fivesAmong(peaks, left + width / 2.0, space), std::back_inserter(seeds));
  }
  classical::postStaves(board, focus, kName, level.staves(seeds), out);
}

}  // namespace

Catalog::Entry staffProjectorSource() { return Catalog::entryFor<StaffProjector>(); }

}  // namespace tafel
