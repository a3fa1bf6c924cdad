#include "blackboard/posting_order.hpp"

#include <cmath>
#include <stdexcept>

namespace tafel {
namespace {

class Checker {
 public:
  Checker(const BoardView& board, const Proposals& proposals, const std::vector<Value>& fields)
      : board_(board), proposals_(proposals), fields_(fields), marks_(fields.size(), Mark::kNew) {}

  std::vector<std::size_t> order() {
    for (std::size_t i = 0; i < marks_.size(); ++i) visit(i);
    for (const Proposals::Weighing& weighing : proposals_.weighings) {
      if (!weighing.target) throw std::invalid_argument("'" + weighing.term.name + "' weighs the null id");
      checkId(weighing.target);
      checkTerm(weighing.term);
    }
    return order_;
  }

 private:
  enum class Mark : std::uint8_t { kNew, kOpen, kDone };

  void checkId(HypothesisId id) const {
    if (id.provisional() ? postIndex(id) >= marks_.size() : id.value > board_.size())
      throw std::invalid_argument("there is no hypothesis " + std::to_string(id.value));
  }

  void checkTerm(const Evidence& term) const {
    if (!std::isfinite(term.log_odds)) throw std::invalid_argument("the evidence '" + term.name + "' is not finite");
    checkId(term.because);
  }

  void follow(HypothesisId id) {
    checkId(id);
    if (id.provisional()) visit(postIndex(id));
  }

  void follow(const Value& value) {
    if (value.type == Value::Type::kId) follow(HypothesisId{static_cast<std::int32_t>(value.integer)});
    for (const Value& item : value.items) follow(item);
  }

  void followFrame(HypothesisId id, const std::string& kind) {
    if (!id) return;
    follow(id);
    const Payload& frame = id.provisional() ? *proposals_.posts[postIndex(id)].payload : *board_.get(id).payload;
    if (!frame.pageIndex())
      throw std::invalid_argument("a " + kind + " is placed in a " + std::string(frame.kind()) + ", which is no frame");
  }

  void visit(std::size_t index) {
    if (marks_[index] == Mark::kDone) return;
    const Draft::Content& post = proposals_.posts[index];
    const std::string kind(post.payload->kind());
    if (marks_[index] == Mark::kOpen) throw std::invalid_argument("a " + kind + " rests on itself");
    marks_[index] = Mark::kOpen;
    const Box& box = post.place.box;
    if (!std::isfinite(box.left + box.top + box.right + box.bottom + post.urgency))
      throw std::invalid_argument("a " + kind + " has a box or an urgency that is not finite");
    followFrame(post.place.frame, kind);
    follow(fields_[index]);
    for (const HypothesisId support : post.rests_on) follow(support);
    for (const Claim& claim : post.claims) follow(claim.about);
    for (const Evidence& term : post.evidence) checkTerm(term);
    marks_[index] = Mark::kDone;
    order_.push_back(index);
  }

  const BoardView& board_;
  const Proposals& proposals_;
  const std::vector<Value>& fields_;
  std::vector<Mark> marks_;
  std::vector<std::size_t> order_;
};

}  // namespace

std::vector<std::size_t> postingOrder(const BoardView& board, const Proposals& proposals,
                                      const std::vector<Value>& fields) {
  return Checker(board, proposals, fields).order();
}

}  // namespace tafel
