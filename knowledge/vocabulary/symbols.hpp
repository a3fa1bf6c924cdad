#pragma once

// Notes and rests as assembled from primitives. All lie in a strip; staves count from 0 at its top.

#include <string>
#include <vector>

#include "blackboard/hypothesis.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

/// One or more heads on a stem, or whole notes above each other. A head that two voices share is in two chords.
/// Its box covers the heads.
struct Chord {
  static constexpr std::string_view kKind = "chord";
  static constexpr Layer kLayer = Layer::kSymbol;

  std::vector<HypothesisId> heads;  ///< from the top
  HypothesisId tip;                 ///< none if no stem was found
  int stem = 0;                     ///< 1 up, -1 down, 0 none
  int staff = 0;                    ///< of the head furthest from the tip
  double x = 0;                     ///< the centre of the heads on the usual side of the stem

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("heads", heads);
    v("tip", tip);
    v("stem", stem);
    v("staff", staff);
    v("x", x);
  }
};

struct Rest {
  static constexpr std::string_view kKind = "rest";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId sign;
  int staff = 0;

  static std::string describe() { return "rest"; }
  template <class V>
  void fields(V& v) {
    v("sign", sign);
    v("staff", staff);
  }
};

/// The rival of a chord or rest that a bar's reading has no room for.
struct StrayInk {
  static constexpr std::string_view kKind = "stray-ink";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId instead_of;

  static std::string describe() { return "ink that is no note or rest"; }
  template <class V>
  void fields(V& v) {
    v("instead_of", instead_of);
  }
};

/// The printed value of a chord or rest.
struct PrintedValue {
  static constexpr std::string_view kKind = "value";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId symbol;
  NoteValue value;
  bool grace = false;
  bool small = false;  ///< printed small, whether or not it takes time

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("symbol", symbol);
    v("value", value);
    v("grace", grace);
    v("small", small);
  }
};

inline Claim valueOf(HypothesisId symbol) { return needed("value", symbol); }

/// Chords under one beam, on whichever staves.
struct BeamGroup {
  static constexpr std::string_view kKind = "beam-group";
  static constexpr Layer kLayer = Layer::kSymbol;

  std::vector<HypothesisId> chords;  ///< from the left

  std::string describe() const { return "beam over " + std::to_string(chords.size()) + " stems"; }
  template <class V>
  void fields(V& v) {
    v("chords", chords);
  }
};

}  // namespace tafel
