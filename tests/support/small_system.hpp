#pragma once

#include <memory>

#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "tests/support/test_board.hpp"

namespace tafel {

/// A strip on a test board, with staves from x = 2 to 98 whose middle lines are at y = 10, 22, ...
class SmallSystem {
 public:
  static constexpr double kLeft = 2;
  static constexpr double kRight = 98;
  static constexpr double middle(int staff) { return 10 + 12 * staff; }

  explicit SmallSystem(TestBoard& board, int order = 0, int staves = 2, std::shared_ptr<const cv::Mat> image = {});

  /// Posts a sign as the detector would. Signs at one point are rivals.
  template <PayloadType T>
  Ref<T> see(T sign, Point at, double belief = TestBoard::kSure) {
    const Claim ink{"ink", strip, {static_cast<int>(10 * at.x), static_cast<int>(10 * at.y)}};
    const Ref<T> seen = board_.add(std::move(sign), {strip, Box::around(at, 1, 1)}, 0, {strip}, {ink});
    board_.weigh(seen, "detected", belief);
    return seen;
  }
  Ref<Bar> addBar(const Bar& bar);

  Ref<Strip> strip;

 private:
  TestBoard& board_;
};

}  // namespace tafel
