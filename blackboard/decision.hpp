#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "blackboard/id.hpp"

namespace tafel {

enum class Action : std::uint8_t {
  kRound,     // a source was chosen to run on `amount` foci, for the reason `text`
  kAnswer,    // a source was given the goal `hypothesis`, and may remove `amount` errors at the cost `text`
  kPost,      // `amount` is the belief at birth, or a goal's urgency
  kWithdraw,  // its last holder no longer posts it; a goal is then met, or dropped if nobody answered
  kWeigh,     // the term `text` of `amount` was added, because of `other`
  kUnweigh,   // the term was taken back
  kAccept,    // at the standing `amount`
  kRefute,    // for the reason `text`, by or through `other`
  kVerdict,   // a person's word `text`
  kWarn,      // `text` was told to the user
  kGiveUp,    // the source has used up its runs on this focus, or does without it for the reason `text`
};
constexpr auto enumNames(Action /*tag*/) {
  return std::array{"round",  "answer", "post",    "withdraw", "weigh",  "unweigh",
                    "accept", "refute", "verdict", "warn",     "give up"};
}

/// The reason of a source that was given a goal and had no answer.
inline constexpr std::string_view kFoundNothing = "it found nothing to say";

/// One step of the argument. The board that holds it owns its strings.
struct Decision {
  Action action = Action::kRound;
  std::string_view source{};  // for accept and refute: the source whose round led to it
  HypothesisId focus{};
  HypothesisId hypothesis{};
  HypothesisId other{};
  std::string_view text{};
  double amount = 0;
  int round = 0;

  bool operator==(const Decision&) const = default;
};

/// Something that the user should know.
struct Warning {
  int page = -1;  // from 0; -1 for the whole piece
  std::string source;
  std::string text;

  bool operator==(const Warning&) const = default;
};

}  // namespace tafel
