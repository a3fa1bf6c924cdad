#include <numeric>
#include <vector>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/sightings.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/theory/duration.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Reads the figures that stand above each other on a system's staves as a time signature. Every meter that they might
/// spell is a rival, so that the bars' lengths can settle a blotted figure.
class TimeSignatureReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "time-signatures",
            .summary = "reads time signatures from the figures on all the staves of a system",
            .wakes = {on<MeterSign>(kOnPosted | kOnEvidence | kOnFavoured), on<Bar>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Bar, MeterSign, Head, RestSign, ClefGlyph>(),
            .posts = kinds<TimeSignature>(),
            .parameters = {
                {"figure", 1, unit::kLogOdds, "This is added to the detector's belief in each figure."},
                {"surest_figure", 4, unit::kLogOdds, "The belief in one figure counts up to this."},
                {"missing_figure", -1.5, unit::kLogOdds, "A figure of the signature was not found."},
                {"opens_piece", 4, unit::kLogOdds, "The signature stands in the piece's first bar."},
                {"after_notes", -7, unit::kLogOdds, "Notes stand before the signature in its bar."},
                {"surest", 12, unit::kLogOdds, "The best reading of a place is believed no more than this."},
                {"weakest", -5, unit::kLogOdds, "A weaker reading is not posted."},
                {"furthest_rival", 14, unit::kLogOdds.from(0),
                 "A reading that is further behind the best of its place is not posted."},
                {"priors.common", -1, unit::kLogOdds, "The prior of the sign C."},
                {"priors.cut", -1.5, unit::kLogOdds, "The prior of the sign for cut time."},
                {"priors.2-4", -1, unit::kLogOdds, "The prior of 2/4."},
                {"priors.3-4", -1, unit::kLogOdds, "The prior of 3/4."},
                {"priors.4-4", -2, unit::kLogOdds, "The prior of 4/4 in figures."},
                {"priors.3-8", -1.5, unit::kLogOdds, "The prior of 3/8."},
                {"priors.6-8", -1.5, unit::kLogOdds, "The prior of 6/8."},
                {"priors.2-2", -3, unit::kLogOdds, "The prior of 2/2 in figures."},
                {"priors.3-2", -3.5, unit::kLogOdds, "The prior of 3/2."},
                {"priors.5-4", -4, unit::kLogOdds, "The prior of 5/4."},
                {"priors.6-4", -3, unit::kLogOdds, "The prior of 6/4."},
                {"priors.4-8", -4, unit::kLogOdds, "The prior of 4/8."},
                {"priors.9-8", -2.5, unit::kLogOdds, "The prior of 9/8."},
                {"priors.12-8", -2.5, unit::kLogOdds, "The prior of 12/8."},
                {"priors.2-8", -4.5, unit::kLogOdds, "The prior of 2/8."},
                {"priors.5-8", -4.5, unit::kLogOdds, "The prior of 5/8."},
                {"priors.7-8", -5, unit::kLogOdds, "The prior of 7/8."},
                {"priors.1-4", -5, unit::kLogOdds, "The prior of 1/4."},
                {"priors.7-4", -5, unit::kLogOdds, "The prior of 7/4."},
                {"priors.9-4", -5, unit::kLogOdds, "The prior of 9/4."},
                {"priors.4-2", -5, unit::kLogOdds, "The prior of 4/2."},
                {"priors.6-16", -4, unit::kLogOdds, "The prior of 6/16."},
                {"priors.9-16", -4, unit::kLogOdds, "The prior of 9/16."},
                {"priors.12-16", -4, unit::kLogOdds, "The prior of 12/16."},
                {"priors.other", -8, unit::kLogOdds, "The prior of any other meter."},
            }};
  }

  struct KnownMeter {
    Meter meter;
    double prior = 0;
  };
  struct Weights {
    double figure;
    double surest_figure;
    double missing_figure;
    double opens_piece;
    double after_notes;
    double surest;
    double weakest;
    double furthest_rival;
  };

  explicit TimeSignatureReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  std::vector<KnownMeter> meters_;
};

constexpr double kWidest = 2.6;  // from one figure to any other of the same signature
constexpr std::size_t kMostRivals = 8;
constexpr int kMostBeats = 24;

constexpr double kFigureOffRow = 0.9;         // staff spaces
constexpr double kNoteBeforeSignature = 1.5;  // staff spaces

using Figure = Sighting<MeterSign>;
using Weights = TimeSignatureReader::Weights;

/// How well figures spell something, against their being no figures at all.
struct Match {
  double odds = 0;
  std::vector<Ref<MeterSign>> signs;

  Match operator+(Match other) const {
    other.odds += odds;
    other.signs.insert(other.signs.begin(), signs.begin(), signs.end());
    return other;
  }
};

struct Speller {
  const Weights& weights;

  Match missing() const { return {weights.missing_figure, {}}; }

  /// The best of the figures as one character.
  Match one(std::span<const Figure> figures, const std::string& kind) const {
    Match best = missing();
    for (const Figure& figure : figures) {
      const Ref<MeterSign> sign = figure.as(kind);
      if (!sign) continue;
      const double real = figure.best().belief();
      const double odds = weights.figure + std::min(real, weights.surest_figure) + sign.belief() - real;
      if (odds > best.odds) best = {odds, {sign}};
    }
    return best;
  }

  Match number(std::span<const Figure> row, int value) const {
    if (value < 10) return one(row, std::to_string(value));
    Match best = missing() + missing();
    for (std::size_t cut = 0; cut <= row.size(); ++cut) {
      Match both = one(row.first(cut), std::to_string(value / 10)) + one(row.subspan(cut), std::to_string(value % 10));
      if (both.odds > best.odds) best = std::move(both);
    }
    return best;
  }

  Match onStaff(const std::vector<Figure>& figures, double middle, const Meter& meter) const {
    const auto row = [&](double offset) {
      std::vector<Figure> found = figures;
      std::erase_if(found,
                    [&](const Figure& figure) { return std::abs(figure.at().y - middle - offset) > kFigureOffRow; });
      std::ranges::sort(found, {}, [](const Figure& figure) { return figure.at().x; });
      return found;
    };
    if (meter.symbol != MeterSymbol::Numbers) return one(row(0), meter.symbol == MeterSymbol::Cut ? "cut" : "common");
    return number(row(-1), meter.beats) + number(row(1), meter.unit);
  }
};

struct Reading {
  Meter meter;
  std::vector<Evidence> terms;
  std::vector<Ref<MeterSign>> signs;

  double belief() const {
    return std::accumulate(terms.begin(), terms.end(), 0.0,
                           [](double sum, const Evidence& term) { return sum + term.log_odds; });
  }
};

void addFigures(const Strip& strip, const std::vector<Figure>& figures, const Weights& weights, Reading& reading) {
  for (int number = 1; const StripStaff& staff : strip.staves) {
    const Match match = Speller{weights}.onStaff(figures, staff.middle, reading.meter);
    reading.terms.push_back({"figures on staff " + std::to_string(number++), match.odds,
                             match.signs.empty() ? HypothesisId{} : match.signs.front().id()});
    reading.signs.insert(reading.signs.end(), match.signs.begin(), match.signs.end());
  }
}

bool anyBetween(const std::vector<Point>& notes, double left, double right) {
  return std::ranges::any_of(notes, [&](Point note) { return left < note.x && note.x < right; });
}

TimeSignatureReader::TimeSignatureReader(const Settings& settings)
    : weights_{settings.number("figure"),      settings.number("surest_figure"), settings.number("missing_figure"),
               settings.number("opens_piece"), settings.number("after_notes"),   settings.number("surest"),
               settings.number("weakest"),     settings.number("furthest_rival")},
      meters_{{{4, 4, MeterSymbol::Common}, settings.number("priors.common")},
              {{2, 2, MeterSymbol::Cut}, settings.number("priors.cut")}} {
  for (int unit = 1; unit <= 32; unit *= 2)
    for (int beats = 1; beats <= kMostBeats; ++beats) {
      const std::string key = "priors." + std::to_string(beats) + "-" + std::to_string(unit);
      meters_.push_back({{beats, unit}, settings.number(settings.has(key) ? key : "priors.other")});
    }
}

void TimeSignatureReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  const auto columns = inColumns(sightingsIn<MeterSign>(board, strip), kWidest);
  const std::vector<Ref<Bar>> bars = barsOf(board, strip);
  if (columns.empty() || bars.empty()) return;
  const std::vector<Point> notes = clearNotesAndRests(board, strip);
  for (const std::vector<Figure>& figures : columns) {
    const double x = rounded(figures.front().at().x);
    const Ref<Bar> bar = barAt(board, strip, x);
    const bool courtesy = x >= bars.back()->right;
    std::vector<Evidence> position;
    if (bar && anyBetween(notes, bar->left, x - kNoteBeforeSignature))
      position.push_back({"notes stand before it in its bar", weights_.after_notes, bar});
    else if (bar == bars.front() && strip->page == 0 && strip->order == 0)
      position.push_back({"opens the piece", weights_.opens_piece, bar});

    std::vector<Reading> readings;
    for (const auto& [meter, prior] : meters_) {
      Reading reading{meter, position, {}};
      reading.terms.push_back({"how common the meter is", prior});
      addFigures(*strip, figures, weights_, reading);
      if (!reading.signs.empty() && reading.belief() > weights_.weakest) readings.push_back(std::move(reading));
    }
    std::ranges::stable_sort(readings, std::ranges::greater(), &Reading::belief);
    readings.resize(std::min(readings.size(), kMostRivals));

    const Box box{x - 1, strip->staves.front().top(), x + 1, strip->staves.back().bottom()};
    for (const Reading& reading : readings) {
      if (reading.belief() < readings.front().belief() - weights_.furthest_rival) break;
      const Draft draft = out.post(TimeSignature{reading.meter, x, courtesy}, {strip, box})
                              .restsOn(strip)
                              .claims({"time-signature", strip, {static_cast<int>(x)}});
      // The price of a weaker figure is already in the evidence.
      for (const Ref<MeterSign>& sign : reading.signs)
        if (sign.favoured()) draft.restsOn(sign);
      for (const Evidence& term : reading.terms) draft.evidence(term.name, rounded(term.log_odds), term.because);
      // All rivals lose alike, so that their margins stay.
      if (const double excess = readings.front().belief() - weights_.surest; excess > 0)
        draft.evidence("the staves are no independent witnesses", -rounded(excess));
    }
  }
}

}  // namespace

Catalog::Entry timeSignatureReaderSource() { return Catalog::entryFor<TimeSignatureReader>(); }

}  // namespace tafel
