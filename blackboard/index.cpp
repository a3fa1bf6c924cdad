#include "blackboard/index.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>

namespace tafel {

std::size_t Index::SameClaim::operator()(const Claim& claim) const {
  std::size_t hash = std::hash<std::string>{}(claim.name);
  boost::hash_combine(hash, claim.about.value);
  boost::hash_combine(hash, claim.numbers);
  return hash;
}

bool Index::SameClaim::operator()(const Claim& a, const Claim& b) const {
  return a.about == b.about && a.numbers == b.numbers && a.name == b.name;
}

void Index::add(const Hypothesis& hypothesis) {
  Kind& kind = kinds_[std::string(hypothesis.kind())];
  kind.all.push_back(hypothesis.id);
  kind.by_page[hypothesis.page].push_back(hypothesis.id);
  Shelf& shelf = kind.by_frame[hypothesis.place.frame];
  shelf.by_left.emplace(hypothesis.place.box.left, &hypothesis);
  shelf.widest = std::max(shelf.widest, hypothesis.place.box.width());
  for (const Claim& claim : hypothesis.claims) {
    std::vector<HypothesisId>& claimants = claims_[claim];
    if (claimants.empty() || claimants.back() != hypothesis.id) claimants.push_back(hypothesis.id);
  }
}

void Index::removeLast(const Hypothesis& hypothesis) {
  Kind& kind = kinds_.find(hypothesis.kind())->second;
  kind.all.pop_back();
  kind.by_page[hypothesis.page].pop_back();
  auto& by_left = kind.by_frame[hypothesis.place.frame].by_left;
  by_left.erase(std::prev(by_left.upper_bound(hypothesis.place.box.left)));  // equal keys keep their order
  for (const Claim& claim : hypothesis.claims) std::erase(claims_[claim], hypothesis.id);
}

std::vector<HypothesisId> Index::at(std::string_view kind, const Place& place) const {
  const auto known = kinds_.find(kind);
  if (known == kinds_.end()) return {};
  const auto shelf = known->second.by_frame.find(place.frame);
  if (shelf == known->second.by_frame.end()) return {};
  std::vector<HypothesisId> found;
  for (auto [it, end] = shelf->second.by_left.equal_range(place.box.left); it != end; ++it)
    if (it->second->place == place) found.push_back(it->second->id);
  return found;
}

std::vector<HypothesisId> Index::search(const Shelf& shelf, const std::optional<Box>& box) {
  constexpr double kRoundingMargin = 1e-6;
  std::vector<HypothesisId> found;
  auto it = box ? shelf.by_left.lower_bound(box->left - shelf.widest - kRoundingMargin) : shelf.by_left.begin();
  for (; it != shelf.by_left.end() && (!box || it->first <= box->right); ++it)
    if (!box || box->overlaps(it->second->place.box)) found.push_back(it->second->id);
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<HypothesisId> Index::find(std::string_view kind, const Region& region) const {
  const auto known = kinds_.find(kind);
  if (known == kinds_.end()) return {};
  const Kind& entry = known->second;
  if (region.page_index) {
    const auto page = entry.by_page.find(*region.page_index);
    return page == entry.by_page.end() ? std::vector<HypothesisId>{} : page->second;
  }
  if (!region.frame && !region.box) return entry.all;
  const auto shelf = entry.by_frame.find(region.frame);
  return shelf == entry.by_frame.end() ? std::vector<HypothesisId>{} : search(shelf->second, region.box);
}

std::span<const HypothesisId> Index::claimants(const Claim& claim) const {
  const auto found = claims_.find(claim);
  if (found == claims_.end()) return {};
  return found->second;
}

}  // namespace tafel
