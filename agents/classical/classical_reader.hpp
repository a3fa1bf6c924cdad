#pragma once

#include <string>

#include "knowledge/classical/contest.hpp"
#include "knowledge/classical/witness.hpp"
#include "knowledge/vocabulary/binary_strip.hpp"

namespace tafel {

/// The base of a source that reads signs by a classical method. The method only looks; this enters what it finds in
/// the contest on the board, or, with `only_goals`, answers close calls with it.
class ClassicalReader : public KnowledgeSource {
 public:
  Declaration declare() const final;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const final;

  /// `ink` is the strip's BinaryStrip.
  virtual classical::Findings find(const BoardView& board, const Ref<Strip>& strip, const cv::Mat& ink) const = 0;

 protected:
  ClassicalReader(Declaration declaration, const Settings& settings);
  /// The form of release 0.1, defined in app/compat.
  ClassicalReader(std::string_view name, std::string summary, const Settings& settings,
                  Trigger wakes = on<BinaryStrip>());

  /// Adds what all of them read and post. `own` wakes on one kind, whose frame is the strip.
  static Declaration onStrips(Declaration own);

 private:
  Declaration declaration_;
  classical::Voice voice_;
  classical::Testimony testimony_;
  bool only_goals_;
};

}  // namespace tafel
