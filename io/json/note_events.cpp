#include "io/json/note_events.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <tuple>

#include "io/notation/bars.hpp"
#include "io/notation/play_order.hpp"
#include "io/notation/tidy.hpp"

namespace tafel {
namespace {

using namespace score;
using Json = nlohmann::ordered_json;

void addOrigin(Json& out, const Origin& origin) {
  const bool placed = origin.page >= 0;
  out["page"] = placed ? Json(origin.page + 1) : Json();
  out["box"] = nullptr;
  if (placed)
    for (const double edge : {origin.box.left, origin.box.top, origin.box.right, origin.box.bottom})
      out["box"].push_back(std::lround(edge));
  out["confidence"] = origin.confidence;
  out["hypothesis"] = origin.hypothesis >= 0 ? Json(origin.hypothesis) : Json();
}

Json handOf(const Part& part, int staff) {
  if (part.staves > 1 && staff == 0) return "right";
  if (part.staves > 1 && staff + 1 == part.staves) return "left";
  return nullptr;
}

/// A note with all that it lies in.
struct Found {
  std::size_t part;
  int voice;
  const Event* event;
  const Note* note;
};

/// By onset, grace notes first; then from the top part and voice down, a chord from its lowest note up.
std::vector<Found> notesOf(const Score& score, std::size_t bar) {
  std::vector<Found> notes;
  for (std::size_t part = 0; part < score.parts.size(); ++part)
    for (const notation::Voice& voice : notation::dealVoices(score.parts[part].measures[bar], score.parts[part].staves))
      for (const notation::Slot& slot : voice.slots)
        for (const Note& note : slot.event->notes) notes.push_back({part, voice.number, slot.event, &note});
  std::ranges::stable_sort(notes, {},
                           [](const Found& each) { return std::tuple(each.event->onset, !each.event->isGrace()); });
  return notes;
}

Json noteOf(const Score& score, const Found& found, std::size_t bar, Duration bar_start) {
  const auto& [part, voice, event, note] = found;
  Json out;
  out["onset"] = (bar_start + event->onset).toDouble();
  out["duration"] = event->duration().toDouble();
  out["pitch"] = note->pitch.name();
  out["midi"] = note->pitch.midi();
  out["hand"] = handOf(score.parts[part], event->staff);
  out["part"] = part + 1;
  out["staff"] = note->staff.value_or(event->staff) + 1;
  out["voice"] = voice;
  out["bar"] = bar + 1;
  out["exact_onset_in_bar"] = event->onset.str();
  out["exact_duration"] = event->duration().str();
  out["grace"] = event->isGrace();
  out["tie_start"] = note->tie_start;
  out["tie_stop"] = note->tie_stop;
  static constexpr std::array kHeads{"", "fa", "sol", "la", "mi", "square", "diamond"};
  if (note->head != HeadForm::Usual) out["head"] = kHeads.at(static_cast<std::size_t>(note->head));
  if (!event->neume.name.empty()) out["neume"] = {{"name", event->neume.name}, {"note", event->neume.index + 1}};
  for (const NamedMark& mark : event->named_marks) out["named_marks"].push_back(mark.name);
  addOrigin(out, note->origin);
  out["chance"] = note->chance;
  return out;
}

/// One item a line, which suits both `grep` and `diff`.
std::string listOf(const char* name, const std::vector<Json>& items) {
  std::string text = std::string(",\n\"") + name + "\":[";
  for (const Json& item : items) text += (&item == items.data() ? "\n" : ",\n") + item.dump();
  return text + "\n]";
}

}  // namespace

std::string encodeNoteEvents(const Score& score) {
  const Score tidy = notation::tidied(score);
  std::vector<Json> pages;
  for (const SourcePage& page : tidy.pages)
    pages.push_back({{"file", page.file}, {"number", page.number}, {"width", page.width}, {"height", page.height}});
  std::vector<Json> parts;
  for (const Part& part : tidy.parts) parts.push_back({{"name", part.name}, {"staves", part.staves}});

  std::vector<Json> bars;
  std::vector<Json> notes;
  Duration start;
  int movement = 0;
  const std::vector<int> numbers = notation::barNumbers(tidy.parts.back());
  for (std::size_t bar = 0; bar < numbers.size(); ++bar) {
    const Measure& measure = tidy.parts.back().measures[bar];
    if (bar == 0 || measure.new_movement) ++movement;
    Json& out = bars.emplace_back();
    out["bar"] = bar + 1;
    out["number"] = numbers[bar];
    out["movement"] = movement;
    out["onset"] = start.toDouble();
    out["duration"] = measure.length.toDouble();
    out["meter"] = measure.meter.name();
    out["fifths"] = measure.key.fifths;
    if (measure.custos) out["custos"] = measure.custos->name();
    addOrigin(out, measure.origin);
    for (const Found& found : notesOf(tidy, bar)) notes.push_back(noteOf(tidy, found, bar, start));
    start += measure.length;
  }
  Json played = Json::array();
  for (const std::size_t bar : notation::playOrder(tidy.parts.back())) played.push_back(bar + 1);
  return R"({"format":"tafel-notes","version":1,"title":)" + Json(tidy.title).dump() + R"(,"composer":)" +
         Json(tidy.composer).dump() + listOf("pages", pages) + listOf("parts", parts) + listOf("bars", bars) +
         ",\n\"play_order\":" + played.dump() + listOf("notes", notes) + "}\n";
}

}  // namespace tafel
