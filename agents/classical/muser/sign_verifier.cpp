#include "agents/classical/muser/sign_verifier.hpp"

#include <cmath>

#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

template <class T>
Ref<T> believedIn(const BoardView& board, HypothesisId strip, const Box& box) {
  for (const Ref<T>& sign : board.all<T>(Place{strip, box}))
    if (box.contains(sign.box().centre()) && sign.beliefWithout(SignVerifier::kName) > 0) return sign;
  return {};
}

}  // namespace

SignVerifier::SignVerifier(const Settings& settings)
    : note_reach_(settings.number("note_reach")),
      signature_reach_(settings.number("signature_reach")),
      stray_accidental_(settings.number("stray_accidental")),
      head_on_bar_line_(settings.number("head_on_bar_line")),
      furthest_rest_(settings.number("furthest_rest")),
      rest_off_staff_(settings.number("rest_off_staff")) {}

Declaration SignVerifier::declare() const {
  return {.name = std::string(kName),
          .summary = "doubts accidentals with no note or clef, bar lines with a head, and rests far from a staff",
          .wakes = {on<AccidentalSign>(), on<BarStroke>(), on<RestSign>(), on<Head>()},
          .scope = Scope::kFrame,
          .reads = kinds<Strip, AccidentalSign, BarStroke, RestSign, Head, ClefGlyph>()};
}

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

}  // namespace tafel
