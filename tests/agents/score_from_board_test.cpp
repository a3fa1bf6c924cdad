#include <gmock/gmock.h>

#include "knowledge/score/bar_report.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {
namespace {

using testing::Contains;
using testing::HasSubstr;

struct ScoreFromBoard : testing::Test {
  /// A quarter note on the top staff.
  TimedEvent note(SmallSystem& in, double x, Duration onset, std::optional<Pitch> pitch = Pitch{0, 0, 5}) {
    const Ref<Head> head = in.see(Head{}, {x, 10}, 9);
    if (pitch) t.add(NotePitch{head, *pitch}, head.place(), 1, {}, {pitchOf(head)});
    return {.symbol = t.add(Chord{.heads = {head}, .stem = 1, .x = x}, head.place(), 9, {head}), .onset = onset};
  }
  Ref<BarReading> reading(const Ref<Bar>& bar, std::vector<TimedEvent> events, Duration length = 2, double belief = 0) {
    return t.add(BarReading{length, true, std::move(events)}, bar.place(), belief, {}, {readingOf(bar)});
  }
  Ref<Bar> bar(SmallSystem& in, const Bar& shape) {
    const Ref<Bar> added = in.addBar(shape);
    t.add(BarMeter{{2, 4}}, added.place(), 1, {}, {meterOf(added)});
    return added;
  }
  template <class T>
  void put(SmallSystem& in, T payload) {
    t.add(std::move(payload), {in.strip, in.strip->bounds()});
  }
  std::vector<score::Measure> measures() { return scoreFromBoard(t.board()).parts.at(0).measures; }

  TestBoard t;
  SmallSystem system{t};
};

TEST_F(ScoreFromBoard, UnreadBarOrHeadDoesNotCostTheRest) {
  bar(system, {2, 40});
  reading(bar(system, {40, 98}), {note(system, 50, 0, std::nullopt), note(system, 70, 1)});
  const auto read = measures();
  ASSERT_EQ(read.size(), 2);
  EXPECT_TRUE(read[0].events.empty());
  ASSERT_EQ(read[1].events.size(), 1);
  EXPECT_EQ(read[1].events[0].onset, 1);
  const auto reports = reportBars(t.board());
  EXPECT_LT(reports[0].confidence, 0.1);
  EXPECT_THAT(reports[1].doubts, Contains(HasSubstr("no pitch")));
}

TEST_F(ScoreFromBoard, ClefsAndOctaveLinesStartAtTheNextNote) {
  reading(bar(system, {2, 98}), {note(system, 20, 0), note(system, 60, 1)});
  put(system, StaffClef{0, 0, Clef::treble()});
  put(system, StaffClef{0, 50, Clef::bass()});
  put(system, OctaveLine{0, 15, 30, 1});
  const score::Measure measure = measures().at(0);
  ASSERT_EQ(measure.clefs.size(), 2);
  EXPECT_EQ(measure.clefs[1].onset, 1);
  ASSERT_EQ(measure.octave_shifts.size(), 1);
  EXPECT_EQ(measure.octave_shifts[0].start, 0);
  EXPECT_EQ(measure.octave_shifts[0].stop, 1);
}

TEST_F(ScoreFromBoard, UpbeatsAndTheRestOfACutBarHaveNoNumber) {
  reading(bar(system, {2, 30}), {note(system, 20, 0)}, 1);
  reading(bar(system, {30, 60, BarKind::kSingle, BarKind::kRepeatBoth}), {note(system, 40, 0)}, 1);
  reading(bar(system, {60, 98, BarKind::kRepeatBoth}), {note(system, 70, 0)}, 1);
  const auto read = measures();
  EXPECT_TRUE(read[0].implicit);
  EXPECT_FALSE(read[1].implicit);
  EXPECT_TRUE(read[2].implicit);
  EXPECT_TRUE(read[1].right.repeat && read[2].left.repeat);
}

TEST_F(ScoreFromBoard, FurtherStaffIsAddedOnTop) {
  SmallSystem wider(t, 1, 3);
  reading(bar(system, {2, 98}), {note(system, 20, 0)});
  reading(bar(wider, {2, 98}), {note(wider, 20, 0)});
  const score::Part part = scoreFromBoard(t.board()).parts.at(0);
  EXPECT_EQ(part.staves, 3);
  EXPECT_EQ(part.measures[0].events.at(0).staff, 1);
  EXPECT_EQ(part.measures[1].events.at(0).staff, 0);
  EXPECT_TRUE(part.measures[1].new_system);
}

TEST_F(ScoreFromBoard, CloseRivalLowersTheConfidenceAndIsNamed) {
  const Ref<Bar> only = bar(system, {2, 98});
  std::vector<TimedEvent> events{note(system, 20, 0), note(system, 60, 1)};
  reading(only, events);
  const double alone = reportBars(t.board())[0].confidence;
  events[1].value = {3, 1};
  reading(only, events, 2, -0.2);
  const BarReport report = reportBars(t.board())[0];
  EXPECT_LT(report.confidence, alone);
  EXPECT_THAT(report.doubts, Contains(HasSubstr("with dotted eighth for the quarter C5 on beat 2")));
}

}  // namespace
}  // namespace tafel
