#include "app/verdicts/signs.hpp"

#include <fmt/format.h>

#include "app/usage_error.hpp"
#include "app/verdicts/ruling.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

// Log-odds of an asserted sign's features.
constexpr double kUnlike = -8;
constexpr double kUntied = -2;

/// Across and down, in staff spaces.
struct Extent {
  double across = 0;
  double down = 0;
};
constexpr Extent kPointsAtHead{0.9, 0.7};
constexpr Extent kPointsAtRest{1, 1.6};
constexpr Extent kSameHead{0.6, 0.3};
constexpr Extent kSameRest{0.8, 1.2};
constexpr Extent kHeadSize{1.3, 1};
constexpr Extent kRestSize{1.2, 2};

constexpr double kLoserIsFurther = 0.3;  // staff spaces
constexpr double kStemRoot = 0.5;        // staff spaces from a head's centre
constexpr int kSpotsPerSpace = 10;

/// The one whose centre is nearest, within these distances; among equals the accepted.
template <class T>
Ref<T> nearest(const BoardView& board, const StripPoint& point, Extent within) {
  const Box reach = Box::around(point.at, 2 * within.across, 2 * within.down);
  std::vector<Ref<T>> found = board.all<T>(Place{point.strip, reach});
  std::erase_if(found, [&](const Ref<T>& sign) { return !reach.contains(sign.box().centre()); });
  if (found.empty()) return {};
  return std::ranges::min(found, {}, [&](const Ref<T>& sign) {
    const Point centre = sign.box().centre();
    return std::hypot(centre.x - point.at.x, centre.y - point.at.y) + (sign.accepted() ? 0 : kLoserIsFurther);
  });
}

/// The head, sign, chord or rest that the assertion's id or spot is about.
const Hypothesis& pointedTo(const BoardView& board, const Assertion& assertion) {
  if (static_cast<bool>(assertion.id) == assertion.at.has_value())
    throw UsageError("to assert a note's " + assertion.what + ", give either its id or its spot");
  if (assertion.at) {
    const StripPoint point = inStrip(board, *assertion.at);
    if (const auto head = nearest<Head>(board, point, kPointsAtHead)) return head.hypothesis();
    if (const auto sign = nearest<RestSign>(board, point, kPointsAtRest)) return sign.hypothesis();
    throw UsageError("there is no head or rest at that spot");
  }
  const Hypothesis& named = hypothesisNumbered(board, assertion.id);
  if (const Ref<NotePitch> pitch(named); pitch) return board.get(pitch->head);
  if (const Ref<HeadPosition> position(named); position) return board.get(position->head);
  if (const Ref<NoteAccidental> accidental(named); accidental) return board.get(accidental->head);
  if (const Ref<PrintedValue> value(named); value) return board.get(value->symbol);
  return named;
}

UsageError isNo(const BoardView& board, const Hypothesis& hypothesis, const std::string& wanted) {
  return UsageError{fmt::format("#{} ({}) is no {}", hypothesis.id.value, nameOf(board, hypothesis.id), wanted)};
}

template <std::size_t N>
std::array<double, N> only(int index) {
  std::array<double, N> scores{};
  scores.fill(kUnlike);
  scores.at(std::min<std::size_t>(index, N - 1)) = 0;
  return scores;
}

/// Whether more of a stem shows above the head on its right than below it on its left.
bool stemGoesUp(const BoardView& board, const StripPoint& point) {
  const InkMasks* masks = masksOf(board, point.strip);
  if (masks == nullptr) return true;
  const auto length = [&](int direction) {
    const Point root{point.at.x - direction * stemOffset({}), point.at.y + kStemRoot * direction};
    return std::abs(followStem(*masks, root, direction) - root.y);
  };
  return length(-1) >= length(1);
}

template <class T>
Sign postSign(T sign, const StripPoint& point, Extent size, Proposals& out) {
  const Point at{rounded(point.at.x), rounded(point.at.y)};
  const Place place{point.strip, Box::around(at, size.across, size.down)};
  const Claim spot{
      "asserted-ink", point.strip, {static_cast<int>(kSpotsPerSpace * at.x), static_cast<int>(kSpotsPerSpace * at.y)}};
  return {out.post(std::move(sign), place).restsOn(point.strip).claims(spot), place};
}

}  // namespace

Ref<Head> headMeant(const BoardView& board, const Assertion& assertion) {
  const Hypothesis& meant = pointedTo(board, assertion);
  if (meant.is<Head>()) return Ref<Head>(meant);
  const Ref<Chord> chord(meant);
  if (!chord) throw isNo(board, meant, "note");
  if (chord->heads.size() == 1) return board.get<Head>(chord->heads.front());
  std::vector<std::string> heads;
  for (const HypothesisId head : chord->heads)
    heads.push_back(fmt::format("#{} ({})", head.value, nameOf(board, head)));
  throw UsageError(fmt::format("#{} is a chord; name one of its heads: {}", meant.id.value, fmt::join(heads, ", ")));
}

const Hypothesis& symbolMeant(const BoardView& board, const Assertion& assertion) {
  const Hypothesis& meant = pointedTo(board, assertion);
  if (meant.is<Chord>() || meant.is<Rest>()) return meant;
  if (const auto rests = board.restingOn<Rest>(meant.id); !rests.empty()) return rests.front().hypothesis();
  const auto chords = board.restingOn<Chord>(meant.id);
  if (chords.empty()) throw isNo(board, meant, "chord or rest, nor part of one");
  if (chords.size() > 1)
    throw UsageError(fmt::format("#{} has two stems; name one of their chords: #{} or #{}", meant.id.value,
                                 chords[0].id().value, chords[1].id().value));
  return chords.front().hypothesis();
}

HypothesisId anchorOf(const Hypothesis& symbol) {
  if (const Ref<Rest> rest(symbol); rest) return rest->sign;
  const Ref<Chord> chord(symbol);
  return ownsStem(chord) ? chord->tip : chord->heads.front();
}

Sign headAt(const BoardView& board, const StripPoint& point, NoteValue value, Proposals& out) {
  if (const auto seen = nearest<Head>(board, point, kSameHead)) return {seen, seen.place()};
  const HeadShape shape = value.halvings > 1    ? HeadShape::kBlack
                          : value.halvings == 1 ? HeadShape::kHalf
                                                : HeadShape::kWhole;
  const double up = stemGoesUp(board, point) ? 1 : -1;
  const Head head{.shape_scores = only<3>(static_cast<int>(shape)),
                  .dot_scores = only<3>(value.dots),
                  .accidental_scores = {0, -1, -1, -1, -1, -1},
                  .small_odds = kUnlike,
                  .stem_up_odds = up,
                  .stem_down_odds = -up,
                  .tie_start_odds = kUntied,
                  .tie_stop_odds = kUntied};
  return postSign(head, point, kHeadSize, out);
}

Sign restAt(const BoardView& board, const StripPoint& point, NoteValue value, Proposals& out) {
  if (const auto seen = nearest<RestSign>(board, point, kSameRest)) return {seen, seen.place()};
  return postSign(RestSign{only<7>(value.halvings), only<3>(value.dots)}, point, kRestSize, out);
}

}  // namespace tafel
