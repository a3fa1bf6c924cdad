#include "agents/staves/staff_roles.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/vision/staff_links.hpp"

namespace tafel {
namespace {

using Staves = std::vector<LevelStaff>;

constexpr float kSmall = 0.86F;  // of the main staff space
constexpr float kAsLarge = 0.94F;
constexpr float kShort = 0.75F;  // of a neighbour's length
constexpr float kAsLong = 0.96F;
constexpr float kJoined = 0.85F;  // of the gap, covered by the system's left line

constexpr float kLargeStavesShare = 0.3F;   // of the length of all
constexpr float kNearlyFullLength = 0.85F;  // share of the longest
constexpr float kShortLength = 0.25F;       // share of the longest

enum class Direction : std::int8_t { kUp = -1, kDown = 1 };

const LevelStaff* nearest(const Staves& staves, const LevelStaff& from, Direction direction) {
  const LevelStaff* best = nullptr;
  float best_distance = 0;
  for (const LevelStaff& other : staves) {
    if (overlap(from, other) < 0.5F * std::min(from.length(), other.length())) continue;
    const float x = sharedCentre(from, other);
    const float distance = (other.middle(x) - from.middle(x)) * static_cast<float>(direction);
    if (distance < from.space || (best != nullptr && distance >= best_distance)) continue;
    best = &other;
    best_distance = distance;
  }
  return best;
}

// The commonest size, unless that is the size of a long footnote under larger music.
float mainSpace(const Staves& staves) {
  float space = 0, total = 0, large_space = 0, large_total = 0;
  for (const LevelStaff& staff : staves) {
    const bool large = staff.space * kSmall > vision::kLevelSpace;
    (large ? large_space : space) += staff.space * staff.length();
    (large ? large_total : total) += staff.length();
  }
  if (large_total > kLargeStavesShare * total) return large_space / large_total;
  return std::max(vision::kLevelSpace, space / total);
}

class RoleJudge {
 public:
  RoleJudge(const vision::LevelPage& page, const Staves& staves)
      : page_(page), staves_(staves), longest_(*std::ranges::max_element(staves, {}, &LevelStaff::length)) {
    const float space = mainSpace(staves);
    std::ranges::copy_if(staves, std::back_inserter(full_size_),
                         [&](const LevelStaff& staff) { return staff.space >= kSmall * space; });
    // A photo's far staves are smaller than its near ones, but by degrees.
    for (std::size_t i = 0; i < full_size_.size(); ++i)
      for (const Direction direction : {Direction::kUp, Direction::kDown}) {
        const LevelStaff* next = nearest(staves, full_size_[i], direction);
        if (next != nullptr && isSmall(*next) && next->space > kAsLarge * full_size_[i].space)
          full_size_.push_back(*next);
      }
  }

  // Empty for a staff of the music.
  std::string reasonToSetAside(const LevelStaff& staff) const {
    if (isOnFacingPage(staff)) return "cut-off-on-facing-page";
    if (isSmall(staff)) return isJoined(staff, kAsLong) ? "" : "small-and-apart";
    return isLoneFragment(staff) && !isJoined(staff, 0) ? "short-and-alone" : "";
  }

 private:
  bool isSmall(const LevelStaff& staff) const {
    return std::ranges::find(full_size_, staff.ref, &LevelStaff::ref) == full_size_.end();
  }

  bool isOnFacingPage(const LevelStaff& staff) const {
    if (overlap(staff, longest_) > 2 * staff.space || staff.length() > kNearlyFullLength * longest_.length())
      return false;
    const float x = staff.left < longest_.left ? staff.left - 3 * staff.space : staff.right + 3 * staff.space;
    const float on_page = page_.toPage({x, staff.middle(x)}).x;
    return on_page < 0 || on_page > static_cast<float>(page_.averaged().cols) ||
           (staff.length() < kShortLength * longest_.length() && overlap(staff, longest_) < 0 &&
            !hasLongNeighbour(staff));
  }

  bool hasLongNeighbour(const LevelStaff& staff) const {
    return std::ranges::any_of(staves_, [&](const LevelStaff& other) {
      return overlap(staff, other) > 0 && other.length() > 0.5F * longest_.length();
    });
  }

  // Whether a system's left line joins it to a full-size staff, of whose length it has at least `share`.
  bool isJoined(const LevelStaff& staff, float share) const {
    const LevelStaff* above = nearest(full_size_, staff, Direction::kUp);
    const LevelStaff* below = nearest(full_size_, staff, Direction::kDown);
    const auto joins = [&](const LevelStaff* other, const LevelStaff* upper, const LevelStaff* lower) {
      return other != nullptr && staff.length() >= share * other->length() &&
             vision::measureLink(page_, *upper, *lower).left_line > kJoined;
    };
    return joins(above, above, &staff) || joins(below, &staff, below);
  }

  // Much shorter than its neighbours, which come in systems. The last line of a melody is short too, but it begins
  // where the others do.
  bool isLoneFragment(const LevelStaff& staff) const {
    bool has_neighbour = false;
    for (const Direction direction : {Direction::kUp, Direction::kDown}) {
      const LevelStaff* other = nearest(full_size_, staff, direction);
      if (other == nullptr) continue;
      if (staff.length() > kShort * other->length()) return false;
      has_neighbour = true;
    }
    return has_neighbour && !endsMelody(staff);
  }

  bool endsMelody(const LevelStaff& staff) const {
    const LevelStaff* above = nearest(full_size_, staff, Direction::kUp);
    return above != nullptr && std::abs(above->left - staff.left) < 2 * staff.space && !isJoined(*above, 0);
  }

  const vision::LevelPage& page_;
  const Staves& staves_;
  const LevelStaff& longest_;
  Staves full_size_;
};

std::vector<Staves> inColumns(const Staves& staves) {
  std::vector<Staves> columns;
  for (const LevelStaff& staff : staves) {
    const LevelStaff* above = nearest(staves, staff, Direction::kUp);
    auto column = columns.end();
    if (above != nullptr && nearest(staves, *above, Direction::kDown) == &staff)
      column = std::ranges::find(columns, above->ref, [](const Staves& run) { return run.back().ref; });
    (column == columns.end() ? columns.emplace_back() : *column).push_back(staff);
  }
  return columns;
}

}  // namespace

StaffRoles assignRoles(const vision::LevelPage& page, const std::vector<LevelStaff>& staves) {
  StaffRoles roles;
  if (staves.empty()) return roles;
  const RoleJudge judge(page, staves);
  Staves music;
  for (const LevelStaff& staff : staves) {
    if (std::string reason = judge.reasonToSetAside(staff); reason.empty())
      music.push_back(staff);
    else
      roles.asides.push_back({staff, std::move(reason)});
  }
  roles.columns = inColumns(music);
  return roles;
}

}  // namespace tafel
