#pragma once

#include "blackboard/payload.hpp"

namespace tafel {

/// Every payload type of Tafel's vocabulary, for loading case files.
Kinds vocabularyKinds();

}  // namespace tafel
