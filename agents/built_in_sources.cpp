#include "agents/catalog.hpp"
#include "agents/notations/rules/rules_file.hpp"

// Declares the function that ends a source's file, and calls it: a source needs no header.
#define TAFEL_SOURCE(function)        \
  do {                                \
    extern Catalog::Entry function(); \
    add(function());                  \
  } while (false)

namespace tafel {

Catalog builtInSources() {
  Catalog catalog;
  std::string group;
  const auto add = [&](Catalog::Entry entry) {
    entry.group = group;
    catalog.add(std::move(entry));
  };

  group = "verdicts";
  TAFEL_SOURCE(statedMetersSource);
  TAFEL_SOURCE(statedKeysSource);
  TAFEL_SOURCE(statedClefsSource);
  TAFEL_SOURCE(statedNotesSource);
  TAFEL_SOURCE(nextValuesSource);
  TAFEL_SOURCE(nextReadingsSource);

  group = "staves";
  TAFEL_SOURCE(scaleFinderSource);
  TAFEL_SOURCE(pageKeeperSource);
  TAFEL_SOURCE(staffTracerSource);
  TAFEL_SOURCE(pageTurnerSource);
  TAFEL_SOURCE(spreadFinderSource);
  TAFEL_SOURCE(systemGrouperSource);
  TAFEL_SOURCE(straightenerSource);

  group = "bars";
  TAFEL_SOURCE(barLineFinderSource);
  TAFEL_SOURCE(barCutterSource);

  group = "primitives";
  TAFEL_SOURCE(symbolDetectorSource);
  TAFEL_SOURCE(headInContextSource);
  TAFEL_SOURCE(tipInContextSource);
  TAFEL_SOURCE(headSeekerSource);
  TAFEL_SOURCE(inkCriticSource);
  TAFEL_SOURCE(inkSeekerSource);
  TAFEL_SOURCE(stemSeekerSource);

  group = "base";
  TAFEL_SOURCE(binarizerSource);

  group = "carter";
  TAFEL_SOURCE(filamentStavesSource);
  TAFEL_SOURCE(sectionReaderSource);

  group = "doremidi";
  TAFEL_SOURCE(accoladeFinderSource);
  TAFEL_SOURCE(barUnitCutterSource);
  TAFEL_SOURCE(symbolLabellerSource);
  TAFEL_SOURCE(labelChooserSource);

  group = "muser";
  TAFEL_SOURCE(staffOpenerSource);
  TAFEL_SOURCE(morphologicalReaderSource);
  TAFEL_SOURCE(signVerifierSource);

  group = "johansen";
  TAFEL_SOURCE(staffProjectorSource);
  TAFEL_SOURCE(templateReaderSource);
  TAFEL_SOURCE(accidentalCorrectorSource);

  group = "bars";
  TAFEL_SOURCE(timeSignatureReaderSource);

  group = "symbols";
  TAFEL_SOURCE(chordBuilderSource);
  TAFEL_SOURCE(restPlacerSource);
  TAFEL_SOURCE(valueReaderSource);
  TAFEL_SOURCE(farValueReaderSource);
  TAFEL_SOURCE(beamGrouperSource);
  TAFEL_SOURCE(stemCriticSource);

  group = "meter";
  TAFEL_SOURCE(barMeasurerSource);
  TAFEL_SOURCE(meterDecoderSource);
  TAFEL_SOURCE(barReaderSource);
  TAFEL_SOURCE(barForecasterSource);
  TAFEL_SOURCE(forecastWitnessSource);
  TAFEL_SOURCE(habitFinderSource);
  TAFEL_SOURCE(meterCriticSource);
  TAFEL_SOURCE(barLineSeekerSource);
  TAFEL_SOURCE(barRereaderSource);
  TAFEL_SOURCE(figureWitnessSource);
  TAFEL_SOURCE(habitWitnessSource);
  TAFEL_SOURCE(otherReadingsSource);
  TAFEL_SOURCE(voiceDealerSource);

  group = "pitch";
  TAFEL_SOURCE(headPlacerSource);
  TAFEL_SOURCE(clefDecoderSource);
  TAFEL_SOURCE(signatureReaderSource);
  TAFEL_SOURCE(keyDecoderSource);
  TAFEL_SOURCE(accidentalBinderSource);
  TAFEL_SOURCE(accidentalSenseSource);
  TAFEL_SOURCE(tieFinderSource);
  TAFEL_SOURCE(octaveLineFinderSource);
  TAFEL_SOURCE(spellerSource);
  TAFEL_SOURCE(tieCheckerSource);
  TAFEL_SOURCE(keyCriticSource);
  TAFEL_SOURCE(signatureReviewerSource);

  group = "markings";
  TAFEL_SOURCE(lineTracerSource);
  TAFEL_SOURCE(tremoloPairerSource);
  TAFEL_SOURCE(slurFinderSource);
  TAFEL_SOURCE(articulationFinderSource);
  TAFEL_SOURCE(ornamentFinderSource);
  TAFEL_SOURCE(arpeggioFinderSource);
  TAFEL_SOURCE(tremoloFinderSource);
  TAFEL_SOURCE(dynamicFinderSource);
  TAFEL_SOURCE(hairpinFinderSource);
  TAFEL_SOURCE(pedalFinderSource);
  TAFEL_SOURCE(fingeringFinderSource);

  group = "looks";
  TAFEL_SOURCE(closeCallCriticSource);
  TAFEL_SOURCE(samePassageSource);
  TAFEL_SOURCE(beamGaugeSource);

  group = "text";
  TAFEL_SOURCE(lineReaderSource);
  TAFEL_SOURCE(instructionReaderSource);
  TAFEL_SOURCE(headingReaderSource);
  TAFEL_SOURCE(lyricsReaderSource);

  group = "form";
  TAFEL_SOURCE(bracketFinderSource);
  TAFEL_SOURCE(restBlockFinderSource);
  TAFEL_SOURCE(multiRestReaderSource);
  TAFEL_SOURCE(slashFinderSource);
  TAFEL_SOURCE(barRepeatReaderSource);
  TAFEL_SOURCE(staffPlayerFinderSource);
  TAFEL_SOURCE(unplayedInkSource);
  TAFEL_SOURCE(endingReaderSource);
  TAFEL_SOURCE(jumpReaderSource);
  TAFEL_SOURCE(movementFinderSource);
  TAFEL_SOURCE(upbeatFinderSource);
  TAFEL_SOURCE(impliedRepeatFinderSource);
  TAFEL_SOURCE(restingStaffFinderSource);

  group = "threads";
  TAFEL_SOURCE(timeThreadsSource);
  TAFEL_SOURCE(columnWitnessSource);

  group = "plainsong";
  add(builtInShapes("plainsong"));
  add(builtInRules("plainsong"));
  TAFEL_SOURCE(neumeNotesSource);
  TAFEL_SOURCE(phraseReaderSource);
  TAFEL_SOURCE(chantClefsSource);
  TAFEL_SOURCE(chantPitchesSource);
  TAFEL_SOURCE(wordBandSource);

  group = "sacred-harp";
  add(builtInShapes("sacred-harp"));
  add(builtInRules("sacred-harp"));
  TAFEL_SOURCE(openScoreSource);
  TAFEL_SOURCE(degreeWitnessSource);
  TAFEL_SOURCE(keyWitnessSource);
  return catalog;
}

}  // namespace tafel
