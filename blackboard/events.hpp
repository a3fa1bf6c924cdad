#pragma once

#include <boost/signals2/signal.hpp>

#include "blackboard/decision.hpp"
#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// What `Board::publish` tells its listeners, on the thread that calls it.
struct Events {
  /// The net change of each hypothesis since the last publication, in the order of ids.
  boost::signals2::signal<void(const Hypothesis&, Changes)> changed;
  boost::signals2::signal<void(const Decision&)> decided;
};

}  // namespace tafel
