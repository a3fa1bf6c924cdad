#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

/// Says when each wedge begins and ends, and follows one that runs off its system into the next.
class HairpinFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "hairpins",
         .summary = "places the ends of hairpins in time, also across systems",
         .wakes = {on<Wedge>(kOnStatus)},
         .reads = kinds<Wedge, MarkSign>(),
         .posts = kinds<Hairpin>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"goes_on", 0.5, unit::kLogOdds, "Speaks for one hairpin over a system break, against its two halves."},
             {"weight.wedge", 2.54, unit::kLogOdds, "Weighs the evidence 'wedge'."},
             {"weight.faint", -4.01, unit::kLogOdds, "Weighs the evidence 'faint'."},
             {"weight.short-and-widening", -0.44, unit::kLogOdds, "Weighs the evidence 'short-and-widening'."},
             {"weight.short-and-narrowing", -1.65, unit::kLogOdds, "Weighs the evidence 'short-and-narrowing'."},
             {"weight.fades-on-one-note", -1.78, unit::kLogOdds, "Weighs the evidence 'fades-on-one-note'."},
             {"weight.length", 0.81, unit::kLogOdds, "Weighs the evidence 'length'."},
             {"weight.arms-hardly-part", -4.04, unit::kLogOdds, "Weighs the evidence 'arms-hardly-part'."},
             {"weight.arms-do-not-meet", -0.9, unit::kLogOdds, "Weighs the evidence 'arms-do-not-meet'."},
             {"weight.inside-the-staff", -2, unit::kLogOdds, "Weighs the evidence 'inside-the-staff'."},
             {"weight.not-between-the-staves", -2.41, unit::kLogOdds, "Weighs the evidence 'not-between-the-staves'."},
             {"weight.nearer-another-system", -5.03, unit::kLogOdds, "Weighs the evidence 'nearer-another-system'."},
             {"weight.looks-like-an-accent", -1.71, unit::kLogOdds, "Weighs the evidence 'looks-like-an-accent'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
};

constexpr double kNearSystemEdge = 2.5;
constexpr double kStillOpen = 0.25;

constexpr double kAroundWedge = 0.3;   // staff spaces
constexpr double kIntoWedge = 0.7;     // staff spaces from its left end
constexpr double kWedgeOffNote = 1.2;  // staff spaces
constexpr double kLaterNote = 1.3;     // staff spaces
constexpr double kShortWedge = 4;      // staff spaces
constexpr double kLongWedge = 12;      // staff spaces
constexpr double kArmsPart = 0.6;      // staff spaces
constexpr double kWedgeStart = 0.4;    // staff spaces

/// How many staves lie under it.
std::ptrdiff_t levelOf(const Strip& strip, const Box& box) {
  return std::ranges::count_if(strip.staves, [&](const StripStaff& staff) { return staff.middle > box.centre().y; });
}

/// The wedge that carries on, at the start of the next system, one which is cut off by the end of its own.
Ref<Wedge> sequelOf(const BoardView& board, const Ref<Wedge>& wedge, const SystemNotes& next) {
  const auto strip = board.get<Strip>(wedge.frame());
  for (const auto& other : board.accepted<Wedge>(next.strip())) {
    const double at_the_break = std::min(wedge->right_opening, other->left_opening);
    if (other->widens() == wedge->widens() && at_the_break > kStillOpen && other.box().left < next.firstX() + 1 &&
        levelOf(*next.strip(), other.box()) == levelOf(*strip, wedge.box()))
      return other;
  }
  return {};
}

Ref<MarkSign> accentOn(const BoardView& board, const Ref<Wedge>& wedge) {
  for (const auto& sign : board.favoured<MarkSign>(wedge.place()))
    if (sign->kind == "accent" && wedge.box().grown(0, kAroundWedge).contains(sign.box().centre())) return sign;
  return {};
}

/// A long accent begins at a note and is over by the next.
bool fadesOnOneNote(const SystemNotes& notes, const Ref<Wedge>& wedge) {
  const Box& box = wedge.box();
  const auto seat = notes.seatOf({box.left + kIntoWedge, box.centre().y}, kWedgeOffNote);
  if (wedge->widens() || box.width() > kLongestAccent || !seat) return false;
  return std::ranges::none_of(notes.anchors(), [&](const Anchor& other) {
    return other.event.staff == seat->anchor->event.staff && other.x > seat->anchor->x + kLaterNote &&
           other.x < box.right;
  });
}

FittedEvidence judge(const BoardView& board, const Settings& settings, const SystemNotes& notes,
                     const Ref<Wedge>& wedge) {
  const Strip& strip = *notes.strip();
  const Box& box = wedge.box();
  const StripStaff& staff = strip.staves.at(nearestStaff(strip, box.centre().y));
  const Ref<MarkSign> accent = accentOn(board, wedge);
  FittedEvidence evidence(settings);
  evidence.add("wedge", 1, wedge)
      .add("faint", 1 - wedge->clarity, wedge)
      .add(wedge->widens() ? "short-and-widening" : "short-and-narrowing", std::max(0.0, 4 - box.width()))
      .add("length", std::log(std::clamp(box.width(), kShortWedge, kLongWedge) / 4))
      .add("arms-hardly-part", std::max(0.0, kArmsPart - std::abs(wedge->left_opening - wedge->right_opening)))
      .add("arms-do-not-meet", std::min({wedge->left_opening, wedge->right_opening, 1.0}))
      .addIf(outside(box.centre().y, staff.top(), staff.bottom()) == 0, "inside-the-staff")
      .addIf(outside(box.centre().y, strip.staves.front().top(), strip.staves.back().bottom()) > 0,
             "not-between-the-staves")
      .addIf(outsideSystem(strip, box.centre()), "nearer-another-system")
      .addIf(fadesOnOneNote(notes, wedge), "fades-on-one-note")
      .addIf(static_cast<bool>(accent), "looks-like-an-accent", accent);
  return evidence;
}

std::vector<HypothesisId> HairpinFinder::foci(const BoardView& board, const Hypothesis& changed,
                                              Scope /*scope*/) const {
  return stripAndPrevious(board, changed);
}

void HairpinFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  for (const auto& wedge : board.accepted<Wedge>(focus)) {
    const Point left{wedge.box().left + kWedgeStart, wedge.box().centre().y};
    const auto start = notes.startAt(left);
    const auto stop = notes.stopAt({wedge.box().right, left.y});
    const FittedEvidence evidence = judge(board, settings(), notes, wedge);
    if (!start || !stop || !evidence.worthPosting()) continue;
    Hairpin hairpin{start->moment, stop->moment, wedge->widens(), notes.isAbove(left, *start->anchor)};
    const Anchor& first = *start->anchor;
    if (stop->anchor->bar == first.bar &&
        stop->anchor->event.onset + stop->moment.after <= first.event.onset + start->moment.after)
      hairpin.to = {first.event.symbol, std::max(first.event.duration(), start->moment.after * 2)};
    const Draft draft = evidence.giveTo(out.post(hairpin, wedge.place())).restsOn(wedge).claims(meaningOf(wedge));
    if (const Ref<MarkSign> accent = accentOn(board, wedge)) draft.claims(meaningOf(accent));

    const Ref<Strip> next = wedge.box().right > notes.strip()->right - kNearSystemEdge
                                ? neighbourOf(board, notes.strip(), 1)
                                : Ref<Strip>();
    if (!next) continue;
    const SystemNotes later(board, next);
    const Ref<Wedge> sequel = sequelOf(board, wedge, later);
    const auto last = sequel ? later.stopAt({sequel.box().right, sequel.box().centre().y}) : std::nullopt;
    if (!last) continue;
    // The whole must outweigh each of its halves, which stay on the board as its rivals.
    hairpin.to = last->moment;
    evidence.giveTo(out.post(hairpin, wedge.place()))
        .evidence("goes-on-in-the-next-system",
                  std::max(0.0, judge(board, settings(), later, sequel).sum()) + settings().number("goes_on"), sequel)
        .restsOn(wedge)
        .restsOn(sequel)
        .claims(meaningOf(wedge))
        .claims(meaningOf(sequel));
  }
}

}  // namespace

Catalog::Entry hairpinFinderSource() { return Catalog::entryFor<HairpinFinder>(); }

}  // namespace tafel
