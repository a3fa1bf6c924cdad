#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vision/traced_staff.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/layout.hpp"

namespace tafel {

/// Pages that one round takes on. Later steps outrank earlier ones, so only so many pages are ever held decoded.
constexpr int kPagesAtOnce = 4;

/// Throws if the page came without pixels.
vision::PagePixels& pixelsOf(const Page& page);

/// A staff of the board, as it lies on the level page.
struct LevelStaff : vision::TracedStaff {
  Ref<Staff> ref;
};

/// One page as the staves family sees it. It translates between the board's page pixels and the level page.
class PageLayout {
 public:
  /// Nothing if the page has no scale, and so no music.
  static std::optional<PageLayout> of(const BoardView& board, HypothesisId page);

  const Ref<Page>& page() const { return page_; }
  const Ref<Scale>& scale() const { return scale_; }
  const vision::LevelPage& level() const { return *level_; }

  Point toPage(cv::Point2f level) const;
  cv::Point2f toLevel(Point page) const;
  Staff toStaff(const vision::TracedStaff& traced) const;
  LevelStaff toLevel(const Ref<Staff>& staff) const;
  /// From the top down.
  std::vector<LevelStaff> toLevel(const std::vector<Ref<Staff>>& staves) const;

 private:
  PageLayout(Ref<Page> page, Ref<Scale> scale);

  Ref<Page> page_;
  Ref<Scale> scale_;
  std::shared_ptr<const vision::LevelPage> level_;
};

}  // namespace tafel
