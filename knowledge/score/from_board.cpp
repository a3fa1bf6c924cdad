#include "knowledge/score/from_board.hpp"

#include <map>
#include <set>

#include "knowledge/odds.hpp"
#include "knowledge/score/bar_report.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

using score::Event;
using score::Measure;

constexpr int kVoicesPerStaff = 4;

struct TiedHeads {
  explicit TiedHeads(const BoardView& board) {
    for (const Ref<Tie>& tie : board.accepted<Tie>()) {
      from.insert(tie->from);
      to.insert(tie->to);
    }
  }
  std::set<HypothesisId> from;
  std::set<HypothesisId> to;
};

score::BarLine rightLine(const Bar& bar) {
  using enum score::BarStyle;
  if (!bar.closed) return {Regular, false};
  if (endsRepeat(bar.closes)) return {Final, true};
  return {bar.closes == BarKind::kDouble ? Double : bar.closes == BarKind::kFinal ? Final : Regular, false};
}

/// Turns the bars of one system into measures.
class SystemReader {
 public:
  SystemReader(const BoardView& board, const Ref<Strip>& strip, int part_staves, const TiedHeads& tied)
      : board_(board),
        tied_(tied),
        clefs_(board.accepted<StaffClef>(strip)),
        octave_lines_(board.accepted<OctaveLine>(strip)),
        first_staff_(firstStaff(*strip, part_staves)) {
    std::ranges::stable_sort(clefs_, {}, [](const Ref<StaffClef>& clef) { return clef->x; });
    for (const Ref<BeamGroup>& group : board.accepted<BeamGroup>(strip))
      for (const HypothesisId chord : group->chords) beam_groups_[chord] = group.id().value;
  }

  void fill(const Ref<Bar>& bar, bool first, bool last, Measure& measure) const {
    std::span<const TimedEvent> events;
    if (const auto reading = board_.winner<BarReading>(readingOf(bar))) {
      events = reading->events;
      measure.length = reading->length;
    }
    for (const TimedEvent& timed : events)
      if (std::optional<Event> event = eventOf(timed)) measure.events.push_back(std::move(*event));
    // A clef past the system's last bar is a courtesy: the next system states it again.
    for (const Ref<StaffClef>& clef : clefs_) {
      if ((clef->x < bar->left && !first) || clef->x >= bar->right) continue;
      const std::optional<Duration> onset = clef->x == 0 ? Duration() : onsetAfter(events, clef->x, clef->staff);
      if (onset || !last)
        measure.clefs.push_back({first_staff_ + clef->staff, onset.value_or(lengthOf(measure)), clef->clef});
    }
    for (const Ref<OctaveLine>& line : octave_lines_) {
      if (line->right < bar->left || line->left >= bar->right) continue;
      const std::optional<Duration> start =
          line->left <= bar->left ? Duration() : onsetAfter(events, line->left, line->staff);
      const std::optional<Duration> stop = onsetAfter(events, line->right, line->staff);
      if (start && start != stop)
        measure.octave_shifts.push_back({first_staff_ + line->staff, line->octaves, *start, stop});
    }
  }

 private:
  static Duration lengthOf(const Measure& measure) {
    return measure.length > 0 ? measure.length : measure.meter.length();
  }

  /// A further staff is nearly always added on top, be it a singer's or the piano's third. A lone staff is the right
  /// hand's unless it has a bass clef.
  int firstStaff(const Strip& strip, int part_staves) const {
    const int spare = part_staves - static_cast<int>(strip.staves.size());
    const Ref<StaffClef> clef = clefAt(clefs_, 0, 0);
    const bool right_hand_alone = strip.staves.size() == 1 && !(clef && clef->clef.sign == ClefSign::F);
    return right_hand_alone ? std::max(spare - 1, 0) : spare;
  }

  /// The onset of the first chord or rest to the right of `x`, if that staff has one there.
  std::optional<Duration> onsetAfter(std::span<const TimedEvent> events, double x, int staff) const {
    std::optional<Duration> onset;
    for (const TimedEvent& event : events)
      if (event.staff == staff && board_.get(event.symbol).place.box.centre().x > x)
        onset = std::min(onset.value_or(event.onset), event.onset);
    return onset;
  }

  score::Origin originOf(HypothesisId id) const {
    const Hypothesis& source = board_.get(id);
    return {id.value, rounded(chanceOf(source.belief)), source.page, source.page_box};
  }

  std::optional<score::Note> noteOf(HypothesisId head, int staff) const {
    const auto pitch = board_.winner<NotePitch>(pitchOf(head));
    if (!pitch) return std::nullopt;
    score::Note note{pitch->pitch,  pitch->accidental, {}, tied_.from.contains(head), tied_.to.contains(head),
                     originOf(head)};
    if (const auto position = board_.winner<HeadPosition>(positionOf(head)); position && position->staff != staff)
      note.staff = first_staff_ + position->staff;
    return note;
  }

  std::optional<Event> eventOf(const TimedEvent& timed) const {
    Event event;
    event.onset = timed.onset;
    event.value = timed.value;
    event.tuplet = timed.tuplet;
    event.tuplet_group = timed.tuplet_group;
    event.tuplet_printed = timed.tuplet_printed;
    event.voice = timed.voice + kVoicesPerStaff * first_staff_;
    event.staff = timed.staff + first_staff_;
    event.cue = timed.small && !timed.grace;
    event.whole_bar = timed.whole_bar;
    event.origin = originOf(timed.symbol);
    const auto chord = board_.get<Chord>(timed.symbol);
    if (!chord) return event;

    event.stem = chord->stem > 0 ? score::Stem::Up : chord->stem < 0 ? score::Stem::Down : score::Stem::None;
    if (const auto group = beam_groups_.find(chord); group != beam_groups_.end()) event.beam_group = group->second;
    if (timed.grace) {
      const auto tip = board_.get<StemTip>(chord->tip);
      event.grace = tip && tip->slash_odds > 0 ? score::Grace::Slashed : score::Grace::Plain;
    }
    for (const HypothesisId head : chord->heads)
      if (const std::optional<score::Note> note = noteOf(head, timed.staff)) event.notes.push_back(*note);
    if (event.notes.empty()) return std::nullopt;
    return event;
  }

  const BoardView& board_;
  const TiedHeads& tied_;
  std::vector<Ref<StaffClef>> clefs_;
  std::vector<Ref<OctaveLine>> octave_lines_;
  std::map<HypothesisId, int> beam_groups_;
  int first_staff_;
};

/// Meter, key and bar lines. What the board does not say of this bar carries over from the one before.
Measure frameOf(const BoardView& board, const Ref<Bar>& bar, const Measure* previous) {
  Measure measure;
  if (previous != nullptr) {
    measure.meter = previous->meter;
    measure.key = previous->key;
  }
  if (const auto meter = board.winner<BarMeter>(meterOf(bar))) {
    measure.meter = meter->meter;
    measure.meter_printed = meter->printed;
  }
  if (const auto key = board.winner<BarKey>(keyOf(bar))) measure.key = key->key;
  if (startsRepeat(bar->opens)) measure.left = {score::BarStyle::HeavyLight, true};
  measure.right = rightLine(*bar);
  return measure;
}

bool isShort(const Measure& measure) { return measure.length > 0 && measure.length < measure.meter.length(); }

/// An upbeat to the piece or to a new meter, or the rest of a bar that a repeat sign or the system's end has cut.
bool isImplicit(const Measure& measure, const Measure* previous) {
  if (!isShort(measure)) return false;
  if (previous == nullptr) return true;
  if (measure.meter_printed && previous->right.style != score::BarStyle::Regular) return true;
  return !previous->implicit && isShort(*previous) && previous->length + measure.length == measure.meter.length();
}

/// From the top line of the system to its bottom line, so that the boxes of two systems never overlap.
Box stavesOnPage(const Strip& strip, const Bar& bar) {
  Box box = Box::around(strip.toPage({bar.left, strip.staves.front().top()}), 0, 0);
  for (const double x : {bar.left, bar.right})
    for (const double y : {strip.staves.front().top(), strip.staves.back().bottom()})
      box = box.united(Box::around(strip.toPage({x, y}), 0, 0));
  return box;
}

/// By their index. A page that could not be decoded has no size.
std::vector<score::SourcePage> pagesOf(const BoardView& board) {
  std::vector<score::SourcePage> pages;
  for (const Ref<Page>& page : board.all<Page>()) {
    pages.resize(std::max<std::size_t>(pages.size(), page->index + 1));
    pages[page->index] = {page->file, page->number};
    for (const Ref<PageImage>& image : board.all<PageImage>(page))
      pages[page->index] = {page->file, page->number, image->width, image->height};
  }
  return pages;
}

}  // namespace

Score scoreFromBoard(const BoardView& board) {
  std::vector<Ref<Strip>> strips = stripsInOrder(board);
  std::erase_if(strips, [&](const Ref<Strip>& strip) { return barsOf(board, strip).empty(); });
  score::Part part;
  part.staves = 1;
  for (const Ref<Strip>& strip : strips) part.staves = std::max(part.staves, static_cast<int>(strip->staves.size()));

  const TiedHeads tied(board);
  const std::vector<BarReport> reports = reportBars(board);
  for (Ref<Strip> above; const Ref<Strip>& strip : strips) {
    const SystemReader reader(board, strip, part.staves, tied);
    const std::vector<Ref<Bar>> bars = barsOf(board, strip);
    for (const Ref<Bar>& bar : bars) {
      const Measure* previous = part.measures.empty() ? nullptr : &part.measures.back();
      Measure measure = frameOf(board, bar, previous);
      reader.fill(bar, bar == bars.front(), bar == bars.back(), measure);
      measure.implicit = isImplicit(measure, previous);
      measure.new_system = above && bar == bars.front();
      measure.new_page = measure.new_system && (above->page != strip->page || above->half != strip->half);
      measure.origin = {bar.id().value, reports.at(part.measures.size()).confidence, bar.page(),
                        stavesOnPage(*strip, *bar)};
      part.measures.push_back(std::move(measure));
    }
    above = strip;
  }
  Score score;
  score.parts.push_back(std::move(part));
  score.pages = pagesOf(board);
  return score;
}

}  // namespace tafel
