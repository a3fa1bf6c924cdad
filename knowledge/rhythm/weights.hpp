#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "blackboard/hypothesis.hpp"
#include "blackboard/settings.hpp"

namespace tafel::rhythm {

class Idioms;

/// What a reading of a bar may do. parameters.cpp says what each means. Their order means nothing.
enum Factor : std::uint8_t {
  kFillsMeter,
  kShortBar,
  kShortAtSection,
  kLongBar,
  kFarTooLong,
  kCadenza,
  kOutOfLine,
  kGivesWay,
  kAlignedInSequence,
  kOutOfOrder,
  kSharedHeadApart,
  kSecondVoice,
  kVoiceEnters,
  kStaffEnters,
  kVoiceLeaves,
  kStaffFallsSilent,
  kEndsOffBeat,
  kEntersAlone,
  kChangesStaff,
  kStemFlips,
  kSameStemsTogether,
  kBeamBroken,
  kRestUnderBeam,
  kSmallInTime,
  kSmallBothWays,
  kGraceAtEnd,
  kTriplet,
  kAnotherTriplet,
  kTripletAgain,
  kTripletSign,
  kTripletUnbeamed,
  kTripletDotted,
  kTripletSplitsBeam,
  kTripletOffBeat,
  kTupletUnfinished,
  kPlainInTuplet,
  kTupletPrinted,
  kTupletUnprinted,
  kDupletUnprinted,
  kTupletPastBeam,
  kOffBeat,
  kBeamOffBeat,
  kUnusualRhythm,
  kBeamOfThree,
  kMisreadAlike,
  kRunChanges,
  kTooNarrow,
  kTooWide,
  kUnfamiliarFigure,
  kFamiliarTuplet,
  kModelUse,
  kModelUntimed,
  kModelValues,
  kModelTuplets,
  kModelBeats,
  kModelOnsets,
  kModelEnds,
  kModelOrder,
  kHabitAlignment,
  kHabitSpacing,
  kHabitRests,
  kHabitTuplets,
  kHabitSmallNotes,
  kHabitFilledHeads,
  kFactorCount
};

/// What a rule is about.
enum class Topic : std::uint8_t {
  kLength,
  kAlignment,
  kVoices,
  kSmallNotes,
  kTuplets,
  kBeats,
  kRuns,
  kSpacing,
  kFigures,
  kModel,
  kHabits
};

struct Rule {
  Factor factor;
  std::string_view name;
  Topic topic;
  double weight;  ///< the default, in log-odds
  std::string_view meaning;

  /// Its key in the profile's table [rhythm].
  std::string key() const;
};

/// One for each factor.
std::span<const Rule> rules();

/// The evidence against a reading on these topics, as a positive number; 0 if they speak for it.
double strainOf(const Hypothesis& reading, std::initializer_list<Topic> topics);

/// The name of a factor's evidence. Its weight's key has underscores for the hyphens.
std::string_view nameOf(Factor factor);

/// The log-odds of each factor.
struct Weights : std::array<float, kFactorCount> {
  explicit Weights(const Settings& settings);

  std::shared_ptr<const Idioms> idioms;  ///< what kUnusualRhythm is measured by
};

/// The log-odds that each factor has brought a reading.
class Terms {
 public:
  Terms() = default;
  /// Also lists the terms that have names of their own. The search needs only their sum.
  explicit Terms(std::vector<Evidence>& named) : named_(&named) {}

  void add(const Weights& weights, Factor factor, double amount = 1) {
    const auto odds = static_cast<float>(weights[factor] * amount);
    odds_[factor] += odds;
    sum_ += odds;
  }
  /// For the rival values and symbols that it takes, whose evidence is their own.
  void addSymbols(double odds) { sum_ += static_cast<float>(odds); }
  /// For a scorer whose rules are no factors.
  void addNamed(const std::string& name, double odds, HypothesisId because = {}) {
    sum_ += static_cast<float>(odds);
    if (named_ != nullptr) record(name, odds, because);
  }

  Terms& operator+=(const Terms& other) {
    for (std::size_t factor = 0; factor < odds_.size(); ++factor) odds_[factor] += other.odds_[factor];
    sum_ += other.sum_;
    return *this;
  }

  double operator[](Factor factor) const { return odds_[factor]; }
  double sum() const { return sum_; }

 private:
  void record(const std::string& name, double odds, HypothesisId because);

  std::vector<Evidence>* named_ = nullptr;
  std::array<float, kFactorCount> odds_{};
  float sum_ = 0;
};

}  // namespace tafel::rhythm
