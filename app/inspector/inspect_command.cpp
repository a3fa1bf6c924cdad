#include "app/inspector/inspect_command.hpp"

#include <fstream>

#include "app/inspector/routes.hpp"
#include "app/inspector/server.hpp"
#include "app/inspector/sketch.hpp"
#include "app/paths.hpp"
#include "app/plugins/load.hpp"
#include "app/usage_error.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;
using inspector::Session;

/// Long enough for an open page to learn why the server goes.
constexpr std::chrono::milliseconds kLastWord{600};

bool isCase(const fs::path& file) {
  constexpr std::string_view kSqlite = "SQLite format 3";
  std::string start(kSqlite.size(), '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
  return start == kSqlite || file.extension() == ".tafel";
}

/// Never an existing case, which may hold a day's verdicts.
fs::path newCaseFile(const fs::path& input, const fs::path& folder) {
  fs::path file = folder / (input.stem().string() + ".tafel");
  for (int copy = 2; exists(file); ++copy)
    file = folder / (input.stem().string() + "-" + std::to_string(copy) + ".tafel");
  return file;
}

/// Whatever can fail at once does so here, before there is a server.
Session::Reading readingOf(const InspectArguments& arguments, const fs::path& case_file, const Console& console) {
  const PageSelection selection = arguments.pages ? PageSelection(*arguments.pages) : PageSelection();
  const auto reader = std::make_shared<Reader>(profileFrom(arguments.profile), arguments.threads);
  return [=, &console, input = Input(arguments.file)](const Reader::Observer& observer) {
    Case read = reader->read({input}, selection, observer).argument;
    for (const Warning& warning : read.board.warnings())
      console.err << "warning: " << describeWarning(read.board, warning) << "\n";
    inspector::addSketch(read, Bars(read.board));
    saveCase(read.board, read.notes, case_file);
    console.err << input.file.string() << ": saved as " << case_file.string() << std::endl;
  };
}

void refuseReadingFlags(const InspectArguments& arguments) {
  if (arguments.pages || !arguments.folder.empty() || arguments.profile.name != ProfileArguments().name ||
      !arguments.profile.assignments.empty())
    throw UsageError(arguments.file + " is a case, and has been read: -o, --pages, --profile and --set are for a scan");
}

}  // namespace

int inspectCommand(const InspectArguments& arguments, const Console& console) {
  const bool given_case = isCase(arguments.file);
  if (given_case) refuseReadingFlags(arguments);
  const inspector::PageFiles files(dataFolder());
  const fs::path case_file = given_case ? fs::path(arguments.file) : newCaseFile(arguments.file, arguments.folder);
  Session::Reading reading = given_case ? nullptr : readingOf(arguments, case_file, console);
  Profile profile = profileFrom(arguments.profile);
  Catalog catalog = given_case ? catalogWith(arguments.profile.plugins) : withPlugins(builtInSources(), profile);

  inspector::Server server(arguments.port);
  const inspector::Guard guard(server.port());
  Session session(case_file, arguments.threads, std::move(catalog));
  console.out << guard.address() << std::endl;
  console.err << "Open this address in a browser. Verdicts are saved as you give them; Ctrl+C stops." << std::endl;
  session.open(std::move(reading), [&] { server.stopAfter(kLastWord); });
  server.run([&](const inspector::Request& request) { return respond(request, guard, files, session); });
  if (const inspector::SessionStatus last = session.status(); last.phase == inspector::Phase::kFailed)
    throw std::runtime_error(last.error);
  return kExitDone;
}

}  // namespace tafel
