#pragma once

#include <gtest/gtest.h>

#include <opencv2/core/mat.hpp>

#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/support/test_board.hpp"

namespace tafel {

inline constexpr std::array kMiddles{10.05, 22.05};
inline constexpr std::array kSharpSteps{4, 1, 5, 2, -1, 3, 0};
inline constexpr std::array kFlatSteps{0, 3, -1, 2, -2, 1, -3};

/// Systems of two staves and three bars, which end at 40, 70 and 100. Signs go into the latest system.
class PitchTest : public testing::Test {
 protected:
  using enum Accidental;

  static double heightOf(int staff, double step) { return kMiddles.at(staff) - step / 2; }

  void bareSystem(BarKind first_line = BarKind::kSingle, std::optional<double> below = {}) {
    image_ = std::make_shared<cv::Mat>(320, 1020, CV_8U, cv::Scalar(255));
    masks_ = std::make_shared<InkMasks>(510, 160);
    Strip strip;
    strip.order = systems_++;
    strip.width = 102;
    strip.height = 32;
    strip.left = 2;
    strip.right = 100;
    for (const double middle : kMiddles) strip.staves.push_back({{}, middle, 1, 2, 100, true});
    const double top = 319.5 * strip.order;
    strip.grid = {2, 2, {0, 1020, 0, 1020}, {top, top, top + 320, top + 320}};
    strip.image = image_;
    strip.below = below;
    strip_ = t_.add(strip, {page_, {0, 0, 1020, 320}});
    t_.add(Strokes{masks_}, {strip_, strip.bounds()});
    for (const Bar bar : {Bar{2, 40, BarKind::kSingle, first_line}, Bar{40, 70, first_line}, Bar{70, 100}})
      t_.add(bar, {strip_, {bar.left, 0, bar.right, 32}});
  }

  void system(int fifths = 0, BarKind first_line = BarKind::kSingle) {
    bareSystem(first_line);
    clef(0, 4, ClefSign::G);
    clef(1, 4, ClefSign::F);
    signature(0, 6.5, fifths);
    signature(1, 6.5, fifths);
  }

  Ref<ClefGlyph> clef(int staff, double x, ClefSign kind, double belief = 6) {
    return t_.add(ClefGlyph{kind}, {strip_, Box::around({x, heightOf(staff, kind == ClefSign::G ? -2 : 2)}, 2.4, 4)},
                  belief);
  }

  Ref<AccidentalSign> sign(int staff, double x, double step, Accidental kind, double in_key = -5, double belief = 6) {
    return t_.add(AccidentalSign{kind, in_key}, {strip_, Box::around({x, heightOf(staff, step)}, 1, 2.6)}, belief, {},
                  {{"ink", strip_, {static_cast<int>(x * 10), staff, static_cast<int>(step)}}});
  }

  void signature(int staff, double x, int fifths) {
    for (int i = 0; i < std::abs(fifths); ++i)
      sign(staff, x + i, (fifths > 0 ? kSharpSteps : kFlatSteps).at(i) - 2 * staff, fifths > 0 ? Sharp : Flat, 5);
  }

  static Head headOn(int step, Accidental seen = None) {
    Head head{.on_line_odds = step % 2 == 0 ? 5.0 : -5.0, .tie_start_odds = -6, .tie_stop_odds = -6};
    head.ledger_scores.fill(-6);
    head.ledger_scores.at(Head::kMostLedgers + (step > 0 ? 1 : -1) * std::max(0, std::abs(step) / 2 - 2)) = 0;
    head.accidental_scores.fill(-6);
    head.accidental_scores.at(static_cast<std::size_t>(seen)) = 0;
    return head;
  }

  Ref<Head> addHead(int staff, double x, double step, const Head& head) {
    heads_.push_back(t_.add(head, {strip_, Box::around({x, heightOf(staff, step)}, 1.3, 1)}));
    return heads_.back();
  }

  void chord(int staff, double x, const std::vector<HypothesisId>& heads) {
    t_.add(Chord{heads, {}, 1, staff, x}, t_->get(heads[0]).place, TestBoard::kSure, heads);
  }

  void note(int staff, double x, double step, const Head& head) { chord(staff, x, {addHead(staff, x, step, head)}); }

  void note(int staff, double x, int step, Accidental printed = None) {
    if (printed != None) sign(staff, x - 1.4, step, printed);
    note(staff, x, step, headOn(step, printed));
  }

  void tiedNote(double x, int step, bool stops, bool starts, Accidental printed = None) {
    Head head = headOn(step, printed);
    head.tie_stop_odds = stops ? 5 : -6;
    head.tie_start_odds = starts ? 5 : -6;
    if (printed != None) sign(0, x - 1.4, step, printed);
    note(0, x, step, head);
  }

  void curve(int left, int right, int step) {
    for (int column = 5 * left; column <= 5 * right; ++column) {
      const double t = (column / 5.0 - left) / (right - left);
      masks_->set(Stroke::kCurve, column, static_cast<int>(5 * (heightOf(0, step) - 0.8 - 3 * t * (1 - t))), 1.0);
    }
  }

  void dashes(double left, double right, double y) {
    for (auto column = static_cast<int>(left * 5); column < right * 5; ++column)
      masks_->set(Stroke::kOctaveLine, column, static_cast<int>(y * 5), 1.0);
  }

  void figureEight(double x, double y) { t_.add(Digit{"octave"}, {strip_, Box::around({x, y}, 1, 1.3)}); }

  /// The pitches of the heads, in the order in which they were added.
  std::string read() {
    t_.run({"lines"});
    t_.run({"pitch"});
    std::string names;
    for (const auto& head : heads_) {
      const auto pitch = t_->winner<NotePitch>(pitchOf(head));
      names += (names.empty() ? "" : " ") + (pitch ? pitch->pitch.name() : "?");
    }
    return names;
  }

  std::vector<int> keys() {
    std::vector<int> fifths;
    for (const auto& bar : barsOf(t_.board(), strip_)) fifths.push_back(t_->winner<BarKey>(keyOf(bar))->key.fifths);
    return fifths;
  }

  int goalsRaised() const {
    int count = 0;
    for (int id = 1; id <= t_->size(); ++id) count += t_->get({id}).is<StavesDisagreeOnKey>() ? 1 : 0;
    return count;
  }

  TestBoard t_;
  Ref<Page> page_ = t_.add(Page{});
  Ref<Strip> strip_;
  std::shared_ptr<cv::Mat> image_;
  std::shared_ptr<InkMasks> masks_;
  std::vector<Ref<Head>> heads_;
  int systems_ = 0;
};

}  // namespace tafel
