#pragma once

#include <array>
#include <string>
#include <vector>

#include "blackboard/knowledge_source.hpp"
#include "knowledge/vocabulary/close_call.hpp"

namespace tafel {

/// Log-odds for each answer to a question, up to a constant. An answer is a number of beams or dots, a HeadShape, a
/// rest's halvings or an Accidental; or 1 for small or present, and 0 for the opposite.
using AnswerScores = std::array<double, 7>;

/// One matter of one symbol, with the rivals that answer it.
struct Question {
  struct Option {
    HypothesisId id;  ///< none for the absence of the others
    int answer = 0;
    double odds = 0;
  };

  Matter matter = Matter::kBeams;
  HypothesisId subject;
  const Hypothesis* ink = nullptr;  ///< the head, stem tip or rest sign at which to look
  std::vector<Option> options;      ///< the likeliest first; none if the question does not arise

  int answer() const { return options.front().answer; }
  /// The likeliest option with another answer; null if there is none.
  const Option* runnerUp() const;
  double lead() const;
  std::string words() const;
  /// Gives each option its answer's score, counted from absence or else from midway between the two best.
  void weigh(const AnswerScores& scores, const std::string& name, HypothesisId because, Proposals& out) const;
};

/// The options' odds leave out what the source named `unheard` has said.
Question questionOn(const BoardView& board, Matter matter, HypothesisId subject, std::string_view unheard = {});

/// Every question that arises in a strip, open or settled.
std::vector<Question> questionsIn(const BoardView& board, HypothesisId strip, std::string_view unheard = {});

/// Whether the question is about time, and its bar's reading misses the meter or adds up only by force.
bool inStrainedBar(const BoardView& board, const Question& question);

/// What a question's outcome is worth as a witness for others.
struct Testimony {
  int answer = 0;
  double sureness = 0;
};

/// A value that helps its bar add up is surer by `vouched`, even if the ink alone prefers another.
Testimony testimonyOf(const BoardView& board, const Question& question, double vouched);

/// Every close call that was ever raised in a strip, met ones too.
std::vector<Ref<CloseCall>> closeCallsIn(const BoardView& board, HypothesisId strip);

/// A weight for each matter, from a table of a source's section. It is 0 for a matter that the table leaves out.
class MatterWeights {
 public:
  MatterWeights(const Settings& settings, const std::string& table);
  double operator[](Matter matter) const { return weights_.at(static_cast<std::size_t>(matter)); }

 private:
  std::array<double, enumNames(Matter{}).size()> weights_{};
};

}  // namespace tafel
