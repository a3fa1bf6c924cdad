#pragma once

#include <array>
#include <string>
#include <vector>

#include "blackboard/payload.hpp"

namespace tafel {

/// Five lines on a page, which is its frame.
struct Staff {
  static constexpr std::string_view kKind = "staff";
  static constexpr Layer kLayer = Layer::kLayout;

  std::array<std::vector<Point>, 5> lines;  ///< from the top; each has equally many points, from end to end
  double space = 0;                         ///< pixels between the lines

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("lines", lines);
    v("space", space);
  }
};

/// Staves that are played together. It rests on them, and is a rival of whatever else gives one of them a role.
struct System {
  static constexpr std::string_view kKind = "system";
  static constexpr Layer kLayer = Layer::kLayout;

  std::vector<HypothesisId> staves;  ///< from the top
  std::vector<bool> braced;          ///< for each: whether a brace or bar lines join it to a neighbour

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("staves", staves);
    v("braced", braced);
  }
};

/// A staff that is not played with the piece: an ossia, a footnote, or the edge of the facing page.
struct Aside {
  static constexpr std::string_view kKind = "aside";
  static constexpr Layer kLayer = Layer::kLayout;

  HypothesisId staff;

  static std::string describe() { return "a staff beside the music, such as an ossia or a footnote"; }
  template <class V>
  void fields(V& v) {
    v("staff", staff);
  }
};

}  // namespace tafel
