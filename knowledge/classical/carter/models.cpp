#include "knowledge/classical/carter/models.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "knowledge/staff_geometry.hpp"

namespace tafel::carter {
namespace {

using classical::Sign;

/// What the models ask about an object. Places are shares of its bounding rectangle.
class Organisation {
 public:
  Organisation(const Object& object, const Strip& strip)
      : box(object.box()),
        staff(strip.staves.at(nearestStaff(strip, box.centre().y))),
        object_(object),
        bounds_(boundsOf(object.graph().segments())) {}

  const Box box;
  const StripStaff& staff;

  const std::vector<Section>& sections() const { return object_.graph().sections(); }

  double fill() const {
    int area = 0;
    for (const Section& section : sections()) area += section.area;
    return static_cast<double>(area) / bounds_.area();
  }

  /// The sections of high vertical aspect, neighbours merged: the strokes that are at least so tall.
  std::vector<Box> uprights(double least) const {
    // A thin stroke that leans breaks up into short segments, unless it is widened first.
    cv::Mat widened;
    cv::dilate(object_.reconstructed(), widened, cv::Mat::ones(1, 3, CV_8U));
    std::vector<cv::Rect> strokes;
    for (const Segment& segment : segmentsOf(widened, object_.origin())) {
      if (segment.height() < least * bounds_.height) continue;
      if (strokes.empty() || strokes.back().br().x < segment.x) strokes.emplace_back();
      strokes.back() |= cv::Rect(segment.x, segment.top, 1, segment.height());
    }
    std::vector<Box> shares;
    shares.reserve(strokes.size());
    for (const cv::Rect& stroke : strokes)
      shares.push_back(shareOf({stroke.x + 1, stroke.y, std::max(1, stroke.width - 2), stroke.height}));
    return shares;
  }

  /// The bounds of the ink in a part of the rectangle; none if it is empty.
  std::optional<Box> inkIn(const Box& part) const {
    const cv::Rect window(pixelOf(part.left, part.top), pixelOf(part.right, part.bottom));
    cv::Rect ink;
    for (const Segment& segment : object_.graph().segments())
      ink |= cv::Rect(segment.x, segment.top, 1, segment.height()) & window;
    return ink.empty() ? std::nullopt : std::optional(shareOf(ink));
  }

  /// In staff spaces, of the ink between two heights.
  double widthBetween(double top, double bottom) const {
    return inkIn({0, top, 1, bottom}).value_or(Box()).width() * box.width();
  }

  /// The most sections that lie above one another.
  int layers() const {
    std::size_t most = 0;
    for (int x = bounds_.x; x < bounds_.br().x; ++x)
      most = std::max(most, segmentsIn(object_.graph().segments(), x).size());
    return static_cast<int>(most);
  }

  bool nearStaff(double reach) const { return std::abs(box.centre().y - staff.middle) < reach; }

 private:
  cv::Point pixelOf(double x, double y) const {
    return bounds_.tl() + cv::Point(cvRound(x * bounds_.width), cvRound(y * bounds_.height));
  }
  Box shareOf(const cv::Rect& rect) const {
    const cv::Point2d from = rect.tl() - bounds_.tl(), to = rect.br() - bounds_.tl();
    return {from.x / bounds_.width, from.y / bounds_.height, to.x / bounds_.width, to.y / bounds_.height};
  }

  const Object& object_;
  cv::Rect bounds_;
};

struct Match {
  Sign sign;
  Point at;
};
using Matched = std::optional<Match>;

Matched centredIf(bool fits, Sign sign, const Organisation& object) {
  return fits ? Matched({sign, object.box.centre()}) : std::nullopt;
}

Matched dotModel(const Organisation& object) { return centredIf(object.fill() > 0.62, Sign::kDot, object); }

/// Two full strokes, which both bars cross.
Matched sharpModel(const Organisation& object) {
  const std::vector<Box> strokes = object.uprights(0.6);
  return centredIf(strokes.size() == 2 && strokes[0].top < 0.2 && strokes[0].bottom > 0.88 && strokes[1].top < 0.12 &&
                       strokes[0].left > 0.05 && strokes[1].right < 0.95 && object.layers() >= 2,
                   Sign::kSharp, object);
}

/// The left stroke is high and the right one low.
Matched naturalModel(const Organisation& object) {
  const std::vector<Box> strokes = object.uprights(0.5);
  return centredIf(strokes.size() == 2 && strokes[0].top < 0.1 && strokes[0].bottom < 0.88 && strokes[1].top > 0.12 &&
                       strokes[1].bottom > 0.9,
                   Sign::kNatural, object);
}

Matched flatsOf(const Organisation& object, std::size_t count) {
  const std::vector<Box> strokes = object.uprights(0.7);
  if (strokes.size() != count || strokes[0].left * object.box.width() > 0.3 || strokes[0].top > 0.1) return {};
  const std::optional<Box> bowl = object.inkIn({strokes.back().right + 0.2 / object.box.width(), 0, 1, 1});
  if (!bowl || bowl->top < 0.35 || bowl->bottom < 0.75 || object.layers() < 2) return {};
  const double pitch = object.box.top + object.box.height() * (bowl->top + 1) / 2 - 0.05;
  return Match{count == 1 ? Sign::kFlat : Sign::kDoubleFlat, {object.box.centre().x, pitch}};
}
Matched flatModel(const Organisation& object) { return flatsOf(object, 1); }
Matched doubleFlatModel(const Organisation& object) { return flatsOf(object, 2); }

/// Four arms, with a notch between each two.
Matched doubleSharpModel(const Organisation& object) {
  const auto inked = [&](double x, double y) { return object.inkIn(Box::around({x, y}, 0.1, 0.1)).has_value(); };
  return centredIf(object.fill() > 0.45 && inked(0.5, 0.5) && inked(0.12, 0.12) && inked(0.88, 0.12) &&
                       inked(0.12, 0.88) && inked(0.88, 0.88) && !inked(0.07, 0.5) && !inked(0.93, 0.5),
                   Sign::kDoubleSharp, object);
}

/// It hangs from a line or sits on one.
Matched blockRestModel(const Organisation& object) {
  const auto off_line = [&](double y) { return std::abs(std::remainder(y - object.staff.middle, object.staff.size)); };
  return centredIf(object.fill() > 0.72 && object.nearStaff(5),
                   off_line(object.box.top) < off_line(object.box.bottom) ? Sign::kWholeRest : Sign::kHalfRest, object);
}

/// A thin, slanting stroke, with a hook on its left for each space above the first.
Matched hookedRestModel(const Organisation& object) {
  const double height = object.box.height();
  const int hooks = std::clamp(static_cast<int>(std::lround(height - 0.8)), 1, 4);
  const std::optional<Box> foot = object.inkIn({0, 1 - 0.55 / height, 1, 1});
  const std::optional<Box> crown = object.inkIn({0, 0, 1, 0.6 / height});
  return centredIf(foot && crown && foot->width() * object.box.width() < 0.45 && foot->right < 0.8 &&
                       crown->right > 0.9 && crown->width() * object.box.width() > 0.8 && foot->left > 0.12 &&
                       object.nearStaff(5.5),
                   static_cast<Sign>(static_cast<int>(Sign::kQuarterRest) + hooks), object);
}

/// A zigzag with no stem, narrow at the top and with a wide hook below.
Matched crotchetRestModel(const Organisation& object) {
  const auto at_edge = [](const Box& stroke) { return stroke.left < 0.12 || stroke.right > 0.88; };
  return centredIf(object.fill() > 0.3 && std::ranges::none_of(object.uprights(0.8), at_edge) &&
                       object.widthBetween(0, 0.12) < 0.65 && object.widthBetween(0.25, 0.5) > 0.55 &&
                       object.widthBetween(0.6, 0.85) > 0.65 && object.nearStaff(5),
                   Sign::kQuarterRest, object);
}

/// The main portion: an arch from the top line, whose tail runs down to the left.
Matched bassClefModel(const Organisation& object) {
  const std::optional<Box> tail = object.inkIn({0, 0.9, 1, 1});
  const bool fits = std::abs(object.box.top - object.staff.top() - 0.1) < 0.4 && tail && tail->right < 0.65 &&
                    object.uprights(0.9).empty() && object.inkIn({0.85, 0.2, 1, 0.4}) &&
                    !object.inkIn({0, 0.55, 0.25, 0.65}) && object.fill() < 0.48 && object.layers() >= 2;
  return fits ? Matched({Sign::kFClef, {object.box.centre().x + 0.3, object.staff.middle - object.staff.size}})
              : std::nullopt;
}

Matched trebleClefModel(const Organisation& object) {
  const std::optional<Box> foot = object.inkIn({0, 0.88, 1, 1});
  const bool fits = object.box.top < object.staff.top() + 0.2 && object.box.bottom > object.staff.bottom() + 0.3 &&
                    object.nearStaff(0.9) && object.layers() >= 4 && foot && foot->left > 0.06 &&
                    !object.inkIn({0, 0, 0.2, 0.2}) && object.fill() < 0.48 &&
                    object.widthBetween(0.5, 0.72) > 0.75 * object.box.width();
  return fits ? Matched({Sign::kGClef, {object.box.centre().x, object.staff.middle + object.staff.size}})
              : std::nullopt;
}

struct Model {
  const char* name;
  Matched (*match)(const Organisation&);
};
constexpr std::array kModels{Model{"dot", dotModel},
                             Model{"sharp", sharpModel},
                             Model{"natural", naturalModel},
                             Model{"flat", flatModel},
                             Model{"double_flat", doubleFlatModel},
                             Model{"double_sharp", doubleSharpModel},
                             Model{"block_rest", blockRestModel},
                             Model{"hooked_rest", hookedRestModel},
                             Model{"crotchet_rest", crotchetRestModel},
                             Model{"bass_clef", bassClefModel},
                             Model{"treble_clef", trebleClefModel}};

}  // namespace

Models::Models(const Settings& settings) : odds_(settings.number("matched")) {
  for (const Model& model : kModels) {
    const std::string key = std::string("sizes.") + model.name;
    const std::vector<double>& size = settings.numbers(key);
    if (size.size() != 4) throw SettingsError("'" + key + "' must be [least width, greatest, least height, greatest]");
    sizes_.push_back({size[0], size[2], size[1], size[3]});
  }
}

std::optional<classical::Finding> Models::match(const Object& object, const Strip& strip) const {
  const Organisation organisation(object, strip);
  for (std::size_t i = 0; i < kModels.size(); ++i) {
    if (!sizes_[i].contains(Point{object.box().width(), object.box().height()})) continue;
    if (const Matched found = kModels.at(i).match(organisation))
      return classical::Finding{found->at, {{found->sign, odds_}}};
  }
  return std::nullopt;
}

}  // namespace tafel::carter
