#pragma once

// The commands, apart from the parsing of their flags. They throw UsageError or SettingsError for wrong usage, and
// other exceptions, whose text names the file, for an input that fails.

#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace tafel {

inline constexpr int kExitDone = 0;
inline constexpr int kExitFailed = 1;
inline constexpr int kExitUsage = 2;

struct Console {
  std::ostream& out;
  std::ostream& err;
  bool err_is_terminal = false;
  bool may_fork = false;  ///< the streams are the process's own, and it runs no other threads
};

struct ProfileArguments {
  std::string name = "default";
  std::vector<std::string> assignments;
  std::vector<std::string> plugins{};
  std::string effort = "normal";
};

struct NewSourceArguments {
  std::string name;
  std::string kind;
  std::string folder;
};

struct ReadArguments {
  std::vector<std::string> inputs;
  std::string output;
  std::vector<std::string> formats;
  std::optional<std::string> pages;
  ProfileArguments profile;
  std::string log;
  std::string summary;
  int threads = 0;
  bool book = false;
  bool no_case = false;
  bool force = false;
  bool skip_existing = false;
  bool split = false;
};

struct CaseArguments {
  std::string file;
  std::optional<int> bar;
  std::optional<int> id;
  std::optional<std::string> at;
  std::optional<std::string> agent;
  std::optional<std::string> layer;
  std::string output;
  std::vector<std::string> formats;
  bool json = false;
  bool split = false;
};

class Profile;
Profile profileFrom(const ProfileArguments& arguments);

/// Reports each input that fails and goes on; returns the exit code.
int readCommand(const ReadArguments& arguments, const Console& console);
void doubtsCommand(const CaseArguments& arguments, const Console& console);
void whyCommand(const CaseArguments& arguments, const Console& console);
void traceCommand(const CaseArguments& arguments, const Console& console);
void exportCommand(const CaseArguments& arguments, const Console& console);
void sourcesCommand(const ProfileArguments& arguments, const Console& console);
/// One source with its parameters.
void sourceCommand(const std::string& name, const ProfileArguments& arguments, const Console& console);
void newSourceCommand(const NewSourceArguments& arguments, const Console& console);

/// The whole program: takes the arguments after its name, and returns the exit code.
int runCommandLine(std::vector<std::string> arguments, const Console& console);

}  // namespace tafel
