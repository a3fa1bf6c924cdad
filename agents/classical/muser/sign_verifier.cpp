#include <cmath>

#include "agents/catalog.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

/// MUSER's high-level checks, on whichever source's signs.
class SignVerifier : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "muser-rules";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "doubts accidentals with no note or clef, bar lines with a head, and rests far from a staff",
            .wakes = {on<AccidentalSign>(), on<BarStroke>(), on<RestSign>(), on<Head>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, AccidentalSign, BarStroke, RestSign, Head, ClefGlyph>(),
            .weighs = kinds<AccidentalSign, BarStroke, RestSign>(),
            .parameters = {
                {"note_reach", 6, unit::kSpaces, "An accidental stands at most this far before its note."},
                {"signature_reach", 12, unit::kSpaces,
                 "An accidental of a signature stands at most this far after its clef or bar line."},
                {"stray_accidental", -6, unit::kLogOdds,
                 "Counts against an accidental with neither a note nor a clef or bar line near."},
                {"head_on_bar_line", -3, unit::kLogOdds, "Counts against a head on a bar line."},
                {"furthest_rest", 4.2, unit::kSpaces,
                 "A rest stands at most this far from the middle line, even in a second voice."},
                {"rest_off_staff", -6, unit::kLogOdds, "Counts against a rest that stands too far from the staff."},
            }};
  }

  explicit SignVerifier(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double note_reach_, signature_reach_, stray_accidental_, head_on_bar_line_, furthest_rest_, rest_off_staff_;
};

template <class T>
Ref<T> believedIn(const BoardView& board, HypothesisId strip, const Box& box) {
  for (const Ref<T>& sign : board.all<T>(Place{strip, box}))
    if (box.contains(sign.box().centre()) && sign.beliefWithout(SignVerifier::kName) > 0) return sign;
  return {};
}

SignVerifier::SignVerifier(const Settings& settings)
    : note_reach_(settings.number("note_reach")),
      signature_reach_(settings.number("signature_reach")),
      stray_accidental_(settings.number("stray_accidental")),
      head_on_bar_line_(settings.number("head_on_bar_line")),
      furthest_rest_(settings.number("furthest_rest")),
      rest_off_staff_(settings.number("rest_off_staff")) {}

void SignVerifier::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  for (const Ref<AccidentalSign>& sign : board.all<AccidentalSign>(strip)) {
    const auto [x, y] = sign.box().centre();
    const Box before{x - signature_reach_, y - 5, x, y + 5};
    const bool on_staff = std::abs(strip->staves.at(nearestStaff(*strip, y)).middle - y) < 3.3;
    const bool in_signature =
        on_staff && (x < strip->left + signature_reach_ || believedIn<ClefGlyph>(board, strip, before) ||
                     believedIn<BarStroke>(board, strip, before));
    if (!in_signature && !believedIn<Head>(board, strip, {x, y - 0.6, x + note_reach_, y + 0.6}))
      out.weigh(sign, "neither-note-nor-clef", stray_accidental_);
  }
  for (const Ref<BarStroke>& stroke : board.all<BarStroke>(strip))
    if (const auto head = believedIn<Head>(board, strip, Box::around(stroke.box().centre(), 1.4, 5)))
      out.weigh(stroke, "head-on-it", head_on_bar_line_, head);
  for (const Ref<RestSign>& rest : board.all<RestSign>(strip))
    if (const double y = rest.box().centre().y;
        std::abs(strip->staves.at(nearestStaff(*strip, y)).middle - y) > furthest_rest_)
      out.weigh(rest, "off-the-staff", rest_off_staff_);
}

}  // namespace

Catalog::Entry signVerifierSource() { return Catalog::entryFor<SignVerifier>(); }

}  // namespace tafel
