#pragma once

#include "blackboard/board_view.hpp"
#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

/// Null if the strip has none, as on a board that was loaded from a case file.
const InkMasks* masksOf(const BoardView& board, HypothesisId strip);

/// Half the width of a head: how far its stem stands from its centre.
double stemOffset(const Head& head);

/// How a stem that ends at a tip would reach a head.
struct Reach {
  double length = 0;  ///< negative if the head is on the wrong side of the tip
  double gap = 0;     ///< how much of that length shows no stem
  double side = 0;    ///< 1 if the stem stands on the head's usual side, -1 on the other, 0 at its centre

  bool possible() const;
};

Reach reachOf(const InkMasks& masks, const Ref<StemTip>& tip, const Ref<Head>& head);

/// Where the stem that starts at a point ends, going up (-1) or down (1). It may be broken for a short way.
double followStem(const InkMasks& masks, Point start, int direction);

/// Whether a head or tip is part of a chord with a stem.
bool onStem(const BoardView& board, HypothesisId primitive);

/// The log-odds that a head is hollow and not black.
double hollowOdds(const Head& head);

/// False without a stem, and for half notes that hang on the stem of a shorter note: its beams are not theirs.
bool ownsStem(const Ref<Chord>& chord);

}  // namespace tafel
