#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "blackboard/hypothesis.hpp"

namespace tafel {

/// Where to look: the whole piece (the default), a frame, the boxes that overlap a Place, or `Region::page(index)`.
struct Region {
  Region() = default;
  // NOLINTBEGIN(google-explicit-constructor): a query reads best with the frame or the place itself
  Region(HypothesisId whole_frame) : frame(whole_frame) {}
  template <class T>
  Region(const Ref<T>& whole_frame) : frame(whole_frame.id()) {}
  Region(const Place& place) : frame(place.frame), box(place.box) {}
  // NOLINTEND(google-explicit-constructor)

  /// Everything on a page, in whichever frame.
  static Region page(int index) {
    Region region;
    region.page_index = index;
    return region;
  }

  HypothesisId frame;
  std::optional<Box> box;
  std::optional<int> page_index;
};

/// The board as a knowledge source sees it: read-only, and safe to share between threads. Every list is in the order
/// of ids, and holds only live hypotheses: those not withdrawn, nor resting on a withdrawn one.
class BoardView {
 public:
  virtual ~BoardView() = default;

  /// Ids run from 1 to size().
  virtual int size() const = 0;
  /// Live or not. Throws for an id that the board does not have.
  virtual const Hypothesis& get(HypothesisId id) const = 0;
  virtual std::vector<HypothesisId> find(std::string_view kind, const Region& region) const = 0;
  /// What rests directly on it, or has a needed claim about it; withdrawn ones too.
  virtual std::span<const HypothesisId> dependents(HypothesisId id) const = 0;
  /// Withdrawn ones too.
  virtual std::span<const HypothesisId> everyClaimant(const Claim& claim) const = 0;

  /// The others that share a claim with it.
  std::vector<HypothesisId> rivals(HypothesisId id) const;
  /// The outermost frame that holds it, which is its page; none if it is on no page.
  HypothesisId pageOf(HypothesisId id) const;

  /// Null for no id, and for a hypothesis of another kind.
  template <class T>
  Ref<T> get(HypothesisId id) const {
    return id ? Ref<T>(get(id)) : Ref<T>();
  }

  /// Beaten and weak ones included.
  template <class T>
  std::vector<Ref<T>> all(const Region& region = {}) const {
    return typed<T>(find(T::kKind, region));
  }
  template <class T>
  std::vector<Ref<T>> favoured(const Region& region = {}) const {
    std::vector<Ref<T>> found = all<T>(region);
    std::erase_if(found, [](const Ref<T>& ref) { return !ref.favoured(); });
    return found;
  }
  template <class T>
  std::vector<Ref<T>> accepted(const Region& region = {}) const {
    std::vector<Ref<T>> found = all<T>(region);
    std::erase_if(found, [](const Ref<T>& ref) { return !ref.accepted(); });
    return found;
  }

  /// The Ts that rest directly on it.
  template <class T>
  std::vector<Ref<T>> restingOn(HypothesisId id) const {
    return typed<T>(dependents(id));
  }
  /// The Ts that it rests on directly, in the order in which it lists them.
  template <class T>
  std::vector<Ref<T>> supportOf(HypothesisId id) const {
    return typed<T>(get(id).rests_on);
  }
  template <class T>
  std::vector<Ref<T>> claimants(const Claim& claim) const {
    return typed<T>(everyClaimant(claim));
  }
  /// The accepted claimant; null if there is none, or it is no T.
  template <class T>
  Ref<T> winner(const Claim& claim) const {
    for (const HypothesisId id : everyClaimant(claim))
      if (get(id).accepted()) return get<T>(id);
    return {};
  }

 private:
  template <class T>
  std::vector<Ref<T>> typed(std::span<const HypothesisId> ids) const {
    std::vector<Ref<T>> refs;
    for (const HypothesisId id : ids)
      if (const Ref<T> ref(get(id)); ref && ref.live()) refs.push_back(ref);
    return refs;
  }
};

}  // namespace tafel
