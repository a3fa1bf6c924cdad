#include "agents/markings/wedge_tracing.hpp"

#include <cmath>

#include "agents/markings/mask_runs.hpp"
#include "knowledge/odds.hpp"

namespace tafel {
namespace {

constexpr double kWidestOpening = 2.6;
constexpr double kLongestWedgeGap = 1.3;  // a bar line or a stem may cross it
constexpr int kArmCells = 3;              // the thickness of one arm in the mask
constexpr double kLongestBreak = 6;
constexpr double kOpen = 0.3;
constexpr double kPriceOfAWedge = 0.3;  // in squared spaces of misfit
constexpr double kGrain = 0.015;        // the misfit of a section that is due to the mask's cells alone
constexpr std::size_t kFewestOpen = 3;

constexpr double kBeyondApex = 1.5;   // staff spaces
constexpr double kLeastTaper = 0.01;  // slope
constexpr double kNearSecond = 0.95;  // share of the way
constexpr double kNearFirst = 0.05;   // share of the way

/// Where one column cuts a wedge.
struct Section {
  double x = 0;
  double top = 0;
  double bottom = 0;
  double strength = 0;

  double opening() const { return bottom - top; }
};
using Band = std::vector<Section>;

std::vector<Section> sectionsOf(const std::vector<MaskRun>& column) {
  std::vector<Section> sections;
  for (std::size_t i = 0; i < column.size(); ++i) {
    const MaskRun& run = column[i];
    const auto apart = [&](std::size_t upper) { return column[upper + 1].centre.y - column[upper].centre.y; };
    // Of three lines, the two that are nearer or stronger belong together.
    const bool paired = i + 1 < column.size() && apart(i) < kWidestOpening &&
                        !(i + 2 < column.size() && apart(i + 1) < apart(i) && column[i + 2].strength >= run.strength);
    if (paired) {
      const MaskRun& lower = column[++i];
      sections.push_back({run.centre.x, run.centre.y, lower.centre.y, (run.strength + lower.strength) / 2});
    } else {
      const double half = std::max(0, run.bottom - run.top + 1 - kArmCells) * kMaskCell / 2;
      sections.push_back({run.centre.x, run.centre.y - half, run.centre.y + half, run.strength});
    }
  }
  return sections;
}

std::vector<Band> bandsOf(const InkMasks& masks) {
  std::vector<Band> bands;
  for (const std::vector<MaskRun>& column : runsOf(masks, Stroke::kHairpin)) {
    for (const Section& section : sectionsOf(column)) {
      const auto band = std::ranges::find_if(bands, [&](const Band& open) {
        const Section& last = open.back();
        return last.x < section.x && section.x - last.x < kLongestWedgeGap && last.top < section.bottom + kOpen &&
               section.top < last.bottom + kOpen;
      });
      (band == bands.end() ? bands.emplace_back() : *band).push_back(section);
    }
  }
  return bands;
}

/// A stretch of a band whose opening changes evenly.
struct Taper {
  double left = 0;
  double right = 0;
  LineFit opening;
};

Taper taperOf(const Band& open, double left, double right) {
  Taper taper{left, right, {}};
  for (const Section& section : open)
    if (left <= section.x && section.x <= right) taper.opening.add({section.x, section.opening()});
  return taper;
}

/// The fewest tapers that fit the sections which show both arms, by dynamic programming.
std::vector<Taper> tapersOf(const Band& open) {
  struct Ending {
    double cost = 0;
    std::size_t start = 0;
    LineFit opening;
  };
  std::vector<Ending> best(open.size() + 1);
  for (std::size_t end = 1; end <= open.size(); ++end) {
    LineFit line;
    for (std::size_t start = end; start-- > 0;) {
      line.add({open[start].x, open[start].opening()});
      const double misfit = std::max(0.0, line.squaredError() - kGrain * static_cast<double>(end - start));
      const double cost = best[start].cost + misfit + kPriceOfAWedge;
      if (start + 1 == end || cost < best[end].cost) best[end] = {cost, start, line};
    }
  }
  std::vector<Taper> tapers;
  for (std::size_t end = open.size(); end > 0; end = best[end].start) {
    if (end - best[end].start < kFewestOpen) continue;
    tapers.insert(tapers.begin(), {open[best[end].start].x, open[end - 1].x, best[end].opening});
  }
  return tapers;
}

/// Hand-ruled arms are not quite straight, so tapers with one trend and no step between them are one.
void mergeAlike(std::vector<Taper>& tapers, const Band& open) {
  for (std::size_t i = 1; i < tapers.size();) {
    Taper& first = tapers[i - 1];
    const Taper& second = tapers[i];
    const double step = second.opening.at(second.left) - first.opening.at(first.right);
    const double trend = std::copysign(1.0, first.opening.slope());
    if (trend * second.opening.slope() < 0 || trend * step < -kOpen) {
      ++i;
      continue;
    }
    first = taperOf(open, first.left, second.right);
    tapers.erase(tapers.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

/// Where a swell turns, the fit hardly cares which taper gets the widest sections, so each gets half of them.
void meetAtTheWidest(std::vector<Taper>& tapers, const Band& open) {
  for (std::size_t i = 1; i < tapers.size(); ++i) {
    Taper& first = tapers[i - 1];
    Taper& second = tapers[i];
    if (first.opening.slope() <= 0 || second.opening.slope() >= 0 || second.left - first.right > 2 * kMaskCell)
      continue;
    Band swell = open;
    std::erase_if(swell, [&](const Section& one) { return one.x < first.left || one.x > second.right; });
    const double widest = std::ranges::max(swell, {}, &Section::opening).opening();
    std::erase_if(swell, [&](const Section& one) { return one.opening() < widest - kOpen; });
    const double turn = (swell.front().x + swell.back().x) / 2;
    if (turn < first.left + 1 || turn > second.right - 1) continue;
    first = taperOf(open, first.left, turn);
    second = taperOf(open, turn, second.right);
  }
}

/// A taper with the rest of its ink between two limits: its arms are one line for a while before they meet.
TracedWedge wedgeOf(const Taper& taper, const Band& band, double left_limit, double right_limit) {
  const bool widens = taper.opening.slope() > 0;
  const double narrowest = std::max(0.0, taper.opening.at(widens ? taper.left : taper.right));
  const double to_apex = kBeyondApex + narrowest / std::max(std::abs(taper.opening.slope()), kLeastTaper);
  const double left = std::max(left_limit, taper.left - (widens ? to_apex : 1));
  const double right = std::min(right_limit, taper.right + (widens ? 1 : to_apex));
  std::vector<Box> parts;
  double mass = 0;
  for (const Section& section : band) {
    if (section.x < left || section.x > right) continue;
    parts.push_back({rounded(section.x), rounded(section.top), rounded(section.x), rounded(section.bottom)});
    mass += section.strength;
  }
  if (parts.empty()) return {};
  Box box = parts.front();
  for (const Box& part : parts) box = box.united(part);
  const auto opening = [&](double x) { return rounded(std::max(0.0, taper.opening.at(x))); };
  return {{opening(box.left), opening(box.right), rounded(mass / (box.width() / kMaskCell + 1))}, box};
}

/// Whether `right` is more of `left`: a word or a stem has cut the band, or its arms were paired amiss for a while.
bool carriesOn(const TracedWedge& left, const TracedWedge& right) {
  if (left.wedge.widens() != right.wedge.widens() || !left.box.grown(kLongestBreak, 0).overlaps(right.box))
    return false;
  if (right.box.left < left.box.right - 1) return true;
  const double step = right.wedge.left_opening - left.wedge.right_opening;
  return std::min(left.wedge.right_opening, right.wedge.left_opening) > kOpen &&
         (left.wedge.widens() ? step : -step) > -kOpen;
}

void joinBroken(std::vector<TracedWedge>& wedges) {
  std::ranges::stable_sort(wedges, {}, [](const TracedWedge& one) { return one.box.left; });
  std::vector<TracedWedge> whole;
  for (const TracedWedge& part : wedges) {
    const auto earlier = std::ranges::find_if(whole, [&](const TracedWedge& one) { return carriesOn(one, part); });
    if (earlier == whole.end()) {
      whole.push_back(part);
      continue;
    }
    if (part.box.right > earlier->box.right) earlier->wedge.right_opening = part.wedge.right_opening;
    earlier->wedge.clarity = std::max(earlier->wedge.clarity, part.wedge.clarity);
    earlier->box = earlier->box.united(part.box);
  }
  wedges = std::move(whole);
}

}  // namespace

std::vector<TracedWedge> traceWedges(const InkMasks& masks) {
  std::vector<TracedWedge> wedges;
  for (const Band& band : bandsOf(masks)) {
    Band open = band;
    std::erase_if(open, [](const Section& section) { return section.opening() < kOpen; });
    std::vector<Taper> tapers = tapersOf(open);
    mergeAlike(tapers, open);
    meetAtTheWidest(tapers, open);
    // The ink between two tapers belongs to those that point into it.
    const auto border = [&](std::size_t second) {
      const bool first_points = tapers[second - 1].opening.slope() < 0;
      const bool second_points = tapers[second].opening.slope() > 0;
      const double share = first_points == second_points ? 0.5 : first_points ? kNearSecond : kNearFirst;
      return std::lerp(tapers[second - 1].right, tapers[second].left, share);
    };
    for (std::size_t i = 0; i < tapers.size(); ++i)
      wedges.push_back(wedgeOf(tapers[i], band, i > 0 ? border(i) : band.front().x,
                               i + 1 < tapers.size() ? border(i + 1) : band.back().x));
  }
  std::erase_if(wedges, [](const TracedWedge& one) { return one.box.width() == 0; });
  joinBroken(wedges);
  return wedges;
}

}  // namespace tafel
