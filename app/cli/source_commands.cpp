#include "app/cli/commands.hpp"
#include "app/plugins/guard.hpp"
#include "app/plugins/load.hpp"
#include "app/plugins/skeleton.hpp"
#include "app/reader.hpp"
#include "app/report/sources.hpp"
#include "app/report/text.hpp"
#include "app/usage_error.hpp"
#include "blackboard/user_text.hpp"

namespace tafel {

void sourcesCommand(const ProfileArguments& arguments, const Console& console) {
  Profile profile = profileFrom(arguments);
  const Catalog catalog = withPlugins(builtInSources(), profile);
  std::string trouble;
  for (const Catalog::Entry& entry : sourcesOf(catalog, profile)) {
    const Settings settings = profile.source(entry.name);
    const Agent agent = makeAgent(entry.make(settings), settings);
    if (const auto* left_out = dynamic_cast<const plugins::LeftOut*>(agent.source.get()))
      trouble += (trouble.empty() ? "" : "\n") + left_out->warning();
    else
      console.out << text::source(agent.declaration, isEnabled(settings));
  }
  if (!trouble.empty()) throw std::runtime_error(trouble);
}

void sourceCommand(const std::string& name, const ProfileArguments& arguments, const Console& console) {
  Profile profile = profileFrom(arguments);
  const Catalog catalog = withPlugins(builtInSources(), profile);
  std::vector<std::string> known;
  for (const Catalog::Entry& entry : sourcesOf(catalog, profile)) {
    if (known.emplace_back(entry.name) != name) continue;
    const Settings settings = profile.source(name);
    const Agent agent = makeAgent(entry.make(settings), settings);
    if (const auto* left_out = dynamic_cast<const plugins::LeftOut*>(agent.source.get()))
      throw std::runtime_error(left_out->warning());
    console.out << text::source(agent.declaration, isEnabled(settings)) << text::parameters(agent.declaration, profile);
    return;
  }
  if (catalog.has(name))
    throw UsageError("the source '" + name + "' belongs to another profile; name that with --profile");
  throw UsageError("there is no source '" + name + "'" + suggestion(name, known));
}

void newSourceCommand(const NewSourceArguments& arguments, const Console& console) {
  const std::filesystem::path folder = std::filesystem::path(arguments.folder) / arguments.name;
  for (const std::filesystem::path& file : plugins::writeSkeleton(arguments.name, arguments.kind, folder))
    console.out << file.string() << "\n";
  console.err << "Run " << (folder / "test.sh").string() << " to see it argue.\n";
}

}  // namespace tafel
