#include "knowledge/score/from_board.hpp"

#include <algorithm>
#include <utility>

#include "knowledge/score/bar_frame.hpp"
#include "knowledge/score/bar_report.hpp"
#include "knowledge/score/form_pass.hpp"
#include "knowledge/score/marks_from_board.hpp"
#include "knowledge/score/notation_pass.hpp"
#include "knowledge/score/note_report.hpp"
#include "knowledge/score/parts.hpp"
#include "knowledge/score/staff_plan.hpp"
#include "knowledge/score/system_reader.hpp"
#include "knowledge/score/text_pass.hpp"
#include "knowledge/score/tie_ends.hpp"
#include "knowledge/vocabulary/form.hpp"

namespace tafel {
namespace {

using score::Measure;

/// A board that was never asked, such as that of a case of release 0.1, gets the answer that `upbeats` would give.
ShortBarRole roleOfBar(const BoardView& board, HypothesisId bar, const Measure& frame, const Measure* previous) {
  if (const auto accepted = board.winner<ShortBar>(roleOf(bar))) return accepted->role;
  return upbeatSignOf(frame, previous) == UpbeatSign::kNone ? ShortBarRole::kCounted : ShortBarRole::kUpbeat;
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

/// Makes the last measure the first of so many silent ones.
void lengthenRest(std::vector<Measure>& measures, int count) {
  Measure& first = measures.back();
  first.events.clear();
  first.length = 0;
  first.implicit = false;
  first.multi_rest = count;
  const Measure silent{.meter = first.meter, .key = first.key, .origin = first.origin};
  const score::BarLine closing = std::exchange(first.right, {});
  measures.insert(measures.end(), count - 1, silent);
  measures.back().right = closing;
}

void addChances(const BoardView& board, const BarReport& report, Measure& measure) {
  for (const NoteReport& reported : reportNotes(board, report))
    for (score::Event& event : measure.events)
      if (event.origin.hypothesis == reported.event.symbol.value)
        for (score::Note& note : event.notes)
          if (note.origin.hypothesis == reported.head.value) note.chance = reported.chance;
}

/// Every staff of the piece in one part, with its notes and rests.
score::Part allStaves(const BoardView& board, const std::vector<Ref<Strip>>& strips, const StaffPlan& plan,
                      const TiedHeads& tied, std::span<const BarReport> reports) {
  score::Part part;
  part.staves = plan.staves();
  for (Ref<Strip> above; const Ref<Strip>& strip : strips) {
    const SystemReader reader(board, strip, plan.of(strip), tied);
    const std::vector<Ref<Bar>> bars = barsOf(board, strip);
    for (const Ref<Bar>& bar : bars) {
      const Measure* previous = part.measures.empty() ? nullptr : &part.measures.back();
      Measure measure = barFrame(board, bar, previous);
      reader.fill(bar, bar == bars.front(), bar == bars.back(), measure);
      giveRole(roleOfBar(board, bar, measure, previous), measure);
      measure.new_system = above && bar == bars.front();
      measure.new_page = measure.new_system && (above->page != strip->page || above->half != strip->half);
      measure.origin = {bar.id().value,
                        part.measures.size() < reports.size() ? reports[part.measures.size()].confidence : 1,
                        bar.page(), stavesOnPage(*strip, *bar)};
      if (part.measures.size() < reports.size()) addChances(board, reports[part.measures.size()], measure);
      part.measures.push_back(std::move(measure));
      if (const int count = barsCounted(board, bar); count > 1) lengthenRest(part.measures, count);
    }
    above = strip;
  }
  return part;
}

/// A bar is equally long in all parts.
void fitBarsToNotes(std::vector<score::Part>& parts) {
  for (std::size_t bar = 0; bar < parts.front().measures.size(); ++bar) {
    Duration length;
    for (const score::Part& part : parts) length = std::max(length, writtenLengthOf(part.measures[bar]));
    for (score::Part& part : parts)
      if (Measure& measure = part.measures[bar]; length > lengthOf(measure)) measure.length = length;
  }
}

}  // namespace

std::vector<score::Part> notesFromBoard(const BoardView& board, const std::vector<Ref<Strip>>& strips) {
  const StaffPlan plan(board, strips);
  std::vector<score::Part> parts = partsOf(allStaves(board, strips, plan, TiedHeads(), {}), plan.solos());
  fitBarsToNotes(parts);
  return parts;
}

Score scoreFromBoard(const BoardView& board) { return scoreFromBoard(board, reportBars(board)); }

Score scoreFromBoard(const BoardView& board, std::span<const BarReport> reports) {
  const std::vector<Ref<Strip>> strips = stripsWithBars(board);
  const StaffPlan plan(board, strips);
  score::Part part = allStaves(board, strips, plan, TiedHeads(board), reports);
  addMarks(board, plan.solos(), part);
  addWords(board, plan, part);
  addNotations(board, part);
  addForm(board, part);

  Score score;
  if (!strips.empty()) {
    score.title = headingAbove(board, strips.front(), HeadingKind::kTitle);
    score.composer = headingAbove(board, strips.front(), HeadingKind::kComposer);
  }
  score.parts = partsOf(part, plan.solos());
  fitBarsToNotes(score.parts);
  TieEnds(board, score.parts).joinAccepted();
  nameParts(board, plan, score.parts);
  score.pages = pagesOf(board);
  return score;
}

}  // namespace tafel
