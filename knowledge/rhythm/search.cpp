#include "knowledge/rhythm/search.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <cmath>
#include <deque>
#include <limits>

#include "knowledge/rhythm/scorer.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kBeamMargin = 16;      // log-odds; partial readings further behind are dropped
constexpr double kMostStepGain = 4;     // log-odds that placing an event is expected to gain at best
constexpr int kMostAlike = 3;           // readings with the same future, so that close rivals survive to the end
constexpr int kMostSteps = 30000;       // events times width, so that a page of noise ends
constexpr double kPaceWeight = 12;      // log-odds for being a whole bar out of step with the way across it
constexpr double kPaceSlack = 0.04;     // of a bar
constexpr double kMostOutOfPace = 0.3;  // of a bar
constexpr double kPrintedSign = 3;      // log-odds from which a tuplet counts as having its number

/// A partial reading.
struct Node {
  SearchState state;
  Terms terms;
  double promise = 0;
};

/// A step from a node. Most are dropped, so a state is made only for those that are kept.
struct Successor {
  const Node* parent;
  Placement placement;
  Terms terms;
  double promise;
};

class Search {
 public:
  Search(const Problem& problem, int width)
      : problem_(problem), scorers_(problem), events_(problem.bar.events), width_(width), beam_(1) {}

  std::vector<Solution> run() {
    for (event_ = 0; event_ < std::ssize(events_); ++event_) {
      successors_.clear();
      option_terms_.clear();
      best_ = std::numeric_limits<double>::lowest();
      for (const Option& option : events_[event_].options)
        scorers_.weighOption(event_, option, option_terms_.emplace_back());
      for (const Node& node : beam_) expand(node);
      keepBest();
    }
    std::vector<Solution> solutions;
    for (Node& node : beam_) {
      scorers_.weighEnd(node.state, node.terms);
      solutions.push_back({node.state.placements(), node.state.length(), node.terms});
    }
    std::ranges::stable_sort(solutions, std::greater{}, &Solution::odds);
    return solutions;
  }

 private:
  void expand(const Node& node) {
    const Event& event = events_[event_];
    for (int index = 0; index < std::ssize(event.options); ++index) {
      const Option& option = event.options[index];
      if (option.barred || node.promise + option_terms_[index].sum() + kMostStepGain < best_ - kBeamMargin) continue;
      if (option.use == Use::kTimed)
        tryTuplets(node, index);
      else
        offer(node, {.option = index}, node.state.now());
    }
  }

  void tryTuplets(const Node& node, int index) {
    const Event& event = events_[event_];
    const Option& option = event.options[index];
    scorers_.onsetsFor(node.state, event_, option.length, onsets_);
    const auto tryRatio = [&](Tuplet ratio, bool printed) {
      for (const Ticks onset : onsets_) offer(node, {index, onset, ratio, printed}, std::max(onset, node.state.now()));
    };
    const SearchState::Line* beamed = node.state.beamedLine(problem_, event_);
    if (beamed != nullptr && event.follows) {
      if (scaled(option.length, beamed->tuplet) == beamed->last_length) tryRatio(beamed->tuplet, beamed->printed);
      return;
    }
    if (beamed != nullptr && !beamed->tuplet.plain() && beamed->tuplet != kThreeInTwo) {
      tryRatio(beamed->tuplet, beamed->printed);
      if (midTuplet(beamed->end) || event.looksLike(events_[beamed->beam])) return;
    }
    tryRatio({}, false);
    if (option.value.halvings > 0) tryRatio(kThreeInTwo, event.triplet_sign > kPrintedSign);
    if (problem_.has_duplets) tryRatio(kTwoInThree, event.duplet_sign > kPrintedSign);
    // An irregular group that is not full goes on past the end of its beam.
    const auto lines = node.state.lines();
    const auto isOpen = [&](const SearchState::Line& line) {
      return beamed == nullptr && !line.passed && midTuplet(line.end) && !line.tuplet.plain() &&
             line.tuplet != kThreeInTwo && line.tuplet != kTwoInThree;
    };
    for (const SearchState::Line& line : lines)
      if (isOpen(line)) offer(node, {index, line.end, line.tuplet, line.printed}, std::max(line.end, node.state.now()));
    for (const GroupTuplet& tuplet : event.tuplets) {
      if (problem_.has_duplets && tuplet.ratio == kTwoInThree) continue;
      for (const Ticks onset : onsets_) {
        const auto goesOn = [&](const auto& line) {
          return isOpen(line) && line.end == onset && line.tuplet == tuplet.ratio;
        };
        if (std::ranges::none_of(lines, goesOn))
          offer(node, {index, onset, tuplet.ratio, tuplet.printed}, std::max(onset, node.state.now()));
      }
    }
  }

  /// A tuplet costs at once and pays only at the bar line. Favouring readings whose time keeps pace with the way across
  /// the bar holds it in the beam until then. This is no part of a reading's odds.
  double paceOdds(Ticks now) const {
    if (!problem_.frame.meter || problem_.frame.may_be_short) return 0;
    const double across =
        (events_[event_].x - events_.front().x) / std::max(1.0, problem_.bar.right - events_.front().x);
    const double through = static_cast<double>(now) / static_cast<double>(problem_.length());
    return -kPaceWeight * std::clamp(std::abs(through - across) - kPaceSlack, 0.0, kMostOutOfPace);
  }

  void offer(const Node& parent, Placement placement, Ticks now) {
    Terms terms = parent.terms;
    terms += option_terms_[placement.option];
    scorers_.weighStep(parent.state, event_, placement, terms);
    const double promise = terms.sum() + paceOdds(now);
    if (promise < best_ - kBeamMargin) return;
    best_ = std::max(best_, promise);
    successors_.push_back({&parent, placement, terms, promise});
  }

  void keepBest() {
    std::vector<std::pair<double, int>> order;
    for (int index = 0; index < std::ssize(successors_); ++index)
      if (successors_[index].promise >= best_ - kBeamMargin) order.emplace_back(-successors_[index].promise, index);
    std::ranges::sort(order);
    alike_.clear();
    next_beam_.clear();
    for (const auto& [cost, index] : order) {
      const Successor& step = successors_[index];
      Node& node = next_beam_.emplace_back(Node{step.parent->state, step.terms, step.promise});
      node.state.advance(problem_, trails_.emplace_back(Trail{node.state.trail(), event_, step.placement}));
      if (++alike_[node.state.signature()] > kMostAlike) {
        next_beam_.pop_back();
        trails_.pop_back();
      }
      if (std::ssize(next_beam_) == width_) break;
    }
    beam_.swap(next_beam_);
  }

  const Problem& problem_;
  Scorers scorers_;
  const std::vector<Event>& events_;
  int width_;
  int event_ = 0;
  double best_ = 0;
  std::vector<Node> beam_;
  std::deque<Trail> trails_;
  // Kept between events only to spare allocations.
  std::vector<Node> next_beam_;
  std::vector<Successor> successors_;
  std::vector<Terms> option_terms_;
  std::vector<Ticks> onsets_;
  boost::unordered_flat_map<std::uint64_t, int> alike_;
};

Solution replayed(const Problem& problem, std::vector<Placement> placements, const Terms& start) {
  Timeline timeline(start);
  for (int event = 0; event < std::ssize(placements); ++event) timeline.place(problem, event, placements[event]);
  timeline.finish(problem);
  return {std::move(placements), timeline.length(), timeline.terms()};
}

}  // namespace

std::vector<Solution> searchBar(const Problem& problem, int width) {
  const int affordable = kMostSteps / std::max(1, static_cast<int>(problem.bar.events.size()));
  return Search(problem, std::clamp(affordable, 1, std::max(1, width))).run();
}

Solution weighed(const Problem& problem, std::vector<Placement> placements) {
  return replayed(problem, std::move(placements), {});
}

std::vector<Evidence> guidesEvidence(const Problem& problem, const Solution& solution) {
  std::vector<Evidence> named;
  if (!problem.bar.guides.empty()) replayed(problem, solution.placements, Terms(named));
  return named;
}

}  // namespace tafel::rhythm
