#include "agents/looks/closer_look.hpp"

#include <opencv2/imgproc.hpp>

#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

constexpr int kViewWidth = 80;  // pixels
constexpr int kViewHeight = 96;
constexpr double kWeakestPeak = -4;
constexpr double kSameSpot = 0.45;  // spaces
constexpr double kUnseen = -6;
constexpr double kSurest = 8;
// The network's order of accidentals.
constexpr std::array kAccidentals{Accidental::None,    Accidental::Sharp,       Accidental::Flat,
                                  Accidental::Natural, Accidental::DoubleSharp, Accidental::DoubleFlat};

/// The strip around `centre`, scaled. A gamma over 1 thickens the ink, by darkening its grey edges.
cv::Mat viewOf(const cv::Mat& strip, Point centre, double zoom, double gamma) {
  const auto shift = [&](double at, int size) { return size / 2.0 - 0.5 - zoom * (at * Strip::kPixelsPerSpace - 0.5); };
  const cv::Matx23d map(zoom, 0, shift(centre.x, kViewWidth), 0, zoom, shift(centre.y, kViewHeight));
  cv::Mat view, tones(1, 256, CV_8U);
  cv::warpAffine(strip, view, map, {kViewWidth, kViewHeight}, cv::INTER_CUBIC, cv::BORDER_CONSTANT, 255);
  for (int grey = 0; grey < tones.cols; ++grey)
    tones.at<uchar>(grey) = cv::saturate_cast<uchar>(255 * std::pow(grey / 255.0, gamma));
  cv::LUT(view, tones, view);
  return view;
}

/// What the detector found in one of several views that lie side by side.
struct View {
  const std::vector<Detection>& detections;
  Point centre;  // in the strip
  double zoom;
  int index;

  const Detection* find(std::string_view family, Point spot) const {
    const Point at{(index + 0.5) * kViewWidth / Strip::kPixelsPerSpace + zoom * (spot.x - centre.x),
                   0.5 * kViewHeight / Strip::kPixelsPerSpace + zoom * (spot.y - centre.y)};
    const Detection* nearest = nullptr;
    double reach = kSameSpot * zoom * (family == "head" ? 1 : 1.5);
    for (const Detection& seen : detections)
      if (const double distance = std::hypot(seen.at.x - at.x, seen.at.y - at.y);
          seen.family == family && distance < reach)
        std::tie(nearest, reach) = std::pair(&seen, distance);
    return nearest;
  }
};

std::string_view familyOf(const Hypothesis& ink) {
  if (const auto* tip = ink.payload->as<StemTip>()) return tip->up ? "tip-up" : "tip-down";
  return ink.is<Head>() ? "head" : "rest";
}

AnswerScores listed(std::span<const double> scores) {
  AnswerScores answers{};
  std::ranges::transform(scores, answers.begin(), [](double score) { return std::max(score, -kSurest); });
  return answers;
}

AnswerScores yesOrNo(double odds) { return {0, std::clamp(odds, -kSurest, kSurest)}; }

AnswerScores firstLook(const Question& question) {
  const Payload& ink = *question.ink->payload;
  if (question.matter == Matter::kHead || question.matter == Matter::kRest)
    return yesOrNo(question.ink->evidenceNamed("detected"));
  if (const auto* tip = ink.as<StemTip>()) return listed(tip->beam_scores);
  if (const auto* rest = ink.as<RestSign>())
    return question.matter == Matter::kDots ? listed(rest->dot_scores) : listed(rest->value_scores);
  const Head& head = *ink.as<Head>();
  if (question.matter == Matter::kDots) return listed(head.dot_scores);
  if (question.matter == Matter::kHeadShape) return listed(head.shape_scores);
  if (question.matter == Matter::kAccidental) return listed(head.accidental_scores);
  return yesOrNo(head.small_odds);
}

/// None if the view does not show the ink that the question is about.
std::optional<AnswerScores> secondLook(const Question& question, const View& view) {
  const Detection* seen = view.find(familyOf(*question.ink), question.ink->place.box.centre());
  if (question.matter == Matter::kHead || question.matter == Matter::kRest)
    return yesOrNo(seen == nullptr ? kUnseen : seen->odds("real"));
  if (seen == nullptr) return std::nullopt;
  if (question.matter == Matter::kSize) return yesOrNo(seen->odds("small"));
  if (question.matter == Matter::kBeams) return listed(seen->scores.at("beams"));
  if (question.matter == Matter::kDots) return listed(seen->scores.at("dots"));
  if (question.matter != Matter::kAccidental) return listed(seen->scores.at("kind"));
  AnswerScores scores{};
  for (std::size_t i = 0; const double score : seen->scores.at("accidental"))
    scores.at(static_cast<std::size_t>(kAccidentals.at(i++))) = score;
  return listed(scores);
}

/// Between the ink and what belongs with it: a tip's head, a head's accidental.
Point centreOfInterest(const Question& question) {
  Point centre = question.ink->place.box.centre();
  if (const auto* tip = question.ink->payload->as<StemTip>()) centre.y += tip->up ? 1 : -1;
  if (question.matter == Matter::kAccidental) centre.x -= 1;
  return centre;
}

}  // namespace

CloserLook::CloserLook(const Settings& settings)
    : detector_(settings.file("model")),
      zooms_(settings.numbers("zooms")),
      gammas_(settings.numbers("gammas")),
      weights_(settings, "weight") {
  const auto positive = [](double value) { return value > 0; };
  if (zooms_.empty() || zooms_.size() != gammas_.size() || !std::ranges::all_of(zooms_, positive) ||
      !std::ranges::all_of(gammas_, positive))
    throw SettingsError("sources.closer-look needs equally many zooms and gammas, all above 0");
}

Declaration CloserLook::declare() const {
  return {.name = std::string(kName),
          .summary = "runs the detector again on a doubtful spot, at another size and with thinner ink",
          .wakes = {on<CloseCall>()},
          .reads = kinds<CloseCall, Strip, Head, StemTip, RestSign>()};
}

void CloserLook::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto call = board.get<CloseCall>(focus);
  const auto strip = board.get<Strip>(call.frame());
  const Question question = questionOn(board, call->matter, call->subject, kName);
  const double weight = weights_[call->matter];
  if (!strip->image || weight == 0 || question.options.empty()) return;

  const Point centre = centreOfInterest(question);
  std::vector<cv::Mat> views;
  for (std::size_t i = 0; i < zooms_.size(); ++i) views.push_back(viewOf(*strip->image, centre, zooms_[i], gammas_[i]));
  cv::Mat sheet;
  cv::hconcat(views, sheet);
  const std::vector<Detection> detections = detector_.detect(sheet, kWeakestPeak).detections;

  const AnswerScores first = firstLook(question);
  AnswerScores change{};
  for (int index = 0; const double zoom : zooms_) {
    const auto second = secondLook(question, {detections, centre, zoom, index++});
    if (!second) continue;
    for (std::size_t i = 0; i < change.size(); ++i)
      change.at(i) += weight * (second->at(i) - first.at(i)) / static_cast<double>(zooms_.size());
  }
  question.weigh(change, "closer-look", question.ink->id, out);
}

}  // namespace tafel
