#pragma once

// Printed words and what they are for. All lie in a strip; a heading lies above its image, at a negative y.

#include <optional>
#include <string>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

struct PrintedWord {
  std::string text;  ///< UTF-8, with its punctuation
  double left = 0;
  double right = 0;
  double confidence = 0;  ///< from 0 to 1

  template <class V>
  void fields(V& v) {
    v("text", text);
    v("left", left);
    v("right", right);
    v("confidence", confidence);
  }
};

/// A run of words as they were recognised, junk included.
struct TextLine {
  static constexpr std::string_view kKind = "text-line";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::vector<PrintedWord> words;
  double letter_height = 0;
  std::optional<NoteValue> beat;  ///< the note of a metronome mark, which stands before the word "="

  std::string text() const;
  std::string describe() const { return "the letters \"" + text() + "\""; }
  template <class V>
  void fields(V& v) {
    v("words", words);
    v("letter_height", letter_height);
    v("beat", beat);
  }
};

enum class InstructionKind : std::uint8_t { kExpression, kTempo, kSection, kOssia };
constexpr auto enumNames(InstructionKind /*tag*/) { return std::array{"expression", "tempo", "section", "ossia"}; }

/// Words for the player. They apply from the left edge of their box.
struct Instruction {
  static constexpr std::string_view kKind = "instruction";
  static constexpr Layer kLayer = Layer::kSymbol;

  InstructionKind kind = InstructionKind::kExpression;
  std::string text;  ///< without the metronome mark
  int staff = 0;
  bool above = true;
  std::optional<NoteValue> beat;
  int per_minute = 0;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("text", text);
    v("staff", staff);
    v("above", above);
    v("beat", beat);
    v("per_minute", per_minute);
  }
};

enum class HeadingKind : std::uint8_t { kTitle, kComposer };
constexpr auto enumNames(HeadingKind /*tag*/) { return std::array{"title", "composer"}; }

/// A line above a system. It reaches the score only if a piece begins there.
struct Heading {
  static constexpr std::string_view kKind = "heading";
  static constexpr Layer kLayer = Layer::kSymbol;

  HeadingKind kind = HeadingKind::kTitle;
  std::string text;

  std::string describe() const { return std::string(enumName(kind)) + " \"" + text + "\""; }
  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("text", text);
  }
};

struct SungSyllable {
  HypothesisId chord;
  std::string text;
  bool hyphen = false;  ///< its word goes on

  template <class V>
  void fields(V& v) {
    v("chord", chord);
    v("text", text);
    v("hyphen", hyphen);
  }
};

/// A line of text as it is sung. It does not rest on its chords, since words are no reason to believe in a note.
struct Lyrics {
  static constexpr std::string_view kKind = "lyrics";
  static constexpr Layer kLayer = Layer::kSymbol;

  int verse = 0;
  std::vector<SungSyllable> syllables;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("verse", verse);
    v("syllables", syllables);
  }
};

/// A line is a heading, an instruction, a jump or lyrics, but only one of them.
inline Claim purposeOf(HypothesisId line) { return {"purpose", line}; }
inline Claim headingOf(HypothesisId strip, HeadingKind kind) { return {"heading", strip, {static_cast<int>(kind)}}; }

}  // namespace tafel
