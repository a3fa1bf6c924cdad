#include <algorithm>
#include <cmath>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "agents/symbols/question.hpp"
#include "knowledge/classical/carter/beaming.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Answers a close call on a stem's beams as Carter counts them: by their overall thickness, which blur and beams that
/// have run together do not change.
class BeamGauge : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "beam-thickness";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "settles a close call on a stem's beams by their overall thickness",
            .wakes = {on<CloseCall>()},
            .scope = Scope::kFrame,
            .reads = kinds<CloseCall, Strip, Chord, Head, StemTip, PrintedValue>(),
            .weighs = kinds<PrintedValue>(),
            .worth = {.errors_removed = 0.02, .steps = 2},
            .parameters = {
                {"one_beam", 0.95, unit::kSpaces, "A thinner stack of beams is a single beam."},
                {"beam_pitch", 0.75, unit::kSpaces.above(0), "Each further beam adds this to the stack's thickness."},
                {"weight", 1.5, unit::kLogOdds, "A value has the number of beams that was measured."},
            }};
  }

  explicit BeamGauge(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  carter::BeamingRules rules_;
  double weight_;
};

constexpr Point kTipInPatch{3, 6};  // in spaces; it is the patch's centre
constexpr double kSmallBeams = 0.7;
constexpr double kHalfInk = 128;

/// The ink around a point of a strip, at the scale of a binary strip.
cv::Mat inkAround(const cv::Mat& strip, Point centre) {
  constexpr double kStep = 1.0 * Strip::kPixelsPerSpace / classical::kSpace;
  const auto corner = [](double spaces) { return spaces * Strip::kPixelsPerSpace + (kStep - 1) / 2; };
  const cv::Matx23d to_strip(kStep, 0, corner(centre.x - kTipInPatch.x), 0, kStep, corner(centre.y - kTipInPatch.y));
  cv::Mat patch;
  cv::warpAffine(strip, patch, to_strip, {classical::pixels(2 * kTipInPatch.x), classical::pixels(2 * kTipInPatch.y)},
                 cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_CONSTANT, 255);
  return patch < kHalfInk;
}

BeamGauge::BeamGauge(const Settings& settings) : rules_(settings), weight_(settings.number("weight")) {}

void BeamGauge::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  if (!strip || !strip->image) return;
  for (const Ref<CloseCall>& call : closeCallsIn(board, strip)) {
    if (call->matter != Matter::kBeams) continue;
    const Question question = questionOn(board, call->matter, call->subject, kName);
    const auto chord = board.get<Chord>(call->subject);
    if (question.options.empty() || !chord || !chord->tip) continue;
    const auto tip = board.get<StemTip>(chord->tip);
    const Point at = tip.box().centre();
    const double to_head = board.get(tip->up ? chord->heads.front() : chord->heads.back()).place.box.centre().y - at.y;
    cv::Mat ink = inkAround(*strip->image, at);
    classical::FoundStem stem{.tip = kTipInPatch, .root = {kTipInPatch.x, kTipInPatch.y + to_head}};
    const carter::Segments segments = carter::segmentsOf(ink);
    carter::measureBeams(segments, std::abs(to_head) - 0.5, tip->small_odds > 0 ? kSmallBeams : 1, rules_, stem, ink);
    // The staff lines are still in, and would pass for flags.
    AnswerScores scores{};
    if ((!stem.beam_left && !stem.beam_right) || stem.beams >= std::ssize(scores)) continue;
    scores.at(stem.beams) = weight_;
    question.weigh(scores, "beam-thickness", tip, out);
  }
}

}  // namespace

Catalog::Entry beamGaugeSource() { return Catalog::entryFor<BeamGauge>(); }

}  // namespace tafel
