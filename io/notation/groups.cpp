#include "io/notation/groups.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace tafel::notation {
namespace {

using score::Tremolo;

bool endsInside(const Group& one, const Group& other) {
  return one.first < other.first && other.first <= one.last && one.last < other.last;
}

}  // namespace

std::vector<Group> groupsOf(const std::vector<Slot>& slots) {
  std::vector<Group> groups;
  std::size_t tuplet = 0;
  std::array<std::size_t, 2> beams{};  // of full notes, and of grace notes
  for (std::size_t index = 0; index < slots.size(); ++index) {
    const Slot& slot = slots[index];
    if (slot.tuplet_start) tuplet = index;
    if (slot.tuplet_stop) groups.push_back({Group::Kind::Tuplet, tuplet, index});
    if (slot.tremolo.kind == Tremolo::Kind::Single) groups.push_back({Group::Kind::Tremolo, index, index});
    if (slot.tremolo.kind == Tremolo::Kind::Start) groups.push_back({Group::Kind::Tremolo, index, index + 1});
    if (slot.beams.empty()) continue;
    std::size_t& beam = beams[slot.isGrace() ? 1 : 0];
    if (slot.beams.front() == Beam::Begin) beam = index;
    if (slot.beams.front() == Beam::End) groups.push_back({Group::Kind::Beam, beam, index});
  }
  std::ranges::sort(groups, {}, [](const Group& group) { return std::tuple(group.first, ~group.last, group.kind); });
  for (Group& group : groups)
    group.crossing = group.kind == Group::Kind::Beam && std::ranges::any_of(groups, [&](const Group& other) {
                       return endsInside(group, other) || endsInside(other, group);
                     });
  return groups;
}

}  // namespace tafel::notation
