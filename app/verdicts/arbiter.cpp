#include "app/verdicts/arbiter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <opencv2/core/utility.hpp>

#include "app/investigation.hpp"
#include "app/reader.hpp"
#include "app/verdicts/contradiction.hpp"
#include "blackboard/case/fields_json.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// One verdict on its way, which is refused unless it and the earlier ones can all hold.
class VerdictTrial {
 public:
  VerdictTrial(Board& board, std::span<const VerdictRecord> earlier, VerdictRecord& record)
      : board_(board), earlier_(earlier), record_(record) {
    WrittenScore written(board);
    for (const VerdictRecord& each : earlier)
      if (!breachOf(board, each, written)) holding_.push_back(&each);
  }

  void apply(Ruling ruling) {
    board_.beginRound(kPerson, 1);
    const std::vector<HypothesisId> posted = board_.commit(kPerson, {}, std::move(ruling.posts));
    for (const HypothesisId id : ruling.subjects)
      record_.hypotheses.push_back(id.provisional() ? posted.at(-id.value - 1) : id);
    checkEarlierVerdicts(ruling.verdict);
    for (const HypothesisId id : record_.hypotheses) board_.setVerdict(id, ruling.verdict);
    board_.commit(kPerson, {}, {});  // the pins hold the posts from now on
  }

  void checkOutcome() const {
    for (const HypothesisId id : record_.hypotheses)
      if (std::ranges::any_of(board_.get(id).claims, [&](const Claim& claim) { return isUnanswered(claim); }))
        refuse("would leave nothing in its place; assert what is right instead");
    WrittenScore written(board_);
    for (const VerdictRecord* each : holding_)
      if (breachOf(board_, *each, written)) contradict(*each);
    if (const HypothesisId breach = breachOf(board_, record_, written)) {
      if (const VerdictRecord* cause = causeOf(board_, breach, earlier_)) contradict(*cause);
      refuse(board_.get(breach).live ? "cannot take effect: no reading of the score has room for it"
                                     : "cannot take effect: it rests on something that is no longer posted");
    }
    if (barsInOrder(board_).empty()) refuse("would leave no bar");
  }

 private:
  void checkEarlierVerdicts(Verdict verdict) const {
    const auto is_new = [&](HypothesisId id) { return board_.get(id).verdict != verdict; };
    const bool news = std::ranges::any_of(record_.hypotheses, is_new);
    for (const HypothesisId id : record_.hypotheses)
      for (const VerdictRecord& each : earlier_) {
        if (!rulesOn(board_, each, id)) continue;
        if (is_new(id)) contradict(each);
        if (!news) refuse("repeats " + cited(each));
      }
  }

  bool isUnanswered(const Claim& claim) const {
    const auto accepted = [&](HypothesisId id) { return board_.get(id).accepted(); };
    return claim.needed && claim.about && accepted(claim.about) &&
           std::ranges::none_of(board_.everyClaimant(claim), accepted);
  }

  std::string cited(const VerdictRecord& verdict) const {
    return fmt::format("verdict {}, \"{}\"", &verdict - earlier_.data() + 1, verdict.text);
  }
  [[noreturn]] void contradict(const VerdictRecord& verdict) const { refuse("contradicts " + cited(verdict)); }
  [[noreturn]] void refuse(const std::string& reason) const {
    throw VerdictRefused("\"" + record_.text + "\" " + reason);
  }

  Board& board_;
  std::span<const VerdictRecord> earlier_;
  VerdictRecord& record_;
  std::vector<const VerdictRecord*> holding_;
};

}  // namespace

Arbiter::Arbiter(const Profile& profile, int threads, const Catalog& catalog)
    : options_(ControllerOptions::from(profile.section("controller"))) {
  options_.threads = threads > 0 ? threads : cv::getNumberOfCPUs();
  cv::setNumThreads(0);  // parallelism is the pool's
  agents_ = agentsOf(catalog, profile);
}

Arbiter::Given Arbiter::give(Board& board, const Bars& bars, std::span<const VerdictRecord> earlier,
                             const VerdictRequest& request) const {
  Ruling ruling = rulingOn(board, bars, request);
  Given given{{request.act, ruling.text, toJson(request), {}, {}}, {}};
  VerdictTrial trial(board, earlier, given.record);
  board.beginChanges();
  try {
    trial.apply(std::move(ruling));
    resumeToQuiescence(board, agents_, options_);
    trial.checkOutcome();
  } catch (...) {
    board.rollBack(board.endChanges());
    throw;
  }
  given.before = board.endChanges();
  given.record.checkpoint = toJson(given.before);
  return given;
}

}  // namespace tafel
