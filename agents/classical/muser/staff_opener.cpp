#include <opencv2/core.hpp>

#include "agents/catalog.hpp"
#include "knowledge/classical/level_ink.hpp"
#include "knowledge/classical/morphology.hpp"
#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

/// MUSER's layout extractor: the staff lines are the components of an opening by a horizontal line.
class StaffOpener : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "muser-staves";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "finds staves by an opening with a horizontal line, as MUSER does",
            .wakes = {on<Scale>(kOnStatus)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Scale, Staff>(),
            .posts = kinds<Staff>(),
            .parameters = {
                {"bias", 0.25, unit::kShare,
                 "The threshold lies this far on the way from Otsu's to white, which keeps hairlines whole."},
                {"line", 1.95, unit::kSpaces, "The length of the element with which the page is opened."},
                {"piece", 5, unit::kSpaces, "The components of a line are cut to this length."},
            }};
  }

  explicit StaffOpener(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double bias_, line_, piece_;
};

StaffOpener::StaffOpener(const Settings& settings)
    : bias_(settings.number("bias")), line_(settings.number("line")), piece_(settings.number("piece")) {}

void StaffOpener::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto page = board.get<Page>(focus);
  const auto scales = board.accepted<Scale>(focus);
  if (scales.empty() || !page->pixels) return;
  const double space = scales.front()->space;
  const classical::LevelLines level(classical::otsuInk(page->pixels->flat(), bias_), scales.front()->skew,
                                    line_ * space);
  // The lines are taken piece by piece, since over a whole page they bend and beams join them.
  const int width = std::max(8, cvRound(piece_ * space));
  std::vector<classical::StaffSeed> seeds;
  for (int left = 0; left + width <= level.lines().cols; left += width) {
    std::vector<double> heights;
    for (const cv::Rect& piece : classical::componentsOf(level.lines().colRange(left, left + width)))
      if (piece.width > 0.75 * width && piece.height < space / 2) heights.push_back(piece.y + (piece.height - 1) / 2.0);
    std::ranges::sort(heights);
    std::ranges::copy(classical::fivesAmong(heights, left + width / 2.0, space), std::back_inserter(seeds));
  }
  classical::postStaves(board, focus, kName, level.staves(seeds), out);
}

}  // namespace

Catalog::Entry staffOpenerSource() { return Catalog::entryFor<StaffOpener>(); }

}  // namespace tafel
