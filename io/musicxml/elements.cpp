#include "io/musicxml/elements.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <string>

namespace tafel::musicxml {
namespace {

using namespace score;

std::string xmlSafe(std::string_view text) {
  std::string safe(text);
  std::ranges::replace_if(
      safe, [](unsigned char byte) { return byte < ' '; }, ' ');
  if (std::ranges::all_of(safe, [](unsigned char byte) { return byte < 0x80; })) return safe;
  // The JSON library already knows how to mend UTF-8.
  using Json = nlohmann::json;
  return Json::parse(Json(safe).dump(-1, ' ', false, Json::error_handler_t::replace)).get<std::string>();
}

void addPitch(pugi::xml_node parent, const Pitch& pitch) {
  pugi::xml_node element = parent.append_child("pitch");
  addText(element, "step", std::string(1, pitch.letterName()));
  if (pitch.alter != 0) addNumber(element, "alter", pitch.alter);
  addNumber(element, "octave", pitch.octave);
}

void addTies(pugi::xml_node parent, const char* name, const Note& note) {
  if (note.tie_stop) parent.append_child(name).append_attribute("type") = "stop";
  if (note.tie_start) parent.append_child(name).append_attribute("type") = "start";
}

void addValue(pugi::xml_node parent, const Slot& slot) {
  pugi::xml_node type = addText(parent, "type", NoteValue{slot.value.halvings}.name());
  // A `cue` element would also silence the note.
  if (slot.event != nullptr && slot.event->cue && !slot.isGrace()) type.append_attribute("size") = "cue";
  for (int dot = 0; dot < slot.value.dots; ++dot) parent.append_child("dot");
}

void addAccidental(pugi::xml_node parent, Accidental accidental) {
  static constexpr std::array kNames{"", "flat-flat", "flat", "natural", "sharp", "double-sharp"};
  if (accidental != Accidental::None) addText(parent, "accidental", kNames.at(static_cast<std::size_t>(accidental)));
}

void addRatio(pugi::xml_node parent, Tuplet tuplet) {
  if (tuplet.plain()) return;
  const pugi::xml_node ratio = parent.append_child("time-modification");
  addNumber(ratio, "actual-notes", tuplet.actual);
  addNumber(ratio, "normal-notes", tuplet.normal);
}

void addBeams(pugi::xml_node parent, const Slot& slot) {
  int level = 0;
  for (const std::string_view beam : slot.beams) addText(parent, "beam", beam).append_attribute("number") = ++level;
}

void addTupletEnds(pugi::xml_node notations, const Slot& slot) {
  if (slot.tuplet_start) {
    pugi::xml_node start = notations.append_child("tuplet");
    start.append_attribute("type") = "start";
    start.append_attribute("bracket") = slot.tuplet_shown && slot.beams.empty() ? "yes" : "no";
    if (!slot.tuplet_shown) start.append_attribute("show-number") = "none";
  }
  if (slot.tuplet_stop) notations.append_child("tuplet").append_attribute("type") = "stop";
}

/// `note` is null for a rest. What belongs to the whole chord goes on its first note.
void addNote(pugi::xml_node parent, const Slot& slot, const Voice& voice, std::int64_t duration, const Note* note) {
  const bool first = note == nullptr || note == slot.event->notes.data();
  pugi::xml_node element = parent.append_child("note");
  if (slot.event == nullptr) element.append_attribute("print-object") = "no";
  if (slot.isGrace()) {
    pugi::xml_node grace = element.append_child("grace");
    if (slot.event->grace == Grace::Slashed) grace.append_attribute("slash") = "yes";
  }
  if (!first) element.append_child("chord");
  if (note != nullptr) {
    addPitch(element, note->pitch);
  } else if (pugi::xml_node rest = element.append_child("rest"); slot.whole_bar) {
    rest.append_attribute("measure") = "yes";
  }
  if (!slot.isGrace()) addNumber(element, "duration", duration);
  if (note != nullptr) addTies(element, "tie", *note);
  addNumber(element, "voice", voice.number);
  if (!slot.whole_bar) addValue(element, slot);
  if (note != nullptr) addAccidental(element, note->accidental);
  addRatio(element, slot.tuplet);
  if (note != nullptr && slot.event->stem != Stem::None)
    addText(element, "stem", slot.event->stem == Stem::Up ? "up" : "down");
  const int staff = slot.event != nullptr ? slot.event->staff : voice.staff;
  addNumber(element, "staff", 1 + (note != nullptr ? note->staff.value_or(staff) : staff));
  if (first) addBeams(element, slot);

  const pugi::xml_node notations = element.append_child("notations");
  if (note != nullptr) addTies(notations, "tied", *note);
  if (first) addTupletEnds(notations, slot);
  if (!notations.first_child()) element.remove_child(notations);
}

}  // namespace

pugi::xml_node addText(pugi::xml_node parent, const char* name, std::string_view text) {
  pugi::xml_node element = parent.append_child(name);
  element.text() = xmlSafe(text).c_str();
  return element;
}

pugi::xml_node addNumber(pugi::xml_node parent, const char* name, std::int64_t number) {
  return addText(parent, name, std::to_string(number));
}

void addNotes(pugi::xml_node parent, const Slot& slot, const Voice& voice, std::int64_t duration) {
  if (slot.event == nullptr || slot.event->isRest()) return addNote(parent, slot, voice, duration, nullptr);
  for (const Note& note : slot.event->notes) addNote(parent, slot, voice, duration, &note);
}

void addTime(pugi::xml_node parent, const Meter& meter, bool printed) {
  pugi::xml_node time = parent.append_child("time");
  if (meter.symbol == MeterSymbol::Common && meter.name() == "4/4") time.append_attribute("symbol") = "common";
  if (meter.symbol == MeterSymbol::Cut && meter.name() == "2/2") time.append_attribute("symbol") = "cut";
  if (!printed) time.append_attribute("print-object") = "no";
  addNumber(time, "beats", meter.beats);
  addNumber(time, "beat-type", meter.unit);
}

void addClef(pugi::xml_node parent, const Clef& clef, int staff) {
  static constexpr std::array kSigns{"G", "F", "C"};
  pugi::xml_node element = parent.append_child("clef");
  element.append_attribute("number") = staff + 1;
  addText(element, "sign", kSigns.at(static_cast<std::size_t>(clef.sign)));
  addNumber(element, "line", clef.line);
  if (clef.octave_change != 0) addNumber(element, "clef-octave-change", clef.octave_change);
}

void addOctaveSign(pugi::xml_node parent, const OctaveSign& sign) {
  pugi::xml_node direction = parent.append_child("direction");
  direction.append_attribute("placement") = sign.octaves > 0 ? "above" : "below";
  pugi::xml_node shift = direction.append_child("direction-type").append_child("octave-shift");
  // MusicXML names the way that the print moves from the sound: 8va is "down".
  const char* start = sign.octaves > 0 ? "down" : "up";
  shift.append_attribute("type") = sign.stop ? "stop" : start;
  shift.append_attribute("size") = 7 * std::abs(sign.octaves) + 1;
  shift.append_attribute("number") = sign.staff % 6 + 1;
  addNumber(direction, "staff", sign.staff + 1);
}

void addBarLine(pugi::xml_node parent, const BarLine& line, Side side) {
  static constexpr std::array kStyles{"regular",     "light-light", "light-heavy", "heavy-light",
                                      "heavy-heavy", "dashed",      "none"};
  if (line.style == BarStyle::Regular && !line.repeat) return;
  const bool left = side == Side::Left;
  const BarStyle repeat_style = left ? BarStyle::HeavyLight : BarStyle::Final;
  pugi::xml_node element = parent.append_child("barline");
  element.append_attribute("location") = left ? "left" : "right";
  addText(element, "bar-style", kStyles.at(static_cast<std::size_t>(line.repeat ? repeat_style : line.style)));
  if (line.repeat) element.append_child("repeat").append_attribute("direction") = left ? "forward" : "backward";
}

}  // namespace tafel::musicxml
