#pragma once

// How a learned model or a plug-in takes part in the rhythm search.

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

/// Log-odds that every search of a bar adds to the readings that do what an entry says. A reading shows their sums as
/// evidence named for the guide and the list: "my-model-onsets". Post it at the bar's place, resting on the bar, with
/// some positive evidence. When it comes, changes or goes, the bar is read anew. A bar may have several.
struct BarGuidance {
  static constexpr std::string_view kKind = "bar-guidance";
  static constexpr Layer kLayer = Layer::kMeaning;

  struct OfSymbol {
    HypothesisId symbol;  ///< a chord or a rest
    double odds = 0;

    template <class V>
    void fields(V& v) {
      v("symbol", symbol);
      v("odds", odds);
    }
  };
  struct OfValue {
    HypothesisId symbol;
    NoteValue value;
    double odds = 0;

    template <class V>
    void fields(V& v) {
      v("symbol", symbol);
      v("value", value);
      v("odds", odds);
    }
  };
  struct OfTuplet {
    HypothesisId symbol;
    Tuplet ratio;  ///< 1 to 1 for plain time
    double odds = 0;

    template <class V>
    void fields(V& v) {
      v("symbol", symbol);
      v("ratio", ratio);
      v("odds", odds);
    }
  };
  struct OfOnset {
    HypothesisId symbol;
    Duration onset;
    double odds = 0;

    template <class V>
    void fields(V& v) {
      v("symbol", symbol);
      v("onset", onset);
      v("odds", odds);
    }
  };
  struct OfPair {
    HypothesisId first;
    HypothesisId second;
    double odds = 0;

    template <class V>
    void fields(V& v) {
      v("first", first);
      v("second", second);
      v("odds", odds);
    }
  };

  HypothesisId bar;
  std::string name = "guide";
  std::vector<OfValue> values{};     ///< the symbol has this value, which must be on the board
  std::vector<OfSymbol> graces{};    ///< it is a grace note
  std::vector<OfSymbol> strays{};    ///< it is no note or rest at all
  std::vector<OfTuplet> tuplets{};   ///< it is in a tuplet of this ratio
  std::vector<OfOnset> onsets{};     ///< it starts at this time
  std::vector<OfPair> together{};    ///< the two start together
  std::vector<OfPair> successive{};  ///< the one on the right follows the other directly, in the same voice

  std::string describe() const { return "what " + name + " expects of the bar's rhythm"; }
  template <class V>
  void fields(V& v) {
    v("bar", bar);
    v("name", name);
    v("values", values);
    v("graces", graces);
    v("strays", strays);
    v("tuplets", tuplets);
    v("onsets", onsets);
    v("together", together);
    v("successive", successive);
  }
};

/// Those that the searches of a bar apply.
inline std::vector<Ref<BarGuidance>> guidanceOf(const BoardView& board, HypothesisId bar) {
  std::vector<Ref<BarGuidance>> found = board.restingOn<BarGuidance>(bar);
  std::erase_if(found, [&](const Ref<BarGuidance>& guidance) { return guidance->bar != bar || !guidance.favoured(); });
  return found;
}

}  // namespace tafel
