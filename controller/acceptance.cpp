#include <algorithm>
#include <deque>
#include <tuple>

#include "controller/contest.hpp"

namespace tafel {
namespace {

constexpr int kNobody = -1;

/// Highest layer first. Within a layer, questions about lower things come first (the reading of a bar before the
/// pitch of a head), since their answers decide which of the higher subjects exist.
std::vector<int> turnOrder(const Contest& contest) {
  // The keys are copied, since following pointers at each comparison costs more than the rest of the choice.
  std::vector<std::tuple<bool, int, Layer, double, HypothesisId, int>> turns;
  turns.reserve(contest.size());
  for (int i = 0; i < std::ssize(contest); ++i) {
    const Contender& each = contest[i];
    if (each.viable())
      turns.emplace_back(!each.pinned(), -static_cast<int>(each.hypothesis->layer()), each.subject_layer,
                         -each.outcome.standing, each.hypothesis->id, i);
  }
  std::ranges::sort(turns);
  std::vector<int> order(turns.size());
  std::ranges::transform(turns, order.begin(), [](const auto& turn) { return std::get<5>(turn); });
  return order;
}

/// One greedy pass. A contender whose subject is neither accepted nor presumed waits for it.
class Pass {
 public:
  Pass(const Contest& contest, const std::vector<int>& order, std::vector<bool> presumed)
      : contest_(contest),
        presumed_(std::move(presumed)),
        accepted_(contest.size()),
        beaten_by_(contest.size(), kNobody),
        gathered_in_(contest.size()),
        waiting_(contest.size()) {
    for (const int next : order)
      for (ready_.push_back(next); !ready_.empty(); ready_.pop_front()) giveTurn(ready_.front());
  }

  bool anyWaited() const { return any_waited_; }

  /// The contenders that got in and could have done so for their own sake.
  std::vector<bool> selfSupporting() const {
    std::vector<bool> found(contest_.size());
    for (int i = 0; i < std::ssize(contest_); ++i) {
      const std::vector<int>& subjects = contest_[i].subjects;
      found[i] = accepted_[i] && contest_[i].viable() &&
                 std::all_of(subjects.begin(), subjects.end(), [&](int subject) { return bool{found[subject]}; });
    }
    return found;
  }

  std::pair<Status, int> fate(int i) const {
    const Contender& self = contest_[i];
    if (accepted_[i]) return {Status::kAccepted, kNobody};
    if (self.banned()) return {Status::kVerdict, kNobody};
    if (const int subject = fallen(self.subjects); subject != kNobody) return {Status::kSupportFell, subject};
    if (beaten_by_[i] != kNobody) return {Status::kBeaten, beaten_by_[i]};
    const int support = fallen(self.supports);
    if (support == kNobody || (!self.needed && self.hypothesis->belief <= 0)) return {Status::kTooWeak, kNobody};
    return {Status::kSupportFell, support};
  }

 private:
  /// One that was beaten, if there is one, else any that is not accepted.
  int fallen(const std::vector<int>& supports) const {
    int found = kNobody;
    for (const int support : supports) {
      if (beaten_by_[support] != kNobody) return support;
      if (!accepted_[support] && found == kNobody) found = support;
    }
    return found;
  }

  void giveTurn(int i) {
    if (accepted_[i] || beaten_by_[i] != kNobody) return;
    for (const int subject : contest_[i].subjects) {
      if (accepted_[subject] || presumed_[subject] || contest_[i].pinned()) continue;
      waiting_[subject].push_back(i);
      any_waited_ = true;
      return;
    }
    if (gather(i))
      for (const int member : pile_) accept(member);
  }

  /// Collects the contender and its support not yet accepted. False if they conflict with the accepted or each other.
  bool gather(int top) {
    gathered_in_[top] = ++attempt_;
    pile_.assign(1, top);
    for (std::size_t next = 0; next < pile_.size(); ++next) {
      const int i = pile_[next];
      if (beaten_by_[i] != kNobody || contest_[i].banned()) return false;
      for (const int rival : contest_[i].rivals)
        if (gathered_in_[rival] == attempt_) return false;
      for (const int support : contest_[i].supports) {
        if (accepted_[support] || gathered_in_[support] == attempt_) continue;
        gathered_in_[support] = attempt_;
        pile_.push_back(support);
      }
    }
    return true;
  }

  void accept(int i) {
    accepted_[i] = true;
    for (const int rival : contest_[i].rivals)
      if (beaten_by_[rival] == kNobody) beaten_by_[rival] = i;
    ready_.insert(ready_.end(), waiting_[i].begin(), waiting_[i].end());
  }

  const Contest& contest_;
  std::vector<bool> presumed_;
  std::vector<bool> accepted_;
  std::vector<int> beaten_by_;
  std::vector<int> gathered_in_;
  std::vector<std::vector<int>> waiting_;
  std::deque<int> ready_;
  std::vector<int> pile_;
  int attempt_ = 0;
  bool any_waited_ = false;
};

void noteFates(Contest& contest, const Pass& pass) {
  for (int i = 0; i < std::ssize(contest); ++i) {
    const auto [status, cause] = pass.fate(i);
    contest[i].outcome.status = status;
    contest[i].outcome.cause = cause == kNobody ? HypothesisId{} : contest[cause].hypothesis->id;
  }
}

}  // namespace

// A reading that waited until its bar was accepted would come too late to overturn anything in between. So a first
// pass finds the subjects that stand without help from the claims about them, and a second presumes those.
void acceptWinners(Contest& contest) {
  const std::vector<int> order = turnOrder(contest);
  const Pass trial(contest, order, std::vector<bool>(contest.size()));
  if (trial.anyWaited())
    noteFates(contest, Pass(contest, order, trial.selfSupporting()));
  else
    noteFates(contest, trial);
}

}  // namespace tafel
