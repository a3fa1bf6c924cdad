// The rules of the rhythm search, with their default weights. training/fit-rhythm rewrites the numbers.

#include "knowledge/rhythm/parameters.hpp"

#include <algorithm>

#include "knowledge/rhythm/weights.hpp"

namespace tafel::rhythm {
namespace {

constexpr std::array<Rule, kFactorCount> kRules{{
    {kFillsMeter, "fills-meter", Topic::kLength, 3.01, "The bar is exactly as long as its meter."},
    {kShortBar, "short-bar", Topic::kLength, -5.77, "The bar is shorter than its meter."},
    {kShortAtSection, "short-at-section", Topic::kLength, 0.54,
     "A short bar opens or closes a section, as an upbeat does."},
    {kLongBar, "long-bar", Topic::kLength, -6.52, "The bar is longer than its meter."},
    {kFarTooLong, "far-too-long", Topic::kLength, -1.27,
     "Counts for each quarter, and each two further voices, past the bar's end."},
    {kCadenza, "cadenza", Topic::kLength, -0.51, "Small notes run past the bar's end."},
    {kOutOfLine, "out-of-line", Topic::kAlignment, -1.73,
     "Notes start together but are not in one column; it grows with the distance."},
    {kGivesWay, "gives-way", Topic::kAlignment, -0.4, "A voice steps out of its column to make room for another."},
    {kAlignedInSequence, "aligned-in-sequence", Topic::kAlignment, -4.84,
     "Notes are in one column but do not start together."},
    {kOutOfOrder, "out-of-order", Topic::kAlignment, -5.5,
     "A note stands further right than another but starts earlier."},
    {kSharedHeadApart, "shared-head-apart", Topic::kAlignment, -4.83,
     "Two stems on one head start at different times."},
    {kSecondVoice, "second-voice", Topic::kVoices, -0.6, "A further voice starts on a staff that already has one."},
    {kVoiceEnters, "voice-enters", Topic::kVoices, -3.23,
     "A voice enters in mid-bar with no rest before it, while its staff sounds."},
    {kStaffEnters, "staff-enters", Topic::kVoices, -4.41, "A silent staff enters in mid-bar with no rest before it."},
    {kVoiceLeaves, "voice-leaves", Topic::kVoices, -2.27,
     "A voice ends early with no rest after it, while its staff sounds on."},
    {kStaffFallsSilent, "staff-falls-silent", Topic::kVoices, -2.35,
     "A staff's last voice ends early with no rest after it."},
    {kEndsOffBeat, "ends-off-beat", Topic::kVoices, -0.68, "A voice that ends early does so between beats."},
    {kEntersAlone, "enters-alone", Topic::kVoices, -3.19,
     "A voice enters at a time when no other note starts or ends."},
    {kChangesStaff, "changes-staff", Topic::kVoices, -1.61, "A voice moves to another staff."},
    {kStemFlips, "stem-flips", Topic::kVoices, -1.2,
     "On a staff with two voices, one changes the direction of its stems."},
    {kSameStemsTogether, "same-stems-together", Topic::kVoices, -1.66,
     "Two stems of one direction start together on one staff."},
    {kBeamBroken, "beam-broken", Topic::kVoices, -3.47,
     "A note does not follow straight on from the one before it in its beam."},
    {kRestUnderBeam, "rest-under-beam", Topic::kVoices, -0.68, "A rest interrupts a beam group."},
    {kSmallInTime, "small-in-time", Topic::kSmallNotes, -3.52,
     "The bar has small notes that take time, and so are no grace notes."},
    {kSmallBothWays, "small-both-ways", Topic::kSmallNotes, -1.03,
     "Counts for each grace note in a bar whose other small notes take time."},
    {kGraceAtEnd, "grace-at-end", Topic::kSmallNotes, -0.71, "No note of full size follows a grace note on its staff."},
    {kTriplet, "triplet", Topic::kTuplets, -5.89, "The bar's first triplet starts."},
    {kAnotherTriplet, "another-triplet", Topic::kTuplets, -2.14,
     "A tuplet starts in a bar that already has one of its kind."},
    {kTripletAgain, "triplet-again", Topic::kTuplets, -0.39,
     "A tuplet follows straight after a like one in the same voice."},
    {kTripletSign, "triplet-sign", Topic::kTuplets, 1.04,
     "Scales the log-odds that a printed figure is a triplet's or duplet's number."},
    {kTripletUnbeamed, "triplet-unbeamed", Topic::kTuplets, -0.85, "A note within a triplet has no beam."},
    {kTripletDotted, "triplet-dotted", Topic::kTuplets, -1.87, "A triplet starts with a dotted note."},
    {kTripletSplitsBeam, "triplet-splits-beam", Topic::kTuplets, -2.79,
     "A triplet starts or ends among like notes, or a new beam starts within it."},
    {kTripletOffBeat, "triplet-off-beat", Topic::kTuplets, -2.38, "A triplet starts off the beat."},
    {kTupletUnfinished, "tuplet-unfinished", Topic::kTuplets, -3.9, "A tuplet breaks off before it is full."},
    {kPlainInTuplet, "plain-in-tuplet", Topic::kTuplets, -2.03,
     "A plain note starts at a time that only a tuplet can reach."},
    {kTupletPrinted, "tuplet-printed", Topic::kTuplets, 1.91, "A tuplet other than a triplet has its number printed."},
    {kTupletUnprinted, "tuplet-unprinted", Topic::kTuplets, -6.35,
     "A tuplet of five or more notes has no number printed."},
    {kDupletUnprinted, "duplet-unprinted", Topic::kTuplets, -6.82,
     "A duplet or quadruplet starts without a clear number."},
    {kTupletPastBeam, "tuplet-past-beam", Topic::kTuplets, -1.69,
     "A tuplet of five or more notes, with no number, goes on where no beam does."},
    {kOffBeat, "off-beat", Topic::kBeats, -0.35,
     "A note is syncopated; it grows as the note's place gets weaker for its length."},
    {kBeamOffBeat, "beam-off-beat", Topic::kBeats, -1.32, "A beam crosses a beat but neither starts nor ends on one."},
    {kUnusualRhythm, "unusual-rhythm", Topic::kBeats, -0.23,
     "Scales the surprise, in nats, at a note's length, given its place in the beat and the note before."},
    {kBeamOfThree, "beam-of-three", Topic::kBeats, 1.54, "A triplet has a beam to itself."},
    {kMisreadAlike, "misread-alike", Topic::kRuns, 0.9,
     "The part of its cost that a rival value is spared if the note before it in its beam needs the same change."},
    {kRunChanges, "run-changes", Topic::kRuns, -6,
     "In a long run, a note gets another value than the one before it, though they look alike."},
    {kTooNarrow, "too-narrow", Topic::kSpacing, -2.15,
     "Scales the logarithm of the ratio by which a gap is too narrow for its time."},
    {kTooWide, "too-wide", Topic::kSpacing, -1.31,
     "Scales the logarithm of the ratio by which a gap is too wide for its time."},
    {kUnfamiliarFigure, "unfamiliar-figure", Topic::kFigures, -0.78,
     "Counts for each note whose staff, onset and length no bar nearby has."},
    {kFamiliarTuplet, "familiar-tuplet", Topic::kFigures, 1.94,
     "The bars nearby have tuplet notes of the same length; it counts once."},
    {kModelUse, "model-use", Topic::kModel, 0.92,
     "Scales the bar model's log-chance that each symbol takes time, is a grace note, or is stray ink."},
    {kModelUntimed, "model-untimed", Topic::kModel, -1.96,
     "Counts for each grace note or stray ink, as far as the bar model does not expect it."},
    {kModelValues, "model-values", Topic::kModel, 1.17, "Scales the bar model's log-chance of each value."},
    {kModelTuplets, "model-tuplets", Topic::kModel, 1.2,
     "Scales the bar model's log-chance that each note is in such a tuplet, or in none."},
    {kModelBeats, "model-beats", Topic::kModel, 0.28,
     "Scales the bar model's log-chance of the beat in which each note starts."},
    {kModelOnsets, "model-onsets", Topic::kModel, 0.29,
     "Scales the bar model's log-chance of each note's place within its beat."},
    {kModelEnds, "model-ends", Topic::kModel, 0.6,
     "Scales the bar model's log-chance that each note ends before, with or after the bar."},
    {kModelOrder, "model-order", Topic::kModel, 0.53,
     "Scales the bar model's log-chance that a note starts before, with, during or after each of the ten to its left."},
    {kHabitAlignment, "habit-alignment", Topic::kHabits, 0.62,
     "The part of what bad alignment costs that a print is spared if it aligns badly throughout."},
    {kHabitSpacing, "habit-spacing", Topic::kHabits, 0.64,
     "The part of what uneven spacing costs that a print is spared if it spaces unevenly throughout."},
    {kHabitRests, "habit-omitted-rests", Topic::kHabits, 0.55,
     "The part of what omitted rests cost that a print is spared if it omits them throughout."},
    {kHabitTuplets, "habit-tuplets", Topic::kHabits, 0.55,
     "The part of what a tuplet costs that a print is spared if it has them throughout."},
    {kHabitSmallNotes, "habit-small-notes", Topic::kHabits, 0.6,
     "The part of what small notes in time cost that a print is spared if it has them throughout."},
    {kHabitFilledHeads, "habit-filled-heads", Topic::kHabits, 1.04,
     "The part of what it costs to take a black head for a half note that a print is spared if all of its half notes "
     "look so."},
}};

}  // namespace

std::span<const Rule> rules() { return kRules; }

ParameterTable sharedParameters() {
  ParameterTable table{
      "rhythm",
      {{"idioms", "knowledge/rhythm/idioms.tsv", "The table of rhythms by which `unusual_rhythm` measures surprise."}}};
  for (const Rule& rule : kRules) table.parameters.emplace_back(rule.key(), rule.weight, unit::kLogOdds, rule.meaning);
  return table;
}

}  // namespace tafel::rhythm
