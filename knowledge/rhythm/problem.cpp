#include "knowledge/rhythm/problem.hpp"

#include <algorithm>

namespace tafel::rhythm {
namespace {

constexpr double kClearDupletSign = 2;  // log-odds

}  // namespace

bool Problem::mayHaveDuplets() const {
  return frame.meter && frame.meter->compound() &&
         std::ranges::any_of(bar.events, [](const Event& event) { return event.duplet_sign > kClearDupletSign; });
}

}  // namespace tafel::rhythm
