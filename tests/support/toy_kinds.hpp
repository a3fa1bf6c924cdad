#pragma once

// A vocabulary without music, for testing the board and the controller.

#include <array>
#include <string>

#include "blackboard/payload.hpp"

namespace tafel::toy {

template <Layer L>
struct Named {
  static constexpr Layer kLayer = L;
  static constexpr std::string_view kKind = enumNames(L)[static_cast<std::size_t>(L)];

  std::string name;
  HypothesisId link{};

  std::string describe() const { return name; }
  template <class V>
  void fields(V& v) {
    v("name", name);
    v("link", link);
  }
};

using Area = Named<Layer::kLayout>;
using Low = Named<Layer::kPrimitive>;
using Middle = Named<Layer::kSymbol>;
using High = Named<Layer::kMeaning>;
using Question = Named<Layer::kGoal>;

/// A frame of ten pixels to the unit.
struct Sheet {
  static constexpr std::string_view kKind = "sheet";
  static constexpr Layer kLayer = Layer::kImage;

  int page = 0;

  int pageIndex() const { return page; }
  static Point toPage(Point point) { return {point.x * 10, point.y * 10}; }
  static std::string describe() { return "a sheet"; }
  template <class V>
  void fields(V& v) {
    v("page", page);
  }
};

}  // namespace tafel::toy
