#include <opencv2/core/mat.hpp>

#include "agents/catalog.hpp"
#include "agents/pitch/signature_site.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Answers "the staves disagree on the key": reads the site again as the expected key, with its weakest signs, and
/// looks at the ink where a sign is missing. If that reading wins, it revives its signs and takes them from the notes,
/// or hands over those that it has no use for.
class SignatureReviewer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "signature-review",
            .summary = "looks again at a signature that disagrees with the key in force",
            .wakes = {on<StavesDisagreeOnKey>()},
            .reads = kinds<Strip, Bar, BarKey, StaffClef, KeySignature, AccidentalSign, Head, RestSign, MeterSign>(),
            .posts = kinds<KeySignature>(),
            .weighs = kinds<KeySignature>(),
            .worth = {.errors_removed = 0.02, .steps = 23},
            .parameters = {
                {"key_in_force", 8, unit::kLogOdds.from(0), "The most that the rest of the piece adds to a signature."},
                {"ink_there", 2.5, unit::kLogOdds, "There is an upright stroke where a missing sign should be."},
                {"paper_there", -2, unit::kLogOdds, "There is no such stroke where a missing sign should be."},
            }};
  }

  struct Weights {
    double key_in_force;
    double ink_there;
    double paper_there;
  };

  explicit SignatureReviewer(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr int kDark = 150;
constexpr double kShortestUpright = 1.6;  // spaces; a sharp's or flat's is over 2 when whole

constexpr double kSignLeft = 0.45;   // staff spaces of its middle
constexpr double kSignRight = 0.35;  // staff spaces
constexpr double kSignTop = 1.8;     // staff spaces
constexpr double kSignBottom = 1.4;  // staff spaces

/// Whether an upright stroke as long as an accidental's passes near a point.
bool hasUpright(const cv::Mat& image, Point at) {
  const auto pixel = [](double spaces, int limit) {
    return std::clamp(static_cast<int>(spaces * Strip::kPixelsPerSpace), 0, limit - 1);
  };
  for (int column = pixel(at.x - kSignLeft, image.cols); column < pixel(at.x + kSignRight, image.cols); ++column) {
    int run = 0;
    for (int row = pixel(at.y - kSignTop, image.rows); row <= pixel(at.y + kSignBottom, image.rows); ++row) {
      const bool dark = std::min(image.at<std::uint8_t>(row, column), image.at<std::uint8_t>(row, column + 1)) < kDark;
      run = dark ? run + 1 : 0;
      if (run >= kShortestUpright * Strip::kPixelsPerSpace) return true;
    }
  }
  return false;
}

SignatureReviewer::SignatureReviewer(const Settings& settings)
    : weights_{.key_in_force = settings.number("key_in_force"),
               .ink_there = settings.number("ink_there"),
               .paper_there = settings.number("paper_there")} {}

void SignatureReviewer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto goal = board.get<StavesDisagreeOnKey>(focus);
  const auto strip = board.get<Strip>(goal.frame());
  const auto bar = board.supportOf<Bar>(goal).at(0);
  const auto key = board.winner<BarKey>(keyOf(bar));
  if (!key) return;
  const double support = rounded(std::clamp(key.belief(), 0.0, weights_.key_in_force));

  // After a bar line where the key does not change, the signs most likely belong to notes.
  const auto previous = barAt(board, strip, goal->x - 0.5);
  const auto key_before = previous ? board.winner<BarKey>(keyOf(previous)) : Ref<BarKey>();
  if (key_before && key_before->key == goal->expected) {
    for (const auto& reading : board.claimants<KeySignature>(signatureOf(strip, goal->staff, goal->x)))
      if (!reading->printed) out.weigh(reading, std::string(kKeyInForce), support, key);
    return;
  }

  const SignatureSite site(board, strip, goal->staff, goal->x);
  const Clef clef = site.clefAmong(board.accepted<StaffClef>(strip));
  const SignatureFit fit = site.fit(goal->expected, clef, support / 2);
  const Draft signature = site.post(fit, out);
  out.weigh(signature, std::string(kKeyInForce), support, key);
  if (!strip->image || fit.missing.empty()) return;
  double ink = 0;
  for (const int order : fit.missing) {
    const Point at = site.expectedPlace(fit, order, clef);
    ink += at.x < site.right() - 1 && hasUpright(*strip->image, at) ? weights_.ink_there : weights_.paper_there;
  }
  out.weigh(signature, "ink-where-signs-are-missing", ink);
}

}  // namespace

Catalog::Entry signatureReviewerSource() { return Catalog::entryFor<SignatureReviewer>(); }

}  // namespace tafel
