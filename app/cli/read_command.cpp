#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <fstream>

#include "app/cli/collection.hpp"
#include "app/cli/progress.hpp"
#include "app/inspector/sketch.hpp"
#include "app/paths.hpp"
#include "app/reader.hpp"
#include "app/report/json.hpp"
#include "app/report/text.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;

JobResult::Counts countsOf(const Board& board, const Bars& bars) {
  JobResult::Counts counts{.pages = board.all<Page>().size(), .bars = bars.all().size()};
  counts.warnings = board.warnings().size();
  for (const BarEntry& bar : bars.all()) {
    counts.doubtful_bars += bar.doubtful() ? 1 : 0;
    counts.wrong_bars += 1 - bar.report.confidence;
    counts.unmet_goals += bar.unmet_goals.size();
  }
  return counts;
}

/// Many bars that are each nearly sure still hide a wrong one.
std::string expectation(double wrong_bars) {
  if (wrong_bars < 0.5) return "fewer than one bar is expected to be wrong";
  const long count = std::lround(wrong_bars);
  return "about " + text::counted(count, "bar") + (count == 1 ? " is" : " are") + " expected to be wrong";
}

std::string closingLine(const JobResult::Counts& counts) {
  return text::counted(counts.pages, "page") + ", " + text::counted(counts.bars, "bar") + ", " +
         text::counted(counts.doubtful_bars, "doubtful bar") +
         (counts.unmet_goals > 0 ? ", " + text::counted(counts.unmet_goals, "unmet goal") : "") + "; " +
         expectation(counts.wrong_bars);
}

/// Says so if the effort leaves words out, since nobody asked for that by name.
Profile announced(Profile profile, const ProfileArguments& arguments, const Console& console) {
  if (arguments.effort == "quick" && profile.hasSource("text-lines") && !profile.source("text-lines").flag("enabled"))
    console.err << "note: --effort quick reads no words; --set groups.text=true adds them\n";
  return profile;
}

class ReadRun {
 public:
  ReadRun(const ReadArguments& arguments, const Console& console)
      : arguments_(arguments),
        console_(console),
        selection_(arguments.pages ? PageSelection(*arguments.pages) : PageSelection()),
        reader_(announced(profileFrom(arguments.profile), arguments.profile, console), arguments.threads) {}

  /// `resumed`: an earlier run has begun the log.
  void run(std::span<const Job> jobs, bool resumed, const ReportResult& report) {
    openLog(resumed);
    for (const Job& job : jobs) {
      result_ = {job.piece.input, JobResult::Status::kFailed};
      if (arguments_.skip_existing && isDone(job)) {
        skip(job);
      } else {
        const auto start = std::chrono::steady_clock::now();
        attempt(job.piece.input, [&] { read(job); });
        result_.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      }
      if (log_ != nullptr) log_->flush();
      report(result_);
    }
    if (log_ != nullptr && !*log_) throw std::runtime_error(arguments_.log + ": the log is incomplete");
  }

 private:
  static bool isDone(const Job& job) {
    const std::vector<fs::path> files = job.outputs();
    std::error_code ignored;
    return std::all_of(files.begin(), files.end(), [&](const fs::path& file) { return exists(file, ignored); });
  }

  /// The summary of a run that was resumed is as full as that of one that was not.
  void skip(const Job& job) {
    console_.err << job.piece.input.string() << ": skipped, its output exists\n";
    result_.status = JobResult::Status::kSkipped;
    result_.output = job.outputs().front();
    if (arguments_.summary.empty() || !job.case_file) return;
    try {
      const Case earlier = openCase(*job.case_file);
      result_.counts = countsOf(earlier.board, Bars(earlier.board));
    } catch (const std::exception& error) {
      result_.error = error.what();
    }
  }

  void openLog(bool resumed) {
    if (arguments_.log.empty()) return;
    log_ = arguments_.log == "-" ? &console_.out : &log_file_;
    if (log_ != &log_file_) return;
    std::error_code ignored;
    create_directories(fs::path(arguments_.log).parent_path(), ignored);
    log_file_.open(arguments_.log, resumed ? std::ios::app : std::ios::out);
    if (!log_file_)
      throw std::runtime_error(arguments_.log + ": cannot be written: " + std::generic_category().message(errno));
  }

  template <class Step>
  void attempt(const fs::path& input, Step step) {
    try {
      step();
    } catch (const InputError& error) {
      fail(error.what());
    } catch (const CaseError& error) {
      fail(error.what());
    } catch (const std::exception& error) {
      fail(input.string() + ": " + error.what());
    }
  }

  void fail(const std::string& line) {
    result_.error += (result_.error.empty() ? "" : "; ") + line;
    console_.err << "tafel: " << line << "\n";
  }

  ReadScore observedRead(const std::vector<Input>& inputs) const {
    const std::string& name = result_.input;
    Progress progress(console_, name);
    std::size_t position = 0;
    return reader_.read(inputs, selection_, [&](const Board& board, const Decision& decision) {
      progress.note(board, decision);
      if (log_ != nullptr) *log_ << json::logLine(board, decision, position++, name) << std::flush;
    });
  }

  void read(const Job& job) {
    if (job.case_file && !arguments_.force) guardVerdicts(*job.case_file);
    std::vector<Input> inputs;
    for (const std::string& fault : job.piece.faults) fail(fault);
    for (const fs::path& file : job.piece.files) attempt(file, [&] { inputs.emplace_back(file); });
    if (inputs.empty()) return;
    ReadScore scored = observedRead(inputs);
    const Board& board = scored.argument.board;
    for (const Warning& warning : board.warnings()) {
      if (losesAnInput(board, warning))
        fail(describeWarning(board, warning));
      else
        console_.err << "warning: " << describeWarning(board, warning) << "\n";
    }
    std::vector<fs::path> written = job.writeScores(scored.score);
    const Bars bars(board, scored.score);
    inspector::addSketch(scored.argument, bars);
    if (job.case_file)
      saveCase(board, scored.argument.notes, written.emplace_back(*job.case_file),
               arguments_.force ? Overwrite::kAlways : Overwrite::kUnlessVerdicts);
    if (log_ != &console_.out && arguments_.summary != "-")
      for (const fs::path& file : written) console_.out << file.string() << std::endl;
    result_.status = result_.error.empty() ? JobResult::Status::kRead : JobResult::Status::kPartial;
    result_.counts = countsOf(board, bars);
    result_.output = written.front();
    console_.err << result_.input << ": " << closingLine(*result_.counts) << "\n";
  }

  const ReadArguments& arguments_;
  const Console& console_;
  PageSelection selection_;
  Reader reader_;
  std::ofstream log_file_;
  std::ostream* log_ = nullptr;
  JobResult result_;  // of the job in hand
};

}  // namespace

Profile profileFrom(const ProfileArguments& arguments) {
  Profile profile = Profile::load(arguments.name, dataFolder(), arguments.plugins);
  profile.setEffort(arguments.effort);
  for (const std::string& assignment : arguments.assignments) profile.set(assignment);
  return profile;
}

int readCommand(const ReadArguments& arguments, const Console& console) {
  const std::vector<Job> jobs = planJobs(arguments);
  if (!arguments.force)
    for (const std::string& file : {arguments.log, arguments.summary}) guardVerdicts(file);
  const auto work = [&](std::span<const Job> left, const ReportResult& report) {
    ReadRun(arguments, console).run(left, left.size() < jobs.size(), report);
  };
  return seeThrough(jobs, work, arguments.summary, console);
}

}  // namespace tafel
