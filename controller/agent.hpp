#pragma once

#include <memory>
#include <vector>

#include "blackboard/knowledge_source.hpp"
#include "controller/profile.hpp"

namespace tafel {

/// A knowledge source with the declaration that the controller goes by.
struct Agent {
  std::shared_ptr<const KnowledgeSource> source;
  Declaration declaration;
};

/// Lets the `gain` and `cost` of the source's settings outrank the declared ones. Throws SettingsError.
Agent makeAgent(std::shared_ptr<const KnowledgeSource> source, const Settings& settings = {});

inline bool isEnabled(const Settings& settings) { return !settings.has("enabled") || settings.flag("enabled"); }

/// The sources that the profile does not switch off, made from their sections of it. Throws SettingsError.
std::vector<Agent> enabledAgents(const std::vector<SourceMaker>& makers, const Profile& profile);

}  // namespace tafel
