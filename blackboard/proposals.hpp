#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "blackboard/hypothesis.hpp"

namespace tafel {

/// A hypothesis on its way to the board. It converts to a provisional id, which later posts of the same run may use
/// as their frame, in rests_on, in claims and in their fields, and which any evidence of the run may name.
class Draft {
 public:
  struct Content {
    std::unique_ptr<Payload> payload;
    Place place;
    std::vector<HypothesisId> rests_on;
    std::vector<Claim> claims;
    std::vector<Evidence> evidence;
    double urgency = 0;
  };

  Draft(std::vector<Content>& posts, std::size_t index) : posts_(&posts), index_(index) {}

  HypothesisId id() const { return {-static_cast<std::int32_t>(index_) - 1}; }
  operator HypothesisId() const { return id(); }  // NOLINT(google-explicit-constructor): a Draft stands for its id

  /// Ignores a null id, so that optional parts need no test.
  Draft restsOn(HypothesisId support) const {
    if (support) content().rests_on.push_back(support);
    return *this;
  }
  /// Takes ids, Refs or Drafts.
  template <class Range>
  Draft restsOnAll(const Range& supports) const {
    for (const auto& support : supports) restsOn(support);
    return *this;
  }
  Draft claims(Claim claim) const {
    content().claims.push_back(std::move(claim));
    return *this;
  }
  /// Evidence that it is born with. Without a needed claim, a hypothesis is accepted only at a belief above 0.
  Draft evidence(std::string name, double log_odds, HypothesisId because = {}) const {
    content().evidence.push_back({std::move(name), log_odds, because});
    return *this;
  }

 private:
  Content& content() const { return (*posts_)[index_]; }

  std::vector<Content>* posts_;
  std::size_t index_;
};

/// All that a source has to say about one focus. It replaces what the source said about that focus before.
///
///   out.post(Value{...}, chord.place()).restsOn(dot).claims(needed("value", chord)).evidence("dot", 1.2, dot);
class Proposals {
 public:
  struct Weighing {
    HypothesisId target;
    Evidence term;
  };
  struct Warning {
    int page = -1;
    std::string text;
  };

  template <PayloadType T>
  Draft post(T payload, const Place& place = {}) {
    posts.push_back({std::make_unique<TypedPayload<T>>(std::move(payload)), place, {}, {}, {}, 0});
    return {posts, posts.size() - 1};
  }

  /// Opens a question. The urgency scales the gain of the sources that answer it. Let the goal rest on what it is
  /// about (its bar, above all): that holds nothing up, and tells the user where it belongs.
  template <PayloadType T>
  requires(T::kLayer == Layer::kGoal) Draft raise(T goal, const Place& place = {}, double urgency = 1) {
    const Draft draft = post(std::move(goal), place);
    posts.back().urgency = urgency;
    return draft;
  }

  void weigh(HypothesisId target, std::string name, double log_odds, HypothesisId because = {}) {
    weighings.push_back({target, {std::move(name), log_odds, because}});
  }

  /// Tells the user something about a page (from 0; -1 for the whole piece).
  void warn(int page, std::string text) { warnings.push_back({page, std::move(text)}); }

  std::vector<Draft::Content> posts;
  std::vector<Weighing> weighings;
  std::vector<Warning> warnings;
};

}  // namespace tafel
