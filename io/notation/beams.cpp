#include "io/notation/beams.hpp"

namespace tafel::notation {
namespace {

int levelsOf(const Slot& slot) { return slot.value.halvings - 2; }

/// A lone short beam points to the dotted note that it completes, or else into its group.
Beam hookAt(const std::vector<Slot*>& group, std::size_t index) {
  const bool backward = index + 1 == group.size() || (index > 0 && group[index - 1]->value.dots > 0);
  return backward ? Beam::BackwardHook : Beam::ForwardHook;
}

void beam(const std::vector<Slot*>& group) {
  if (group.size() < 2) return;
  for (std::size_t index = 0; index < group.size(); ++index) {
    for (int level = 1; level <= levelsOf(*group[index]); ++level) {
      const bool left = index > 0 && levelsOf(*group[index - 1]) >= level;
      const bool right = index + 1 < group.size() && levelsOf(*group[index + 1]) >= level;
      if (left) {
        group[index]->beams.emplace_back(right ? Beam::Continue : Beam::End);
      } else {
        group[index]->beams.push_back(right ? Beam::Begin : hookAt(group, index));
      }
    }
  }
}

void beamRuns(Voice& voice, bool graces) {
  std::vector<Slot*> group;
  for (Slot& slot : voice.slots) {
    if (slot.isRest() || slot.isGrace() != graces) continue;
    const bool beamed = slot.event->beam_group >= 0 && levelsOf(slot) > 0 && !slot.alternates();
    const bool joins = beamed && !group.empty() && group.back()->event->beam_group == slot.event->beam_group &&
                       (!graces || group.back()->onset == slot.onset);
    if (!joins) {
      beam(group);
      group.clear();
    }
    if (beamed) group.push_back(&slot);
  }
  beam(group);
}

}  // namespace

void drawBeams(Voice& voice) {
  beamRuns(voice, false);
  beamRuns(voice, true);
}

}  // namespace tafel::notation
