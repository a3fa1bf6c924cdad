#include "app/plugins/process.hpp"

#define BOOST_PROCESS_USE_STD_FS

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/env.hpp>
#include <boost/process/error.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/search_path.hpp>
#include <climits>
#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

namespace tafel::plugins {
namespace {

namespace process = boost::process;
using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

constexpr std::size_t kLongestLine = std::size_t{64} << 20U;
constexpr milliseconds kTimeToEnd{1000};
constexpr double kLongestWait = 1e6;  // seconds; poll counts milliseconds in an int
constexpr int kNotFound = 127;        // the exit code of `env` and of shells

/// The child gets a process group of its own, so that all that it starts can be ended with it.
struct Detached : process::extend::handler {
  int input, output;
  // The kernel ties the death signal to the thread that forks, and only the main one lasts.
  bool on_main_thread = gettid() == getpid();

  template <class Executor>
  void on_exec_setup(Executor& /*unused*/) const {  // NOLINT(readability-identifier-naming)
    setpgid(0, 0);
    if (on_main_thread) prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGTTOU, SIG_IGN);  // its group is in the background, and still writes to the terminal
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    close_range(STDERR_FILENO + 1, UINT_MAX, CLOSE_RANGE_CLOEXEC);
  }
};

process::environment environmentWith(const std::string& python_path) {
  process::environment environment = boost::this_process::environment();
  const std::string before = environment["PYTHONPATH"].to_string();
  environment["PYTHONPATH"] = before.empty() ? python_path : python_path + ":" + before;
  return environment;
}

}  // namespace

Process::Process(std::vector<std::string> command, const std::string& python_path) {
  // Its input is a socket, because only a socket can be written to without the risk of SIGPIPE.
  std::array<int, 2> in{}, out{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, in.data()) != 0 || pipe2(out.data(), O_CLOEXEC) != 0)
    throw LostProgram{"it could not be started: " + std::generic_category().message(errno)};
  const std::string name = command.front();
  command.erase(command.begin());
  std::error_code failure;
  process::child child(process::exe = name.find('/') == std::string::npos ? process::search_path(name).string() : name,
                       process::args = command, environmentWith(python_path), Detached{{}, in[1], out[1]}, failure);
  pid_ = failure ? 0 : child.id();
  if (failure) status_ = W_EXITCODE(kNotFound, 0);
  child.detach();
  close(in[1]);
  close(out[1]);
  input_ = in[0];
  output_ = out[0];
}

Process::~Process() {
  close(input_);
  close(output_);
  endsSoon();
  kill();
}

void Process::allow(double seconds) {
  allowed_ = seconds;
  deadline_ = Clock::now() + milliseconds(static_cast<long>(1000 * std::min(seconds, kLongestWait)));
}

void Process::await(int descriptor, short event) const {
  for (pollfd wanted{descriptor, event, 0};;) {
    const auto left = std::chrono::ceil<milliseconds>(deadline_ - Clock::now()).count();
    if (left <= 0) throw LostProgram(fmt::format("it did not finish within {} s (programs.timeout)", allowed_));
    if (poll(&wanted, 1, static_cast<int>(left)) > 0) return;
  }
}

void Process::send(std::string line) {
  line += '\n';
  for (std::string_view rest = line; !rest.empty();) {
    await(input_, POLLOUT);
    const ssize_t sent = ::send(input_, rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent < 0 && errno != EINTR && errno != EAGAIN) return;  // `receive` finds its last words, or its end
    rest.remove_prefix(std::max<ssize_t>(sent, 0));
  }
}

std::string Process::receive() {
  std::size_t end = unread_.find('\n');
  for (std::vector<char> chunk(PIPE_BUF * 16); end == std::string::npos;) {
    if (unread_.size() > kLongestLine) throw LostProgram("it wrote a line of more than 64 MB");
    await(output_, POLLIN);
    const ssize_t count = read(output_, chunk.data(), chunk.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) throw ending();
    unread_.append(chunk.data(), count);
    end = unread_.find('\n', unread_.size() - count);
  }
  std::string line = unread_.substr(0, end);
  unread_.erase(0, end + 1);
  return line;
}

bool Process::endsSoon() const {
  for (const auto last = Clock::now() + kTimeToEnd; pid_ != 0 && Clock::now() < last;) {
    siginfo_t news{};
    // It is not reaped yet, so that its group's id stays ours.
    if (waitid(P_PID, pid_, &news, WEXITED | WNOHANG | WNOWAIT) != 0 || news.si_pid != 0) return true;
    std::this_thread::sleep_for(milliseconds(2));
  }
  return pid_ == 0;
}

void Process::kill() {
  if (pid_ == 0) return;
  ::kill(-pid_, SIGKILL);
  ::kill(pid_, SIGKILL);  // it may have left its group
  while (waitpid(pid_, &status_, 0) < 0 && errno == EINTR) continue;
  pid_ = 0;
}

LostProgram Process::ending() {
  const bool ended = endsSoon();
  kill();
  if (!ended) return LostProgram{"it closed its standard output"};
  if (WIFSIGNALED(status_)) return LostProgram{fmt::format("it died ({})", strsignal(WTERMSIG(status_)))};
  if (WEXITSTATUS(status_) == kNotFound) return LostProgram{"it could not be started; is its interpreter installed?"};
  return LostProgram{fmt::format("it ended early with the exit code {}", WEXITSTATUS(status_))};
}

}  // namespace tafel::plugins
