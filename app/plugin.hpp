#pragma once

// All that makes a shared library a plug-in:
//
//   extern "C" tafel::PluginInfo tafelPlugin() {
//     return {tafel::kPluginInterface, [](tafel::Catalog& catalog) { catalog.add<MyIdea>({{"weight", 2.0}}); }};
//   }

#include <cstdint>

#include "agents/catalog.hpp"

namespace tafel {

/// Raised by each release that changes the layout of a type in the installed headers, so that a library compiled
/// against the old ones is asked to be compiled again instead of crashing.
inline constexpr std::uint32_t kPluginInterface = 2;

/// This struct never changes, so that any Tafel can read the version of any plug-in.
struct PluginInfo {
  std::uint32_t interface;
  void (*add_to)(Catalog& catalog);
};

}  // namespace tafel

extern "C" __attribute__((visibility("default"))) tafel::PluginInfo tafelPlugin();
