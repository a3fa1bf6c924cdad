#include <algorithm>
#include <cmath>

#include "controller/contest.hpp"

namespace tafel {
namespace {

/// How far behind a hypothesis is that a person has ruled out.
constexpr double kOverruled = 1000;
constexpr double kNegligible = 1e-9;

/// A loser somewhere below a hypothesis. Its shortfall is paid if something favoured in between has already won in
/// spite of it.
struct Debt {
  int loser = 0;
  bool paid = false;
};
using Debts = std::vector<Debt>;

/// Works on demand instead of level by level, so that rivals meet even if one rests on a deeper pile than the other.
class Ranking {
 public:
  explicit Ranking(Contest& contest) : contest_(contest), notes_(contest.size()) {}

  void run() {
    for (int i = 0; i < std::ssize(contest_); ++i) judge(i);
  }

 private:
  enum class Progress : std::uint8_t { kNew, kOpen, kDone };
  struct Notes {
    Progress standing = Progress::kNew;
    Progress judgement = Progress::kNew;
    Debts debts;  // sorted; of its support at first, and its own once it is judged
    double shortfall = 0;
  };

  Debts debtsOf(const std::vector<int>& supports) const {
    Debts all;
    for (const int support : supports)
      all.insert(all.end(), notes_[support].debts.begin(), notes_[support].debts.end());
    std::sort(all.begin(), all.end(),
              [](const Debt& a, const Debt& b) { return a.loser != b.loser ? a.loser < b.loser : a.paid && !b.paid; });
    all.erase(std::unique(all.begin(), all.end(), [](const Debt& a, const Debt& b) { return a.loser == b.loser; }),
              all.end());
    return all;
  }

  double price(const Debts& debts) const {
    double sum = 0;
    for (const Debt& debt : debts) sum += debt.paid ? 0 : notes_[debt.loser].shortfall;
    return sum < kNegligible ? 0 : sum;
  }

  /// False if the standing is being worked out further up: the rivalry runs in a circle, and is cut here.
  bool stand(int i) {
    Notes& notes = notes_[i];
    if (notes.standing != Progress::kNew) return notes.standing == Progress::kDone;
    notes.standing = Progress::kOpen;
    for (const int support : contest_[i].supports) judge(support);
    notes.debts = debtsOf(contest_[i].supports);
    contest_[i].outcome.standing = contest_[i].hypothesis->belief - price(notes.debts);
    notes.standing = Progress::kDone;
    return true;
  }

  const Contender* bestFavouredRival(int i) {
    const Contender* best = nullptr;
    for (const int r : contest_[i].rivals) {
      if (!stand(r) || !contest_[r].outranks(contest_[i])) continue;
      judge(r);
      if (contest_[r].outcome.favoured && (best == nullptr || contest_[r].outranks(*best))) best = &contest_[r];
    }
    return best;
  }

  void judge(int i) {
    if (notes_[i].judgement != Progress::kNew || !stand(i) || notes_[i].judgement != Progress::kNew) return;
    notes_[i].judgement = Progress::kOpen;
    Contender& self = contest_[i];
    const Contender* winner = bestFavouredRival(i);
    self.outcome.favoured = winner == nullptr && self.viable();
    if (self.outcome.favoured)
      payDebts(i);
    else
      addOwnDebt(i, winner);
    notes_[i].judgement = Progress::kDone;
  }

  /// A winner has paid for its support, except for its subject, which all its rivals share.
  void payDebts(int i) {
    if (notes_[i].debts.empty()) return;
    const Debts shared = debtsOf(contest_[i].subjects);
    for (Debt& debt : notes_[i].debts)
      debt.paid = debt.paid || std::none_of(shared.begin(), shared.end(),
                                            [&](const Debt& other) { return other.loser == debt.loser; });
  }

  /// Resting on a loser costs its distance from the winner once: the part of that distance which is due to its own
  /// support is already among the debts.
  void addOwnDebt(int i, const Contender* winner) {
    const Contender& self = contest_[i];
    Notes& notes = notes_[i];
    if (self.banned() || (winner != nullptr && winner->pinned())) {
      notes.shortfall = kOverruled;
    } else {
      const double mark = winner == nullptr ? 0 : winner->outcome.standing;
      const double gap = (self.needed ? mark : std::max(mark, 0.0)) - self.outcome.standing;
      notes.shortfall = gap - price(notes.debts) + price(debtsOf(self.subjects));
    }
    if (std::abs(notes.shortfall) > kNegligible) notes.debts.push_back({i, false});
  }

  Contest& contest_;
  std::vector<Notes> notes_;
};

}  // namespace

void rankStandings(Contest& contest) { Ranking(contest).run(); }

}  // namespace tafel
