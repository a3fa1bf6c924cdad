#include "app/verdicts/spots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "app/investigation.hpp"
#include "app/usage_error.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

constexpr int kNewtonSteps = 8;

void checkPage(const BoardView& board, const Spot& spot) {
  if (const auto pages = std::ssize(board.all<Page>()); spot.page < 1 || spot.page > pages)
    throw UsageError(fmt::format("there is no page {}; the case has 1 to {}", spot.page, pages));
}

/// The inverse of Strip::toPage.
Point fromPage(const Strip& strip, Point wanted) {
  Point at = strip.bounds().centre();
  for (int step = 0; step < kNewtonSteps && strip.bounds().grown(strip.width, strip.width).contains(at); ++step) {
    const Point here = strip.toPage(at), right = strip.toPage({at.x + 1, at.y}), down = strip.toPage({at.x, at.y + 1});
    const Point across{right.x - here.x, right.y - here.y}, along{down.x - here.x, down.y - here.y};
    const Point miss{wanted.x - here.x, wanted.y - here.y};
    const double determinant = across.x * along.y - across.y * along.x;
    at.x += (miss.x * along.y - miss.y * along.x) / determinant;
    at.y += (across.x * miss.y - across.y * miss.x) / determinant;
  }
  return at;
}

}  // namespace

StripPoint inStrip(const BoardView& board, const Spot& spot) {
  checkPage(board, spot);
  StripPoint nearest;
  double least = 0;
  for (const Ref<Strip>& strip : board.accepted<Strip>(Region::page(spot.page - 1))) {
    const Point at = fromPage(*strip, spot.point);
    if (!strip->bounds().contains(at)) continue;
    const double distance = std::abs(strip->staves.at(nearestStaff(*strip, at.y)).middle - at.y);
    if (nearest.strip && distance >= least) continue;
    nearest = {strip, at};
    least = distance;
  }
  if (!nearest.strip)
    throw UsageError(fmt::format("page {} has no system at {:.0f},{:.0f}", spot.page, spot.point.x, spot.point.y));
  return nearest;
}

Spot spotFromWords(const std::string& words) {
  std::istringstream in(words);
  Spot spot;
  char first = 0, second = 0, more = 0;
  if (!(in >> spot.page >> first >> spot.point.x >> second >> spot.point.y) || first != ',' || second != ',' ||
      in >> more)
    throw UsageError("'" + words + "' is no spot; give PAGE,X,Y in the page's pixels, such as 1,820,415");
  return spot;
}

std::vector<HypothesisId> hypothesesAt(const BoardView& board, const Spot& spot) {
  checkPage(board, spot);
  std::vector<HypothesisId> found;
  for (int id = 1; id <= board.size(); ++id) {
    const Hypothesis& h = board.get({id});
    if (h.live && h.page == spot.page - 1 && h.layer() != Layer::kImage && h.page_box.contains(spot.point))
      found.push_back(h.id);
  }
  std::ranges::stable_sort(found, {}, [&](HypothesisId id) {
    const Hypothesis& h = board.get(id);
    return std::tuple(h.page_box.area(), h.layer(), !h.accepted());
  });
  return found;
}

}  // namespace tafel
