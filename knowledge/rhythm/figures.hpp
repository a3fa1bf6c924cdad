#pragma once

#include <map>

#include "knowledge/rhythm/ticks.hpp"
#include "knowledge/rhythm/weights.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel::rhythm {

/// The rhythms of the bars around one, as far as they were read with ease: music repeats its figures.
class Figures {
 public:
  struct Note {
    int staff = 0;
    Ticks onset = 0;
    Ticks length = 0;

    auto operator<=>(const Note&) const = default;
  };

  Figures(const BoardView& board, const Ref<Bar>& bar);

  void weigh(const Note& note, const Weights& weights, Terms& terms) const;
  /// A grace note counts as unfamiliar, or calling notes graces would be a way out of any new figure.
  void weighGrace(const Weights& weights, Terms& terms) const;

 private:
  void add(const BoardView& board, const Ref<Bar>& bar, const Meter& meter, double trust);

  std::map<Note, double> notes_;
  std::map<Ticks, double> tuplet_lengths_;
};

}  // namespace tafel::rhythm
