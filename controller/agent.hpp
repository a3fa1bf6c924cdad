#pragma once

#include <memory>
#include <vector>

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// A knowledge source with the declaration that the controller goes by.
struct Agent {
  std::shared_ptr<const KnowledgeSource> source;
  Declaration declaration;
};

/// Lets the `gain` and `cost` of the source's settings outrank the declared ones. Throws SettingsError.
Agent makeAgent(std::shared_ptr<const KnowledgeSource> source, const Settings& settings = {});

inline bool isEnabled(const Settings& settings) { return !settings.has("enabled") || settings.flag("enabled"); }

/// The sources that the profile does not switch off, made from their sections of it. A maker has a `name`, `defaults`
/// and `make(settings)`. Throws SettingsError.
template <class Maker, class AnyProfile>
std::vector<Agent> enabledAgents(const std::vector<Maker>& makers, const AnyProfile& profile) {
  std::vector<Agent> agents;
  for (const Maker& maker : makers) {
    const Settings settings = profile.source(maker.name, maker.defaults);
    if (isEnabled(settings)) agents.push_back(makeAgent(maker.make(settings), settings));
  }
  return agents;
}

}  // namespace tafel
