#include "agents/catalog.hpp"
#include "knowledge/networks/detector.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

/// Runs the learned detector on a strip. Weak detections are posted too, so that other agents can revive them.
class SymbolDetector : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "detector",
        .summary = "finds heads, stems, signs and marks with a small network",
        .wakes = {on<Strip>(kOnStatus)},
        .reads = kinds<Strip>(),
        .posts = kinds<Strokes, Head, StemTip, RestSign, AccidentalSign, ClefGlyph, Dot, MeterSign, Digit, BarStroke,
                       MarkSign>(),
        .max_batch = 24,
        .parameters = {
            {"model", "knowledge/networks/detector/detector.json",
             "The description of the network, which names its weights."},
            {"portable", false, "Runs the network with floats in OpenCV, even where the faster integers could run."},
            {"weakest_peak", -3, unit::kLogOdds,
             "A lower peak of a heat map is not judged; the network was trained on peaks down to the default."},
            {"weakest_belief", -4.5, unit::kLogOdds, "A weaker detection is not posted."},
            {"size", 1, unit::kShare.from(0.7),
             "The network sees the strip shrunk to this size, which is faster and less exact."},
        }};
  }

  explicit SymbolDetector(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Detector detector_;
  double weakest_peak_;
  double weakest_belief_;
  double size_;
};

constexpr double kSurest = 12;  // beyond this the network's odds mean nothing
constexpr double kWeakestKind = -6;
// The network's order of accidentals.
constexpr std::array kAccidentals{Accidental::None,    Accidental::Sharp,       Accidental::Flat,
                                  Accidental::Natural, Accidental::DoubleSharp, Accidental::DoubleFlat};

constexpr double kLeastBehind = 0.1;          // log-odds
constexpr double kHeadBoxWidth = 1.3;         // staff spaces
constexpr double kTipBoxSize = 0.4;           // staff spaces
constexpr double kAccidentalBoxHeight = 2.6;  // staff spaces
constexpr double kDigitBoxHeight = 1.3;       // staff spaces
constexpr double kRestBoxWidth = 1.2;         // staff spaces
constexpr double kClefBoxWidth = 2.4;         // staff spaces
constexpr double kMeterBoxWidth = 1.6;        // staff spaces
constexpr double kBarBoxWidth = 0.4;          // staff spaces
constexpr double kMarkBoxWidth = 1.8;         // staff spaces
constexpr double kMarkBoxHeight = 1.4;        // staff spaces

double clampedOdds(double log_odds) { return std::round(std::clamp(log_odds, -kSurest, kSurest) * 10) / 10; }

template <std::size_t N>
std::array<double, N> scores(const Detection& seen, const std::string& attribute) {
  std::array<double, N> values{};
  for (std::size_t i = 0; i < N; ++i) values.at(i) = clampedOdds(seen.scores.at(attribute).at(i));
  return values;
}

Head headOf(const Detection& seen) {
  Head head{.shape_scores = scores<3>(seen, "kind"),
            .dot_scores = scores<3>(seen, "dots"),
            .ledger_scores = scores<2 * Head::kMostLedgers + 1>(seen, "ledgers"),
            .small_odds = clampedOdds(seen.odds("small")),
            .stem_up_odds = clampedOdds(seen.odds("stem-up")),
            .stem_down_odds = clampedOdds(seen.odds("stem-down")),
            .on_line_odds = clampedOdds(seen.odds("on-line")),
            .tie_start_odds = clampedOdds(seen.odds("tie-start")),
            .tie_stop_odds = clampedOdds(seen.odds("tie-stop"))};
  for (std::size_t i = 0; const double score : scores<kAccidentals.size()>(seen, "accidental"))
    head.accidental_scores.at(static_cast<std::size_t>(kAccidentals.at(i++))) = score;
  return head;
}

StemTip tipOf(const Detection& seen) {
  return {.up = seen.family == "tip-up",
          .beam_scores = scores<6>(seen, "beams"),
          .beam_left_odds = clampedOdds(seen.odds("beam-left")),
          .beam_right_odds = clampedOdds(seen.odds("beam-right")),
          .small_odds = clampedOdds(seen.odds("small")),
          .slash_odds = clampedOdds(seen.odds("slash"))};
}

/// Posts one detection: once, or as rival kinds.
struct Poster {
  const Ref<Strip>& strip;
  const Detection& seen;
  int ink;
  double weakest;
  Proposals& out;

  template <class T>
  Draft one(T payload, double width, double height) const {
    return out.post(std::move(payload), {strip, Box::around(seen.at, width, height)})
        .restsOn(strip)
        .claims({"ink", strip, {ink}})
        .evidence("detected", clampedOdds(seen.odds("real")));
  }

  template <class Make>
  void kinds(Make make, double width, double height) const {
    const std::vector<double>& shapes = seen.scores.at("kind");
    const int best = bestClass(shapes);
    for (int kind = 0; kind < static_cast<int>(shapes.size()); ++kind) {
      const double behind = clampedOdds(shapes[kind] - shapes[best]);
      if (kind == best)
        one(make(kind), width, height);
      else if (behind > kWeakestKind && clampedOdds(seen.odds("real")) + behind > weakest)
        one(make(kind), width, height).evidence("shape", std::min(behind, -kLeastBehind));
    }
  }

  void post() const {
    const std::string& family = seen.family;
    if (family == "head") {
      if (const Head head = headOf(seen); ownHeadOdds(*strip, head, seen.at) > 0) one(head, kHeadBoxWidth, 1);
    } else if (family == "tip-up" || family == "tip-down") {
      one(tipOf(seen), kTipBoxSize, kTipBoxSize);
    } else if (family == "accidental") {
      kinds(
          [&](int k) {
            return AccidentalSign{kAccidentals.at(k + 1), clampedOdds(seen.odds("in-key"))};
          },
          1, kAccidentalBoxHeight);
    } else if (family == "dot") {
      kinds([](int k) { return Dot{static_cast<DotRole>(k)}; }, 0.5, 0.5);
    } else if (family == "digit") {
      kinds([&](int k) { return Digit{seen.kinds.at(k), clampedOdds(seen.odds("tuplet"))}; }, 1, kDigitBoxHeight);
    } else if (!outsideSystem(*strip, seen.at)) {
      postStaffSign();
    }
  }

  void postStaffSign() const {
    const std::string& family = seen.family;
    if (family == "rest")
      one(RestSign{scores<7>(seen, "kind"), scores<3>(seen, "dots")}, kRestBoxWidth, 2);
    else if (family == "clef")
      kinds([](int k) { return ClefGlyph{static_cast<ClefSign>(k)}; }, kClefBoxWidth, 4);
    else if (family == "meter")
      kinds([&](int k) { return MeterSign{seen.kinds.at(k)}; }, kMeterBoxWidth, 2);
    else if (family == "bar-line")
      kinds([](int k) { return BarStroke{static_cast<BarKind>(k)}; }, kBarBoxWidth, 4);
    else
      kinds([&](int k) { return MarkSign{seen.kinds.at(k), family == "dynamic"}; }, kMarkBoxWidth, kMarkBoxHeight);
  }
};

SymbolDetector::SymbolDetector(const Settings& settings)
    : detector_(settings.file("model"), settings.flag("portable")),
      weakest_peak_(settings.number("weakest_peak")),
      weakest_belief_(settings.number("weakest_belief")),
      size_(settings.number("size")) {}

void SymbolDetector::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  if (!strip->image) return;
  Detector::Result result = detector_.detect(*strip->image, weakest_peak_, size_);
  out.post(Strokes{std::move(result.masks)}, {strip, strip->bounds()}).restsOn(strip).claims(needed("strokes", strip));
  for (int ink = 0; const Detection& seen : result.detections)
    if (seen.odds("real") > weakest_belief_) Poster{strip, seen, ink++, weakest_belief_, out}.post();
}

}  // namespace

Catalog::Entry symbolDetectorSource() { return Catalog::entryFor<SymbolDetector>(); }

}  // namespace tafel
