#include "agents/pitch/sources.hpp"

#include "agents/pitch/accidental_binder.hpp"
#include "agents/pitch/accidental_sense.hpp"
#include "agents/pitch/clef_decoder.hpp"
#include "agents/pitch/head_placer.hpp"
#include "agents/pitch/key_critic.hpp"
#include "agents/pitch/key_decoder.hpp"
#include "agents/pitch/octave_line_finder.hpp"
#include "agents/pitch/signature_reader.hpp"
#include "agents/pitch/signature_reviewer.hpp"
#include "agents/pitch/speller.hpp"
#include "agents/pitch/tie_finder.hpp"

namespace tafel {

void addPitchSources(Catalog& catalog) {
  catalog.add<HeadPlacer>();
  catalog.add<ClefDecoder>();
  catalog.add<SignatureReader>();
  catalog.add<KeyDecoder>();
  catalog.add<AccidentalBinder>();
  catalog.add<AccidentalSense>();
  catalog.add<TieFinder>();
  catalog.add<OctaveLineFinder>();
  catalog.add<Speller>();
  catalog.add<KeyCritic>();
  catalog.add<SignatureReviewer>();
}

}  // namespace tafel
