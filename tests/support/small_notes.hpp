#pragma once

#include <array>
#include <memory>

#include "knowledge/networks/ink_masks.hpp"
#include "tests/support/small_system.hpp"

namespace tafel {

constexpr NoteValue kWhole{0}, kHalf{1}, kQuarter{2}, kEighth{3}, kSixteenth{4};
constexpr NoteValue dotted(NoteValue value) { return {value.halvings, 1}; }

enum class Stems : std::uint8_t { kUp, kDown, kBoth, kNone };

/// A small system on which a test puts notes and rests as the detector would see them, with their stems' and beams'
/// ink.
class SmallNotes : public SmallSystem {
 public:
  static constexpr double kClear = 10;
  static constexpr double kStemOffset = 0.6;
  static constexpr double kStemLength = 3.5;

  struct Note {
    Ref<Head> head;
    Ref<StemTip> tip;
  };

  explicit SmallNotes(TestBoard& board, int order = 0, std::shared_ptr<const cv::Mat> image = {});

  /// What the detector says of the clear head, or stem's end, of such a note.
  static Head headOf(NoteValue value, Stems stems);
  static StemTip tipOf(NoteValue value, Stems stem);

  Ref<Head> head(const Head& seen, Point at, double belief = kClear);
  /// A stem on the usual side of a head at `root`.
  Ref<StemTip> stem(const StemTip& seen, Point root, double length = kStemLength, double belief = kClear);
  Note note(NoteValue value, Point at, Stems stems = Stems::kUp);
  Ref<RestSign> rest(NoteValue value, Point at, double belief = kClear);
  void beam(const Ref<StemTip>& from, const Ref<StemTip>& to);
  void draw(Stroke stroke, Point from, Point to);

 private:
  TestBoard& board_;
  std::shared_ptr<InkMasks> masks_;
};

}  // namespace tafel
