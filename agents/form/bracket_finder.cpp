#include <opencv2/core/mat.hpp>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

/// An ending's bracket is a thin level line above the system that begins with a hook.
class BracketFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "brackets",
            .summary = "traces hooked brackets above a system",
            .wakes = {on<Strokes>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip>(),
            .posts = kinds<Bracket>(),
            .parameters = {
                {"length", {3, 0.5, 10, 3}, unit::rampOver("staff spaces"), "Goes by the bracket's length."},
            }};
  }

  struct Weights {
    Ramp length;
  };

  explicit BracketFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

// In the strip's pixels.
constexpr int kShortestLine = 30;
constexpr int kShortestHook = 8;
constexpr int kLongestBreak = 3;
constexpr int kClearance = 3;  // so far above and below a thin line is paper
constexpr int kDark = 175;

constexpr double kBracketOverStaff = 1.4;  // staff spaces at least

class Ink {
 public:
  explicit Ink(const cv::Mat& image) : image_(image) {}

  int grey(int x, int y) const {
    return x < 0 || y < 0 || x >= image_.cols || y >= image_.rows ? 255 : image_.ptr(y)[x];
  }
  bool at(int x, int y) const { return grey(x, y) < kDark; }

  /// A thin stroke that hangs from (x, y), with nothing above it.
  bool hookAt(int x, int y) const {
    if (at(x, y - kClearance) || !at(x, y + kClearance)) return false;
    for (int down = 1; down <= kShortestHook; ++down)
      if (!at(x, y + down) && !at(x - 1, y + down) && !at(x + 1, y + down)) return false;
    return !at(x + kClearance, y + kClearance + 1) || !at(x - kClearance, y + kClearance + 1);
  }

 private:
  const cv::Mat& image_;
};

struct Trace {
  int left = 0, right = 0, y = 0;
  std::vector<int> hooks;
};

/// Follows a line to the right. Nothing if it is short, thick or slanted.
std::optional<Trace> follow(const Ink& ink, int left, int top) {
  Trace trace{left, left, top, {left}};
  int thin = 0;
  for (int x = left + 2, y = top; x <= trace.right + kLongestBreak + 1; ++x) {
    const int darkest = std::min({y, y - 1, y + 1}, [&](int a, int b) { return ink.grey(x, a) < ink.grey(x, b); });
    if (!ink.at(x, darkest)) continue;
    // It may drift as a warped page does, but not bend away as a slur does.
    if (!ink.at(x, y) && std::abs(darkest - top) > 1 + (x - left) / 60) continue;
    if (!ink.at(x, y)) y = darkest;
    trace.right = x;
    thin += !ink.at(x, darkest - kClearance) && !ink.at(x, darkest + kClearance) ? 1 : 0;
    if (x > trace.hooks.back() + kClearance && ink.hookAt(x, y)) trace.hooks.push_back(x);
  }
  const int length = trace.right - left;
  if (length < kShortestLine || 10 * thin < 7 * length) return std::nullopt;
  return trace;
}

double spaces(int pixel) { return rounded((pixel + 0.5) / Strip::kPixelsPerSpace); }

BracketFinder::BracketFinder(const Settings& settings) : weights_{.length = {settings, "length"}} {}

void BracketFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  if (!strip->image) return;
  const Ink ink(*strip->image);
  const auto pixels = [](double length) { return static_cast<int>(length * Strip::kPixelsPerSpace); };
  std::vector<Trace> traces;
  for (int x = pixels(strip->left - 1); x < pixels(strip->right); ++x)
    for (int y = std::max(0, pixels(strip->above.value_or(-1) + 1));
         y < pixels(strip->staves.front().top() - kBracketOverStaff); ++y) {
      if (!ink.at(x, y) || !ink.at(x + kClearance, y) || !ink.hookAt(x, y)) continue;
      const auto covers = [&](const Trace& known) {
        return x < known.right && std::abs(known.y - y) <= 2 * kClearance;
      };
      if (std::ranges::any_of(traces, covers)) continue;
      if (std::optional<Trace> trace = follow(ink, x, y)) traces.push_back(std::move(*trace));
    }
  for (const Trace& trace : traces) {
    Bracket bracket;
    for (const int hook : trace.hooks) bracket.hooks.push_back(spaces(hook));
    const Box box{spaces(trace.left), spaces(trace.y), spaces(trace.right), spaces(trace.y + kShortestHook)};
    out.post(bracket, {strip, box}).restsOn(strip).evidence("length", rounded(weights_.length(box.width())));
  }
}

}  // namespace

Catalog::Entry bracketFinderSource() { return Catalog::entryFor<BracketFinder>(); }

}  // namespace tafel
