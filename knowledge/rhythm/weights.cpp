#include "knowledge/rhythm/weights.hpp"

namespace tafel::rhythm {

Weights::Weights(const Settings& settings)
    : fills_meter(settings.number("fills_meter")),
      short_bar(settings.number("short_bar")),
      short_at_section(settings.number("short_at_section")),
      long_bar(settings.number("long_bar")),
      apart(settings.number("apart")),
      apart_beside(settings.number("apart_beside")),
      aligned_in_sequence(settings.number("aligned_in_sequence")),
      out_of_order(settings.number("out_of_order")),
      shared_head_apart(settings.number("shared_head_apart")),
      second_voice(settings.number("second_voice")),
      voice_enters(settings.number("voice_enters")),
      staff_enters(settings.number("staff_enters")),
      voice_leaves(settings.number("voice_leaves")),
      staff_falls_silent(settings.number("staff_falls_silent")),
      enters_alone(settings.number("enters_alone")),
      changes_staff(settings.number("changes_staff")),
      stem_flips(settings.number("stem_flips")),
      same_stems_together(settings.number("same_stems_together")),
      beam_broken(settings.number("beam_broken")),
      triplet(settings.number("triplet")),
      triplet_again(settings.number("triplet_again")),
      triplet_sign(settings.number("triplet_sign")),
      triplet_unbeamed(settings.number("triplet_unbeamed")),
      triplet_astray(settings.number("triplet_astray")),
      triplet_unfinished(settings.number("triplet_unfinished")),
      tuplet_printed(settings.number("tuplet_printed")),
      tuplet_unprinted(settings.number("tuplet_unprinted")),
      duplet_unprinted(settings.number("duplet_unprinted")),
      off_beat(settings.number("off_beat")),
      too_narrow(settings.number("too_narrow")),
      too_wide(settings.number("too_wide")) {}

}  // namespace tafel::rhythm
