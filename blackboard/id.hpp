#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>

namespace tafel {

/// Names a hypothesis. Ids count from 1 in the order of posting; the default id names none (as a focus: the whole
/// piece). `Proposals::post` hands out negative, provisional ids, which the commit replaces wherever they stand.
struct HypothesisId {
  std::int32_t value = 0;

  explicit operator bool() const { return value != 0; }
  bool provisional() const { return value < 0; }
  auto operator<=>(const HypothesisId&) const = default;
};

}  // namespace tafel

template <>
struct std::hash<tafel::HypothesisId> {
  std::size_t operator()(tafel::HypothesisId id) const noexcept { return static_cast<std::size_t>(id.value); }
};
