#include <map>
#include <optional>

#include "agents/catalog.hpp"
#include "knowledge/theory/voices.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/voices.hpp"

namespace tafel {
namespace {

using Deal = std::vector<std::vector<int>>;

std::map<int, Deal> dealsAsRead(const BarReading& reading) {
  std::map<int, Deal> by_staff;
  for (int index = 0; index < std::ssize(reading.events); ++index) {
    const int voice = reading.events[index].voice;
    Deal& deal = by_staff[staffOfVoice(voice)];
    if (std::ssize(deal) <= rankOfVoice(voice)) deal.resize(rankOfVoice(voice) + 1);
    deal[rankOfVoice(voice)].push_back(index);
  }
  return by_staff;
}

bool soundTogether(const TimedEvent& one, const TimedEvent& other) {
  if (one.whole_bar || other.whole_bar) return true;
  return one.onset < other.onset + other.duration() && other.onset < one.onset + one.duration();
}

/// Stems up in the first voice and down in the second, if that leaves both playable and cuts no tuplet.
std::optional<Deal> dealByStems(const BoardView& board, const BarReading& reading, const Deal& read) {
  Deal deal(2);
  for (std::size_t rank = 0; rank < deal.size(); ++rank)
    for (const int index : read[rank]) {
      const TimedEvent& event = reading.events[index];
      const Chord* chord = board.get(event.symbol).payload->as<Chord>();
      const std::size_t by_stem = chord == nullptr || chord->stem == 0 ? rank : chord->stem > 0 ? 0 : 1;
      if (by_stem != rank && (event.tuplet_group >= 0 || event.grace)) return std::nullopt;
      for (const int other : deal[by_stem])
        if (soundTogether(event, reading.events[other])) return std::nullopt;
      deal[by_stem].push_back(index);
    }
  for (std::vector<int>& voice : deal) std::ranges::sort(voice);
  return deal;
}

class VoiceDealer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "voices",
            .summary = "offers the ways to deal the notes of a staff to its voices",
            .wakes = {on<BarReading>(kOnStatus)},
            .timing = Timing::kQuiescence,
            .reads = kinds<BarReading, Chord>(),
            .posts = kinds<StaffVoices>(),
            .parameters = {
                {"by_stems", -2, unit::kLogOdds, "The voices follow the stems, against the lines of the reading."},
                {"exchanged", -4, unit::kLogOdds, "The lower line is the first voice."},
            }};
  }

  explicit VoiceDealer(const Settings& settings)
      : by_stems_(settings.number("by_stems")), exchanged_(settings.number("exchanged")) {}

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    const auto reading = board.get<BarReading>(focus);
    for (const auto& staff_and_deal : dealsAsRead(*reading)) {
      const int staff = staff_and_deal.first;
      const Deal& read = staff_and_deal.second;
      if (read.size() < 2) continue;
      const auto post = [&](const Deal& deal, VoiceRule rule) {
        return out.post(StaffVoices{focus, staff, deal, rule}, reading.place()).claims(voicesOf(focus, staff));
      };
      post(read, VoiceRule::kAsRead);
      Deal exchanged = read;
      std::swap(exchanged[0], exchanged[1]);
      post(exchanged, VoiceRule::kExchanged).evidence("lower-line-first", exchanged_);
      const std::optional<Deal> by_stems = read.size() == 2 ? dealByStems(board, *reading, read) : std::nullopt;
      if (by_stems && *by_stems != read && *by_stems != exchanged)
        post(*by_stems, VoiceRule::kByStems).evidence("breaks-a-line", by_stems_);
    }
  }

 private:
  double by_stems_;
  double exchanged_;
};

}  // namespace

Catalog::Entry voiceDealerSource() { return Catalog::entryFor<VoiceDealer>(); }

}  // namespace tafel
