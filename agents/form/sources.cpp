#include "agents/form/sources.hpp"

#include "agents/form/bar_repeat_reader.hpp"
#include "agents/form/bracket_finder.hpp"
#include "agents/form/ending_reader.hpp"
#include "agents/form/jump_reader.hpp"
#include "agents/form/movement_finder.hpp"
#include "agents/form/multi_rest_reader.hpp"
#include "agents/form/rest_block_finder.hpp"
#include "agents/form/slash_finder.hpp"
#include "agents/form/unplayed_ink.hpp"
#include "agents/parts/staff_player_finder.hpp"

namespace tafel {

void addFormSources(Catalog& catalog) {
  catalog.add<BracketFinder>();
  catalog.add<RestBlockFinder>();
  catalog.add<MultiRestReader>();
  catalog.add<SlashFinder>();
  catalog.add<BarRepeatReader>();
  catalog.add<StaffPlayerFinder>();
  catalog.add<UnplayedInk>();
  catalog.add<EndingReader>();
  catalog.add<JumpReader>();
  catalog.add<MovementFinder>();
}

}  // namespace tafel
