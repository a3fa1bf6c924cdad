#include <cmath>
#include <optional>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vision/upright_ink.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

// In staff spaces.
constexpr double kClearOfHeads = 0.4;
constexpr double kScanStep = 0.2;
constexpr double kLineBoxWidth = 0.4;

struct Stretch {
  double left;
  double right;
};

/// The room between the notes that end by a time and those that start then or later; none if a note lasts across it.
std::optional<Stretch> roomAt(const BoardView& board, const Ref<Bar>& bar, const BarReading& reading, Duration time) {
  Stretch room{bar->left, bar->right};
  for (const TimedEvent& event : reading.events) {
    const Box& box = board.get(event.symbol).place.box;
    if (event.grace || event.whole_bar) continue;
    if (event.onset >= time)
      room.right = std::min(room.right, box.left - kClearOfHeads);
    else if (event.onset + event.duration() <= time)
      room.left = std::max(room.left, box.right + kClearOfHeads);
    else
      return std::nullopt;
  }
  return room.left < room.right ? std::optional(room) : std::nullopt;
}

/// Looks for a missed bar line in a bar that is at least twice as long as its meter, where the first of the bars ends.
class BarLineSeeker : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "bar-line-seeker",
            .summary = "looks for a missed bar line in a bar that is twice too long",
            .wakes = {on<BarMissesMeter>()},
            .reads = kinds<BarMissesMeter, BarLengths, BarReading, BarMeter, BarLine, Strip>(),
            .posts = kinds<BarLine>(),
            .weighs = kinds<BarLine>(),
            .worth = {.errors_removed = 0.05, .steps = 1},
            .parameters = {
                {"ends_a_full_bar", 6, unit::kLogOdds, "A line would cut a full bar off one that is twice too long."},
                {"unseen", -5, unit::kLogOdds, "Only the ink shows such a line; the detector saw none."},
                {"least_ink", 0.6, unit::kShare, "So much of its way through the staves must be inked, on average."},
            }};
  }

  explicit BarLineSeeker(const Settings& settings)
      : ends_a_full_bar_(settings.number("ends_a_full_bar")),
        unseen_(settings.number("unseen")),
        least_ink_(settings.number("least_ink")) {}

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    const auto goal = board.get<BarMissesMeter>(focus);
    const auto bar = board.get<Bar>(goal->bar);
    const auto meter = board.winner<BarMeter>(meterOf(bar));
    const auto lengths = board.winner<BarLengths>(lengthsOf(bar));
    if (!meter || !lengths || lengths->lengths.empty()) return;
    const Duration full = meter->meter.length();
    if (lengths->lengths.front() < full * 2) return;
    // The accepted reading may have been forced into the meter.
    std::optional<Stretch> room;
    for (const Ref<BarReading>& reading : board.claimants<BarReading>(readingOf(bar)))
      if (!room && reading->length >= full * 2) room = roomAt(board, bar, *reading, full);
    if (!room) return;
    auto faint = board.all<BarLine>(Place{bar.frame(), {room->left, bar.box().top, room->right, bar.box().bottom}});
    std::erase_if(faint, [](const Ref<BarLine>& line) { return line.favoured(); });
    if (faint.empty())
      traceLine(board.get<Strip>(bar.frame()), *room, out);
    else
      out.weigh(std::ranges::max(faint, {}, &Ref<BarLine>::belief), "ends-a-full-bar", ends_a_full_bar_);
  }

 private:
  void traceLine(const Ref<Strip>& strip, Stretch room, Proposals& out) const {
    double best = least_ink_;
    std::optional<double> at;
    for (double x = room.left; strip->image && x < room.right; x += kScanStep) {
      double ink = 0;
      for (const StripStaff& staff : strip->staves)
        ink += vision::uprightInk(*strip, x, staff.top(), staff.bottom(), kScanStep) /
               static_cast<double>(strip->staves.size());
      if (ink > best) std::tie(best, at) = std::pair(ink, rounded(x));
    }
    if (!at) return;
    const Box box{*at - kLineBoxWidth / 2, strip->staves.front().top(), *at + kLineBoxWidth / 2,
                  strip->staves.back().bottom()};
    out.post(BarLine{*at}, {strip, box})
        .restsOn(strip)
        .claims({"bar-line", strip, {static_cast<int>(*at)}})
        .evidence("ends-a-full-bar", ends_a_full_bar_)
        .evidence("unseen", unseen_);
  }

  double ends_a_full_bar_;
  double unseen_;
  double least_ink_;
};

}  // namespace

Catalog::Entry barLineSeekerSource() { return Catalog::entryFor<BarLineSeeker>(); }

}  // namespace tafel
