#pragma once

#include <string>

namespace tafel {

/// "Tafl", in SQLite's header.
inline constexpr int kCaseApplicationId = 0x5461666c;

/// The bits of `labels.flags`: for a term, see TermState; for a claim, whether it is needed.
inline constexpr unsigned kTermCounted = 1;
inline constexpr unsigned kTermHeld = 2;
inline constexpr unsigned kTermOfBirth = 4;
inline constexpr unsigned kClaimNeeded = 1;

/// The bits of `hypothesis_rows.state`.
inline constexpr unsigned kStateStatus = 7;  // a Status
inline constexpr unsigned kStatePinned = 8;
inline constexpr unsigned kStateRefuted = 16;
inline constexpr unsigned kStateFavoured = 32;
inline constexpr unsigned kStateLive = 64;

/// The statements that make an empty case. docs/reference/case-file.md describes the views, and the tables behind them.
std::string caseSchema();

}  // namespace tafel
