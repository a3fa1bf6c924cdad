#include "agents/notations/plainsong/sources.hpp"

#include "agents/notations/plainsong/chant_clefs.hpp"
#include "agents/notations/plainsong/chant_pitches.hpp"
#include "agents/notations/plainsong/neume_notes.hpp"
#include "agents/notations/plainsong/phrase_reader.hpp"
#include "agents/notations/plainsong/word_band.hpp"
#include "agents/notations/rules/rules_file.hpp"

namespace tafel {

void addPlainsongSources(Catalog& catalog) {
  addRulesSources(catalog, "plainsong");
  catalog.add<NeumeNotes>();
  catalog.add<PhraseReader>();
  catalog.add<ChantClefs>();
  catalog.add<ChantPitches>();
  catalog.add<WordBand>();
}

}  // namespace tafel
