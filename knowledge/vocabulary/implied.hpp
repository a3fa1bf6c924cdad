#pragma once

// What a page implies without printing it: that a bar is an upbeat, that an ending is repeated, which staves rest.

#include <string>
#include <vector>

#include "knowledge/vocabulary/form.hpp"

namespace tafel {

enum class ShortBarRole : std::uint8_t { kUpbeat, kCounted, kFilled };
constexpr auto enumNames(ShortBarRole /*tag*/) { return std::array{"upbeat", "counted", "filled"}; }

/// What a bar is whose notes do not fill its meter. The second part of a split bar is an upbeat too.
struct ShortBar {
  static constexpr std::string_view kKind = "short-bar";
  static constexpr Layer kLayer = Layer::kMeaning;

  HypothesisId bar;
  ShortBarRole role = ShortBarRole::kCounted;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("bar", bar);
    v("role", role);
  }
};

/// Whether a bar between two endings closes with a repeat sign, although none was read there.
struct ImpliedRepeat {
  static constexpr std::string_view kKind = "implied-repeat";
  static constexpr Layer kLayer = Layer::kMeaning;

  HypothesisId bar;
  bool repeats = true;

  std::string describe() const {
    return repeats ? "a repeat before the next ending" : "no repeat before the next ending";
  }
  template <class V>
  void fields(V& v) {
    v("bar", bar);
    v("repeats", repeats);
  }
};

/// Which of the piano's staves, or of the soloists', a system has that leaves some out. It lies in that strip.
struct StavesPresent {
  static constexpr std::string_view kKind = "staves-present";
  static constexpr Layer kLayer = Layer::kMeaning;

  Player player = Player::kPiano;
  std::vector<int> places;  ///< for each printed staff of that player, its place among them in the score, from 0

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("player", player);
    v("places", places);
  }
};

inline Claim roleOf(HypothesisId short_bar) { return needed("short-bar", short_bar); }
inline Claim impliedRepeatOf(HypothesisId bar) { return needed("implied-repeat", bar); }
inline Claim stavesPresentIn(HypothesisId strip, Player player) {
  return needed("staves-present", strip, {static_cast<int>(player)});
}

/// The accepted one; null if nothing is said of that staff.
Ref<StaffPlayer> staffPlayerOf(const BoardView& board, HypothesisId strip, int staff);

}  // namespace tafel
