#include "knowledge/classical/carter/stave_finding.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <opencv2/imgproc.hpp>
#include <optional>

#include "knowledge/odds.hpp"
#include "knowledge/vision/statistics.hpp"

namespace tafel::carter {
namespace {

constexpr double kFinestSpace = 28;  // pixels; a finer page is reduced to half or less
constexpr double kPaperGrey = 165;   // nearer to white than to black, so that hairlines stay whole
// In staff spaces.
constexpr double kOnPath = 0.22;
constexpr double kUneven = 0.13;
constexpr double kSmallestSpacing = 0.6;
constexpr double kLargestSpacing = 1.45;
constexpr double kPointsApart = 3;
constexpr double kClosingLine = 1.2;

struct FilamentString {
  int left = 0;
  int right = 0;
  double end_y = 0;
  std::vector<const Section*> filaments;

  /// By the nearest filament, since a long string may be bowed.
  double at(double x, double slope) const {
    const Section* near = *std::ranges::min_element(filaments, {}, [&](const Section* one) {
      return std::max({one->left() - x, x - one->right(), 0.0});
    });
    const double within = std::clamp<double>(x, near->left(), near->right());
    return near->centreLine().at(within) + slope * (x - within);
  }
};

std::vector<FilamentString> stringsOf(const Filaments& filaments, const StaveRules& rules, double space) {
  std::vector<FilamentString> strings;
  for (const Section* filament : filaments.sections) {
    const CentreLine line = filament->centreLine();
    const double y = line.at(filament->left());
    auto string = std::ranges::find_if(strings, [&](const FilamentString& one) {
      const int gap = filament->left() - one.right;
      return gap >= 0 && gap <= std::max(rules.projection * (one.right - one.left), rules.shortest_reach * space) &&
             std::abs(one.end_y + filaments.slope * gap - y) <= std::min(2 * filaments.thickness, kOnPath * space);
    });
    if (string == strings.end()) string = strings.insert(strings.end(), {.left = filament->left()});
    string->right = filament->right();
    string->end_y = line.at(filament->right());
    string->filaments.push_back(filament);
  }
  std::ranges::stable_sort(strings, std::greater{}, [](const FilamentString& one) { return one.right - one.left; });
  return strings;
}

/// Where five lines cross one column.
struct Crossing {
  double middle = 0;
  double spacing = 0;

  double line(int index) const { return middle + (index - 2) * spacing; }
};

/// The five evenly spaced strings in a column, of which the one at `y` is one.
std::optional<Crossing> fiveAround(const std::vector<FilamentString>& strings, int x, double y, double slope,
                                   double space) {
  std::vector<double> heights;
  for (const FilamentString& string : strings)
    if (string.left <= x && x < string.right && std::abs(string.end_y + slope * (x - string.right) - y) < 12 * space)
      heights.push_back(string.at(x, slope));
  const auto has = [&](double wanted) {
    return std::ranges::any_of(heights, [&](double height) { return std::abs(height - wanted) < kUneven * space; });
  };
  std::optional<Crossing> best;
  for (const double top : heights)
    for (const double bottom : heights) {
      const Crossing five{(top + bottom) / 2, (bottom - top) / 4};
      if (five.spacing < kSmallestSpacing * space || five.spacing > kLargestSpacing * space ||
          std::abs(y - five.middle) > 2.2 * five.spacing || !has(five.line(1)) || !has(five.line(2)) ||
          !has(five.line(3)))
        continue;
      // With a sixth, a row of ledger lines, it is not plain which five are the stave.
      if (has(five.line(-1)) || has(five.line(5))) continue;
      if (!best || std::abs(five.spacing - space) < std::abs(best->spacing - space)) best = five;
    }
  return best;
}

/// Follows a stave's five lines together, by the thin segments in their projected paths.
class Tracker {
 public:
  Tracker(const Segments& segments, const Filaments& filaments, const StaveRules& rules, double space)
      : segments_(segments), filaments_(filaments), rules_(rules), space_(space) {}

  /// The stave at each column in which most of its lines show.
  std::map<int, Crossing> track(int x, Crossing start) {
    std::map<int, Crossing> path;
    thin_seen_ = 0;
    for (const int direction : {-1, 1}) follow(x, start, direction, path);
    return path;
  }
  int thinSeen() const { return thin_seen_; }

 private:
  struct Sight {
    int inked = 0;
    int thin = 0;
    double shift = 0;    // of the thin lines from their paths
    double stretch = 0;  // of their spacing
  };

  Sight look(int x, const Crossing& stave) const {
    Sight sight;
    CentreLine misses;
    const std::span<const Segment> column = segmentsIn(segments_, x);
    for (int index = 0; index < 5; ++index) {
      const double y = stave.line(index), reach = kOnPath * stave.spacing;
      const auto hit = std::ranges::find_if(column, [&](const Segment& one) { return one.bottom > y - reach / 2; });
      if (hit == column.end() || hit->top > y + reach / 2) continue;
      ++sight.inked;
      if (hit->height() > filaments_.cut_off || std::abs(hit->middle() - y) > reach) continue;
      ++sight.thin;
      misses.add(index - 2, hit->middle() - y);
    }
    if (sight.thin == 0) return sight;
    sight.shift = misses.at(0);
    sight.stretch = misses.slope();
    return sight;
  }

  void follow(int x, Crossing stave, int direction, std::map<int, Crossing>& path) {
    const double heed = 2 / space_;  // the projection forgets within about half a space
    int last = x;
    bool unbroken = true;
    for (; std::abs(x - last) <= rules_.longest_break * space_; x += direction) {
      stave.middle += direction * filaments_.slope;
      const Sight sight = look(x, stave);
      thin_seen_ += sight.thin;
      if (sight.thin >= 3 && sight.inked >= 4) {
        stave.middle += heed * sight.shift;
        stave.spacing += heed * sight.stretch / 4;
        path[last = x] = stave;
        unbroken = true;
      } else if (sight.inked < 4) {
        unbroken = false;
      } else if (unbroken) {
        // Chords and beams hide the lines, and a bar line closes them; but a brace is no part of the stave.
        if (direction > 0 && !path.empty() && x - path.rbegin()->first == 1 && x - last < kClosingLine * space_)
          path[x] = stave;
      }
    }
  }

  const Segments& segments_;
  const Filaments& filaments_;
  const StaveRules& rules_;
  double space_;
  int thin_seen_ = 0;
};

Crossing crossingAt(const std::map<int, Crossing>& path, double x) {
  const auto after = path.lower_bound(cvRound(x));
  if (after == path.begin()) return after->second;
  const auto before = std::prev(after);
  if (after == path.end()) return before->second;
  const double share = (x - before->first) / (after->first - before->first);
  return {std::lerp(before->second.middle, after->second.middle, share),
          std::lerp(before->second.spacing, after->second.spacing, share)};
}

/// The lines of a tilted stave end on a line that is tilted too.
TrackedStave staveAlong(const std::map<int, Crossing>& path, double slope, double scale) {
  const double left = path.begin()->first, right = path.rbegin()->first + 1, cosine = 1 / std::hypot(1, slope);
  std::vector<float> spacings;
  spacings.reserve(path.size());
  for (const auto& [x, crossing] : path) spacings.push_back(static_cast<float>(crossing.spacing));
  const double space = vision::median(std::move(spacings)) * cosine;
  TrackedStave stave{.staff = {.space = rounded(space / scale)}, .length = (right - left) / cosine / space};
  const int last = std::max(1, cvCeil(stave.length / kPointsApart));
  for (int point = 0; point <= last; ++point) {
    const double x = std::lerp(left, right, static_cast<double>(point) / last);
    // One column is as uneven as its pixels, so those around it are asked too.
    const double reach = std::min({space, x - left, right - x});
    const double middle =
        (crossingAt(path, x - reach).middle + crossingAt(path, x).middle + crossingAt(path, x + reach).middle) / 3;
    for (int line = 0; line < 5; ++line) {
      const double across = (line - 2) * crossingAt(path, x).spacing * cosine * cosine;
      stave.staff.lines.at(line).push_back({rounded((x - across * slope) / scale), rounded((middle + across) / scale)});
    }
  }
  return stave;
}

/// Carter's low-pass filter mends the breaks in lines.
cv::Mat inkOf(const cv::Mat& page, int reduction, double filled_gap) {
  cv::Mat reduced;
  if (reduction > 1) cv::resize(page, reduced, {}, 1.0 / reduction, 1.0 / reduction, cv::INTER_AREA);
  cv::Mat ink = (reduction > 1 ? reduced : page) < kPaperGrey;
  cv::morphologyEx(ink, ink, cv::MORPH_CLOSE, cv::Mat::ones(1, 2 * cvRound(filled_gap / 2) + 1, CV_8U));
  return ink;
}

}  // namespace

StaveRules::StaveRules(const Settings& settings)
    : sectioning(settings),
      filled_gap(settings.number("filled_gap")),
      projection(settings.number("projection")),
      shortest_reach(settings.number("shortest_reach")),
      longest_break(settings.number("longest_break")) {}

std::vector<TrackedStave> findStaves(const cv::Mat& page, double page_space, const StaveRules& rules) {
  const int reduction = cvCeil(page_space / kFinestSpace);
  const double space = page_space / reduction;
  const SectionGraph graph = rules.sectioning.graphOf(inkOf(page, reduction, rules.filled_gap * space), space);
  const Filaments filaments(graph, rules.sectioning, space);
  const std::vector<FilamentString> strings = stringsOf(filaments, rules, space);
  Tracker tracker(graph.segments(), filaments, rules, space);

  std::vector<std::map<int, Crossing>> paths;
  const auto taken = [&](int x, double y) {
    return std::ranges::any_of(paths, [&](const auto& path) {
      const Crossing near = crossingAt(path, x);
      return path.begin()->first <= x && x <= path.rbegin()->first && std::abs(near.middle - y) < 5 * near.spacing;
    });
  };
  std::vector<TrackedStave> staves;
  for (const FilamentString& string : strings)
    for (const Section* filament : string.filaments) {
      const Segment& centre = filament->segments[filament->segments.size() / 2];
      if (taken(centre.x, centre.middle())) continue;
      const std::optional<Crossing> five = fiveAround(strings, centre.x, centre.middle(), filaments.slope, space);
      if (!five || taken(centre.x, five->middle)) continue;
      std::map<int, Crossing> path = tracker.track(centre.x, *five);
      if (path.size() < 2) continue;
      staves.push_back(staveAlong(path, filaments.slope, 1.0 / reduction));
      staves.back().shown = tracker.thinSeen() / (5.0 * (path.rbegin()->first + 1 - path.begin()->first));
      paths.push_back(std::move(path));
    }
  return staves;
}

}  // namespace tafel::carter
