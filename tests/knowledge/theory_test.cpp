#include <gtest/gtest.h>

#include "knowledge/theory/duration.hpp"
#include "knowledge/theory/pitch.hpp"

namespace tafel {
namespace {

TEST(Duration, IsExactAndInLowestTerms) {
  EXPECT_EQ((Duration(1, 3) + Duration(1, 6)).str(), "1/2");
  EXPECT_EQ((Duration(1, 3) * 3).str(), "1");
  EXPECT_EQ((Duration(1, 2) / Duration(-3, 4)).str(), "-2/3");
  EXPECT_LT(Duration(1, 3), Duration(3, 8));
}

TEST(NoteValue, HasALengthAndAName) {
  EXPECT_EQ((NoteValue{3, 1}.length()), Duration(3, 4));
  EXPECT_EQ((NoteValue{3, 1}.name()), "dotted eighth");
  EXPECT_EQ((NoteValue{-1, 0}.length()), 8);
  EXPECT_EQ(NoteValue::of({7, 4}), (NoteValue{2, 2}));
  EXPECT_FALSE(NoteValue::of({1, 3}));
}

TEST(Meter, CompoundMetersBeatInDottedValues) {
  EXPECT_EQ((Meter{6, 8}.length()), (Meter{3, 4}.length()));
  EXPECT_EQ((Meter{6, 8}.beat()), Duration(3, 2));
  EXPECT_EQ((Meter{3, 4}.beat()), 1);
}

TEST(Clef, NamesTheStepsOfItsStaff) {
  EXPECT_EQ(Clef::treble().pitchAt(0).name(), "B4");
  EXPECT_EQ(Clef::treble().pitchAt(-6).midi(), 60);
  EXPECT_EQ(Clef::bass().pitchAt(0).name(), "D3");
  EXPECT_EQ(Clef::tenor().pitchAt(2).name(), "C4");
  EXPECT_EQ((Clef{ClefSign::G, 2, -1}.pitchAt(0).name()), "B3");
  for (int step = -30; step <= 30; ++step) EXPECT_EQ(Clef::bass().stepOf(Clef::bass().pitchAt(step)), step);
}

TEST(Key, AltersLettersInTheOrderOfFifths) {
  const auto scale = [](Key key) {
    std::string names;
    for (int letter = 0; letter < 7; ++letter) names += Pitch{letter, key.alterOf(letter), 4}.name();
    return names;
  };
  EXPECT_EQ(scale({0}), "C4D4E4F4G4A4B4");
  EXPECT_EQ(scale({3}), "C#4D4E4F#4G#4A4B4");
  EXPECT_EQ(scale({-4}), "C4Db4Eb4F4G4Ab4Bb4");
}

}  // namespace
}  // namespace tafel
