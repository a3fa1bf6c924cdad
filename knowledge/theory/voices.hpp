#pragma once

namespace tafel {

/// What notation programs allow. Voices are labelled in blocks of this size: 0 to 3 on the top staff, 4 to 7 on the
/// next.
inline constexpr int kVoicesPerStaff = 4;

constexpr int voiceOnStaff(int staff, int rank = 0) { return kVoicesPerStaff * staff + rank; }
constexpr int staffOfVoice(int voice) { return voice / kVoicesPerStaff; }
/// 0 for the highest voice of its staff.
constexpr int rankOfVoice(int voice) { return voice % kVoicesPerStaff; }

}  // namespace tafel
