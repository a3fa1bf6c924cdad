#include "knowledge/vocabulary/implied.hpp"

namespace tafel {

std::string ShortBar::describe() const {
  constexpr std::array kWords{"an upbeat without a number of its own", "a short bar with a number of its own",
                              "a full bar that ends in silence"};
  return kWords.at(static_cast<std::size_t>(role));
}

std::string StavesPresent::describe() const {
  std::string numbers;
  for (const int& place : places)
    numbers += (numbers.empty() ? "" : &place == &places.back() ? " and " : ", ") + std::to_string(place + 1);
  return std::string("a system with only ") + (player == Player::kPiano ? "the piano's " : "solo ") +
         (places.size() == 1 ? "staff " : "staves ") + numbers;
}

}  // namespace tafel
