#include <optional>

#include "agents/catalog.hpp"
#include "knowledge/score/bar_frame.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

class UpbeatFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "upbeats",
            .summary = "says of each short bar whether it is an upbeat, counts as it is, or is filled with rests",
            .wakes = {on<BarReading>(kOnStatus), on<BarMeter>(kOnStatus), on<MovementStart>(kOnStatus)},
            .timing = Timing::kQuiescence,
            .scope = Scope::kPiece,
            .reads = kinds<Bar, BarLine, BarMeter, BarReading, MovementStart>(),
            .posts = kinds<ShortBar>(),
            .parameters = {
                {"against_sign", -4, unit::kLogOdds.upTo(0), "A bar that stands where upbeats do is none."},
                {"without_sign", -4, unit::kLogOdds.upTo(0), "A bar is an upbeat in the middle of a section."},
                {"rests_lost", -2, unit::kLogOdds.upTo(0), "A short bar is full, and its last rests were not read."},
            }};
  }

  explicit UpbeatFinder(const Settings& settings)
      : against_sign_(settings.number("against_sign")),
        without_sign_(settings.number("without_sign")),
        rests_lost_(settings.number("rests_lost")) {}

  void run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const override {
    std::optional<score::Measure> previous;
    for (const Ref<Bar>& bar : barsInOrder(board)) {
      const score::Measure* before = previous ? &*previous : nullptr;
      score::Measure frame = barFrame(board, bar, before);
      if (isShort(frame)) {
        const UpbeatSign sign = upbeatSignOf(frame, before);
        postRoles(bar, sign, out);
        const auto chosen = board.winner<ShortBar>(roleOf(bar));
        const ShortBarRole usual = sign == UpbeatSign::kNone ? ShortBarRole::kCounted : ShortBarRole::kUpbeat;
        giveRole(chosen && chosen.hypothesis().verdict == Verdict::kPinned ? chosen->role : usual, frame);
      }
      previous = std::move(frame);
    }
  }

 private:
  void postRoles(const Ref<Bar>& bar, UpbeatSign sign, Proposals& out) const {
    static constexpr std::array kSigns{"within-a-section", "opens-the-piece", "opens-a-movement", "opens-a-new-meter",
                                       "completes-the-bar-before"};
    const char* where = kSigns.at(static_cast<std::size_t>(sign));
    const bool signed_as_upbeat = sign != UpbeatSign::kNone;
    const auto post = [&](ShortBarRole role) { return out.post(ShortBar{bar, role}, bar.place()).claims(roleOf(bar)); };
    post(ShortBarRole::kUpbeat).evidence(where, signed_as_upbeat ? 0 : without_sign_);
    post(ShortBarRole::kCounted).evidence(where, signed_as_upbeat ? against_sign_ : 0);
    post(ShortBarRole::kFilled)
        .evidence(where, signed_as_upbeat ? against_sign_ : 0)
        .evidence("rests-lost", rests_lost_);
  }

  double against_sign_;
  double without_sign_;
  double rests_lost_;
};

}  // namespace

Catalog::Entry upbeatFinderSource() { return Catalog::entryFor<UpbeatFinder>(); }

}  // namespace tafel
