#include "agents/notations/threads/sources.hpp"

#include "agents/notations/threads/column_witness.hpp"
#include "agents/notations/threads/time_threads.hpp"

namespace tafel {

void addThreadsSources(Catalog& catalog) {
  catalog.add<TimeThreads>();
  catalog.add<ColumnWitness>();
}

}  // namespace tafel
