#include "app/inspector/bar_json.hpp"

#include <algorithm>

#include "app/inspector/alternatives.hpp"
#include "app/inspector/json_forms.hpp"
#include "app/report/argument.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel::inspector {
namespace {

Json termOf(const std::string& name, double log_odds, const Json& source, HypothesisId because) {
  return {{"name", name}, {"log_odds", json::rounded(log_odds)}, {"source", source}, {"because", idOrNull(because)}};
}

/// How far a loser is from winning at its own level.
double shortfallOf(const BoardView& board, const Hypothesis& loser) {
  double mark = std::ranges::any_of(loser.claims, &Claim::needed) ? loser.outcome.standing : 0;
  for (const HypothesisId rival : board.rivals(loser.id))
    if (board.get(rival).outcome.favoured) mark = std::max(mark, board.get(rival).outcome.standing);
  return mark - loser.outcome.standing;
}

/// Its evidence, then the price of each loser that it rests on. Together they make its standing.
Json termsOf(const BoardView& board, const Hypothesis& h) {
  Json terms = Json::array();
  for (const Evidence& term : h.evidence) terms.push_back(termOf(term.name, term.log_odds, term.source, term.because));
  double price = h.belief - h.outcome.standing;
  for (const HypothesisId id : h.rests_on) {
    const Hypothesis& support = board.get(id);
    const double part = support.outcome.favoured || support.isGoal() ? 0 : std::min(shortfallOf(board, support), price);
    if (part < kWorthMention) continue;
    terms.push_back(termOf("needs " + nameOf(board, id), -part, nullptr, id));
    price -= part;
  }
  if (std::abs(price) >= kWorthMention) terms.push_back(termOf("less likely signs", -price, nullptr, {}));
  return terms;
}

/// The speller names only the position that it favours, so a rival is named here by its clef.
std::string titleOf(const BoardView& board, const Hypothesis& h) {
  const Ref<HeadPosition> position(h);
  if (!position) return nameOf(board, h.id);
  const Ref<StaffClef> clef = clefAt(board.accepted<StaffClef>(h.place.frame), position->staff, h.place.box.centre().x);
  return clef ? "head on " + clef->clef.pitchAt(position->step).name() + " of staff " +
                    std::to_string(position->staff + 1)
              : nameOf(board, h.id);
}

Json sideOf(const BoardView& board, HypothesisId id) {
  if (!id) return nullptr;
  const Hypothesis& h = board.get(id);
  return {{"id", id.value},
          {"kind", h.kind()},
          {"name", titleOf(board, h)},
          {"pinned", h.verdict == Verdict::kPinned},
          {"standing", json::rounded(h.outcome.standing)},
          {"terms", termsOf(board, h)}};
}

/// The chords and rests on which two readings differ: in length, or if there are none of those, in onset.
std::vector<HypothesisId> disputedBy(const BarReading& one, const BarReading& other) {
  std::vector<HypothesisId> changed, moved;
  for (const auto& [from, to] : {std::pair(&one, &other), std::pair(&other, &one)})
    for (const TimedEvent& event : from->events) {
      const auto same = std::ranges::find(to->events, event.symbol, &TimedEvent::symbol);
      if (same == to->events.end() || (from == &one && same->duration() != event.duration()))
        changed.push_back(event.symbol);
      else if (from == &one && same->onset != event.onset)
        moved.push_back(event.symbol);
    }
  return changed.empty() ? moved : changed;
}

Json alternativeJson(const BoardView& board, const Alternative& alternative) {
  const auto reading = board.get<BarReading>(alternative.hypothesis);
  const auto present = board.get<BarReading>(alternative.instead_of);
  Json boxes = Json::array();
  const bool rhythms = reading && present;
  for (const HypothesisId id : rhythms ? disputedBy(*reading, *present) : std::vector{alternative.hypothesis})
    if (const Json box = boxOf(board.get(id)); !box.is_null()) boxes.push_back(box);
  return {{"act", alternative.pin ? "pin" : "refute"},
          {"hypothesis", sideOf(board, alternative.hypothesis)},
          {"instead_of", sideOf(board, alternative.instead_of)},
          {"margin", json::rounded(alternative.margin)},
          {"boxes", boxes},
          {"musicxml", alternative.musicxml.empty() ? Json() : Json(alternative.musicxml)}};
}

Json eventJson(const BoardView& board, const score::Event& event) {
  Json notes = Json::array();
  for (const score::Note& note : event.notes)
    notes.push_back({{"pitch", note.pitch.name()}, {"midi", note.pitch.midi()}, {"tied", note.tie_stop}});
  const HypothesisId symbol{static_cast<int>(std::max<std::int64_t>(event.origin.hypothesis, 0))};
  return {{"id", idOrNull(symbol)},
          {"onset", event.onset.toDouble()},
          {"duration", event.duration().toDouble()},
          {"box", symbol && !event.whole_bar ? boxOf(board.get(symbol)) : Json()},
          {"notes", notes}};
}

}  // namespace

std::string barJson(const BoardView& board, const BarEntry& bar) {
  const HypothesisId id = bar.report.bar;
  Json alternatives = Json::array();
  for (const Alternative& each : alternativesOf(board, id)) alternatives.push_back(alternativeJson(board, each));
  return printed({{"bar", bar.report.number},
                  {"id", id.value},
                  {"doubts", bar.report.doubts},
                  {"reading", sideOf(board, board.winner<BarReading>(readingOf(id)))},
                  {"musicxml", excerptOf(board, id)},
                  {"alternatives", alternatives}});
}

std::string notesJson(const BoardView& board, const Score& score, const BarEntry& bar) {
  Duration length;
  Json events = Json::array();
  for (const score::Part& part : score.parts) {
    const score::Measure& measure = part.measures.at(bar.report.number - 1);
    length = std::max(length, measure.length > 0 ? measure.length : measure.meter.length());
    for (const score::Event& event : measure.events) events.push_back(eventJson(board, event));
  }
  return printed({{"bar", bar.report.number}, {"length", length.toDouble()}, {"events", events}});
}

}  // namespace tafel::inspector
