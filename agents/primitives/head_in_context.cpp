#include <opencv2/core.hpp>

#include "agents/catalog.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

/// Doubts a head that is another sign's ink, or that floats above the staff as a metronome mark's does.
class HeadInContext : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "head-in-context";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "doubts heads inside other signs, and heads high above the staff with no ledger lines",
            .wakes = {on<Head>()},
            .scope = Scope::kFrame,
            .reads = kinds<Head, ClefGlyph, MeterSign, BarStroke, Strip>(),
            .weighs = kinds<Head>(),
            .parameters = {
                {"inside_sign", -5, unit::kLogOdds, "A head lies in a surer clef, time signature or heavy bar line."},
                {"no_ledger_lines", -12, unit::kLogOdds, "A head floats high above the system with no ledger line."},
            }};
  }

  explicit HeadInContext(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double inside_sign_;
  double no_ledger_lines_;
};

constexpr double kFloating = 2.3;  // above the top line: the first ledger line is clear of such a head
constexpr double kLedgerInk = 0.2;

constexpr double kProbeTop = 1.5;         // staff spaces over the staff
constexpr double kProbeBottom = 0.7;      // staff spaces
constexpr double kClefOrLineReach = 1.1;  // staff spaces
constexpr double kMeterSignReach = 0.8;   // staff spaces

/// The darkest that a stroke as wide as a head is from end to end, at any height where a first ledger line may be.
double ledgerInk(const cv::Mat& image, double x, double top_line) {
  const auto pixel = [](double spaces, int size) {
    return std::clamp(static_cast<int>(spaces * Strip::kPixelsPerSpace), 0, size - 2);
  };
  double darkest = 0;
  for (int row = pixel(top_line - kProbeTop, image.rows); row <= pixel(top_line - kProbeBottom, image.rows); ++row) {
    std::vector<int> greys;
    for (int column = pixel(x - 0.5, image.cols); column <= pixel(x + 0.5, image.cols); ++column)
      greys.push_back(std::min(image.at<uchar>(row, column), image.at<uchar>(row + 1, column)));
    std::ranges::sort(greys);
    darkest = std::max(darkest, 1 - greys[3 * greys.size() / 4] / 255.0);
  }
  return darkest;
}

/// A sign of this kind, surer than the head, whose middle the head lies in.
template <class Sign>
Ref<Sign> covering(const BoardView& board, const Ref<Head>& head, double own_belief, double reach) {
  for (const Ref<Sign>& sign : board.favoured<Sign>(Place{head.frame(), head.box().grown(0.5, 0)})) {
    if constexpr (std::is_same_v<Sign, BarStroke>)
      if (sign->kind == BarKind::kSingle) continue;
    if (sign.belief() > own_belief && std::abs(sign.box().centre().x - head.box().centre().x) < reach) return sign;
  }
  return {};
}

HeadInContext::HeadInContext(const Settings& settings)
    : inside_sign_(settings.number("inside_sign")), no_ledger_lines_(settings.number("no_ledger_lines")) {}

void HeadInContext::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  const double top_line = strip->staves.front().top();
  for (const Ref<Head>& head : board.all<Head>(strip)) {
    const double belief = head.beliefWithout(kName);
    HypothesisId owner = covering<ClefGlyph>(board, head, belief, kClefOrLineReach);
    if (!owner) owner = covering<MeterSign>(board, head, belief, kMeterSignReach);
    if (!owner) owner = covering<BarStroke>(board, head, belief - 3, kClefOrLineReach);
    if (owner) out.weigh(head, "inside-another-sign", inside_sign_, owner);
    const Point at = head.box().centre();
    if (strip->image && top_line - at.y > kFloating && ledgerInk(*strip->image, at.x, top_line) < kLedgerInk)
      out.weigh(head, "no-ledger-lines", no_ledger_lines_);
  }
}

}  // namespace

Catalog::Entry headInContextSource() { return Catalog::entryFor<HeadInContext>(); }

}  // namespace tafel
