#include "knowledge/vocabulary/kinds.hpp"

#include "knowledge/vocabulary/bar_units.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/binary_strip.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/close_call.hpp"
#include "knowledge/vocabulary/derivations.hpp"
#include "knowledge/vocabulary/forecast.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/guidance.hpp"
#include "knowledge/vocabulary/habits.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/implied.hpp"
#include "knowledge/vocabulary/layout.hpp"
#include "knowledge/vocabulary/marks.hpp"
#include "knowledge/vocabulary/notations.hpp"
#include "knowledge/vocabulary/orientation.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/stated.hpp"
#include "knowledge/vocabulary/stem_goals.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/text.hpp"
#include "knowledge/vocabulary/threads.hpp"
#include "knowledge/vocabulary/unclaimed_ink.hpp"
#include "knowledge/vocabulary/voices.hpp"

namespace tafel {

Kinds vocabularyKinds() {
  Kinds known;
  // One line for each header of the vocabulary: known.add<A, B>();
  known.add<Page, PageImage, Scale, Spread, Strip>();
  known.add<BinaryStrip>();
  known.add<Orientation>();
  known.add<Staff, System, Aside>();
  known.add<StatedValue, StatedMeter, StatedKey, StatedClef>();
  known.add<BarLine, Bar, TimeSignature>();
  known.add<TextLine, Instruction, Heading, Lyrics>();
  known.add<Bracket, RestBlock, Volta, JumpMark, MultiRest, BarRepeat, MovementStart, StaffPlayer>();
  known.add<ShortBar, ImpliedRepeat, StavesPresent>();
  known.add<StaffVoices>();
  known.add<Strokes, Head, StemTip, RestSign, AccidentalSign, ClefGlyph, Dot, MeterSign, Digit, BarStroke, MarkSign>();
  known.add<Chord, Rest, StrayInk, PrintedValue, BeamGroup, StemWithoutHead, HeadWithoutStem>();
  known.add<BarLengths, BarMeter, BarReading, BarMissesMeter>();
  known.add<BarGuidance>();
  known.add<RhythmForecast, UnlikelyRhythm>();
  known.add<PrintHabit>();
  known.add<UnclaimedInk>();
  known.add<HeadPosition, NoteAccidental, KeySignature, Tie, OctaveLine, StaffClef, BarKey, NotePitch,
            StavesDisagreeOnKey>();
  known.add<ShapedHead, NamedMark, PartName, LineCount>();
  known.add<Neume, DivisionSign, Phrase, CustosSign, Custos>();
  known.add<StaffThread, ColumnThread>();
  known.add<CloseCall>();
  known.add<FoundShape, Derivation>();
  known.add<BarUnit, LabelledSymbol>();
  known.add<TracedCurve, Wedge, WavyLine, Slur, NoteMark, Dynamic, Hairpin, PedalMark, Fingering, TupletNumber,
            TremoloMark>();
  return known;
}

}  // namespace tafel
