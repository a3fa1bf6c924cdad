#pragma once

#include <optional>
#include <string>

#include "blackboard/geometry.hpp"
#include "blackboard/id.hpp"

namespace tafel {

/// A point on a page, in that page's pixels.
struct Spot {
  int page = 1;  // from 1
  Point point{};

  template <class V>
  void fields(V& v) {
    v("page", page);
    v("point", point);
  }
};

/// Something that a person states. It is made of words and numbers, so that the command line and a JSON route can
/// both pass it on unread.
///
///   what        value                                   where
///   pitch       C#5, Bb2, F4                            id or at: a head, or what is about one
///   value       quarter, "dotted eighth", 16th          id or at: a chord, a rest, or a part of one
///   meter       6/8, C, cut                             from bar on
///   key         -3, 3b, 2#, 0, Eb, "F# minor"           from bar on
///   clef        treble, bass, alto, tenor               from bar on, on staff
///   note        a value, as above                       at the head's centre
///   rest        a value, as above                       at its centre
///   accidental  sharp, flat, natural, double-sharp ...  id or at: the head that it alters
///   bar-line    single, double, final, repeat-end ...   at a point on it
struct Assertion {
  std::string what{};
  std::string value{};
  HypothesisId id{};
  std::optional<Spot> at{};
  std::optional<int> bar{};    // its position in the output, from 1
  std::optional<int> staff{};  // from 1 at the top of the system

  template <class V>
  void fields(V& v) {
    v("what", what);
    v("value", value);
    v("id", id);
    v("at", at);
    v("bar", bar);
    v("staff", staff);
  }
};

}  // namespace tafel
