#include "agents/pitch/accidental_inks.hpp"

#include <algorithm>

#include "knowledge/placed_notes.hpp"

namespace tafel {

Ref<AccidentalSign> AccidentalInk::as(Accidental kind) const {
  for (const auto& sign : signs)
    if (sign->kind == kind) return sign;
  return {};
}

double AccidentalInk::priceOf(const Ref<AccidentalSign>& sign) const {
  return std::max(belief, 0.0) - beliefOrVerdict(sign.hypothesis(), sign.belief());
}

std::vector<AccidentalInk> accidentalInks(const BoardView& board, const Region& region) {
  auto signs = board.all<AccidentalSign>(region);
  std::ranges::stable_sort(signs, {}, [](const auto& sign) { return std::pair(sign.box().left, sign.box().top); });
  std::vector<AccidentalInk> inks;
  for (const auto& sign : signs) {
    const double belief = beliefOrVerdict(sign.hypothesis(), sign.belief());
    if (inks.empty() || inks.back().at != sign.box().centre()) inks.push_back({sign.box().centre(), {}, belief});
    inks.back().signs.push_back(sign);
    inks.back().belief = std::max(inks.back().belief, belief);
  }
  return inks;
}

}  // namespace tafel
