#pragma once

#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// The knowledge sources that a profile can switch on. Among sources of equal gain for cost, the earlier runs first.
class Catalog {
 public:
  using Entry = SourceMaker;

  /// The source gets the profile's [sources.NAME], where NAME is `Source::kName`.
  template <class Source>
  void add() {
    entries_.push_back({std::string(Source::kName), &make<Source>});
  }

  const std::vector<Entry>& entries() const { return entries_; }

 private:
  template <class Source>
  static std::unique_ptr<KnowledgeSource> make([[maybe_unused]] const Settings& settings) {
    if constexpr (std::is_constructible_v<Source, const Settings&>)
      return std::make_unique<Source>(settings);
    else
      return std::make_unique<Source>();
  }

  std::vector<Entry> entries_;
};

/// Every source that comes with Tafel.
Catalog builtInSources();

}  // namespace tafel
