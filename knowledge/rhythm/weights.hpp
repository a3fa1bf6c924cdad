#pragma once

#include "blackboard/settings.hpp"

namespace tafel::rhythm {

/// The log-odds of what a reading of a bar may do. configs/default/meter.toml says what each means.
struct Weights {
  explicit Weights(const Settings& settings);

  double fills_meter, short_bar, short_at_section, long_bar;
  double apart, apart_beside, aligned_in_sequence, out_of_order, shared_head_apart;
  double second_voice, voice_enters, staff_enters, voice_leaves, staff_falls_silent, enters_alone;
  double changes_staff, stem_flips, same_stems_together, beam_broken;
  double triplet, triplet_again, triplet_sign, triplet_unbeamed, triplet_astray, triplet_unfinished;
  double tuplet_printed, tuplet_unprinted, duplet_unprinted;
  double off_beat, too_narrow, too_wide;
};

}  // namespace tafel::rhythm
