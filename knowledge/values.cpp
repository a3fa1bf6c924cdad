#include "knowledge/values.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr int kQuarter = 2;
constexpr int kShortest = 7;
constexpr std::size_t kMostRivals = 7;
constexpr double kSoftening = 6;
constexpr double kBeyondDoubt = 11;
constexpr std::array<double, 6> kUnseenBeams{-0.3, -1.5, -2.5, -4, -8, -12};
constexpr double kLongGrace = -2.5;
constexpr double kTremolo = -4;  // beams on hollow heads

constexpr double kWitnessesAgree = 0.75;    // the power of their number by which a sum of odds is divided
constexpr double kFirstDot = 0.2;           // staff spaces after its note
constexpr double kDotBand = 0.1;            // staff spaces
constexpr double kLastDot = 2.6;            // staff spaces
constexpr double kNoteBeforeDot = 0.9;      // staff spaces
constexpr double kDotRow = 0.2;             // staff spaces
constexpr double kSurestDot = 6;            // log-odds
constexpr double kNearestSecondDot = 0.4;   // staff spaces
constexpr double kFurthestSecondDot = 1.2;  // staff spaces
constexpr double kDotsInLine = 0.3;         // staff spaces
constexpr double kSurestStem = 6;           // log-odds

using Weights = ValueWeights;

struct Candidate {
  PrintedValue value;
  std::vector<Evidence> terms;

  double odds() const {
    double sum = 0;
    for (const Evidence& term : terms) sum += term.log_odds;
    return sum;
  }
};

/// Heads on one stem are witnesses of the same thing, but far from independent ones.
template <class Seen>
double pooled(const std::vector<Ref<Head>>& heads, Seen seen) {
  double sum = 0;
  for (const Ref<Head>& head : heads) sum += seen(*head);
  return sum / std::pow(static_cast<double>(heads.size()), kWitnessesAgree);
}

/// On print that it has not seen, the network is wrong more often than it says, unless the ink is beyond all doubt.
double softened(double score) {
  const double size = std::abs(score);
  return std::copysign(kSoftening * std::log1p(size / kSoftening) + std::max(0.0, size - kBeyondDoubt), score);
}

/// What the dot signs to the right of a box say for a first and a second dot. Old plates set dots far off, so a dot
/// counts until another head comes between.
std::array<Evidence, 2> dotSigns(const BoardView& board, const Place& place, const Weights& weights) {
  const Box beside{place.box.right + kFirstDot, place.box.top - kDotBand, place.box.right + kLastDot,
                   place.box.bottom + kDotBand};
  auto dots = board.all<Dot>(Place{place.frame, beside});
  std::erase_if(dots, [&](const Ref<Dot>& dot) {
    const Point at = dot.box().centre();
    if (dot->kind != DotRole::kAugmentation || at.x < place.box.right) return true;
    const Box between{place.box.right + kNoteBeforeDot, at.y - kDotRow, at.x, at.y + kDotRow};
    return between.width() > 0 && !board.favoured<Head>(Place{place.frame, between}).empty();
  });
  const auto said = [&](const Ref<Dot>& dot) { return weights.dot_sign * std::min(dot.belief() + 1, kSurestDot); };
  std::array<Evidence, 2> signs{{{"no-dot-sign", weights.no_dot_sign}, {"no-dot-sign", weights.no_dot_sign}}};
  for (const Ref<Dot>& dot : dots) {
    if (said(dot) > signs[0].log_odds) signs[0] = {"dot-sign", said(dot), dot};
    for (const Ref<Dot>& next : dots) {
      const double step = next.box().left - dot.box().left, both = std::min(said(dot), said(next));
      if (step > kNearestSecondDot && step < kFurthestSecondDot &&
          std::abs(next.box().top - dot.box().top) < kDotsInLine && both > signs[1].log_odds)
        signs[1] = {"second-dot-sign", 2 * both, next};
    }
  }
  return signs;
}

void addDotSigns(const std::array<Evidence, 2>& signs, int dots, std::vector<Evidence>& terms) {
  if (dots > 0) terms.push_back(signs[0]);
  if (dots > 1 && signs[1].because) terms.push_back(signs[1]);
}

double ownSize(const BoardView& board, const Ref<Chord>& chord) {
  const double heads = pooled(board.supportOf<Head>(chord), [](const Head& head) { return head.small_odds; });
  return chord->tip ? (2 * heads + board.get<StemTip>(chord->tip)->small_odds) / 3 : heads;
}

/// The odds that a chord is printed small. Notes under one beam are of one size.
double smallOdds(const BoardView& board, const Ref<Chord>& chord) {
  const double own = ownSize(board, chord);
  if (!chord->tip) return own;
  for (const Ref<BeamGroup>& group : board.favoured<BeamGroup>(board.get(chord->tip).place)) {
    if (std::ranges::count(group->chords, chord.id()) == 0) continue;
    double sum = 0;
    for (const HypothesisId member : group->chords) sum += ownSize(board, board.get<Chord>(member));
    return (own + 2 * sum / std::pow(static_cast<double>(group->chords.size()), kWitnessesAgree)) / 3;
  }
  return own;
}

class ChordValues {
 public:
  ChordValues(const BoardView& board, const Ref<Chord>& chord, const Weights& weights)
      : chord_(chord),
        weights_(weights),
        heads_(board.supportOf<Head>(chord)),
        tip_(board.get<StemTip>(chord->tip)),
        dot_signs_(dotSigns(board, chord.place(), weights)),
        small_(weights.size * softened(smallOdds(board, chord))) {
    // Only heads of its own tell a chord's shape and dots for certain.
    std::vector<Ref<Head>> own;
    for (const Ref<Head>& head : heads_) {
      const auto chords = board.restingOn<Chord>(head);
      if (chords.size() == 1) own.push_back(head);
      for (const Ref<Chord>& other : chords)
        if (other != chord && ownsStem(chord)) partner_ = board.get<StemTip>(other->tip);
    }
    if (own.empty()) return;
    heads_ = std::move(own);
    partner_ = {};
  }

  std::vector<Candidate> candidates() const {
    std::vector<Candidate> found;
    for (int halvings = 0; halvings <= kShortest; ++halvings) {
      for (int dots = 0; dots <= 2; ++dots) {
        std::vector<Evidence> terms{shape(halvings), beams(halvings), dotted(dots)};
        if (!partner_) addDotSigns(dot_signs_, dots, terms);
        found.push_back({{chord_, {halvings, dots}, false, false}, terms});
        terms.push_back({"small", small_, heads_.front()});
        found.push_back({{chord_, {halvings, dots}, true, true}, terms});
        if (halvings < kQuarter || dots > 0) found.back().terms.push_back({"long-for-a-grace-note", kLongGrace});
        terms.push_back({"small-notes-in-time", weights_.small_in_time});
        if (small_ > -2) found.push_back({{chord_, {halvings, dots}, false, true}, terms});
      }
    }
    return found;
  }

 private:
  Evidence shape(int halvings) const {
    const auto seen = [&](HeadShape shape) {
      return weights_.shape *
             pooled(heads_, [&](const Head& head) { return softened(head.shape_scores.at(static_cast<int>(shape))); });
    };
    // Old plates use one punch for both, so the stem tells them apart.
    if (halvings == 0 && !tip_)
      return {"hollow-head", std::max(seen(HeadShape::kWhole), seen(HeadShape::kHalf)), heads_.front()};
    if (halvings == 0) return {"whole-head", seen(HeadShape::kWhole), heads_.front()};
    if (halvings == 1) return {"hollow-head", seen(HeadShape::kHalf), heads_.front()};
    const double black = seen(HeadShape::kBlack);
    // A short note may borrow the hollow head of a long one.
    const double borrowed = halvings > kQuarter ? 0 : weights_.shared_head;
    if (partner_ && borrowed > black) return {"shared-head", borrowed, heads_.front()};
    return {"black-head", black, heads_.front()};
  }

  Evidence beams(int halvings) const {
    const int count = std::max(0, halvings - kQuarter);
    if (!tip_) return {"no-stem", halvings == 0 ? 0 : kUnseenBeams.at(count) - 1};
    if (halvings == 0) return {"stem", -std::clamp(tip_.belief(), 0.0, kSurestStem), tip_};
    if (!ownsStem(chord_)) return {"shared-stem", halvings == 1 ? 0 : -kBeyondDoubt, tip_};
    const double seen = weights_.beams * softened(tip_->beam_scores.at(count));
    if (halvings == 1 && !partner_) return {"bare-stem", std::max(seen, kTremolo), tip_};
    return {count == 0 ? "bare-stem" : "beams-or-flags", seen, tip_};
  }

  Evidence dotted(int dots) const {
    const auto seen = [&](int count) {
      return weights_.dots * pooled(heads_, [&](const Head& head) { return softened(head.dot_scores.at(count)); });
    };
    double odds = seen(dots) - seen(0);
    if (partner_ && odds > 0) {
      // The dot of a shared head is for one voice or both: most often for the longer note.
      const bool shorter = bestClass(tip_->beam_scores) > bestClass(partner_->beam_scores);
      odds = shorter ? weights_.shared_head : std::min(odds, -weights_.shared_head);
    }
    return {dots == 2 ? "two-dots" : "dot", odds, heads_.front()};
  }

  Ref<Chord> chord_;
  const Weights& weights_;
  std::vector<Ref<Head>> heads_;
  Ref<StemTip> tip_;
  Ref<StemTip> partner_;  // the other stem, if all its heads are shared
  std::array<Evidence, 2> dot_signs_;
  double small_;
};

std::vector<Candidate> restValues(const BoardView& board, const Ref<Rest>& rest, const Weights& weights) {
  const auto sign = board.get<RestSign>(rest->sign);
  const auto dot_signs = dotSigns(board, rest.place(), weights);
  std::vector<Candidate> found;
  for (int halvings = 0; halvings < std::ssize(sign->value_scores); ++halvings) {
    for (int dots = 0; dots <= 2; ++dots) {
      std::vector<Evidence> terms{
          {"rest-shape", weights.shape * softened(sign->value_scores.at(halvings)), sign},
          {"dot", weights.dots * softened(sign->dot_scores.at(dots) - sign->dot_scores[0]), sign}};
      addDotSigns(dot_signs, dots, terms);
      found.push_back({{rest, {halvings, dots}}, std::move(terms)});
    }
  }
  return found;
}

void postBest(std::vector<Candidate> candidates, const Place& place, double margin, Proposals& out) {
  std::ranges::stable_sort(candidates, std::greater{}, &Candidate::odds);
  candidates.resize(std::min(candidates.size(), kMostRivals));
  for (const Candidate& candidate : candidates) {
    if (candidate.odds() < candidates.front().odds() - margin) break;
    const Draft draft = out.post(candidate.value, place).claims(valueOf(candidate.value.symbol));
    for (const Evidence& term : candidate.terms)
      if (rounded(term.log_odds) != 0) draft.evidence(term.name, rounded(term.log_odds), term.because);
  }
}

}  // namespace

ValueWeights::ValueWeights(const Settings& settings)
    : shape(settings.number("shape")),
      beams(settings.number("beams")),
      dots(settings.number("dots")),
      dot_sign(settings.number("dot_sign")),
      no_dot_sign(settings.number("no_dot_sign")),
      size(settings.number("size")),
      shared_head(settings.number("shared_head")),
      small_in_time(settings.number("small_in_time")),
      margin(settings.number("margin")) {}

void proposeValues(const BoardView& board, const Region& region, const ValueWeights& weights, Proposals& out) {
  for (const Ref<Chord>& chord : board.all<Chord>(region))
    postBest(ChordValues(board, chord, weights).candidates(), chord.place(), weights.margin, out);
  for (const Ref<Rest>& rest : board.all<Rest>(region))
    postBest(restValues(board, rest, weights), rest.place(), weights.margin, out);
}

}  // namespace tafel
