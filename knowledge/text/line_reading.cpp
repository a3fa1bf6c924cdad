#include "knowledge/text/line_reading.hpp"

#include <opencv2/core.hpp>

#include "knowledge/odds.hpp"
#include "knowledge/text/beat_note.hpp"
#include "knowledge/text/letters.hpp"
#include "knowledge/text/lines_under.hpp"

namespace tafel::text {
namespace {

constexpr double kPixelsPerSpace = 24;
// In staff spaces.
constexpr double kAscent = 1.0;  // above the spot
constexpr double kDescent = 0.8;
constexpr double kNoteAscent = 2.2;
constexpr double kLetterGap = 0.45;
constexpr double kLowestLetter = 0.6;
constexpr double kMetronomeGap = 2.6;
constexpr double kMetronomeWidth = 14;

constexpr double kOutsideCore = 0.25;     // share of the height
constexpr double kSmallBlotHeight = 0.6;  // staff spaces
constexpr double kSmallBlotWidth = 1.5;   // staff spaces
constexpr double kUnderLine = 0.3;        // staff spaces
constexpr double kInkInCore = 0.25;       // square staff spaces
constexpr double kKeptAbove = 0.4;        // staff spaces
constexpr double kKeptBelow = 0.2;        // staff spaces
constexpr double kAroundLetters = 0.05;   // staff spaces
constexpr double kPictureMargin = 0.2;    // share of the height
constexpr double kThickestHyphen = 0.35;  // staff spaces
constexpr double kHyphenAspect = 1.5;     // width for height
constexpr double kRoomAbove = 0.2;        // staff spaces
constexpr double kRoomBelow = 0.6;        // staff spaces

Box boundsOf(const std::vector<Blot>& blots) {
  Box bounds = blots.front().box;
  for (const Blot& blot : blots) bounds = bounds.united(blot.box);
  return bounds;
}

/// The blots on the spot, and those that follow on at either end with gaps up to `gap`.
std::vector<Blot> lettersAt(const Patch& patch, const Box& spot, double ascent, double gap) {
  const Box band{spot.left, spot.top - ascent, spot.right, spot.bottom + kDescent};
  const Box core = spot.grown(0, -kOutsideCore * spot.height());
  std::vector<Blot> level, letters;
  for (const Blot& blot : patch.blots()) {
    const Box& box = blot.box;
    const bool in_band = box.top >= band.top && box.bottom <= band.bottom;
    const bool small = box.height() < kSmallBlotHeight &&
                       box.width() < kSmallBlotWidth;  // a stop, a hyphen, an accent or the dot of an i
    const bool on_line = small ? box.bottom > spot.top - 0.5 && box.top < spot.bottom + kUnderLine
                               : box.bottom > core.top && box.top < core.bottom;
    // A letter may touch a slur or a stem, so what runs out of the band counts if its ink is on the spot.
    const bool touches = !in_band && box.overlaps(core) &&
                         cv::countNonZero(~patch.picture({blot}, core, 0)) > kInkInCore * squared(kPixelsPerSpace);
    if (touches) letters.push_back(blot);
    if (in_band && on_line) level.push_back(blot);
  }
  Box reach = spot;
  for (const Blot& blot : level)
    if (blot.box.left < reach.right + gap) reach.right = std::max(reach.right, blot.box.right);
  for (auto blot = level.rbegin(); blot != level.rend(); ++blot)
    if (blot->box.right > reach.left - kLetterGap / 2) reach.left = std::min(reach.left, blot->box.left);
  for (Blot& blot : letters)
    blot.box = {std::max(blot.box.left, band.left), std::max(blot.box.top, spot.top - kKeptAbove),
                std::min(blot.box.right, band.right), std::min(blot.box.bottom, spot.bottom + kKeptBelow)};
  std::ranges::copy_if(level, std::back_inserter(letters),
                       [&](const Blot& blot) { return blot.box.left >= reach.left && blot.box.right <= reach.right; });
  std::ranges::stable_sort(letters, {}, [](const Blot& blot) { return blot.box.left; });
  return letters;
}

/// `line` gives the height of the picture, so that a word of small letters is not taken for capitals.
std::vector<PrintedWord> wordsOf(const Ocr& ocr, const Patch& patch, const std::vector<Blot>& letters,
                                 const std::optional<Box>& line = {}) {
  if (letters.empty()) return {};
  const Box own = boundsOf(letters), tall = line.value_or(own);
  const Box bounds = Box{own.left, tall.top, own.right, tall.bottom}.grown(kAroundLetters, kAroundLetters);
  const int margin = cvRound(kPictureMargin * bounds.height() * kPixelsPerSpace);
  const cv::Mat picture = patch.picture(letters, bounds, margin);
  if (picture.empty()) return {};
  std::vector<PrintedWord> words = ocr.read(picture);
  for (PrintedWord& word : words) {
    word.left = rounded(bounds.left + (word.left - margin) / kPixelsPerSpace);
    word.right = rounded(bounds.left + (word.right - margin) / kPixelsPerSpace);
    word.confidence = rounded(word.confidence);
  }
  return words;
}

/// Tesseract loses the narrow gaps of lyrics and invents dashes in the wide ones, so both are taken from the ink.
std::vector<PrintedWord> syllablesOf(const Ocr& ocr, const Patch& patch, const std::vector<Blot>& letters) {
  std::vector<PrintedWord> words;
  std::vector<Blot> syllable;
  const auto finish = [&] {
    if (!syllable.empty() && boundsOf(syllable).height() > kLowestLetter)
      std::ranges::move(wordsOf(ocr, patch, syllable, boundsOf(letters)), std::back_inserter(words));
    syllable.clear();
  };
  for (const Blot& blot : letters) {
    const Box& box = blot.box;
    const auto in_column = [&](const Blot& other) {
      return other.box.left < box.centre().x && box.centre().x < other.box.right;
    };
    const bool hyphen = box.height() < kThickestHyphen && box.width() > kHyphenAspect * box.height() &&
                        std::ranges::count_if(letters, in_column) == 1;
    if (hyphen || (!syllable.empty() && box.left > boundsOf(syllable).right + kLetterGap)) finish();
    if (hyphen)
      words.push_back({"-", rounded(box.left), rounded(box.right), 1});
    else
      syllable.push_back(blot);
  }
  finish();
  return words;
}

/// Of the taller letters, so that neither stops nor one flourish count.
double letterHeight(const std::vector<Blot>& letters) {
  std::vector<double> heights;
  heights.reserve(letters.size());
  for (const Blot& letter : letters) heights.push_back(letter.box.height());
  std::ranges::sort(heights);
  return rounded(heights[heights.size() * 4 / 5]);
}

std::optional<ReadLine> readWithMetronome(const Ocr& ocr, const Patch& patch, const Box& spot) {
  const std::vector<Blot> blots = lettersAt(patch, spot, kNoteAscent, kMetronomeGap);
  const std::optional<BeatNote> note = findBeatNote(patch, blots);
  if (!note) return std::nullopt;
  std::vector<Blot> before, after;
  for (const Blot& blot : blots) {
    if (blot.box.centre().x < note->box.left) before.push_back(blot);
    const double reach = after.empty() ? note->box.right + kMetronomeGap : after.back().box.right + 2 * kLetterGap;
    if (blot.box.centre().x > note->box.right && blot.box.left < reach) after.push_back(blot);
  }
  const std::vector<PrintedWord> figures = wordsOf(ocr, patch, after);
  if (figures.empty() || leadingNumber(figures.front().text) == 0) return std::nullopt;
  TextLine line{wordsOf(ocr, patch, before), letterHeight(blots), note->value};
  line.words.push_back({"=", rounded(note->box.left), rounded(note->box.right), 1});
  line.words.insert(line.words.end(), figures.begin(), figures.end());
  return ReadLine{line, boundsOf(before.empty() ? after : before).united(boundsOf(after)).united(note->box)};
}

}  // namespace

std::optional<ReadLine> readLine(const Ocr& ocr, const PageView& page, const Strip& strip, const Box& spot) {
  const bool above = spot.bottom < strip.staves.front().top() + 0.5 && spot.top > 0;
  const Box region{spot.left - 4, spot.top - kNoteAscent - kRoomAbove, spot.right + (above ? kMetronomeWidth : 4),
                   spot.bottom + kDescent + kRoomBelow};
  const Patch patch(page, strip, region, kPixelsPerSpace);
  if (above)
    if (std::optional<ReadLine> read = readWithMetronome(ocr, patch, spot)) return read;
  const std::vector<Blot> letters = lettersAt(patch, spot, kAscent, kLetterGap);
  std::vector<PrintedWord> words =
      mayBeSung(strip, spot.centre().y) ? syllablesOf(ocr, patch, letters) : wordsOf(ocr, patch, letters);
  if (words.empty()) return std::nullopt;
  return ReadLine{{std::move(words), letterHeight(letters), std::nullopt}, boundsOf(letters)};
}

}  // namespace tafel::text
