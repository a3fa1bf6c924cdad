#pragma once

#include <algorithm>
#include <initializer_list>
#include <memory>
#include <string_view>

#include "agents/catalog.hpp"

namespace tafel::compat {

/// Throws std::out_of_range.
const Catalog::Entry& builtInEntry(std::string_view name);
void addBuiltIn(Catalog& catalog, std::initializer_list<std::string_view> names);

template <std::size_t kSize>
struct SourceName {
  constexpr SourceName(const char (&text)[kSize]) { std::copy_n(text, kSize, letters); }  // NOLINT
  char letters[kSize]{};                                                                  // NOLINT
};

/// Stands for a built-in source, whose class was public in release 0.1.
template <SourceName kSource>
class BuiltInSource : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = kSource.letters;
  static Declaration declaration() { return *builtInEntry(kName).declaration; }

  explicit BuiltInSource(const Settings& settings = {}) : source_(builtInEntry(kName).make(settings)) {}
  Declaration declare() const override { return source_->declare(); }
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    source_->run(board, focus, out);
  }
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override {
    return source_->foci(board, changed, scope);
  }

 protected:
  const KnowledgeSource& source() const { return *source_; }

 private:
  std::shared_ptr<const KnowledgeSource> source_;
};

}  // namespace tafel::compat
