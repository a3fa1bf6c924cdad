#include <cmath>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

/// Johansen's musical rules. A key signature has one kind of sign in a fixed pattern, and any other accidental is at
/// the height of the note after it. A sign that breaks a rule gets a rival that keeps it.
class AccidentalCorrector : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "johansen-rules",
        .summary = "corrects accidentals by the pattern of key signatures and the height of their notes",
        .wakes = {on<AccidentalSign>(), on<Head>()},
        .scope = Scope::kFrame,
        .reads = kinds<Strip, AccidentalSign, ClefGlyph, Head>(),
        .posts = kinds<AccidentalSign>(),
        .weighs = kinds<AccidentalSign>(),
        .parameters = {
            {"breaks_rule", -7, unit::kLogOdds, "Counts against an accidental that stands where the rules allow none."},
        }};
  }

  explicit AccidentalCorrector(const Settings& settings) : breaks_rule_(settings.number("breaks_rule")) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double breaks_rule_;
};

using Signs = std::vector<Ref<AccidentalSign>>;

constexpr double kRightHeight = 0.27, kNearHeight = 0.8;
constexpr double kSignatureGap = 1.7, kClefToSignature = 3.4, kSignToNote = 2.1;
/// Steps above the middle line under a treble clef; a bass clef has them two lower.
constexpr std::array kSharpPattern{4, 1, 5, 2, -1, 3, 0}, kFlatPattern{0, 3, -1, 2, -2, 1, -3};

/// By the first look alone, so that the rules do not hear their own echo.
template <class T>
std::vector<Ref<T>> seenIn(const BoardView& board, HypothesisId strip) {
  std::vector<Ref<T>> seen = board.all<T>(strip);
  std::erase_if(seen, [](const Ref<T>& one) { return one.evidence("detected") <= 0; });
  std::ranges::stable_sort(seen, {}, [](const Ref<T>& one) { return one.box().left; });
  return seen;
}

struct Corrector {
  const Ref<Strip>& strip;
  std::vector<Ref<Head>> heads;
  double breaks_rule;
  Proposals& out;

  void correct(const Ref<AccidentalSign>& sign, Accidental kind, double y, const char* rule,
               HypothesisId because) const {
    const Point at = sign.box().centre();
    const bool moves = std::abs(at.y - y) > kRightHeight;
    if (kind == sign->kind && !moves) return;
    const Box box = moves ? Box::around({at.x, rounded(y)}, sign.box().width(), sign.box().height()) : sign.box();
    const Draft rival = out.post(AccidentalSign{kind, sign->in_key_odds}, {strip, box}).restsOn(strip);
    for (const Claim& claim : sign.hypothesis().claims) rival.claims(claim);
    rival.evidence(rule, -breaks_rule / 2, because);
    out.weigh(sign, std::string("not-") + rule, breaks_rule, because);
  }

  /// The head just after a sign that is nearest to its height; null if none is near.
  Ref<Head> noteOf(const Ref<AccidentalSign>& sign, double reach) const {
    const Point at = sign.box().centre();
    Ref<Head> nearest;
    double least = kNearHeight;
    for (const Ref<Head>& head : heads) {
      const Point there = head.box().centre();
      if (const double off = std::abs(there.y - at.y); there.x > at.x && there.x < at.x + reach && off < least)
        std::tie(nearest, least) = std::pair(head, off);
    }
    return nearest;
  }

  /// Takes the signature's signs out of `signs`.
  void checkSignature(const Ref<ClefGlyph>& clef, Signs& signs) const {
    const StripStaff& staff = strip->staves.at(nearestStaff(*strip, clef.box().centre().y));
    Signs key;
    double reach = clef.box().centre().x + kClefToSignature;
    std::erase_if(signs, [&](const Ref<AccidentalSign>& sign) {
      const Point at = sign.box().centre();
      if (at.x < clef.box().centre().x || at.x > reach || std::abs(at.y - staff.middle) > 3.3 || sign->in_key_odds <= 0)
        return false;
      key.push_back(sign);
      reach = at.x + kSignatureGap;
      return true;
    });
    const auto count = [&](Accidental kind) {
      return std::ranges::count(key, kind, [](auto& sign) { return sign->kind; });
    };
    const Accidental kind = count(Accidental::Sharp) > count(Accidental::Flat) ? Accidental::Sharp : Accidental::Flat;
    if (2 * count(kind) <= std::ssize(key) || key.size() > kSharpPattern.size()) return;
    const auto heightOf = [&](std::size_t order) {
      const int step = (kind == Accidental::Sharp ? kSharpPattern : kFlatPattern).at(order);
      return staff.middle - staff.size * (step - (clef->kind == ClefSign::F ? 2 : 0)) / 2;
    };
    // A sign that is far off shows that one was missed, or that these cancel a key.
    for (std::size_t order = 0; order < key.size(); ++order)
      if (std::abs(key[order].box().centre().y - heightOf(order)) > kNearHeight) return;
    for (std::size_t order = 0; order < key.size(); ++order)
      correct(key[order], kind, heightOf(order), "in-the-key's-pattern", clef);
  }
};

void AccidentalCorrector::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  const Corrector corrector{strip, seenIn<Head>(board, strip), breaks_rule_, out};
  Signs signs = seenIn<AccidentalSign>(board, strip);
  for (const Ref<ClefGlyph>& clef : seenIn<ClefGlyph>(board, strip))
    if (clef->kind != ClefSign::C) corrector.checkSignature(clef, signs);
  for (const Ref<AccidentalSign>& sign : signs) {
    const Ref<Head> head = corrector.noteOf(sign, kSignToNote);
    // The signs of a chord stand further off, and past its other heads.
    if (head && head == corrector.noteOf(sign, 2 * kSignToNote))
      corrector.correct(sign, sign->kind, head.box().centre().y, "at-its-note's-height", head);
  }
}

}  // namespace

Catalog::Entry accidentalCorrectorSource() { return Catalog::entryFor<AccidentalCorrector>(); }

}  // namespace tafel
