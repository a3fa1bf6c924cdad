#include "agents/text/sources.hpp"

#include "agents/text/heading_reader.hpp"
#include "agents/text/instruction_reader.hpp"
#include "agents/text/line_reader.hpp"
#include "agents/text/lyrics_reader.hpp"

namespace tafel {

void addTextSources(Catalog& catalog) {
  catalog.add<LineReader>();
  catalog.add<InstructionReader>();
  catalog.add<HeadingReader>();
  catalog.add<LyricsReader>();
}

}  // namespace tafel
