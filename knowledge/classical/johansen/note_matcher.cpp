#include "knowledge/classical/johansen/note_matcher.hpp"

#include <cmath>
#include <numbers>

#include "knowledge/classical/morphology.hpp"
#include "knowledge/classical/pixels.hpp"

namespace tafel::johansen {
namespace {

using namespace classical;  // NOLINT(google-build-using-namespace): this file is written in its terms

constexpr double kHeadAside = 0.56;  // from a stem to the middle of its head
constexpr double kSliceFrom = 0.15, kSliceTo = 0.75, kPastAHook = 1.4;
constexpr double kAngleStep = 4;

std::vector<Template> named(const std::vector<Template>& templates, std::string_view start) {
  std::vector<Template> chosen;
  std::ranges::copy_if(templates, std::back_inserter(chosen),
                       [&](const auto& one) { return one.name.starts_with(start); });
  return chosen;
}

Match bestAt(const Correlator& image, const std::vector<Template>& templates, Point at, int reach) {
  Match best;
  for (const Template& pattern : templates) {
    const Match match = image.near(pattern, cv::Point(pixels(at.x), pixels(at.y)) - pattern.anchor, reach);
    if (match.correlation > best.correlation) best = match;
  }
  return best;
}

/// The horizontal projection of a slice beside a stem, turned by a slope: for each row, whether it is full.
std::vector<bool> projection(const cv::Mat& ink, const Stemmed& note, int side, double slope, double width) {
  const int inward = note.stem.up() ? 1 : -1, x = pixelAt(note.stem.tip.x), y = pixelAt(note.stem.tip.y);
  std::vector<bool> full;
  for (int row = -pixels(0.2); row < pixels(note.freeLength()); ++row) {
    int step = pixels(kSliceFrom);
    while (step <= pixels(width) && inked(ink, x + side * step, y + inward * row + cvRound(step * slope))) ++step;
    full.push_back(step > pixels(width));
  }
  return full;
}

/// The slice is turned to the angle at which a line fits into it most often.
int beamsBeside(const cv::Mat& ink, const Stemmed& note, int side, double steepest) {
  double slope = 0;
  std::ptrdiff_t most = 0;
  const int turns = static_cast<int>(std::min(steepest, 45.0) / kAngleStep);
  for (int turn = -turns; turn <= turns; ++turn) {
    const double tried = std::tan(turn * kAngleStep * std::numbers::pi / 180);
    std::vector<bool> rows = projection(ink, note, side, tried, kPastAHook);
    rows.resize(pixels(0.9));  // the outermost beam
    if (const auto hits = std::count(rows.begin(), rows.end(), true); hits > most)
      std::tie(most, slope) = std::pair(hits, tried);
  }
  return most < pixels(0.28) ? 0 : std::max(1, beamsAmong(projection(ink, note, side, slope, kSliceTo)));
}

}  // namespace

NoteMatcher::NoteMatcher(const Settings& settings, const std::vector<Template>& templates)
    : black_(named(templates, "black-head")),
      half_(named(templates, "half-head")),
      hooks_up_(named(templates, "hook-up")),
      hooks_down_(named(templates, "hook-down")),
      disk_(ellipseElement(settings.number("disk"), settings.number("disk"), 0)),
      head_odds_(settings, "correlation"),
      least_head_(settings.number("least.head")),
      head_in_beam_(settings.number("least.head_in_beam")),
      least_hook_(settings.number("least.hook")),
      shortest_stem_(settings.number("shortest_stem")),
      beam_length_(settings.number("beam.length")),
      beam_thickness_(settings.number("beam.thickness")),
      steepest_beam_(settings.number("beam.steepest")),
      beam_angles_(settings.numbers("beam.angles")) {}

cv::Mat NoteMatcher::beamsIn(const cv::Mat& ink) const {
  return openedAlong(opened(ink, boxElement(0, beam_thickness_)), beam_length_, beam_angles_);
}

std::vector<Finding> NoteMatcher::filledHeads(const cv::Mat& ink, const cv::Mat& beams, const Correlator& image) const {
  std::vector<Finding> heads;
  const auto confirm = [&](Point centre) {
    const Match match = bestAt(image, black_, centre, 4);
    const bool in_beam = inkShare(beams, Box::around(centre, 0.6, 0.6)) > 0.5;
    if (match.pattern == nullptr || match.correlation < (in_beam ? head_in_beam_ : least_head_)) return;
    const Box same = Box::around(match.at(), 0.8, 0.8);
    if (std::ranges::none_of(heads, [&](const Finding& other) { return same.contains(other.at); }))
      heads.push_back({match.at(), {{Sign::kBlackHead, head_odds_(match.correlation)}}});
  };
  // The disk may slide from one head of a chord into the next, so the template is tried all over what it leaves.
  const cv::Mat cores = eroded(ink, disk_);
  for (const cv::Rect& rect : componentsOf(cores)) {
    const Box core = boxOf(rect);
    const int across = std::max(0, cvRound(core.width() / 0.6 - 1)),
              down = std::max(0, cvRound(core.height() / 0.5 - 0.8));
    for (int i = 0; i <= across; ++i)
      for (int j = 0; j <= down; ++j) {
        const Point at{core.centre().x + 0.6 * (i - across / 2.0), core.centre().y + 0.5 * (j - down / 2.0)};
        if (inkShare(cores, Box::around(at, 0.2, 0.2)) > 0) confirm(at);
      }
  }
  return heads;
}

/// A half note is present only at a stem that has no filled head.
std::vector<Finding> NoteMatcher::halfHeads(const std::vector<Upright>& uprights, const Correlator& image) const {
  std::vector<Match> matches;
  for (const Upright& stroke : uprights) {
    if (stroke.length() < shortest_stem_) continue;
    for (const int side : {-1, 1})
      for (int step = 0; step <= cvCeil(3 * stroke.length()); ++step)
        if (const Match match = bestAt(image, half_, {stroke.x + side * kHeadAside, stroke.top + step / 3.0}, 3);
            match.pattern != nullptr && match.correlation >= least_head_)
          matches.push_back(match);
  }
  std::ranges::stable_sort(matches, std::greater{}, &Match::correlation);
  std::vector<Finding> heads;
  for (const Match& match : matches)
    if (std::ranges::none_of(
            heads, [&](const Finding& other) { return Box::around(match.at(), 1.4, 1.5).contains(other.at); }))
      heads.push_back({match.at(), {{Sign::kHalfHead, head_odds_(match.correlation)}}});
  return heads;
}

void NoteMatcher::readValue(const cv::Mat& ink, const Correlator& image, Stemmed& note) const {
  FoundStem& stem = note.stem;
  const int left = beamsBeside(ink, note, -1, steepest_beam_), right = beamsBeside(ink, note, 1, steepest_beam_);
  stem.beam_left = left > 0;
  stem.beam_right = right > 0;
  stem.beams = std::max(left, right);
  if (stem.beams > 0) return;
  const Match hook = bestAt(image, stem.up() ? hooks_up_ : hooks_down_, {stem.tip.x - 0.05, stem.tip.y}, 4);
  if (hook.pattern != nullptr && hook.correlation >= least_hook_)
    stem.beams = std::clamp(hook.pattern->name.back() - '0', 1, 5);
}

std::vector<Stemmed> NoteMatcher::match(const Strip& strip, const cv::Mat& ink, const cv::Mat& beams,
                                        const Correlator& image, std::vector<Upright>& uprights) const {
  std::vector<Stemmed> notes = takeStems(strip, uprights, filledHeads(ink, beams, image), shortest_stem_);
  for (Stemmed& note : notes) readValue(ink, image, note);
  dropFlagEdges(notes, uprights);
  std::ranges::copy(takeStems(strip, uprights, halfHeads(uprights, image), shortest_stem_), std::back_inserter(notes));
  return notes;
}

}  // namespace tafel::johansen
