#pragma once

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"
#include "blackboard/parameter.hpp"
#include "blackboard/proposals.hpp"
#include "blackboard/settings.hpp"

namespace tafel {

/// What can happen to a hypothesis, as bits.
using Changes = unsigned;
inline constexpr Changes kOnPosted = 1U;    // it entered or left `all<T>`: posted, withdrawn, or back
inline constexpr Changes kOnEvidence = 2U;  // its terms changed
inline constexpr Changes kOnFavoured = 4U;  // it entered or left `favoured<T>`
inline constexpr Changes kOnStatus = 8U;    // it entered or left `accepted<T>`
inline constexpr Changes kOnStanding = 16U;
inline constexpr Changes kOnAnyChange = 31U;

struct Trigger {
  std::string kind;
  Changes changes = kOnPosted;
};

/// `on<Head>(kOnPosted | kOnEvidence)`. For a goal, `on<BarMissesMeter>()`: a source gets each goal once.
template <PayloadType T>
Trigger on(Changes changes = kOnPosted) {
  return {std::string(T::kKind), changes};
}

template <PayloadType... T>
std::vector<std::string> kinds() {
  return {std::string(T::kKind)...};
}

/// The focus of a run, given the hypothesis that woke the source.
enum class Scope : std::uint8_t {
  kHypothesis,  // itself. Answer goals in this scope: what is said with a goal as focus stays after the goal is met
  kFrame,       // its frame, or itself if it is a frame
  kPage,        // its page
  kPiece,       // the null id
};
constexpr auto enumNames(Scope /*tag*/) { return std::array{"hypothesis", "frame", "page", "piece"}; }

/// When a woken source gets its turn.
enum class Timing : std::uint8_t {
  kAtOnce,      // as soon as the sources that it builds on have no work left on its focus
  kQuiescence,  // when no kAtOnce source has work
  kCritic,      // when nothing else has work, to raise goals; never with controller.verify=false
  kLast,        // when the goals have been answered too; nor is this with controller.verify=false
};
constexpr auto enumNames(Timing /*tag*/) {
  return std::array{"at once", "at quiescence", "as a critic", "last of all"};
}

/// What a source's answers to goals are worth, as training/measure-goals finds it. Goals are ranked by this.
struct AnswerWorth {
  double errors_removed = 1;  ///< note errors, on average, for a goal of urgency 1
  double steps = 0;           ///< for each goal, out of the effort's budget; a step is about 0.1 ms of work
};

/// All that the controller, the profiles and the docs know of a source. Its place in the order of work follows from
/// `wakes`, `reads`, `posts` and `weighs`.
struct Declaration {
  std::string name{};
  std::string summary{};
  /// Its own commits never wake a source.
  std::vector<Trigger> wakes{};
  /// Also run once at the start, on the whole piece.
  bool at_start = false;
  Timing timing = Timing::kAtOnce;
  Scope scope = Scope::kHypothesis;
  std::vector<std::string> reads{};
  std::vector<std::string> posts{};
  /// A `gain` for `cost` other than 1 overrides the rank that it would be given. The profile's outrank these.
  double gain = 1;
  double cost = 1;
  /// The most foci in one round, for sources whose results are large; 0 for no limit.
  int max_batch = 0;
  /// A run on a refuted focus waits until the focus is accepted. Set this to work on beaten and weak foci as well.
  bool runs_on_losers = false;
  /// The kinds, posted by others, to which it adds evidence.
  std::vector<std::string> weighs{};
  AnswerWorth worth{};
  /// A table whose keys it gets as well.
  ParameterTable uses{};
  /// The keys of its own table, [sources.NAME].
  Parameters parameters{};
};

/// An agent: a pure function of the board and a focus, called from several threads at once. A type for the catalog
/// may have a constructor from `const Settings&`. It has `static Declaration declaration()`, which then serves as
/// `declare`; or else `declare` and `static constexpr std::string_view kName`.
class KnowledgeSource {
 public:
  virtual ~KnowledgeSource() = default;

  virtual Declaration declare() const = 0;
  /// If it throws, the user is warned and what it said about this focus before stands.
  virtual void run(const BoardView& board, HypothesisId focus, Proposals& out) const = 0;
  /// The foci to run on when `changed` (live or not) wakes the source. By default the declared scope gives one.
  virtual std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const;
};

}  // namespace tafel
