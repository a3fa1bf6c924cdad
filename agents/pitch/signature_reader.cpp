#include "agents/catalog.hpp"
#include "agents/pitch/signature_site.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Reads each staff's key signatures on their own, as rivals. What the key is, the whole piece decides.
class SignatureReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "key-signatures",
        .summary = "reads key signatures after clefs and bar lines, staff by staff",
        .wakes = {on<Bar>(kOnStatus), on<StaffClef>(kOnStatus), on<AccidentalSign>(kOnPosted | kOnFavoured)},
        .scope = Scope::kFrame,
        .reads = kinds<Strip, Bar, StaffClef, AccidentalSign, Head, RestSign, MeterSign>(),
        .posts = kinds<KeySignature>(),
        .parameters = {
            {"weakest_change", -1, unit::kLogOdds, "A weaker signature after a bar line is not posted."},
            {"rival_reach", 8, unit::kLogOdds.from(0), "A signature that is further behind the best is not posted."},
        }};
  }

  struct Weights {
    double weakest_change;
    double rival_reach;
  };

  explicit SignatureReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr int kMostRivals = 4;

SignatureReader::SignatureReader(const Settings& settings)
    : weights_{.weakest_change = settings.number("weakest_change"), .rival_reach = settings.number("rival_reach")} {}

void SignatureReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  const auto clefs = board.accepted<StaffClef>(strip);
  for (const double x : signatureSites(board, strip)) {
    for (int staff = 0; staff < std::ssize(strip->staves); ++staff) {
      const SignatureSite site(board, strip, staff, x);
      if (x > 0 && site.empty()) continue;
      std::vector<SignatureFit> fits = site.fits(site.clefAmong(clefs));
      if (x > 0) {
        std::erase_if(fits, [](const SignatureFit& fit) { return fit.members.empty(); });
        if (fits.empty() || fits.front().total < weights_.weakest_change) continue;
        site.postNone(out);
      }
      for (int i = 0; i < std::min<int>(kMostRivals, std::ssize(fits)); ++i)
        if (fits[i].total > fits.front().total - weights_.rival_reach) site.post(fits[i], out);
    }
  }
}

}  // namespace

Catalog::Entry signatureReaderSource() { return Catalog::entryFor<SignatureReader>(); }

}  // namespace tafel
