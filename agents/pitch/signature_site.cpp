#include "agents/pitch/signature_site.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

constexpr double kClefWidth = 3;
constexpr double kWidest = 20;  // seven naturals and seven new signs
constexpr double kSignPitch = 1.05;
constexpr double kWidestGap = 3;
constexpr double kSureSymbol = 2;
constexpr double kStepSpread = 0.4;
constexpr double kMostOffStep = 0.8;  // further off, it is the sign of another letter
constexpr double kClearest = 4;       // no one sign says more, for the same blot may recur on every staff
constexpr double kMissing = -3;
constexpr double kOddOctave = -1;

constexpr double kNearestNote = 0.8;    // staff spaces after a sign
constexpr double kFurthestNote = 3.5;   // staff spaces
constexpr double kNoteOffHeight = 0.3;  // staff spaces
constexpr double kMostWanted = 3;       // log-odds
constexpr double kBeyondStaff = 1.3;    // staff spaces
constexpr double kMostInKey = 6;        // log-odds
constexpr double kFirstSign = 1.3;      // staff spaces from the left edge

/// Where the treble clef has each sharp or flat.
constexpr std::array kSharpSteps{4, 1, 5, 2, -1, 3, 0};
constexpr std::array kFlatSteps{0, 3, -1, 2, -2, 1, -3};

int usualStep(Key key, int order, Clef clef) {
  const int shift = Clef::treble().pitchAt(0).diatonic() - clef.pitchAt(0).diatonic();
  return (key.fifths > 0 ? kSharpSteps : kFlatSteps).at(order) + static_cast<int>(std::remainder(shift, 7));
}

template <class T>
double firstSure(const BoardView& board, const Place& place) {
  double first = place.box.right;
  for (const auto& symbol : board.all<T>(place))
    if (symbol.belief() > kSureSymbol && symbol.box().left > place.box.left)
      first = std::min(first, symbol.box().centre().x);
  return first;
}

/// How well the ink would do as the accidental of a head just after it: log-odds, negative if there is no such head.
double wantedByNote(const BoardView& board, HypothesisId strip, const AccidentalInk& ink) {
  const Box after{ink.at.x + kNearestNote, ink.at.y - kNoteOffHeight, ink.at.x + kFurthestNote,
                  ink.at.y + kNoteOffHeight};
  double wanted = -2;
  for (const auto& head : board.all<Head>(Place{strip, after}))
    if (head.belief() > 0 && after.contains(head.box().centre()))
      wanted = std::max(wanted, std::clamp(-head->accidental_scores[0] - 1, -1.0, kMostWanted));
  return wanted;
}

}  // namespace

SignatureSite::SignatureSite(const BoardView& board, const Ref<Strip>& strip, int staff, double x)
    : strip_(strip), staff_(staff), x_(x) {
  const StripStaff& lines = strip->staves.at(staff);
  const double left = x > 0 ? x : lines.left + kClefWidth;
  box_ = {left, lines.top() - kBeyondStaff, left + kWidest, lines.bottom() + kBeyondStaff};
  box_.right = firstSure<Head>(board, {strip, box_.grown(0, 2)});
  box_.right = std::min(firstSure<RestSign>(board, {strip, box_}), firstSure<MeterSign>(board, {strip, box_}));
  double reached = left + kClefWidth / 2;
  for (AccidentalInk& ink : accidentalInks(board, Place{strip, box_})) {
    if (!box_.contains(ink.at)) continue;
    const double gap = std::max(0.0, ink.at.x - reached - kWidestGap);
    const double in_key =
        std::clamp(ink.signs.front()->in_key_odds, -kMostInKey, kMostInKey) - wantedByNote(board, strip, ink) - gap;
    if (ink.belief > 0 && in_key > 0) reached = ink.at.x;
    const double steps_up = 2 * (lines.middle - ink.at.y) / lines.size;
    const double real = std::max(ink.belief, 0.0) + 1;
    inks_.push_back({std::move(ink), steps_up, std::min({in_key, real, kClearest})});
  }
}

SignatureFit SignatureSite::fit(Key key, Clef clef, double benefit) const {
  SignatureFit fit{.key = key, .members = {}, .missing = {}};
  std::vector<bool> used(inks_.size());
  const auto take = [&](std::size_t i, const SignatureFit::Member& member) {
    used[i] = true;
    fit.members.push_back(member);
    fit.total += member.gain - inks_[i].ink.priceOf(member.sign);
  };
  for (int order = 0; order < std::abs(key.fifths); ++order) {
    const int usual = usualStep(key, order, clef);
    bool found = false;
    // Old plates put a sign in another octave, or in two.
    for (const int step : {usual, usual - 7, usual + 7}) {
      double best = found || step != usual ? 0 : kMissing - benefit;
      std::optional<std::pair<std::size_t, SignatureFit::Member>> choice;
      for (std::size_t i = 0; i < inks_.size(); ++i) {
        const auto sign = inks_[i].ink.as(key.fifths > 0 ? Accidental::Sharp : Accidental::Flat);
        if (!sign || used[i] || std::abs(inks_[i].steps_up - step) > kMostOffStep) continue;
        const double misfit = squared((inks_[i].steps_up - step) / kStepSpread) / 2;
        const double gain = inks_[i].in_key - std::max(0.0, misfit - 0.5) + (step == usual ? 0 : kOddOctave);
        if (gain - inks_[i].ink.priceOf(sign) <= best) continue;
        best = gain - inks_[i].ink.priceOf(sign);
        choice = {i, {sign, order, gain}};
      }
      if (choice) take(choice->first, choice->second);
      found = found || choice;
    }
    if (!found) fit.missing.push_back(order);
  }
  for (std::size_t i = 0; i < inks_.size(); ++i) {
    const auto natural = inks_[i].ink.as(Accidental::Natural);
    const int letter = clef.pitchAt(static_cast<int>(std::lround(inks_[i].steps_up))).letter;
    // A natural cannot cancel a letter that the key alters, unless the new sign follows it.
    const bool contradicts = std::ranges::any_of(fit.members, [&](const auto& member) {
      return member.order >= 0 && clef.pitchAt(usualStep(key, member.order, clef)).letter == letter &&
             member.sign.box().centre().x < inks_[i].ink.at.x;
    });
    if (natural && !used[i] && !contradicts && inks_[i].in_key > inks_[i].ink.priceOf(natural))
      take(i, {natural, -1, inks_[i].in_key});
  }
  fit.total += kMissing * static_cast<double>(fit.missing.size());
  std::ranges::stable_sort(fit.members, {}, [](const auto& member) { return member.sign.box().left; });
  return fit;
}

std::vector<SignatureFit> SignatureSite::fits(Clef clef) const {
  std::vector<SignatureFit> all;
  for (int fifths = -kMostFifths; fifths <= kMostFifths; ++fifths) all.push_back(fit(Key{fifths}, clef));
  std::ranges::stable_sort(all, std::greater{}, &SignatureFit::total);
  return all;
}

Clef SignatureSite::clefAmong(const std::vector<Ref<StaffClef>>& clefs) const {
  const auto sure = std::ranges::find_if(inks_, [](const Candidate& one) { return one.ink.belief > 0; });
  const auto clef = clefAt(clefs, staff_, sure == inks_.end() ? x_ : sure->ink.at.x);
  return clef ? clef->clef : Clef::treble();
}

Point SignatureSite::expectedPlace(const SignatureFit& fit, int order, Clef clef) const {
  double x = box_.left + kFirstSign + kSignPitch * order;
  int nearest = kMostFifths;
  for (const SignatureFit::Member& member : fit.members) {
    if (member.order < 0 || std::abs(member.order - order) >= nearest) continue;
    nearest = std::abs(member.order - order);
    x = member.sign.box().centre().x + kSignPitch * (order - member.order);
  }
  const StripStaff& lines = strip_->staves.at(staff_);
  return {x, lines.middle - usualStep(fit.key, order, clef) * lines.size / 2};
}

Draft SignatureSite::post(const SignatureFit& fit, Proposals& out) const {
  KeySignature signature{.staff = staff_, .x = x_, .key = fit.key, .signs = {}};
  Box box{box_.left, box_.top, box_.left + 1, box_.bottom};
  double gain = 0;
  for (const SignatureFit::Member& member : fit.members) {
    signature.signs.push_back(member.sign);
    box.right = std::max(box.right, member.sign.box().right);
    gain += member.gain;
  }
  const Draft draft = out.post(signature, {strip_, box})
                          .restsOnAll(signature.signs)
                          .claims(signatureOf(strip_, staff_, x_))
                          .evidence("signs-in-place", rounded(gain));
  if (!fit.missing.empty()) draft.evidence("signs-missing", kMissing * static_cast<double>(fit.missing.size()));
  return draft;
}

void SignatureSite::postNone(Proposals& out) const {
  out.post(KeySignature{.staff = staff_, .x = x_, .key = {}, .printed = false, .signs = {}},
           {strip_, {box_.left, box_.top, box_.left + 1, box_.bottom}})
      .claims(signatureOf(strip_, staff_, x_))
      .evidence("keys-seldom-change", 1);
}

Claim signatureOf(HypothesisId strip, int staff, double x) {
  return needed("key-signature", strip, {staff, static_cast<int>(std::lround(x))});
}

std::vector<double> signatureSites(const BoardView& board, const Ref<Strip>& strip) {
  std::vector<double> sites{0};
  for (const auto& bar : barsOf(board, strip))
    if (bar->right < strip->right - 1) sites.push_back(bar->right);
  return sites;
}

}  // namespace tafel
