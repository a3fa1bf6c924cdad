#pragma once

#include <algorithm>
#include <limits>
#include <vector>

namespace tafel {

/// Viterbi's algorithm run both ways over a chain of steps, each of which leads from one state to another. It tells
/// how far the best reading that makes a given choice lies behind the best of all.
class Chain {
 public:
  static constexpr double kImpossible = -std::numeric_limits<double>::infinity();

  /// `score(step, from, to)` is in log-odds.
  template <class Score>
  Chain(int steps, int states, const Score& score)
      : before_(steps + 1, std::vector<double>(states, kImpossible)), after_(before_) {
    before_.front().assign(states, 0);
    after_.back().assign(states, 0);
    for (int step = 0, back = steps - 1; step < steps; ++step, --back) {
      for (int from = 0; from < states; ++from) {
        for (int to = 0; to < states; ++to) {
          before_[step + 1][to] = std::max(before_[step + 1][to], before_[step][from] + score(step, from, to));
          after_[back][from] = std::max(after_[back][from], score(back, from, to) + after_[back + 1][to]);
        }
      }
    }
    best_ = std::ranges::max(before_.back());
  }

  /// For leaving a step in this state: 0 on the best reading, otherwise negative.
  double leaving(int step, int state) const { return before_[step + 1][state] + after_[step + 1][state] - best_; }
  /// The same for crossing a step from one state to another at a given score.
  double crossing(int step, int from, int to, double score) const {
    return before_[step][from] + score + after_[step + 1][to] - best_;
  }

  /// The state after each step on the best reading, given the same `score`. Among equals, a state is kept.
  template <class Score>
  std::vector<int> bestPath(const Score& score) const {
    std::vector<int> path(before_.size() - 1);
    int state = static_cast<int>(std::ranges::max_element(before_.back()) - before_.back().begin());
    for (int step = static_cast<int>(path.size()) - 1; step >= 0; --step) {
      const int to = path[step] = state;
      for (int from = 0; from < std::ssize(before_[step]); ++from)
        if (before_[step][from] + score(step, from, to) > before_[step][state] + score(step, state, to)) state = from;
    }
    return path;
  }

 private:
  std::vector<std::vector<double>> before_;
  std::vector<std::vector<double>> after_;
  double best_ = 0;
};

}  // namespace tafel
