#pragma once

#include <string>
#include <vector>

#include "app/investigation.hpp"

namespace tafel {

/// A source's named evidence for one thing, in two cases.
struct TermDifference {
  std::string name;
  std::string source;
  double first = 0;
  double second = 0;
};

/// Something that only one of two cases accepts. Its id is null in a case that never posted it.
struct Flip {
  HypothesisId first;
  HypothesisId second;
  std::vector<TermDifference> terms;  // the largest difference first
};

struct BarDifference {
  ChangedBar bar;           // from the first case to the second
  std::vector<Flip> flips;  // the lowest layer first, since the higher ones follow from it
};

/// The bars on which two cases of the same pages differ.
std::vector<BarDifference> differences(const Investigation& first, const Investigation& second);

}  // namespace tafel
