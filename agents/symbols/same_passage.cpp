#include <cmath>
#include <map>

#include "agents/catalog.hpp"
#include "agents/symbols/question.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Music repeats: a staff's bar with the same steps and stems as another is a witness for that one's close calls.
class SamePassage : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "same-passage";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "settles a close call by the same passage elsewhere in the piece",
            .wakes = {on<CloseCall>()},
            .scope = Scope::kPiece,
            .reads = kinds<CloseCall, Bar, Chord, HeadPosition, PrintedValue, NoteAccidental>(),
            .weighs = kinds<PrintedValue, NoteAccidental, Head, RestSign>(),
            .worth = {.errors_removed = 0.02, .steps = 1},
            .parameters = {
                {"sure", 6, unit::kLogOdds.from(0), "A witness counts in full if its own answer leads by this much."},
                {"vouched", 3, unit::kLogOdds, "This is added to the lead of a witness whose bar adds up."},
                {"weight.beams", 2, unit::kLogOdds, "The most that like passages say on the number of beams."},
                {"weight.dots", 0.5, unit::kLogOdds, "The most that like passages say on the number of dots."},
                {"weight.head", 1, unit::kLogOdds, "The most that like passages say on whether a head is real."},
                {"weight.accidental", 1, unit::kLogOdds, "The most that like passages say on an accidental."},
            }};
  }

  explicit SamePassage(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  MatterWeights weights_;
  double sure_;
  double vouched_;
};

constexpr std::size_t kFewestSymbols = 5;  // chords and heads together; less is alike by chance
constexpr int kStemMark = 1000;            // beyond any step

/// One staff of one bar: each chord followed by its heads, and what they look like.
struct Passage {
  std::vector<HypothesisId> symbols;
  std::vector<int> outline;
};

Passage passageOf(const BoardView& board, const Ref<Bar>& bar, int staff) {
  auto chords = board.favoured<Chord>(bar.place());
  std::erase_if(chords, [&](const auto& c) { return c->staff != staff || c->x < bar->left || c->x >= bar->right; });
  // One stem direction after the other, so that voices in one column keep their order.
  std::ranges::stable_sort(chords, {}, [](const Ref<Chord>& chord) { return std::pair(chord->stem, chord->x); });
  Passage passage;
  for (const Ref<Chord>& chord : chords) {
    passage.symbols.push_back(chord);
    passage.outline.push_back(kStemMark + chord->stem);
    for (const HypothesisId head : chord->heads) {
      const auto position = board.winner<HeadPosition>(positionOf(head));
      if (!position) continue;
      passage.symbols.push_back(head);
      passage.outline.push_back(position->step);
    }
  }
  return passage;
}

/// For each chord and head, those at the same place in passages with the same outline.
class Counterparts {
 public:
  explicit Counterparts(const BoardView& board) {
    for (const Ref<Bar>& bar : barsInOrder(board)) {
      for (int staff = 0; staff < std::ssize(board.get<Strip>(bar.frame())->staves); ++staff) {
        const Passage passage = passageOf(board, bar, staff);
        if (passage.symbols.size() < kFewestSymbols) continue;
        auto& places = by_outline_[passage.outline];
        places.resize(passage.symbols.size());
        for (std::size_t i = 0; i < places.size(); ++i) {
          places[i].push_back(passage.symbols[i]);
          by_symbol_[passage.symbols[i]] = &places[i];
        }
      }
    }
  }

  std::vector<HypothesisId> of(HypothesisId symbol) const {
    const auto found = by_symbol_.find(symbol);
    if (found == by_symbol_.end()) return {};
    std::vector<HypothesisId> others = *found->second;
    std::erase(others, symbol);
    return others;
  }

 private:
  std::map<std::vector<int>, std::vector<std::vector<HypothesisId>>> by_outline_;
  std::map<HypothesisId, const std::vector<HypothesisId>*> by_symbol_;
};

SamePassage::SamePassage(const Settings& settings)
    : weights_(settings, "weight"), sure_(settings.number("sure")), vouched_(settings.number("vouched")) {}

void SamePassage::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const Counterparts counterparts(board);
  for (const Ref<Strip>& strip : stripsInOrder(board)) {
    for (const Ref<CloseCall>& call : closeCallsIn(board, strip)) {
      const Question question = questionOn(board, call->matter, call->subject, kName);
      if (weights_[call->matter] == 0 || question.options.empty()) continue;
      AnswerScores scores{};
      HypothesisId surest;
      double best = 0;
      for (const HypothesisId other : counterparts.of(call->subject)) {
        const Question witness = questionOn(board, call->matter, other, kName);
        if (witness.options.empty()) continue;
        const Testimony testimony = testimonyOf(board, witness, vouched_);
        const double sureness = std::min(testimony.sureness / sure_, 1.0);
        scores.at(testimony.answer) += sureness;
        if (sureness > best) std::tie(surest, best) = std::pair(other, sureness);
      }
      // Many witnesses say little more than one, so they never overrule clear ink.
      for (double& score : scores) score = weights_[call->matter] * std::tanh(score);
      question.weigh(scores, "same-passage", surest, out);
    }
  }
}

}  // namespace

Catalog::Entry samePassageSource() { return Catalog::entryFor<SamePassage>(); }

}  // namespace tafel
