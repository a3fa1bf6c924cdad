#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/score/ending_joints.hpp"
#include "knowledge/vocabulary/implied.hpp"

namespace tafel {
namespace {

class ImpliedRepeatFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "implied-repeats",
            .summary = "supplies the repeat sign between two endings where none was read",
            .wakes = {on<Volta>(kOnStatus), on<Bar>(kOnStatus), on<BarLine>(kOnStanding | kOnStatus)},
            .timing = Timing::kQuiescence,
            .scope = Scope::kPiece,
            .reads = kinds<Bar, BarLine, Volta>(),
            .posts = kinds<ImpliedRepeat>(),
            .parameters = {{"never_reached", -4, unit::kLogOdds.upTo(0), "No repeat leads to a later ending."}}};
  }

  explicit ImpliedRepeatFinder(const Settings& settings) : never_reached_(settings.number("never_reached")) {}

  void run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const override {
    for (const EndingJoint& joint : endingJointsOf(board)) {
      const auto post = [&](bool repeats) {
        return out.post(ImpliedRepeat{joint.bar, repeats}, joint.bar.place()).claims(impliedRepeatOf(joint.bar));
      };
      post(true).evidence("verdict-on-the-line", joint.verdict ? -kVerdictOdds : 0, joint.verdict);
      post(false).evidence("later-ending-never-reached", never_reached_, joint.later);
    }
  }

 private:
  double never_reached_;
};

}  // namespace

Catalog::Entry impliedRepeatFinderSource() { return Catalog::entryFor<ImpliedRepeatFinder>(); }

}  // namespace tafel
