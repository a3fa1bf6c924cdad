#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "app/classes/classes_command.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/synopsis.hpp"
#include "app/cli/verdict_commands.hpp"
#include "app/inspector/inspect_command.hpp"
#include "app/paths.hpp"
#include "app/report/sources.hpp"
#include "app/usage_error.hpp"
#include "blackboard/case_file.hpp"
#include "blackboard/settings.hpp"
#include "blackboard/user_text.hpp"

namespace tafel {
namespace {

constexpr int kMostThreads = 256;
constexpr const char* kSplitHelp = "Write each movement to a file of its own, NAME.mvt1.SUFFIX and so on";
constexpr int kLastPort = 65535;

/// A flag that may be repeated, and takes one value each time so that inputs can follow it.
void addRepeated(CLI::App& command, const std::string& flag, std::vector<std::string>& values, const std::string& type,
                 const std::string& help) {
  command.add_option(flag, values, help)->allow_extra_args(false)->option_text(type);
}

void addProfile(CLI::App& command, ProfileArguments& profile) {
  command.add_option("--profile", profile.name, "A built-in profile or a TOML file")->option_text("NAME|FILE");
  command.add_option("--effort", profile.effort, "How much work goes into second looks (default: normal)")
      ->check(CLI::IsMember({"quick", "normal", "thorough"}))
      ->option_text("quick|normal|thorough");
  addRepeated(command, "--set", profile.assignments, "KEY=VALUE", "Change one key of the profile (repeatable)");
  addRepeated(command, "--plugin", profile.plugins, "FILE",
              "A shared library, a program or a .rules file (repeatable)");
}

void addRead(CLI::App& app, ReadArguments& read) {
  CLI::App& command = *app.add_subcommand("read", "Read scans into scores and case files");
  command.add_option("INPUT", read.inputs, "PDF, DjVu or image files, or folders")->required();
  command.add_option("-o,--output", read.output, "Where to write; by default the current folder")
      ->option_text("FILE|DIR/");
  addRepeated(command, "--format", read.formats, "F", "A format to write (repeatable); by default musicxml");
  command.add_option("--pages", read.pages, "Read only these pages")->option_text("1,3-5");
  command.add_flag("--book", read.book, "Join the inputs as the pages of one score");
  command.add_flag("--split", read.split, kSplitHelp);
  addProfile(command, read.profile);
  command.add_option("--threads", read.threads, "By default one for each core; the output is the same")
      ->check(CLI::Range(1, kMostThreads))
      ->option_text("N");
  command.add_flag("--no-case", read.no_case, "Write no case file");
  command.add_flag("--force", read.force, "Replace a case file even if it holds verdicts");
  command.add_option("--log", read.log, "Write each decision as a line of JSON")->option_text("FILE|-");
  command.add_flag("--skip-existing", read.skip_existing, "Skip an input whose outputs all exist");
  command.add_option("--summary", read.summary, "Write a table with a row for each input: CSV if FILE.csv, else TSV")
      ->option_text("FILE|-");
}

void addCaseCommands(CLI::App& app, CaseArguments& query) {
  const auto add = [&](const std::string& name, const std::string& help) {
    CLI::App* command = app.add_subcommand(name, help);
    command->add_option("CASE", query.file, "A .tafel file that read wrote")->required();
    return command;
  };
  CLI::App* doubts = add("doubts", "List the bars, least certain first");
  CLI::App* why = add("why", "Show the winner, its rivals, the evidence and who said what");
  CLI::App* trace = add("trace", "List the decisions in order");
  CLI::App* write = add("export", "Write the score that a case holds");
  for (CLI::App* command : {why, trace})
    command->add_option("--bar", query.bar, "A bar, by its position in the output, from 1")->option_text("N");
  why->add_option("--id", query.id, "A hypothesis, by the number after its #")->option_text("H");
  why->add_option("--at", query.at, "A spot, in the page's pixels")->option_text("PAGE,X,Y");
  trace->add_option("--agent", query.agent, "Only the rounds of this source")->option_text("A");
  trace->add_option("--layer", query.layer, "Only image, layout, primitive, symbol, meaning or goal")->option_text("L");
  for (CLI::App* command : {doubts, why, trace}) command->add_flag("--json", query.json, "Print JSON");
  write->add_option("-o,--output", query.output, "Its suffix gives the format")->required()->option_text("FILE|DIR/");
  addRepeated(*write, "--format", query.formats, "F", "A format to write (repeatable)");
  write->add_flag("--split", query.split, kSplitHelp);
}

void addVerdictCommands(CLI::App& app, VerdictArguments& verdict, std::string& chosen) {
  const auto add = [&](const std::string& name, const std::string& help) {
    CLI::App* command = app.add_subcommand(name, help)->callback([&chosen, name] { chosen = name; });
    command->add_option("CASE", verdict.file, "A .tafel file that read wrote")->required();
    command->add_flag("--json", verdict.json, "Print JSON");
    return command;
  };
  for (CLI::App* command : {add("pin", "Rule that a hypothesis is right"), add("refute", "Rule that it is wrong")})
    command->add_option("H", verdict.id, "A hypothesis, by the number after its #")->required();
  CLI::App* state = add("assert", "State what the page shows");
  state->add_option("WHAT", verdict.what, "pitch, value, accidental, note, rest, bar-line, meter, key or clef")
      ->required();
  state->add_option("VALUE", verdict.value, "Such as C#5, dotted-eighth, flat, repeat-end, 6/8, 3b or bass")
      ->required();
  state->add_option("--id", verdict.id, "The head, chord or rest, for a pitch, value or accidental")->option_text("H");
  state->add_option("--at", verdict.at, "Its spot instead, or that of a new note, rest or bar line")
      ->option_text("PAGE,X,Y");
  state->add_option("--bar", verdict.bar, "The bar from which a meter, key or clef holds")->option_text("N");
  state->add_option("--staff", verdict.staff, "The staff of a clef, from 1 at the top")->option_text("N");
  add("undo", "Take back the last verdict");
  add("redo", "Give again the verdict that was undone last");
  add("verdicts", "List the verdicts of a case");
  add("diff", "Show the bars on which two cases differ, and why")
      ->add_option("OTHER", verdict.other_file, "A case of the same pages")
      ->required();
  for (const char* name : {"pin", "refute", "assert", "redo"})
    addRepeated(*app.get_subcommand(name), "--plugin", verdict.plugins, "FILE",
                "Let a plug-in that read the case answer the verdict (repeatable)");
}

void addInspect(CLI::App& app, InspectArguments& inspect) {
  CLI::App& command = *app.add_subcommand("inspect", "Investigate a case or a scan in the browser");
  command.add_option("CASE|INPUT", inspect.file, "A .tafel file, or a scan to read first")->required();
  command.add_option("--port", inspect.port, "By default 8235 if it is free; 0 takes any free one")
      ->check(CLI::Range(0, kLastPort))
      ->option_text("N");
  command.add_option("--threads", inspect.threads, "By default one for each core")
      ->check(CLI::Range(1, kMostThreads))
      ->option_text("N");
  command.add_option("-o,--output", inspect.folder, "Where to save a scan's case")->option_text("DIR/");
  command.add_option("--pages", inspect.pages, "Read only these pages of a scan")->option_text("1,3-5");
  addProfile(command, inspect.profile);
}

void addClasses(CLI::App& app, ClassesArguments& classes) {
  CLI::App& command = *app.add_subcommand("classes", "Colour a case's symbols by class, or tabulate its confusions");
  command.add_option("CASE", classes.file, "A .tafel file that read wrote")->required();
  command.add_option("-o,--output", classes.folder, "Write a coloured image of each page")->option_text("DIR/");
  command.add_option("--against", classes.truth, "Print confusion matrices, with this case as the truth")
      ->option_text("CASE");
  command.add_option("--by", classes.aspect, "Only symbols, accidentals, pitches or values")->option_text("ASPECT");
}

void addNewSource(CLI::App& app, NewSourceArguments& source) {
  CLI::App& command = *app.add_subcommand("new-source", "Write a working plug-in with a test, to start from");
  command.add_option("NAME", source.name, "Of the source and of its new folder, such as my-idea")->required();
  command.add_option("--kind", source.kind, "cpp, python or rules")
      ->required()
      ->check(CLI::IsMember({"cpp", "python", "rules"}))
      ->option_text("KIND");
  command.add_option("-o,--output", source.folder, "Where to make that folder; by default here")->option_text("DIR/");
}

void checkCommand(const CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  if (word.starts_with('-') || std::find(names.begin(), names.end(), word) != names.end()) return;
  const std::string hint = suggestion(word, names);
  throw UsageError("unknown command '" + word + "'" + (hint.empty() ? "; see tafel --help" : hint));
}

CommandSynopsis synopsisOf(const CLI::App& command) {
  CommandSynopsis synopsis{command.get_name(), command.get_description(), {}};
  for (const CLI::Option* option : command.get_options()) {
    if (option == command.get_help_ptr()) continue;
    OptionSynopsis& each = synopsis.options.emplace_back();
    for (const std::string& name : option->get_snames()) each.flags.push_back("-" + name);
    for (const std::string& name : option->get_lnames()) each.flags.push_back("--" + name);
    each.value = each.flags.empty() ? option->get_name() : option->get_option_text();
    if (each.flags.empty() && option->get_allow_extra_args()) each.value += "...";
    each.help = option->get_description();
  }
  for (const CLI::App* each : command.get_subcommands({})) synopsis.commands.push_back(synopsisOf(*each));
  return synopsis;
}

/// The requests that the build and the shells make. Returns whether the arguments are one.
bool describeSelf(const CLI::App& app, const std::vector<std::string>& arguments, std::ostream& out) {
  if (arguments.front() == "--manual")
    out << manualPage(synopsisOf(app));
  else if (arguments.front() == "--reference")
    out << text::sourceReference(builtInSources());
  else if (arguments.front() == "--complete")
    for (const std::string& word : completions(synopsisOf(app), {arguments.begin() + 1, arguments.end()}))
      out << word << "\n";
  else
    return false;
  return true;
}

int dispatch(std::vector<std::string>& arguments, const Console& console) {
  CLI::App app("Tafel reads printed piano music and can defend every note.", "tafel");
  app.set_version_flag("--version", "tafel " + version());
  app.add_flag_callback(
      "--data-folder", [] { throw CLI::CallForVersion(dataFolder().string(), kExitDone); },
      "Print the folder of the built-in profiles, networks and examples, and exit");
  app.require_subcommand(1);
  ReadArguments read;
  CaseArguments query;
  addRead(app, read);
  addCaseCommands(app, query);
  VerdictArguments verdict;
  std::string verdict_command;
  addVerdictCommands(app, verdict, verdict_command);
  InspectArguments inspect;
  addInspect(app, inspect);
  std::string source;
  CLI::App& sources = *app.add_subcommand("sources", "List the knowledge sources, or describe one with its parameters");
  sources.add_option("name", source, "The source to describe")->option_text("NAME");
  addProfile(sources, read.profile);
  ClassesArguments classes;
  addClasses(app, classes);
  NewSourceArguments new_source;
  addNewSource(app, new_source);
  if (arguments.empty()) {
    console.err << app.help();
    return kExitUsage;
  }
  if (describeSelf(app, arguments, console.out)) return kExitDone;
  checkCommand(app, arguments.front());
  try {
    std::reverse(arguments.begin(), arguments.end());  // as CLI11 wants them
    app.parse(arguments);
  } catch (const CLI::Success& request) {
    return app.exit(request, console.out, console.err);
  } catch (const CLI::ParseError& error) {
    throw UsageError(std::string(error.what()) + "; see --help");
  }
  if (app.got_subcommand("read")) return readCommand(read, console);
  if (app.got_subcommand("inspect")) return inspectCommand(inspect, console);
  try {
    if (!verdict_command.empty()) verdictCommand(verdict_command, verdict, console);
    if (app.got_subcommand("doubts")) doubtsCommand(query, console);
    if (app.got_subcommand("why")) whyCommand(query, console);
    if (app.got_subcommand("trace")) traceCommand(query, console);
    if (app.got_subcommand("export")) exportCommand(query, console);
  } catch (const std::logic_error& error) {
    // Rows that are each sound may still contradict one another.
    throw CaseError(verdict_command.empty() ? query.file : verdict.file, std::string("seems damaged: ") + error.what());
  }
  if (app.got_subcommand("classes")) classesCommand(classes, console);
  if (sources.parsed() && source.empty()) sourcesCommand(read.profile, console);
  if (sources.parsed() && !source.empty()) sourceCommand(source, read.profile, console);
  if (app.got_subcommand("new-source")) newSourceCommand(new_source, console);
  return kExitDone;
}

}  // namespace

int runCommandLine(std::vector<std::string> arguments, const Console& console) {
  const auto report = [&](const char* message, int code) {
    console.err << "tafel: " << message << "\n";
    return code;
  };
  try {
    const int code = dispatch(arguments, console);
    return console.out.flush() ? code : report("standard output cannot be written", kExitFailed);
  } catch (const UsageError& error) {
    return report(error.what(), kExitUsage);
  } catch (const SettingsError& error) {
    return report(error.what(), kExitUsage);
  } catch (const std::exception& error) {
    return report(error.what(), kExitFailed);
  }
}

}  // namespace tafel
