#include "io/kern/staff_spines.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tafel::kern {
namespace {

using namespace score;
using namespace notation;
using Kind = Direction::Kind;

bool isPlainDynamic(const Direction& direction) {
  return direction.kind == Kind::Dynamic && direction.text.find_first_not_of("pmfrsz") == std::string::npos;
}

/// The first row from `onset` on, grace notes included; else one without data at the bar's end.
Row& rowFrom(Rows& rows, Duration onset, const Measure& measure) {
  const auto found = rows.lower_bound({onset, std::numeric_limits<int>::min()});
  return found != rows.end() ? found->second : rows[{measure.length, 0}];
}

/// The last row up to `onset` that passes the test. A bar's first row of full notes has a token in every strand.
template <class Test>
Row& rowUpTo(Rows& rows, Duration onset, Test test) {
  auto found = std::prev(rows.upper_bound({onset, 0}));
  while (found->first.second != 0 || !test(found->second)) --found;
  return found->second;
}

}  // namespace

StaffSpines::StaffSpines(const std::vector<Bar>& bars, const Slurs& slurs, int staff, int spine)
    : bars_(&bars), slurs_(&slurs), staff_(staff), spine_(spine) {
  std::string stop;
  for (const Bar& bar : bars) {
    for (const Direction& direction : bar.measure->directions) {
      if (direction.staff != staff) continue;
      if (direction.kind == Kind::Crescendo) stop = "[";
      if (direction.kind == Kind::Diminuendo) stop = "]";
      // A doubled bracket lets the hairpin last to the end of its note.
      if (direction.kind == Kind::HairpinStop)
        hairpin_stops_[&direction] = direction.onset == bar.measure->length ? stop + stop : stop;
      has_dynamics_ = has_dynamics_ || !stop.empty() || isPlainDynamic(direction);
    }
    for (const Voice& voice : bar.voices)
      for (const Slot& slot : voice.slots)
        if (voice.staff == staff && !slot.isRest() && !slot.event->lyrics.empty())
          verses_ = std::max(verses_, slot.event->lyrics.back().verse + 1);
  }
}

std::vector<std::string> StaffSpines::kinds() const {
  std::vector<std::string> kinds{"**kern"};
  kinds.resize(1 + verses_, "**text");
  if (has_dynamics_) kinds.emplace_back("**dynam");
  return kinds;
}

std::optional<Clef> StaffSpines::openingClef(std::size_t index) const {
  for (const ClefChange& change : bar(index).clefs)
    if (change.staff == staff_ && change.onset == 0) return change.clef;
  return std::nullopt;
}

int StaffSpines::voiceCount(std::size_t index) const {
  return static_cast<int>(std::ranges::count(bar(index).voices, staff_, &Voice::staff));
}

void StaffSpines::addNotes(std::size_t index, Rows& rows) {
  for (int strand = 0; const Voice& voice : bar(index).voices) {
    if (voice.staff != staff_) continue;
    for (std::span<const Slot> ahead = voice.slots; !ahead.empty(); ahead = ahead.subspan(1)) {
      const Slot& slot = ahead.front();
      Record& data = rows[{slot.onset, -gracesFrom(ahead)}].data;
      data[{spine_, strand}] = slotToken(slot, staff_, bar(index).measure->key, *slurs_);
      if (slot.isRest()) continue;
      for (const Syllable& syllable : slot.event->lyrics)
        data.try_emplace({spine_ + 1 + syllable.verse},
                         syllableToken(syllable.text, hyphenation_.next(staff_, syllable)));
    }
    ++strand;
  }
}

void StaffSpines::addSigns(std::size_t index, Rows& rows) const {
  const Measure& measure = *bar(index).measure;
  for (const ClefChange& change : bar(index).clefs)
    if (change.staff == staff_ && change.onset > 0)
      for (int strand = 0; strand < voiceCount(index); ++strand)
        stack(rowFrom(rows, change.onset, measure).interpretations, {spine_, strand}, clefToken(change.clef));
  for (const OctaveSign& sign : bar(index).octave_signs)
    if (sign.staff == staff_) stack(rowFrom(rows, sign.onset, measure).interpretations, {spine_}, octaveToken(sign));
  for (const Direction& direction : measure.directions)
    if (direction.staff == staff_) addDirection(direction, measure, rows);
}

void StaffSpines::addWords(const std::string& text, bool at_start, Rows& rows) const {
  addText(textToken(text, Placement::Above, true), at_start ? Duration() : rows.rbegin()->first.first, rows);
}

void StaffSpines::addDirection(const Direction& direction, const Measure& measure, Rows& rows) const {
  const Duration onset = direction.onset;
  const auto interpret = [&](const std::string& token) {
    stack(rowFrom(rows, onset, measure).interpretations, {spine_}, token);
  };
  if (const auto& mark = direction.metronome)
    interpret("*MM" + std::to_string(std::lround(mark->beat.length().toDouble() * mark->per_minute)));
  if (isPlainDynamic(direction)) return addDynamic(direction.text, onset, rows);
  switch (direction.kind) {
    case Kind::Dynamic:
    case Kind::Words:
    case Kind::Tempo:
      return addText(textToken(tempoText(direction), direction.placement, direction.kind == Kind::Tempo), onset, rows);
    case Kind::Crescendo:
      return addDynamic("<", onset, rows);
    case Kind::Diminuendo:
      return addDynamic(">", onset, rows);
    case Kind::HairpinStop:
      return addDynamic(hairpin_stops_.at(&direction), onset, rows);
    case Kind::PedalDown:
      return interpret("*ped");
    case Kind::PedalUp:
      return interpret("*Xped");
  }
}

void StaffSpines::addText(const std::string& token, Duration onset, Rows& rows) const {
  stack(rowUpTo(rows, onset, [this](const Row& row) { return row.data.contains({spine_}); }).comments, {spine_}, token);
}

void StaffSpines::addDynamic(const std::string& token, Duration onset, Rows& rows) const {
  std::string& cell =
      rowUpTo(rows, onset, [](const Row& row) { return !row.data.empty(); }).data[{spine_ + 1 + verses_}];
  cell += (cell.empty() ? "" : " ") + token;
}

}  // namespace tafel::kern
