#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// The knowledge sources that a profile can switch on. Where their declarations leave the order open, the earlier
/// runs first.
class Catalog {
 public:
  struct Entry {
    std::string name;
    std::function<std::shared_ptr<const KnowledgeSource>(const Settings&)> make;
    /// The keys of its table that it does not declare as parameters.
    Settings::Entries defaults{};
    /// As far as it is known before the source is made.
    std::shared_ptr<const Declaration> declaration{};
    /// The name by which a profile adds a built-in source, and switches it with others.
    std::string group{};
  };

  using Make = std::shared_ptr<const KnowledgeSource> (*)(const Settings&);
  static Entry entry(Declaration declaration, Make make);

  /// The source gets the profile's [sources.NAME].
  template <class Source>
  static Entry entryFor() {
    if constexpr (!requires { Source::declaration(); })
      return {std::string(Source::kName), &make<Source>};
    else if constexpr (std::is_abstract_v<Source>)
      return entry(Source::declaration(), &make<Declared<Source>>);
    else
      return entry(Source::declaration(), &make<Source>);
  }

  template <class Source>
  void add(Settings::Entries defaults = {}) {
    add(entryFor<Source>());
    entries_.back().defaults = std::move(defaults);
  }
  void add(Entry entry) { entries_.push_back(std::move(entry)); }

  /// A plug-in's own payloads, so that it finds them typed in a case that is opened with it.
  template <PayloadType... T>
  void addKinds() {
    kinds_.push_back([](Kinds& known) { known.add<T...>(); });
  }

  const std::vector<Entry>& entries() const { return entries_; }
  bool has(std::string_view name) const {
    return std::any_of(entries_.begin(), entries_.end(), [&](const Entry& entry) { return entry.name == name; });
  }
  Kinds kindsWith(Kinds known) const {
    for (const auto add_to : kinds_) add_to(known);
    return known;
  }

 private:
  template <class Source>
  class Declared final : public Source {
   public:
    using Source::Source;
    Declaration declare() const override { return Source::declaration(); }
  };

  template <class Source>
  static std::shared_ptr<const KnowledgeSource> make([[maybe_unused]] const Settings& settings) {
    if constexpr (std::is_constructible_v<Source, const Settings&>)
      return own(new Source(settings));
    else
      return own(new Source());
  }
  /// Out of line, which spares every source the compiling of a shared pointer of its own type.
  static std::shared_ptr<const KnowledgeSource> own(const KnowledgeSource* source);

  std::vector<Entry> entries_;
  std::vector<void (*)(Kinds&)> kinds_;
};

/// Every source that comes with Tafel.
Catalog builtInSources();

}  // namespace tafel
