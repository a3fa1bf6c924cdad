#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "blackboard/board_view.hpp"

namespace tafel {

/// Finds hypotheses, live or not, by kind and place, and by claim.
class Index {
 public:
  void add(const Hypothesis& hypothesis);
  /// Takes back the latest `add`.
  void removeLast(const Hypothesis& hypothesis);

  /// In the order of ids.
  std::vector<HypothesisId> find(std::string_view kind, const Region& region) const;
  /// Those that have exactly this place.
  std::vector<HypothesisId> at(std::string_view kind, const Place& place) const;
  std::span<const HypothesisId> claimants(const Claim& claim) const;

 private:
  /// One kind in one frame. Frames are wide and low and a kind's boxes are alike in width, so that ordering them by
  /// their left edges narrows a search as well as a tree of boxes would.
  struct Shelf {
    std::multimap<double, const Hypothesis*> by_left;
    double widest = 0;
  };
  struct Kind {
    std::vector<HypothesisId> all;
    std::unordered_map<int, std::vector<HypothesisId>> by_page;
    std::unordered_map<HypothesisId, Shelf> by_frame;
  };
  struct SameClaim {
    std::size_t operator()(const Claim& claim) const;
    bool operator()(const Claim& a, const Claim& b) const;
  };

  static std::vector<HypothesisId> search(const Shelf& shelf, const std::optional<Box>& box);

  std::map<std::string, Kind, std::less<>> kinds_;
  std::unordered_map<Claim, std::vector<HypothesisId>, SameClaim, SameClaim> claims_;
};

}  // namespace tafel
