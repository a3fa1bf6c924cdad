#include <algorithm>
#include <sstream>

#include "app/cli/commands.hpp"
#include "app/cli/synopsis.hpp"
#include "app/paths.hpp"
#include "app/profile.hpp"
#include "io/writers.hpp"

namespace tafel {
namespace {

using Candidates = std::vector<std::string>;

/// A value that is shown as "cpp|python" is one of those words; one in capitals stands for anything.
Candidates choicesIn(const std::string& value) {
  Candidates choices;
  std::istringstream list(value);
  for (std::string word; std::getline(list, word, '|');)
    if (!word.empty() && word.front() >= 'a' && word.front() <= 'z') choices.push_back(word);
  return choices;
}

Candidates valuesFor(const OptionSynopsis& option) {
  Candidates values = choicesIn(option.value);
  const std::string& flag = option.flags.back();
  if (flag == "--format")
    for (const ScoreFormat& format : scoreFormats()) values.emplace_back(format.name);
  if (flag == "--profile")
    for (const auto& entry : std::filesystem::directory_iterator(dataFolder() / "configs"))
      if (entry.path().extension() == ".toml") values.push_back(entry.path().stem());
  if (flag == "--set")
    for (const auto& setting : profileFrom({}).listing()) values.push_back(setting.first + "=");
  return values;
}

Candidates candidatesIn(const CommandSynopsis& command, const std::string& before, const std::string& word) {
  Candidates all;
  for (const OptionSynopsis& option : command.options) {
    if (!option.value.empty() && std::ranges::count(option.flags, before) > 0) return valuesFor(option);
    if (word.starts_with('-')) all.insert(all.end(), option.flags.begin(), option.flags.end());
  }
  if (word.starts_with('-')) all.emplace_back("--help");
  for (const CommandSynopsis& each : command.commands) all.push_back(each.name);
  return all;
}

}  // namespace

std::vector<std::string> completions(const CommandSynopsis& program, const std::vector<std::string>& words) {
  if (words.empty()) return {};
  Candidates all;
  if (words.size() == 1) all = candidatesIn(program, "", words.back());
  for (const CommandSynopsis& command : program.commands)
    if (words.size() > 1 && command.name == words.front()) all = candidatesIn(command, words.end()[-2], words.back());
  std::erase_if(all, [&](const std::string& each) { return !each.starts_with(words.back()); });
  std::sort(all.begin(), all.end());
  return all;
}

}  // namespace tafel
