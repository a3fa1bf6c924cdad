#include "io/musicxml/part_writer.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <variant>

#include "io/musicxml/beams.hpp"
#include "io/musicxml/elements.hpp"
#include "io/musicxml/rhythm.hpp"
#include "io/musicxml/voice_anchors.hpp"

namespace tafel::musicxml {
namespace {

using namespace score;

/// A clef or an end of an octave line, waiting for its place among a staff's notes.
struct Sign {
  Duration onset;
  std::variant<ClefChange, OctaveSign> what;
};

struct Bar {
  std::vector<Voice> voices;
  std::vector<OctaveSign> octave_signs;
  std::int64_t divisions = 1;
};

Bar layOut(const Measure& measure, int staves, std::vector<OctaveSign> octave_signs) {
  Bar bar{dealVoices(measure, staves), std::move(octave_signs)};
  const auto divide = [&bar](Duration time) { bar.divisions = std::lcm(bar.divisions, time.den()); };
  divide(measure.length);
  for (Voice& voice : bar.voices) {
    completeRhythm(voice, measure.length);
    drawBeams(voice);
    for (const Slot& slot : voice.slots) {
      divide(slot.onset);
      divide(slot.length);
    }
  }
  return bar;
}

/// One value for the whole part suits most readers, unless rare tuplets would make it huge.
void shareDivisions(std::vector<Bar>& bars) {
  constexpr std::int64_t kMostShared = 16383;  // MusicXML's advice, for the sake of MIDI
  std::int64_t shared = 1;
  for (const Bar& bar : bars)
    if (const std::int64_t joint = std::lcm(shared, bar.divisions); joint <= kMostShared) shared = joint;
  for (Bar& bar : bars)
    if (shared % bar.divisions == 0) bar.divisions = shared;
}

/// The first time, at or after `onset`, at which anything starts; else the bar's end.
Duration nextOnset(const Bar& bar, Duration onset, Duration length) {
  Duration next = length;
  for (const Voice& voice : bar.voices)
    for (const Slot& slot : voice.slots)
      if (slot.onset >= onset) next = std::min(next, slot.onset);
  return next;
}

/// Writes one measure's voices, moving MusicXML's cursor as needed.
class VoiceWriter {
 public:
  VoiceWriter(pugi::xml_node measure, std::int64_t divisions) : measure_(measure), divisions_(divisions) {}

  void write(const Voice& voice, std::deque<Sign> signs) {
    for (const Slot& slot : voice.slots) {
      for (; !signs.empty() && signs.front().onset <= slot.onset; signs.pop_front()) write(signs.front());
      // Only a leading voice must be seen to fill the bar; the others simply skip their plain gaps.
      if (slot.event == nullptr && slot.tuplet.plain() && !slot.whole_bar && !voice.leads) continue;
      seek(slot.onset);
      addNotes(measure_, slot, voice, ticks(slot.length));
      now_ = slot.end();
    }
    for (const Sign& sign : signs) write(sign);
  }

  void seek(Duration time) {
    if (time < now_) addNumber(measure_.append_child("backup"), "duration", ticks(now_ - time));
    if (time > now_) addNumber(measure_.append_child("forward"), "duration", ticks(time - now_));
    now_ = time;
  }

 private:
  std::int64_t ticks(Duration length) const { return length.num() * (divisions_ / length.den()); }

  void write(const Sign& sign) {
    seek(sign.onset);
    if (const auto* change = std::get_if<ClefChange>(&sign.what)) {
      addClef(measure_.append_child("attributes"), change->clef, change->staff);
    } else {
      addOctaveSign(measure_, std::get<OctaveSign>(sign.what));
    }
  }

  pugi::xml_node measure_;
  std::int64_t divisions_;
  Duration now_;
};

/// Writes measures in order, and states only what changes from one to the next.
class PartWriter {
 public:
  PartWriter(pugi::xml_node part, int staves) : part_(part), clefs_(staves, Clef::treble()) {
    if (staves > 1) clefs_.back() = Clef::bass();
  }

  void write(const Measure& measure, const Bar& bar) {
    pugi::xml_node element = part_.append_child("measure");
    addNumbering(element, measure);
    if (previous_ != nullptr && (measure.new_page || measure.new_system))
      element.append_child("print").append_attribute(measure.new_page ? "new-page" : "new-system") = "yes";
    addBarLine(element, measure.left, Side::Left);
    addAttributes(element, measure, bar.divisions);

    VoiceWriter writer(element, bar.divisions);
    for (const Voice& voice : bar.voices) {
      writer.seek(0);
      writer.write(voice, voice.leads ? signsOf(measure, bar, voice.staff) : std::deque<Sign>());
    }
    writer.seek(measure.length);
    addBarLine(element, measure.right, Side::Right);
    previous_ = &measure;
    divisions_ = bar.divisions;
  }

 private:
  void addNumbering(pugi::xml_node element, const Measure& measure) {
    if (!measure.implicit) ++counted_;
    const bool inner = measure.implicit && previous_ != nullptr;
    const std::string number = inner ? "X" + std::to_string(++uncounted_) : std::to_string(counted_);
    element.append_attribute("number") = number.c_str();
    if (measure.implicit) element.append_attribute("implicit") = "yes";
  }

  void addAttributes(pugi::xml_node element, const Measure& measure, std::int64_t divisions) {
    const bool first = previous_ == nullptr;
    pugi::xml_node attributes = element.append_child("attributes");
    if (divisions != divisions_) addNumber(attributes, "divisions", divisions);
    if (first || measure.key != previous_->key) addNumber(attributes.append_child("key"), "fifths", measure.key.fifths);
    if (first || measure.meter_printed || measure.meter != previous_->meter)
      addTime(attributes, measure.meter, measure.meter_printed);
    if (first) addNumber(attributes, "staves", std::ssize(clefs_));
    if (first && clefs_.size() > 1) addText(attributes, "part-symbol", "brace");

    const std::vector<Clef> before = clefs_;
    for (const ClefChange& change : measure.clefs)
      if (change.onset == 0) clefs_[change.staff] = change.clef;
    for (int staff = 0; staff < std::ssize(clefs_); ++staff)
      if (first || clefs_[staff] != before[staff]) addClef(attributes, clefs_[staff], staff);
    if (!attributes.first_child()) element.remove_child(attributes);
  }

  std::deque<Sign> signsOf(const Measure& measure, const Bar& bar, int staff) {
    std::deque<Sign> signs;
    for (const OctaveSign& sign : bar.octave_signs)
      if (sign.staff == staff) signs.push_back({nextOnset(bar, sign.onset, measure.length), sign});
    for (const ClefChange& change : measure.clefs) {
      if (change.staff != staff || change.onset == 0 || change.clef == clefs_[staff]) continue;
      clefs_[staff] = change.clef;
      signs.push_back({nextOnset(bar, change.onset, measure.length), change});
    }
    std::ranges::stable_sort(signs, {}, &Sign::onset);
    return signs;
  }

  pugi::xml_node part_;
  std::vector<Clef> clefs_;
  const Measure* previous_ = nullptr;
  std::int64_t divisions_ = 0;
  int counted_ = 0;
  int uncounted_ = 0;
};

}  // namespace

void addMeasures(pugi::xml_node element, const Part& part) {
  auto octave_signs = octaveSigns(part);
  std::vector<Bar> bars;
  bars.reserve(part.measures.size());
  for (std::size_t index = 0; index < part.measures.size(); ++index)
    bars.push_back(layOut(part.measures[index], part.staves, std::move(octave_signs[index])));
  shareDivisions(bars);
  std::vector<VoicedBar> voiced;
  for (std::size_t index = 0; index < bars.size(); ++index)
    voiced.push_back({&bars[index].voices, part.measures[index].length});
  anchorBorrowedVoices(voiced, part.staves);

  PartWriter writer(element, part.staves);
  for (std::size_t index = 0; index < bars.size(); ++index) writer.write(part.measures[index], bars[index]);
}

}  // namespace tafel::musicxml
