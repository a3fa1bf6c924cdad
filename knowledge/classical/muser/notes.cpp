#include "knowledge/classical/muser/notes.hpp"

#include <cmath>
#include <opencv2/imgproc.hpp>

#include "knowledge/classical/morphology.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel::muser {
namespace {

using namespace classical;  // NOLINT(google-build-using-namespace): this file is written in its terms

constexpr double kRoundHead = 6, kCrowdedHead = 2.5, kHollowHead = 4;
constexpr double kWidestCore = 0.85;
constexpr double kBesideStem = 0.45;
constexpr double kPastAFlag = 1.4, kPastTwoHeads = 2.7;
constexpr double kFlagPitch = 0.78;

cv::Mat ellipseOf(const Settings& settings, const std::string& table) {
  return ellipseElement(settings.number(table + ".length"), settings.number(table + ".breadth"),
                        settings.number(table + ".angle"));
}

/// Whether ink leads from a point straight on for so far to one side, at any slope that a beam may have.
bool leadsOn(const cv::Mat& ink, Point from, int side, double length) {
  for (int slope = -5; slope <= 5; ++slope) {
    int step = 0;
    while (inked(ink, pixelAt(from.x) + side * step, pixelAt(from.y) + step * slope / 10)) ++step;
    if (step > pixels(length)) return true;
  }
  return false;
}

/// The rows beside a stem, from just beyond its tip to its nearest head.
std::vector<bool> rowsBeside(const cv::Mat& ink, const Stemmed& note, double aside) {
  const int inward = note.stem.up() ? 1 : -1;
  std::vector<bool> rows;
  for (int row = -pixels(0.3); row < pixels(note.freeLength()); ++row)
    rows.push_back(inked(ink, pixelAt(note.stem.tip.x + aside), pixelAt(note.stem.tip.y) + inward * row));
  return rows;
}

/// A flag leaves the stem as a wedge, and each further one reaches further down it.
int flagsOf(const cv::Mat& thick, const Stemmed& note, double first_flag) {
  const std::vector<bool> near = rowsBeside(thick, note, 0.25), far = rowsBeside(thick, note, kBesideStem);
  if (std::count(far.begin(), far.end(), true) < pixels(0.25)) return 0;
  int reached = 0;
  for (int row = 0; row < std::ssize(near) && row < std::max(pixels(1.6), reached + pixels(0.65)); ++row)
    if (near[row]) reached = row;
  const double depth = static_cast<double>(reached) / kSpace - 0.3;
  if (depth < 0.6) return 0;
  const std::vector<bool> middle = rowsBeside(thick, note, 0.42);
  int crossed = 0;
  for (int row = 1; row < std::min<int>(static_cast<int>(middle.size()), reached + pixels(0.2)); ++row)
    crossed += middle[row] && !middle[row - 1] ? 1 : 0;
  return std::max({1, crossed, 1 + static_cast<int>(std::lround((depth - first_flag) / kFlagPitch))});
}

void readTip(const cv::Mat& beams, const cv::Mat& thick, double first_flag, Stemmed& note) {
  FoundStem& stem = note.stem;
  const Point in_beam{stem.tip.x, stem.tip.y + (stem.up() ? 0.25 : -0.25)};
  stem.beam_left = leadsOn(beams, in_beam, -1, kPastAFlag);
  stem.beam_right = leadsOn(beams, in_beam, 1, kPastAFlag);
  if (stem.beam_left) stem.beams = std::max(1, beamsAmong(rowsBeside(beams, note, -kBesideStem)));
  if (stem.beam_right) stem.beams = std::max(std::max(1, stem.beams), beamsAmong(rowsBeside(beams, note, kBesideStem)));
  if (stem.beams == 0) stem.beams = flagsOf(thick, note, first_flag);
}

void removeHeads(const std::vector<Stemmed>& notes, Residue& residue) {
  for (const Stemmed& note : notes)
    for (const Finding& head : note.heads) residue.remove(Box::around(head.at, 1.35, 1.15));
}

/// The edge of a figure may pass for a stem, but has more ink about it.
bool isBare(const FoundStem& stem, const cv::Mat& thick) {
  return inkShare(thick, Box::around({stem.tip.x, stem.tip.y + (stem.up() ? 0.7 : -0.7)}, 1, 1.2)) < 0.35;
}

/// The figures of a time signature fill the staff from top to bottom.
bool amongFigures(const Strip& strip, const cv::Mat& thick, Point at) {
  const StripStaff& staff = strip.staves.at(nearestStaff(strip, at.y));
  int filled = 0;
  for (int tenth = 1; tenth < 40; ++tenth)
    filled += inkShare(thick, Box::around({at.x, staff.top() + tenth / 10.0}, 1.8, 0.1)) > 0 ? 1 : 0;
  return filled > 36;
}

}  // namespace

NoteDetectors::NoteDetectors(const Settings& settings)
    : head_(ellipseOf(settings, "filled_head")),
      hollow_head_(ellipseOf(settings, "hollow_head")),
      whole_note_(settings, "whole_note"),
      widest_hole_(settings.number("hollow_head.widest_hole")),
      shortest_stem_(settings.number("shortest_stem")),
      shortest_beam_(settings.number("shortest_beam")),
      first_flag_(settings.number("first_flag")),
      beam_angles_(settings.numbers("beam_angles")) {}

std::vector<Finding> NoteDetectors::filledHeads(const cv::Mat& ink, const cv::Mat& thick) const {
  const std::vector<Point> centres = headCentres(eroded(ink, head_), kWidestCore);
  std::vector<Finding> heads;
  for (const Point at : centres) {
    // Beams that a staff line joins hold the ellipse too, but their ink leads on, and not to another head.
    const auto inBeam = [&](int side) {
      const Box next = Box::around({at.x + side * 1.2, at.y}, 0.7, 1.4);
      return std::ranges::none_of(centres, [&](Point other) { return next.contains(other); }) &&
             std::ranges::any_of(std::array{-0.3, 0.0, 0.3}, [&](double down) {
               return leadsOn(thick, {at.x, at.y + down}, side, 1.25);
             });
    };
    const bool left = inBeam(-1), right = inBeam(1);
    const bool in_long_beam = leadsOn(thick, at, -1, kPastTwoHeads) || leadsOn(thick, at, 1, kPastTwoHeads);
    if (!in_long_beam && (!left || !right))
      heads.push_back({at, {{Sign::kBlackHead, left || right ? kCrowdedHead : kRoundHead}}});
  }
  return heads;
}

/// The background feature is a hole, or two if a line crosses it. With it closed, the head holds an ellipse.
std::vector<Finding> NoteDetectors::hollowHeads(const cv::Mat& ink, const Residue& residue) const {
  std::vector<std::vector<cv::Point>> contours;
  std::vector<cv::Vec4i> family;
  cv::findContours(ink, contours, family, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
  cv::Mat closed = ink.clone();
  for (std::size_t i = 0; i < contours.size(); ++i) {
    const Box hole = boxOf(cv::boundingRect(contours[i]));
    const double area = cv::contourArea(contours[i]) / (kSpace * kSpace);
    if (family[i][3] >= 0 && hole.width() < widest_hole_ && hole.height() < 1.1 && area < 0.65 &&
        area < 0.8 * hole.area())
      cv::fillPoly(closed, std::vector<std::vector<cv::Point>>{contours[i]}, 255);
  }
  std::vector<Finding> heads;
  for (const Point at : headCentres(eroded(closed, hollow_head_), 1.2)) {
    const Box whole = Box::around(at, 1.2, 1);
    const bool unclaimed = inkShare(residue.loose, whole) > inkShare(ink, whole);
    if (unclaimed && inkShare(ink, Box::around(at, 0.5, 0.5)) < 0.85)
      heads.push_back({at, {{Sign::kHalfHead, kHollowHead}}});
  }
  return heads;
}

void NoteDetectors::addWholeNotes(const Strip& strip, const Residue& residue, const std::vector<Finding>& hollow,
                                  Findings& findings) const {
  for (const Finding& head : hollow) {
    const auto near = [&](const FoundStem& stem) {
      return Box::around(stem.tip, 0, 0).united(Box::around(stem.root, 0, 0)).grown(1, 0.3).contains(head.at);
    };
    if (std::ranges::none_of(findings.stems, near) && whole_note_.standsAt(residue, head.at) &&
        !amongFigures(strip, residue.thick, head.at))
      findings.add(Sign::kWholeHead, head.at, kHollowHead);
  }
}

void NoteDetectors::detectFilled(const Strip& strip, const cv::Mat& ink, Residue& residue,
                                 std::vector<Upright>& uprights, Findings& findings) const {
  std::vector<Stemmed> notes =
      takeStems(strip, uprights, filledHeads(ink & residue.loose, residue.thick), shortest_stem_);
  removeHeads(notes, residue);
  findings.beam_ink = openedAlong(residue.thick, shortest_beam_, beam_angles_);
  for (Stemmed& note : notes) readTip(findings.beam_ink, residue.thick, first_flag_, note);
  for (const Stemmed& note : notes)
    if (note.stem.beams > 0) residue.remove(note.tipZone());
  dropFlagEdges(notes, uprights);
  addNotes(notes, findings);
}

void NoteDetectors::detectHollow(const Strip& strip, const cv::Mat& ink, Residue& residue,
                                 std::vector<Upright>& uprights, Findings& findings) const {
  const std::vector<Finding> hollow = hollowHeads(ink, residue);
  std::vector<Stemmed> notes = takeStems(strip, uprights, hollow, shortest_stem_);
  std::erase_if(notes, [&](const Stemmed& note) { return !isBare(note.stem, residue.thick); });
  removeHeads(notes, residue);
  addNotes(notes, findings);
  addWholeNotes(strip, residue, hollow, findings);
}

}  // namespace tafel::muser
