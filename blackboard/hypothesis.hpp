#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "blackboard/geometry.hpp"
#include "blackboard/id.hpp"
#include "blackboard/payload.hpp"

namespace tafel {

/// A box in the units of a frame. A page has no frame; nor has a hypothesis about the whole piece.
struct Place {
  HypothesisId frame{};
  Box box{};

  bool operator==(const Place&) const = default;
};

/// Something that only one hypothesis can have: `Claim{"ink", strip, {n}}`, `needed("value", chord)`.
struct Claim {
  std::string name{};
  HypothesisId about{};
  std::array<int, 3> numbers{};
  /// Something must win this claim, even at negative belief, provided that what it is about is accepted. The claimant
  /// rests on that subject, but cannot revive it. Rivalry does not look at this flag.
  bool needed = false;

  bool operator==(const Claim&) const = default;
};

inline Claim needed(std::string name, HypothesisId about = {}, std::array<int, 3> numbers = {}) {
  return {std::move(name), about, numbers, true};
}

/// A named term of a belief, in log-odds.
struct Evidence {
  std::string name{};
  double log_odds = 0;
  HypothesisId because{};
  std::string source{};  // set by the board
  HypothesisId focus{};  // set by the board: what the source was looking at, such as the goal that it answered

  bool operator==(const Evidence&) const = default;
};

/// Accepted, or the reason for being refuted. An accepted goal is open; for a withdrawn one see `goalStatus`.
enum class Status : std::uint8_t { kAccepted, kBeaten, kTooWeak, kSupportFell, kWithdrawn, kVerdict };
constexpr auto enumNames(Status /*tag*/) {
  return std::array{"accepted", "beaten", "too weak", "support fell", "withdrawn", "verdict"};
}

/// A person's word, which outranks all evidence.
enum class Verdict : std::uint8_t { kNone, kPinned, kRefuted };
constexpr auto enumNames(Verdict /*tag*/) { return std::array{"none", "pinned", "refuted"}; }

/// What the choice among rivals made of a hypothesis.
struct Outcome {
  Status status = Status::kTooWeak;
  HypothesisId cause{};   // the rival that beat it, or the support that fell
  double standing = 0;    // belief, less the price of resting on losers
  bool favoured = false;  // it wins at its own level, whatever higher layers prefer

  bool operator==(const Outcome&) const = default;
};

struct Hypothesis {
  HypothesisId id;
  std::shared_ptr<const Payload> payload;
  Place place;
  int page = -1;  // from 0; -1 if it is on none
  Box page_box;   // in that page's pixels
  std::string author;
  HypothesisId focus;  // what its author was looking at
  std::vector<HypothesisId> rests_on;
  std::vector<Claim> claims;
  std::vector<Evidence> evidence;
  double belief = 0;
  double urgency = 0;  // of a goal
  Verdict verdict = Verdict::kNone;
  bool live = true;  // neither withdrawn nor resting on something withdrawn
  Outcome outcome;

  std::string_view kind() const { return payload->kind(); }
  Layer layer() const { return payload->layer(); }
  bool isGoal() const { return layer() == Layer::kGoal; }
  bool accepted() const { return outcome.status == Status::kAccepted; }
  template <class T>
  bool is() const {
    return kind() == T::kKind;
  }

  /// The sum of the terms of that name; 0 if there is none.
  double evidenceNamed(std::string_view name) const {
    double sum = 0;
    for (const Evidence& term : evidence) sum += term.name == name ? term.log_odds : 0;
    return sum;
  }
  /// Lets a source judge without hearing its own echo.
  double beliefWithout(std::string_view source) const {
    double sum = 0;
    for (const Evidence& term : evidence) sum += term.source == source ? 0 : term.log_odds;
    return sum;
  }
};

/// A hypothesis with its payload typed: `head->step`, `head.box()`. It converts to its id, and is valid as long as the
/// board. A default Ref is null.
template <class T>
class Ref {
 public:
  Ref() = default;
  /// Null if the hypothesis is of another kind.
  explicit Ref(const Hypothesis& hypothesis) : hypothesis_(&hypothesis), payload_(hypothesis.payload->as<T>()) {}

  explicit operator bool() const { return payload_ != nullptr; }
  operator HypothesisId() const { return id(); }  // NOLINT(google-explicit-constructor): a Ref stands for its id
  const T* operator->() const { return payload_; }
  const T& operator*() const { return *payload_; }
  bool operator==(const Ref& other) const { return payload_ == other.payload_; }

  const Hypothesis& hypothesis() const { return *hypothesis_; }
  HypothesisId id() const { return payload_ != nullptr ? hypothesis_->id : HypothesisId{}; }
  const Place& place() const { return hypothesis_->place; }
  const Box& box() const { return hypothesis_->place.box; }
  HypothesisId frame() const { return hypothesis_->place.frame; }
  int page() const { return hypothesis_->page; }
  const std::vector<HypothesisId>& restsOn() const { return hypothesis_->rests_on; }
  double belief() const { return hypothesis_->belief; }
  double standing() const { return hypothesis_->outcome.standing; }
  bool live() const { return hypothesis_->live; }
  bool accepted() const { return hypothesis_->accepted(); }
  bool favoured() const { return hypothesis_->outcome.favoured; }
  double evidence(std::string_view name) const { return hypothesis_->evidenceNamed(name); }
  double beliefWithout(std::string_view source) const { return hypothesis_->beliefWithout(source); }

 private:
  const Hypothesis* hypothesis_ = nullptr;
  const T* payload_ = nullptr;
};

}  // namespace tafel
