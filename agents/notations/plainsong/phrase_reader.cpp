#include <utility>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/threads.hpp"

namespace tafel {
namespace {

/// Cuts a staff's thread into bars at its divisions, and lets the notes follow one another.
class PhraseReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "phrases",
            .summary = "makes a bar of the notes between two divisions, in the order of their thread",
            .wakes = {on<StaffThread>(), on<PrintedValue>(kOnFavoured)},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, StaffThread, PrintedValue, DivisionSign>(),
            .posts = kinds<Bar, Phrase, BarReading>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kThreaded = 6;

/// The notes from `left` to a division, or to the staff's end if that is null.
void postPhrase(const Ref<Strip>& strip, double left, const std::vector<Ref<PrintedValue>>& notes,
                const Ref<DivisionSign>& division, Proposals& out) {
  const Division closes = division ? division->kind : Division::kNone;
  const double right = division ? rounded(division.box().centre().x) : strip->right;
  const Place place{strip, {left, 0, right, strip->height}};
  const BarKind line = closes == Division::kFinalis ? BarKind::kDouble : BarKind::kSingle;
  const Draft bar = out.post(Bar{left, right, BarKind::kSingle, line}, place)
                        .restsOn(strip)
                        .restsOn(division)
                        .evidence("between-divisions", kThreaded, division);
  out.post(Phrase{bar, closes}, place).restsOn(bar).evidence("unmeasured", kThreaded);

  BarReading reading;
  for (const Ref<PrintedValue>& note : notes) {
    reading.events.push_back({.symbol = note->symbol, .onset = reading.length, .value = note->value});
    reading.length += note->value.length();
  }
  const Draft draft = out.post(reading, place).claims(readingOf(bar)).evidence("along-thread", kThreaded);
  for (const Ref<PrintedValue>& note : notes) draft.restsOn(note->symbol).restsOn(note);
}

void PhraseReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  for (const Ref<StaffThread>& thread : board.all<StaffThread>(focus)) {
    if (thread->staff != 0) continue;
    double left = strip->left;
    std::vector<Ref<PrintedValue>> notes;
    for (const HypothesisId event : thread->events) {
      for (const Ref<PrintedValue>& value : board.claimants<PrintedValue>(valueOf(event)))
        if (value.favoured() && board.get(event).outcome.favoured) notes.push_back(value);
      if (const auto division = board.get<DivisionSign>(event); division && !notes.empty()) {
        postPhrase(strip, left, std::exchange(notes, {}), division, out);
        left = rounded(division.box().centre().x);
      }
    }
    if (!notes.empty()) postPhrase(strip, left, notes, {}, out);
  }
}

}  // namespace

Catalog::Entry phraseReaderSource() { return Catalog::entryFor<PhraseReader>(); }

}  // namespace tafel
