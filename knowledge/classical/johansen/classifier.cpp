#include "knowledge/classical/johansen/classifier.hpp"

#include <cmath>
#include <map>

#include "knowledge/classical/morphology.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel::johansen {
namespace {

using namespace classical;  // NOLINT(google-build-using-namespace): this file is written in its terms

constexpr int kTemplateMargin = 2;  // pixels of paper around a template's ink
constexpr int kSlide = 4;
constexpr double kBarOdds = 5;

Removal removalNamed(const std::string& name) {
  if (name == "A") return Removal::kByNeighbours;
  if (name == "B") return Removal::kByWidth;
  if (name == "C") return Removal::kByEither;
  throw SettingsError("'removal' must be A, B or C, not '" + name + "'");
}

/// The heights on a staff that a sign is bound to; none if it may stand anywhere.
std::vector<double> linesOf(Sign sign, const std::string& text) {
  if (isClef(sign)) return {sign == Sign::kGClef ? 1.0 : -1.0};
  if (sign != Sign::kMeterFigure) return {};
  return text.size() > 1 ? std::vector{0.0} : std::vector{-1.0, 1.0};
}

/// Whole and half rests look alike; one hangs from a line and the other sits on it.
Sign blockRestAt(const Strip& strip, double y) {
  return std::remainder(y - strip.staves.at(nearestStaff(strip, y)).middle, 1) > 0 ? Sign::kWholeRest : Sign::kHalfRest;
}

bool holds(const cv::Rect& rect, Point point) { return boxOf(rect).contains(point); }

}  // namespace

Classifier::Classifier(const Settings& settings) : Classifier(settings, loadTemplates(settings.file("templates"))) {}

Classifier::Classifier(const Settings& settings, const std::vector<Template>& templates)
    : notes_(settings, templates),
      removal_(removalNamed(settings.text("removal"))),
      odds_(settings, "correlation"),
      removal_margin_(settings.number("removal_margin")),
      vertical_segment_(settings.number("vertical_segment")),
      least_vertical_(settings.number("least.vertical")),
      least_clef_(settings.number("least.clef")),
      least_other_(settings.number("least.other")),
      least_dot_(settings.number("least.dot")) {
  const std::map<std::string, Sign> signs{{"flat", Sign::kFlat},
                                          {"natural", Sign::kNatural},
                                          {"sharp", Sign::kSharp},
                                          {"double-sharp", Sign::kDoubleSharp},
                                          {"g-clef", Sign::kGClef},
                                          {"f-clef", Sign::kFClef},
                                          {"whole-head", Sign::kWholeHead},
                                          {"dot", Sign::kDot},
                                          {"block-rest", Sign::kWholeRest},
                                          {"quarter-rest", Sign::kQuarterRest},
                                          {"eighth-rest", Sign::kEighthRest},
                                          {"16th-rest", Sign::kSixteenthRest},
                                          {"32nd-rest", Sign::kThirtySecondRest}};
  for (const Template& pattern : templates) {
    const std::string text = pattern.name.substr(pattern.name.find('-') + 1);
    if (const auto known = signs.find(pattern.name); known != signs.end())
      symbols_.push_back({pattern, known->second, {}});
    else if (pattern.name.starts_with("meter-"))
      symbols_.push_back({pattern, Sign::kMeterFigure, text});
    else if (pattern.name.starts_with("dynamic-"))
      symbols_.push_back({pattern, Sign::kDynamic, text});
  }
}

void Classifier::keep(const Symbol& symbol, const Match& match, std::vector<Candidate>& candidates) const {
  const Sign sign = symbol.sign;
  double least = least_other_;
  if ((isAccidental(sign) && sign != Sign::kDoubleSharp) || sign == Sign::kQuarterRest || sign == Sign::kDynamic)
    least = least_vertical_;
  if (isClef(sign)) least = least_clef_;
  if (sign == Sign::kDot || sign == Sign::kWholeRest) least = least_dot_;
  if (match.correlation >= least) candidates.push_back({&symbol, match});
}

/// Removing the lines may have cut a symbol in parts, so a template is laid on an object's left edge.
void Classifier::matchObject(const Strip& strip, const Correlator& image, const cv::Rect& object, bool vertical,
                             std::vector<Candidate>& candidates) const {
  const Box box = boxOf(object);
  const StripStaff& staff = strip.staves.at(nearestStaff(strip, box.centre().y));
  for (const Symbol& symbol : symbols_) {
    const Template& pattern = symbol.pattern;
    const auto tryAt = [&](int x, int y) { keep(symbol, image.near(pattern, {x, y}, kSlide), candidates); };
    const int left = object.x - kTemplateMargin, spare = pattern.height() - 2 * kTemplateMargin - object.height;
    const int centred = object.y - kTemplateMargin - spare / 2;
    if (const std::vector<double> lines = linesOf(symbol.sign, symbol.text); !lines.empty()) {
      for (const double line : lines) {
        const double y = staff.middle + line * staff.size;
        if (box.height() < 0.7 || y < box.top - 0.5 || y > box.bottom + 0.5) continue;
        tryAt(left, pixels(y) - pattern.anchor.y);
        if (vertical) tryAt(object.br().x + kTemplateMargin - pattern.width, pixels(y) - pattern.anchor.y);
      }
    } else if (symbol.sign == Sign::kDot || symbol.sign == Sign::kWholeRest) {
      if (std::abs(spare) < pixels(0.3) && object.width < pattern.width + pixels(0.25))
        tryAt(object.x + (object.width - pattern.width) / 2, centred);
    } else if (symbol.sign == Sign::kWholeHead) {
      for (int y = object.y; box.width() < 3.8 && y < object.br().y - pixels(0.7); y += kSpace) {
        tryAt(left, y - kTemplateMargin);
        tryAt(object.x + (object.width - pattern.width) / 2, y - kTemplateMargin);
        tryAt(object.br().x + kTemplateMargin - pattern.width, y - kTemplateMargin);
      }
    } else if (symbol.sign == Sign::kDynamic) {
      if (spare < -pixels(0.6) || box.height() < 0.8 || std::abs(box.centre().y - staff.middle) < 2.3) continue;
      for (const int y : {centred, centred - spare / 2, centred + spare / 2}) {
        tryAt(left, y);
        tryAt(object.br().x + kTemplateMargin - pattern.width, y);
      }
    } else if (std::abs(spare) < pixels(0.7)) {
      tryAt(left, centred);
      tryAt(object.br().x + kTemplateMargin - pattern.width, centred);
    }
  }
}

/// A clef that touches the system's line is no object of its own.
void Classifier::matchOpeningClef(const Correlator& image, const StripStaff& staff,
                                  std::vector<Candidate>& candidates) const {
  for (const Symbol& symbol : symbols_) {
    if (!isClef(symbol.sign)) continue;
    const int y = pixels(staff.middle + linesOf(symbol.sign, {}).front() * staff.size) - symbol.pattern.anchor.y;
    for (const double indent : {0.15, 0.5, 0.85})
      keep(symbol, image.near(symbol.pattern, {pixels(staff.left + indent), y}, kSlide), candidates);
  }
}

/// An accidental often touches its note or its neighbour, and is then found by its left upright.
void Classifier::matchAccidentals(const Correlator& image, const Upright& stroke,
                                  std::vector<Candidate>& candidates) const {
  for (const Symbol& symbol : symbols_) {
    if (!isAccidental(symbol.sign) || symbol.sign == Sign::kDoubleSharp) continue;
    const Template& pattern = symbol.pattern;
    const int x = pixels(stroke.x - (symbol.sign == Sign::kSharp ? 0.25 : 0.07)) - kTemplateMargin;
    keep(symbol, image.near(pattern, {x, pixels(stroke.top) - kTemplateMargin}, kSlide), candidates);
    keep(symbol, image.near(pattern, {x, pixels(stroke.bottom) + kTemplateMargin - pattern.height()}, kSlide),
         candidates);
  }
}

/// Of templates that cover the same ink the best is kept; a larger one is the harder to match, and so counts for more.
std::vector<Classifier::Candidate> Classifier::bestApart(std::vector<Candidate> candidates) {
  std::ranges::stable_sort(candidates, std::greater{}, [](const Candidate& one) {
    return one.match.correlation + 0.17 * std::log(one.match.pattern->ink);
  });
  std::vector<Candidate> kept;
  for (const Candidate& candidate : candidates) {
    const cv::Rect rect = candidate.match.rect();
    const auto covers = [&](const Candidate& other) {
      return (rect & other.match.rect()).area() > 0.5 * std::min(rect.area(), other.match.rect().area());
    };
    if (std::ranges::none_of(kept, covers)) kept.push_back(candidate);
  }
  return kept;
}

Findings Classifier::classify(const Strip& strip, const cv::Mat& binary) const {
  const cv::Mat ink = withoutStaffLines(strip, binary, removal_, removal_margin_);
  const Correlator image(ink);
  Findings findings;
  findings.beam_ink = notes_.beamsIn(ink);
  std::vector<Upright> uprights = uprightsOf(ink, vertical_segment_);
  std::vector<Stemmed> notes = notes_.match(strip, ink, findings.beam_ink, image, uprights);
  takeBarLines(strip, uprights, kBarOdds, findings);

  std::vector<Candidate> candidates;
  for (const StripStaff& staff : strip.staves) matchOpeningClef(image, staff, candidates);
  for (const Upright& stroke : uprights) matchAccidentals(image, stroke, candidates);
  for (const cv::Rect& object : componentsOf(ink)) {
    const Box box = boxOf(object);
    const auto crosses = [&](const Upright& stroke) { return box.contains(Point{stroke.x, stroke.top + 0.5}); };
    if (std::min(box.width(), box.height()) > 0.22 && box.width() < 7)
      matchObject(strip, image, object, std::ranges::any_of(uprights, crosses), candidates);
  }
  for (const auto& [symbol, match] : bestApart(std::move(candidates))) {
    const auto inside = [&, rect = match.rect()](const Stemmed& note) {
      return std::ranges::any_of(note.heads, [&](const Finding& head) { return holds(rect, head.at); }) ||
             holds(rect, {note.stem.tip.x + 0.3, note.stem.tip.y + (note.stem.up() ? 0.8 : -0.8)});
    };
    // The ball of a clef or a letter may pass for a head; a part of a note may pass for any small sign.
    const bool letter = symbol->sign == Sign::kDynamic || symbol->sign == Sign::kMeterFigure;
    const bool opening = isClef(symbol->sign) && match.at().x < strip.left + 4;
    if (opening || ((letter || isClef(symbol->sign)) && match.correlation > 0.7))
      std::erase_if(notes, [&, rect = match.rect()](const Stemmed& note) {
        return holds(rect, note.stem.root) && (opening || holds(rect, note.stem.tip));
      });
    if (symbol->sign != Sign::kDot && std::ranges::any_of(notes, inside)) continue;
    const Sign sign = symbol->sign == Sign::kWholeRest ? blockRestAt(strip, match.at().y) : symbol->sign;
    findings.add(sign, match.at(), odds_(match.correlation), symbol->text);
  }
  addNotes(notes, findings);
  return findings;
}

}  // namespace tafel::johansen
