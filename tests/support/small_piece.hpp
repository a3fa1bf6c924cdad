#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "knowledge/vocabulary/rhythm.hpp"
#include "tests/support/small_notes.hpp"

namespace tafel {

using NoteValues = std::vector<NoteValue>;

constexpr double kUpper = SmallSystem::middle(0), kLower = SmallSystem::middle(1);

/// One system of bars, which a test fills from the left.
struct Piece {
  explicit Piece(std::shared_ptr<const cv::Mat> image = {}) : notes(t, 0, std::move(image)) {}

  Ref<Bar> addBar(double width, BarKind closes = BarKind::kSingle) {
    const double left = bars.empty() ? SmallSystem::kLeft : bars.back()->right;
    return bars.emplace_back(notes.addBar({.left = left, .right = left + width, .closes = closes}));
  }
  /// A bar of one voice on the upper staff. Returns its stems.
  std::vector<Ref<StemTip>> addMelody(const NoteValues& values, double step = 3) {
    double x = addBar(2 + step * static_cast<double>(values.size()))->left + 2 - step;
    std::vector<Ref<StemTip>> tips;
    for (const NoteValue value : values) tips.push_back(notes.note(value, {x += step, kUpper}).tip);
    return tips;
  }
  void print(Meter meter, int bar = 0) {
    const double x = bars.at(bar)->left + 0.5;
    t.add(TimeSignature{meter, x}, {notes.strip, Box::around({x, kUpper}, 1, 4)}, SmallNotes::kClear, {notes.strip});
  }
  void read() { t.run({"symbols", "meter"}); }

  /// "3/4" where a signature announces it, else "(3/4)".
  std::vector<std::string> meters() const {
    std::vector<std::string> names;
    for (const Ref<Bar>& bar : bars) {
      const auto meter = t->winner<BarMeter>(meterOf(bar));
      names.push_back(!meter ? "none" : meter->printed ? meter->meter.name() : "(" + meter->meter.name() + ")");
    }
    return names;
  }
  const BarReading& reading(int bar = 0) const {
    const auto winner = t->winner<BarReading>(readingOf(bars.at(bar)));
    if (!winner) throw std::runtime_error("the bar has no reading");
    return *winner;
  }
  /// "onset+duration", in quarters, of each chord and rest whose middle is at height `y`.
  std::string rhythm(double y, int bar = 0) const {
    std::string times;
    for (const TimedEvent& event : reading(bar).events)
      if (std::abs(t->get(event.symbol).place.box.centre().y - y) < 0.1) append(times, event.onset, event.duration());
    return times;
  }
  static void append(std::string& times, Duration onset, Duration length) {
    times += (times.empty() ? "" : " ") + onset.str() + "+" + length.str();
  }

  TestBoard t;
  SmallNotes notes;
  std::vector<Ref<Bar>> bars;
};

}  // namespace tafel
