#pragma once

#include <string_view>

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// The source of verdicts and assertions.
inline constexpr std::string_view kPerson = "person";

/// A verdict decides the choice among rivals whatever the evidence. It also adds this much to the belief, or takes it
/// away, so that sources which go by beliefs follow it without knowing of verdicts.
inline constexpr double kVerdictOdds = 100;

/// For `on<T>`: a person has pinned or refuted it. Such a change is `kOnEvidence` as well.
inline constexpr Changes kOnVerdict = 32U;

}  // namespace tafel
