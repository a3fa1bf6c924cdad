#include "agents/catalog.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/text.hpp"

namespace tafel {
namespace {

constexpr double kAroundRepeatSign = 0.8;  // staff spaces

/// What looks like a note or a rest is none where the ink is a long rest, a bar-repeat sign, a word or an ossia.
class UnplayedInk : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "unplayed-ink",
            .summary = "doubts notes and rests in words, long rests, bar-repeat signs and ossias",
            .wakes = {on<MultiRest>(kOnStatus), on<BarRepeat>(kOnStatus), on<StaffPlayer>(kOnStatus),
                      on<Instruction>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, MultiRest, BarRepeat, StaffPlayer, Instruction, Head, RestSign>(),
            .weighs = kinds<Head, RestSign>(),
            .parameters = {
                {"in_sign", -20, unit::kLogOdds, "A head or rest lies in a long rest or a bar-repeat sign."},
                {"on_ossia", -30, unit::kLogOdds, "A head or rest lies on an ossia staff."},
                {"in_words", -6, unit::kLogOdds, "A head or rest lies in the words of an instruction."},
                {"in_metronome_mark", -15, unit::kLogOdds, "A head or rest lies in a metronome mark."},
            }};
  }

  struct Weights {
    double in_sign;
    double on_ossia;
    double in_words;
    double in_metronome_mark;
  };

  explicit UnplayedInk(const Settings& settings);
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

UnplayedInk::UnplayedInk(const Settings& settings)
    : weights_{.in_sign = settings.number("in_sign"),
               .on_ossia = settings.number("on_ossia"),
               .in_words = settings.number("in_words"),
               .in_metronome_mark = settings.number("in_metronome_mark")} {}

std::vector<HypothesisId> UnplayedInk::foci(const BoardView& board, const Hypothesis& changed, Scope scope) const {
  const Ref<StaffPlayer> role(changed);
  return role ? role->strips : KnowledgeSource::foci(board, changed, scope);
}

void UnplayedInk::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  constexpr int kAnyStaff = -1;
  const auto doubt = [&](const Box& box, int staff, const char* name, double odds, HypothesisId because) {
    for (const Ref<Head>& head : board.all<Head>(Place{strip, box}))
      if (const Point at = head.box().centre();
          box.contains(at) && (staff == kAnyStaff || staffOfHead(*strip, *head, at.y) == staff))
        out.weigh(head, name, odds, because);
    for (const Ref<RestSign>& rest : board.all<RestSign>(Place{strip, box}))
      if (const Point at = rest.box().centre();
          box.contains(at) && (staff == kAnyStaff || nearestStaff(*strip, at.y) == staff))
        out.weigh(rest, name, odds, because);
  };
  for (const Ref<MultiRest>& rest : board.accepted<MultiRest>(strip))
    doubt(rest.box(), kAnyStaff, "in-long-rest", weights_.in_sign, rest);
  for (const Ref<BarRepeat>& repeat : board.accepted<BarRepeat>(strip))
    doubt(repeat.box().grown(kAroundRepeatSign, 1), repeat->staff, "in-bar-repeat", weights_.in_sign, repeat);
  for (const Ref<StaffPlayer>& role : board.restingOn<StaffPlayer>(strip))
    if (role.accepted() && role->player == Player::kNobody)
      doubt(strip->bounds(), role->staff, "on-ossia", weights_.on_ossia, role);
  for (const Ref<Instruction>& said : board.accepted<Instruction>(strip))
    doubt(said.box(), kAnyStaff, "in-words", said->beat ? weights_.in_metronome_mark : weights_.in_words, said);
}

}  // namespace

Catalog::Entry unplayedInkSource() { return Catalog::entryFor<UnplayedInk>(); }

}  // namespace tafel
