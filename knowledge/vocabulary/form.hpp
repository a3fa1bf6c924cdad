#pragma once

// The order in which bars are played, where pieces begin, and who plays each staff. All lie in a strip.

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"

namespace tafel {

/// A thin level line above a system, with hooks that point down.
struct Bracket {
  static constexpr std::string_view kKind = "bracket";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::vector<double> hooks;  ///< their x, from the left

  static std::string describe() { return "bracket above the system"; }
  template <class V>
  void fields(V& v) {
    v("hooks", hooks);
  }
};

/// The thick beam of a rest of several bars, or one of the upright blocks of its older form.
struct RestBlock {
  static constexpr std::string_view kKind = "rest-block";
  static constexpr Layer kLayer = Layer::kPrimitive;

  int staff = 0;

  static std::string describe() { return "block of a long rest"; }
  template <class V>
  void fields(V& v) {
    v("staff", staff);
  }
};

/// A first or second ending. It lies in the strip of its first bar.
struct Volta {
  static constexpr std::string_view kKind = "ending";
  static constexpr Layer kLayer = Layer::kMeaning;

  std::vector<HypothesisId> bars;
  std::vector<int> passes;  ///< from 1
  bool open = false;        ///< the bracket stops without a hook

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("bars", bars);
    v("passes", passes);
    v("open", open);
  }
};

enum class JumpKind : std::uint8_t { kSegno, kCoda, kToCoda, kFine, kDaCapo, kDalSegno };
constexpr auto enumNames(JumpKind /*tag*/) {
  return std::array{"segno", "coda", "to-coda", "fine", "da-capo", "dal-segno"};
}

/// A segno or a coda stands at the start of its bar, the others at its end.
struct JumpMark {
  static constexpr std::string_view kKind = "jump";
  static constexpr Layer kLayer = Layer::kSymbol;

  JumpKind kind = JumpKind::kSegno;
  HypothesisId bar;
  std::string text;  ///< empty for a sign

  std::string describe() const { return std::string(enumName(kind)) + (text.empty() ? " sign" : " \"" + text + "\""); }
  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("bar", bar);
    v("text", text);
  }
};

/// One printed bar that stands for several silent ones.
struct MultiRest {
  static constexpr std::string_view kKind = "multi-bar-rest";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId bar;
  int count = 2;

  std::string describe() const { return "rest of " + std::to_string(count) + " bars"; }
  template <class V>
  void fields(V& v) {
    v("bar", bar);
    v("count", count);
  }
};

/// A staff plays in this bar what it played in the one before.
struct BarRepeat {
  static constexpr std::string_view kKind = "bar-repeat";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId bar;
  int staff = 0;

  std::string describe() const { return "staff " + std::to_string(staff + 1) + " repeats the bar before"; }
  template <class V>
  void fields(V& v) {
    v("bar", bar);
    v("staff", staff);
  }
};

/// A piece of its own begins with this strip. The first piece needs none.
struct MovementStart {
  static constexpr std::string_view kKind = "movement";
  static constexpr Layer kLayer = Layer::kMeaning;

  HypothesisId bar;

  static std::string describe() { return "a new piece begins"; }
  template <class V>
  void fields(V& v) {
    v("bar", bar);
  }
};

enum class Player : std::uint8_t { kPiano, kSolo, kNobody };
constexpr auto enumNames(Player /*tag*/) { return std::array{"piano", "solo", "ossia"}; }

/// Who plays a staff beyond the piano's two, in a run of systems that all have it. It lies in the first of them.
struct StaffPlayer {
  static constexpr std::string_view kKind = "staff-player";
  static constexpr Layer kLayer = Layer::kMeaning;

  std::vector<HypothesisId> strips;
  int staff = 0;
  Player player = Player::kPiano;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("strips", strips);
    v("staff", staff);
    v("player", player);
  }
};

inline Claim barCountOf(HypothesisId bar) { return {"bar-count", bar}; }

/// How many bars of the score a printed bar stands for.
int barsCounted(const BoardView& board, HypothesisId bar);

/// The piano, unless an accepted StaffPlayer says otherwise.
Player playerOf(const BoardView& board, HypothesisId strip, int staff);

}  // namespace tafel
