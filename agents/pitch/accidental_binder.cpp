#include "agents/catalog.hpp"
#include "agents/pitch/accidental_inks.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/units.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

/// Pairs accidentals with heads. A sign has one head and a head one sign, so pairs are rivals; a head that sees a sign
/// before it can revive a weak one, or choose among its kinds.
class AccidentalBinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "accidentals",
        .summary = "gives each accidental to the head that it stands before",
        .wakes = {on<HeadPosition>(kOnFavoured), on<KeySignature>(kOnFavoured), on<Bar>(kOnStatus),
                  on<AccidentalSign>(kOnPosted | kOnFavoured)},
        .scope = Scope::kFrame,
        .reads = kinds<HeadPosition, Head, AccidentalSign, KeySignature, Bar>(),
        .posts = kinds<NoteAccidental>(),
        .parameters = {
            {"same_height", -0.2, unit::kLogOdds, "A sign is exactly level with its head."},
            {"height_spread", 0.19, unit::kSpaces.above(0),
             "The standard deviation of a sign's height from its head's."},
            {"slack", -1.5, unit::kOddsPerSpace, "There is room between the sign and its head that nothing explains."},
            {"clear_sign", 0.8, unit::kFactor, "Scales the belief in the sign."},
            {"seen_from_head", 0.5, unit::kFactor,
             "Scales the odds that the detector, looking at the head, gives that accidental."},
            {"no_sign", -1.5, unit::kLogOdds, "The head seems to have an accidental, but no sign was found."},
        }};
  }

  struct Weights {
    double same_height;
    double height_spread;
    double slack;
    double clear_sign;
    double seen_from_head;
    double no_sign;
  };

  explicit AccidentalBinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

using AccidentalWeights = AccidentalBinder::Weights;

constexpr double kNearest = 0.5;  // spaces between the centres of a sign and its head
constexpr double kUsual = 1.7;
constexpr double kFarthestSign = 7;
constexpr double kColumn = 1.2;
constexpr double kSecondsApart = 1.6;
constexpr double kMostOffHeight = 0.7;
constexpr double kWeakestSign = -3;

constexpr double kMostAgainstSign = 3.5;  // log-odds from the head
constexpr double kMostForSign = 8;        // log-odds from the head
constexpr double kSameHeight = 0.2;       // staff spaces
constexpr double kAfterSign = 0.4;        // staff spaces
constexpr double kBeforeHead = 0.6;       // staff spaces
constexpr double kBesideHead = 1.8;       // staff spaces
constexpr double kTwinFlat = 1.45;        // staff spaces before the sign
constexpr double kTwinOffHeight = 0.2;    // staff spaces
constexpr double kClearestSign = 6;       // log-odds
constexpr double kSignOffHeight = 0.8;    // staff spaces

double seenFromHead(const Head& head, Accidental kind) {
  return std::clamp(head.accidental_scores.at(static_cast<std::size_t>(kind)) - head.accidental_scores[0],
                    -kMostAgainstSign, kMostForSign);
}

class Binding {
 public:
  Binding(const BoardView& board, HypothesisId strip, const AccidentalWeights& weights)
      : weights_(weights),
        notes_(placedNotes(board, strip)),
        inks_(accidentalInks(board, strip)),
        bars_(barsOf(board, strip)) {
    for (const auto& signature : board.favoured<KeySignature>(strip))
      for (const HypothesisId sign : signature->signs) in_signatures_.push_back(board.get(sign).place.box.centre());
  }

  void post(Proposals& out) const {
    for (const AccidentalInk& ink : inks_) {
      if (inSignature(ink)) continue;
      for (const PlacedNote& note : notes_) {
        const double distance = note.at.x - ink.at.x;
        if (distance > kNearest && distance < kFarthestSign && std::abs(note.at.y - ink.at.y) < kMostOffHeight &&
            !cutOff(ink, note))
          postPair(ink, note, out);
      }
    }
    for (const PlacedNote& note : notes_) postUnseen(note, out);
  }

 private:
  /// A sign reaches neither over a bar line nor past a note or sign on the same step: a natural before a flat only
  /// cancels.
  bool cutOff(const AccidentalInk& ink, const PlacedNote& note) const {
    const auto between = [&](double x) { return ink.at.x + kNearest < x && x < note.at.x; };
    const auto supersedes = [&](const AccidentalInk& other) {
      return between(other.at.x) && std::abs(other.at.y - ink.at.y) < kSameHeight && other.belief > 2;
    };
    return std::ranges::any_of(inks_, supersedes) ||
           std::ranges::any_of(bars_, [&](const auto& bar) { return between(bar->right); }) ||
           std::ranges::any_of(notes_, [&](const PlacedNote& other) {
             return between(other.at.x) && other.staff() == note.staff() && other.step() == note.step();
           });
  }

  /// The room that the other signs of a chord, and heads set beside its stem, do not explain.
  double slack(const AccidentalInk& ink, const PlacedNote& note) const {
    const auto inTheWay = [&](Point at) {
      return at.x > ink.at.x + kAfterSign && at.x < note.at.x - kBeforeHead && std::abs(at.y - ink.at.y) < 4;
    };
    double room = note.at.x - ink.at.x - kUsual;
    for (const AccidentalInk& other : inks_) room -= other.belief > 0 && inTheWay(other.at) ? kColumn : 0;
    const auto beside = [&](const PlacedNote& other) {
      return inTheWay(other.at) && other.at.x > note.at.x - kBesideHead;
    };
    return std::max(0.0, room - (std::ranges::any_of(notes_, beside) ? kColumn : 0));
  }

  /// Of two heads a second apart, the left one sees the sign whichever it belongs to.
  double seenFromSecond(const PlacedNote& note, Accidental kind) const {
    double seen = seenFromHead(*note.head, kind);
    for (const PlacedNote& other : notes_)
      if (other.staff() == note.staff() && std::abs(other.step() - note.step()) == 1 && other.at.x < note.at.x &&
          other.at.x > note.at.x - kSecondsApart)
        seen = std::max(seen, seenFromHead(*other.head, kind));
    return seen;
  }

  /// The flat just before a flat at the same height; null if there is none.
  Ref<AccidentalSign> twinOf(const AccidentalInk& ink) const {
    const Box before{ink.at.x - kTwinFlat, ink.at.y - kTwinOffHeight, ink.at.x - 0.5, ink.at.y + kTwinOffHeight};
    for (const AccidentalInk& other : inks_)
      if (const auto flat = other.as(Accidental::Flat);
          before.contains(other.at) && flat && flat.favoured() && !inSignature(other))
        return flat;
    return {};
  }

  bool inSignature(const AccidentalInk& ink) const { return std::ranges::count(in_signatures_, ink.at) > 0; }

  void postPair(const AccidentalInk& ink, const PlacedNote& note, Proposals& out) const {
    const double height = weights_.same_height - squared((note.at.y - ink.at.y) / weights_.height_spread) / 2;
    const double distance = weights_.slack * slack(ink, note);
    const double clear = weights_.clear_sign * std::clamp(ink.belief, 0.0, kClearestSign);
    for (const auto& sign : ink.signs) {
      const double witness = weights_.seen_from_head * seenFromSecond(note, sign->kind);
      // Where the head sees a sign, faint ink must not count for less than none.
      const double faint = witness > 0 && ink.belief < 0 ? std::max(0.0, weights_.no_sign - ink.belief + 0.5) : 0;
      if (height + distance + clear + faint + witness - ink.priceOf(sign) < kWeakestSign) continue;
      const auto twin = sign->kind == Accidental::Flat ? twinOf(ink) : Ref<AccidentalSign>();
      const Draft draft = out.post(NoteAccidental{note.head, sign, twin ? Accidental::DoubleFlat : sign->kind},
                                   {sign.frame(), sign.box().united(note.head.box())})
                              .restsOn(sign)
                              .claims(accidentalOf(note.head))
                              .claims({"owner", ink.signs.front()})
                              .evidence("clear-sign", rounded(clear), sign)
                              .evidence("same-height", rounded(height), note.head)
                              .evidence("seen-from-the-head", rounded(witness), note.head);
      if (faint > 0) draft.evidence("better-than-no-sign", rounded(faint), sign);
      if (twin)
        draft.restsOn(twin).evidence("two-flats", weights_.clear_sign * std::clamp(twin.belief(), 0.0, kClearestSign),
                                     twin);
      if (distance < 0) draft.evidence("far-from-the-head", rounded(distance));
    }
  }

  /// The head alone may tell of a sign that was not found, unless it is just seeing a neighbour's.
  void postUnseen(const PlacedNote& note, Proposals& out) const {
    const auto kind = static_cast<Accidental>(bestClass(note.head->accidental_scores));
    if (kind == Accidental::None) return;
    const Box before{note.at.x - 4, note.at.y - kSignOffHeight, note.at.x, note.at.y + kSignOffHeight};
    const auto explains = [&](const AccidentalInk& ink) { return before.contains(ink.at) && ink.belief > 0; };
    if (std::ranges::any_of(inks_, explains)) return;
    out.post(NoteAccidental{note.head, {}, kind}, note.head.place())
        .restsOn(note.head.frame())
        .claims(accidentalOf(note.head))
        .evidence("seen-from-the-head", rounded(weights_.seen_from_head * seenFromHead(*note.head, kind)), note.head)
        .evidence("no-sign-found", weights_.no_sign);
  }

  AccidentalWeights weights_;
  std::vector<PlacedNote> notes_;
  std::vector<AccidentalInk> inks_;
  std::vector<Ref<Bar>> bars_;
  std::vector<Point> in_signatures_;
};

AccidentalBinder::AccidentalBinder(const Settings& settings)
    : weights_{.same_height = settings.number("same_height"),
               .height_spread = settings.number("height_spread"),
               .slack = settings.number("slack"),
               .clear_sign = settings.number("clear_sign"),
               .seen_from_head = settings.number("seen_from_head"),
               .no_sign = settings.number("no_sign")} {}

void AccidentalBinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  Binding(board, focus, weights_).post(out);
}

}  // namespace

Catalog::Entry accidentalBinderSource() { return Catalog::entryFor<AccidentalBinder>(); }

}  // namespace tafel
