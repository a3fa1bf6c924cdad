#pragma once

// Which notes of a bar follow each other in one voice.

#include <string>
#include <vector>

#include "blackboard/hypothesis.hpp"

namespace tafel {

enum class VoiceRule : std::uint8_t { kAsRead, kByStems, kExchanged };
constexpr auto enumNames(VoiceRule /*tag*/) { return std::array{"as-read", "by-stems", "exchanged"}; }

/// One way to deal to voices the events of a reading that begin on one staff. It has the bar's place. A staff with a
/// single voice leaves nothing to choose, and has none.
struct StaffVoices {
  static constexpr std::string_view kKind = "voices";
  static constexpr Layer kLayer = Layer::kMeaning;

  HypothesisId reading;
  int staff = 0;
  std::vector<std::vector<int>> voices;  ///< from the top; each lists positions in the reading's events
  VoiceRule rule = VoiceRule::kAsRead;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("reading", reading);
    v("staff", staff);
    v("voices", voices);
    v("rule", rule);
  }
};

inline Claim voicesOf(HypothesisId reading, int staff) { return needed("voices", reading, {staff}); }

}  // namespace tafel
