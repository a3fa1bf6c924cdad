#include "knowledge/classical/carter/recognition.hpp"

#include "knowledge/classical/pixels.hpp"

namespace tafel::carter {
namespace {

constexpr double kThickestSlur = 0.31 * classical::kSpace;
constexpr double kShortestSlur = 1.05 * classical::kSpace;  // the arcs of hollow heads are shorter

}  // namespace

Recognition::Recognition(const Settings& settings)
    : sectioning_(settings), models_(settings), notes_(settings), slur_aspect_(settings.number("slur_aspect")) {}

Segments Recognition::slursIn(const Object& object) const {
  Segments slurs;
  for (const Section& section : object.graph().sections())
    if (section.aspect() > slur_aspect_ && section.thickness() < kThickestSlur && section.length() > kShortestSlur)
      slurs.insert(slurs.end(), section.segments.begin(), section.segments.end());
  return slurs;
}

classical::Findings Recognition::of(const Strip& strip, const cv::Mat& ink) const {
  classical::Findings findings;
  findings.beam_ink = cv::Mat::zeros(ink.size(), CV_8U);
  findings.curve_ink = cv::Mat::zeros(ink.size(), CV_8U);
  const auto matched = [&](const Object& object) {
    // What the strip's edge has cut off is a neighbour's, and may look like anything.
    if (object.box().top == 0 || object.box().bottom >= strip.height - 0.01) return false;
    const std::optional<classical::Finding> found = models_.match(object, strip);
    if (found) findings.signs.push_back(*found);
    return found.has_value();
  };
  for (const Object& object : objectsOf(strip, ink, sectioning_)) {
    if (object.box().right < strip.left + 0.6 || matched(object)) continue;
    const Segments slurs = slursIn(object);
    if (slurs.empty()) {
      findNotes(object, strip, notes_, findings);
      continue;
    }
    // A slur joins whatever it crosses into one object.
    paint(slurs, findings.curve_ink, {}, 255);
    for (Segments& segments : object.graph().without(slurs).objects())
      if (const Object part(std::move(segments), sectioning_.thickness_ratio); !matched(part))
        findNotes(part, strip, notes_, findings);
  }
  return findings;
}

}  // namespace tafel::carter
