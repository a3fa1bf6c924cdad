#include <gmock/gmock.h>

#include <random>

#include "knowledge/text/letters.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "tests/support/small_words.hpp"

namespace tafel {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

struct Words : testing::Test {
  template <class T>
  std::vector<std::string> found() {
    t.run({"text"});
    std::vector<std::string> lines;
    for (const Ref<T>& each : t->accepted<T>()) lines.push_back(each->describe());
    return lines;
  }

  TestBoard t;
  SmallSystem system{t};
};

TEST_F(Words, TermsAreRespelledAndParted) {
  printWords(t, system, "Allcgro,ma non troppo", {8, 5});
  printWords(t, system, "p dolee", {40, 16});
  printWords(t, system, "atempo", {70, 5});
  EXPECT_THAT(found<Instruction>(),
              ElementsAre("tempo \"Allegro, ma non troppo\"", "expression \"dolce\"", "expression \"a tempo\""));
}

TEST_F(Words, MetronomeMarkGivesBeatAndRate) {
  printWords(t, system, "Andante = 72)", {8, 5}, {.letter_height = 1.4, .beat = NoteValue{2, 1}});
  EXPECT_THAT(found<Instruction>(), ElementsAre("tempo \"Andante\", dotted quarter = 72"));
}

TEST_F(Words, CommonSlipsAreMended) {
  printWords(t, system, "Pia mosso = 182", {8, 5}, {.letter_height = 1.4, .beat = NoteValue{2}});
  printWords(t, system, "CrESC,", {40, 16});
  printWords(t, system, "rit.", {70, 16});
  EXPECT_THAT(found<Instruction>(),
              ElementsAre("tempo \"Più mosso\", quarter = 132", "expression \"cresc.\"", "expression \"rit.\""));
}

TEST_F(Words, PageAndPlateNumbersFootnotesAndSignsStayOut) {
  printWords(t, system, "27", {95, 1});
  printWords(t, system, "V. A. 1217", {45, 30});
  printWords(t, system, "*) The first edition has ritardando here", {5, 28});
  printWords(t, system, "Ped.", {70, 26});
  printWords(t, system, "3 2 1", {20, 6});
  EXPECT_THAT(found<Instruction>(), IsEmpty());
  EXPECT_THAT(found<Heading>(), IsEmpty());
}

TEST_F(Words, LargestCentredLineIsTheTitleAndTheComposerStandsRight) {
  printWords(t, system, "A Ragtime Dance.", {42, -3});
  printWords(t, system, "Rose & Thorn", {44, -8}, {.letter_height = 3});
  printWords(t, system, "F. Chopin, Op. 7", {82, 2});
  EXPECT_THAT(found<Heading>(), UnorderedElementsAre("title \"Rose & Thorn\"", "composer \"F. Chopin\""));
}

TEST_F(Words, ProseIsNeitherTitleNorComposer) {
  printWords(t, system, "It is said that Chopin gave each of these notes its full time and never once hurried them on",
             {4, -4}, {.letter_height = 2});
  EXPECT_THAT(found<Heading>(), IsEmpty());
}

TEST_F(Words, SyllablesGoToTheNotesAboveThem) {
  SmallSystem melody(t, 1, 1);
  std::vector<HypothesisId> chords;
  for (const double x : {11.5, 15.5, 20.0, 25.0, 40.0})
    chords.push_back(t.add(Chord{.x = x}, {melody.strip, Box::around({x, 10}, 1, 1)}));
  printWords(t, melody, "The eve-ning ends.", {10, 15});
  ASSERT_THAT(found<Lyrics>(), ElementsAre("lyrics \"The eve-ning ends.\""));
  const std::vector<SungSyllable> sung = t->accepted<Lyrics>().front()->syllables;
  ASSERT_EQ(sung.size(), 4);
  for (std::size_t index = 0; index < sung.size(); ++index) EXPECT_EQ(sung[index].chord.value, chords[index].value);
}

TEST_F(Words, AnyBytesAreHarmless) {
  const std::vector<std::string> bits{"rit", "D", "C", "by", "Var", ".", ",",   "-",
                                      "=",   "é", "Ж", "—",  "7",   " ", "\xFF"};
  std::mt19937 random(3);
  SmallSystem melody(t, 1, 1);
  t.add(Chord{.x = 12}, {melody.strip, Box::around({12, 10}, 1, 1)});
  for (int line = 0; line < 300; ++line) {
    std::string text = bits[random() % 13];
    for (auto count = random() % 7; count > 0; --count) text += bits[random() % bits.size()];
    printWords(t, melody, text, {10, line % 2 == 0 ? 3.0 : 15.0}, {.letter_height = 1.4, .beat = NoteValue{2}});
  }
  EXPECT_NO_THROW(t.run({"text"}));
}

TEST(Letters, AreComparedWithoutCaseAccentsOrPunctuation) {
  EXPECT_TRUE(text::folded("(Più,") == U"piu");
  EXPECT_EQ(text::withoutPunctuation("«Étude.»"), "Étude");
  EXPECT_TRUE(text::startsWithCapital("«Étude"));
  EXPECT_EQ(text::leadingNumber("(120)"), 120);
  EXPECT_EQ(text::leadingNumber("99999999999"), 0);
}

}  // namespace
}  // namespace tafel
