#include "agents/notations/rules/rules_file.hpp"

#include <set>

#include "blackboard/user_text.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/rules/derive.hpp"
#include "knowledge/rules/proposal.hpp"
#include "knowledge/rules/shapes.hpp"
#include "knowledge/vocabulary/kinds.hpp"

namespace tafel {
namespace {

constexpr std::size_t kLargestFile = 1 << 20;

struct RulesFile {
  std::filesystem::path path;
  std::shared_ptr<const rules::Program> program;

  std::string name() const { return path.stem().string(); }
  std::string shapeSource() const { return name() + "-shapes"; }
  void warn(const std::vector<std::string>& troubles, int page, Proposals& out) const {
    for (const std::string& trouble : std::set(troubles.begin(), troubles.end()))
      out.warn(page, path.filename().string() + ":" + trouble);
  }
};

RulesFile readRules(const std::filesystem::path& path, const Kinds& kinds) {
  const std::optional<std::string> text = readUserText(path.string());
  if (!text) throw SettingsError(path.string() + ": cannot read this rules file");
  if (text->size() > kLargestFile) throw SettingsError(path.string() + ": a rules file may have at most 1 MB");
  try {
    return {path, std::make_shared<const rules::Program>(*text, kinds)};
  } catch (const rules::Mistake& mistake) {
    throw SettingsError(path.string() + ":" + mistake.what());
  }
}

/// A system that rules can work on: a kind such as a staff wakes them too, and lies in a page.
bool isSystem(const BoardView& board, HypothesisId focus) {
  const auto strip = board.get<Strip>(focus);
  return strip && !strip->staves.empty();
}

class ShapeSource final : public KnowledgeSource {
 public:
  explicit ShapeSource(RulesFile file) : file_(std::move(file)) {}

  Declaration declare() const override {
    Declaration declared{.name = file_.shapeSource(),
                         .summary = "finds the shapes that " + file_.path.filename().string() + " describes",
                         .wakes = {on<Strip>(kOnStatus)},
                         .scope = Scope::kFrame,
                         .reads = kinds<Strip>(),
                         .posts = kinds<FoundShape>(),
                         // Where the file states its rank, its shapes come just before its rules.
                         .gain = file_.program->gain == 1 ? 1 : file_.program->gain + 1};
    for (const rules::Description& shape : file_.program->shapes) {
      if (shape.near_kind.empty() || std::ranges::count(declared.reads, shape.near_kind) > 0) continue;
      declared.reads.push_back(shape.near_kind);
      declared.wakes.push_back({shape.near_kind, kOnPosted});
    }
    return declared;
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    if (!isSystem(board, focus) || !board.get<Strip>(focus)->image) return;
    rules::Scene scene(board, focus, file_.shapeSource());
    std::vector<std::string> troubles;
    for (const auto& [shape, box] : rules::findShapes(*file_.program, scene, troubles))
      out.post(shape, {focus, box})
          .restsOn(focus)
          .evidence("fits-description", std::max(rounded(file_.program->weight * shape.certainty), 0.01));
    file_.warn(troubles, scene.strip().page(), out);
  }

 private:
  RulesFile file_;
};

class GrammarSource final : public KnowledgeSource {
 public:
  explicit GrammarSource(RulesFile file) : file_(std::move(file)) {}

  Declaration declare() const override {
    const rules::Program& program = *file_.program;
    Declaration declared{.name = file_.name(),
                         .summary = "applies the rules of " + file_.path.filename().string(),
                         .timing = program.late ? Timing::kQuiescence : Timing::kAtOnce,
                         .scope = Scope::kFrame,
                         .reads = kinds<FoundShape>(),
                         .posts = kinds<Derivation>(),
                         .gain = program.gain};
    declared.reads.insert(declared.reads.end(), program.kinds_read.begin(), program.kinds_read.end());
    declared.posts.insert(declared.posts.end(), program.kinds_posted.begin(), program.kinds_posted.end());
    for (const std::string& kind : declared.reads) declared.wakes.push_back({kind, kOnPosted | kOnFavoured});
    return declared;
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    if (!isSystem(board, focus)) return;
    const rules::Program& program = *file_.program;
    rules::Scene scene(board, focus, file_.name());
    rules::Bag bag(program, scene, file_.shapeSource());
    std::vector<std::string> troubles;
    rules::proposeDerivations(program, file_.path.filename().string(), rules::derive(program, scene, bag, troubles),
                              bag, scene, out, troubles);
    file_.warn(troubles, scene.strip().page(), out);
  }

 private:
  RulesFile file_;
};

template <class Source>
Catalog::Entry builtIn(const std::string& source, const std::string& file) {
  const std::string path = "knowledge/notations/" + file + ".rules";
  return Catalog::entry({.name = source, .parameters = {{"rules", path.c_str(), "The rules file."}}},
                        [](const Settings& settings) -> std::shared_ptr<const KnowledgeSource> {
                          return std::make_shared<Source>(readRules(settings.file("rules"), vocabularyKinds()));
                        });
}

}  // namespace

std::vector<std::unique_ptr<KnowledgeSource>> loadRulesFile(const std::filesystem::path& file, const Kinds& kinds) {
  const RulesFile read = readRules(file, kinds);
  std::vector<std::unique_ptr<KnowledgeSource>> sources;
  sources.push_back(std::make_unique<ShapeSource>(read));
  sources.push_back(std::make_unique<GrammarSource>(read));
  return sources;
}

Catalog::Entry builtInShapes(const std::string& name) { return builtIn<ShapeSource>(name + "-shapes", name); }

Catalog::Entry builtInRules(const std::string& name) { return builtIn<GrammarSource>(name, name); }

}  // namespace tafel
