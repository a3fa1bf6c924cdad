#include "io/notation/play_order.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace tafel::notation {
namespace {

using namespace score;

bool has(const Measure& measure, Jump::Kind kind) { return std::ranges::count(measure.jumps, kind, &Jump::kind) > 0; }

class Player {
 public:
  explicit Player(const std::vector<Measure>& measures) : measures_(measures) {}

  std::vector<std::size_t> play() {
    std::vector<std::size_t> order;
    for (std::size_t bar = 0; bar < measures_.size();) {
      if (bar < unplayed_ && skips(bar)) {
        bar = onward(bar);
        continue;
      }
      if (bar == unplayed_) meet(bar);
      order.push_back(bar);
      bar = after(bar);
    }
    return order;
  }

 private:
  void meet(std::size_t bar) {
    const Measure& measure = measures_[bar];
    ++unplayed_;
    jumped_ = false;
    if (measure.new_movement) movement_ = segno_ = bar;
    if (has(measure, Jump::Kind::Segno)) segno_ = bar;
    if (measure.new_movement || measure.left.repeat) startSection(bar);
  }

  void startSection(std::size_t bar) {
    section_ = bar;
    pass_ = 1;
  }

  bool skips(std::size_t bar) const {
    const std::vector<int>& passes = measures_[bar].ending.passes;
    if (passes.empty()) return false;
    if (!jumped_) return std::ranges::count(passes, pass_) == 0;
    while (!measures_[bar].ending.stop) ++bar;
    return measures_[bar].right.repeat;
  }

  std::size_t after(std::size_t bar) {
    const Measure& measure = measures_[bar];
    // What follows the last bar played is the coda, or else the next piece.
    if (jumped_ && (has(measure, Jump::Kind::Fine) || has(measure, Jump::Kind::ToCoda))) {
      startSection(unplayed_);
      return unplayed_;
    }
    if (measure.right.repeat && !jumped_ && repeats_[bar]++ < std::max<std::size_t>(measure.ending.passes.size(), 1)) {
      ++pass_;
      return section_;
    }
    const bool da_capo = has(measure, Jump::Kind::DaCapo);
    if ((da_capo || has(measure, Jump::Kind::DalSegno)) && jumps_.insert(bar).second) {
      jumped_ = true;
      startSection(unplayed_);
      return da_capo ? movement_ : segno_;
    }
    return onward(bar);
  }

  std::size_t onward(std::size_t bar) {
    const Measure& measure = measures_[bar];
    const bool ending_follows = bar + 1 < measures_.size() && !measures_[bar + 1].ending.passes.empty();
    const bool closes = measure.right.repeat || (measure.ending.stop && pass_ > 1);
    if (closes && !ending_follows && !jumped_) startSection(bar + 1);
    return bar + 1;
  }

  const std::vector<Measure>& measures_;
  std::size_t unplayed_ = 0;  ///< the first bar not yet reached
  std::size_t movement_ = 0;
  std::size_t segno_ = 0;
  std::size_t section_ = 0;  ///< where a repeat sign leads
  int pass_ = 1;
  bool jumped_ = false;
  std::map<std::size_t, std::size_t> repeats_;
  std::set<std::size_t> jumps_;
};

}  // namespace

std::vector<std::size_t> playOrder(const Part& part) { return Player(part.measures).play(); }

}  // namespace tafel::notation
