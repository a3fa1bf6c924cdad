#pragma once

#include <array>
#include <string>

#include "blackboard/hypothesis.hpp"

namespace tafel {

/// A liberty that an edition may take throughout, or a fault that its press has.
enum class Liberty : std::uint8_t { kAlignment, kSpacing, kOmittedRests, kTuplets, kSmallNotes, kFilledHeads };
constexpr auto enumNames(Liberty /*tag*/) {
  return std::array{"alignment", "spacing", "omitted-rests", "tuplets", "small-notes", "filled-heads"};
}

/// How readily this print takes a liberty, as its sure bars and a person's pins show. It has no place.
struct PrintHabit {
  static constexpr std::string_view kKind = "habit";
  static constexpr Layer kLayer = Layer::kMeaning;

  Liberty liberty = Liberty::kAlignment;
  double strength = 0;  ///< up to 1 for all the time; below 0 if the print is known never to

  std::string describe() const {
    constexpr std::array kDeeds{"sets notes that sound together out of line",
                                "spaces notes against their lengths",
                                "leaves rests out",
                                "has tuplets",
                                "gives small notes time of their own",
                                "lets half notes fill with ink"};
    return std::string("this print ") +
           (strength > 0.5 ? "often "
            : strength > 0 ? "sometimes "
                           : "seldom ") +
           kDeeds.at(static_cast<std::size_t>(liberty));
  }
  template <class V>
  void fields(V& v) {
    v("liberty", liberty);
    v("strength", strength);
  }
};

}  // namespace tafel
