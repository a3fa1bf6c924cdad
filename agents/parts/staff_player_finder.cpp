#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/text/letters.hpp"
#include "knowledge/text/lines_under.hpp"
#include "knowledge/vocabulary/form.hpp"

namespace tafel {
namespace {

/// A further staff is a singer's or a soloist's if it stands apart from the piano's, carries one line or lyrics, and
/// stays. A small one that soon ends is an ossia. In doubt it is the piano's, since a false part spoils a whole score.
class StaffPlayerFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "staff-players",
        .summary = "tells a singer's or soloist's staff and an ossia from the piano's third",
        .wakes = {on<Strokes>(), on<TextLine>(), on<Instruction>(kOnStatus)},
        .scope = Scope::kPiece,
        .reads = kinds<Strip, Head, TextLine, Instruction>(),
        .posts = kinds<StaffPlayer>(),
        .parameters = {
            {"solo", -2, unit::kLogOdds, "The prior of a singer's or soloist's staff, against the piano's."},
            {"apart",
             {0.2, -4, 0.8, 3},
             unit::rampOver("share"),
             "Goes by the share of its systems in which neither brace nor bar lines join the staff to the piano."},
            {"lyrics", {2, 0, 6, 8}, unit::rampOver("words"), "Goes by the most words under the staff in one system."},
            {"chords",
             {0.05, 1.5, 0.4, -3},
             unit::rampOver("share"),
             "Goes by the share of the staff's heads that have another above or below."},
            {"stays",
             {0.15, -4, 0.6, 1},
             unit::rampOver("share"),
             "Goes by the share of all systems that have the staff; it counts for a solo and against an ossia."},
            {"smaller", 2, unit::kLogOdds, "The staff is printed small, as a solo or an ossia may be."},
            {"ossia", -5, unit::kLogOdds, "The prior of an ossia, against a staff of the piano."},
            {"named_ossia", 8, unit::kLogOdds, "The word \"ossia\" stands at the staff."},
        }};
  }

  struct Weights {
    double solo;
    Ramp apart;
    Ramp lyrics;
    Ramp chords;
    Ramp stays;
    double smaller;
    double ossia;
    double named_ossia;
  };

  explicit StaffPlayerFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kSmall = 0.9;
constexpr double kLegible = 0.6;

using Run = std::vector<Ref<Strip>>;

/// The upper of the two neighbouring staves that look most like a piano's: large, braced, and low in the system.
int pianoStaff(const Strip& strip) {
  int best = 0;
  const auto merit = [&](int upper) {
    const StripStaff &right = strip.staves[upper], &left = strip.staves[upper + 1];
    return 2 * ((right.size > kSmall ? 1 : 0) + (left.size > kSmall ? 1 : 0)) + (right.braced && left.braced ? 1 : 0);
  };
  for (int upper = 1; upper + 1 < std::ssize(strip.staves); ++upper) best = merit(upper) >= merit(best) ? upper : best;
  return best;
}

/// Consecutive systems with equally many staves, if these are more than two.
std::vector<Run> runsOf(const std::vector<Ref<Strip>>& strips) {
  std::vector<Run> runs;
  for (std::size_t before = 0; const Ref<Strip>& strip : strips) {
    const std::size_t count = strip->staves.size();
    if (count > 2) (count == before ? runs.back() : runs.emplace_back()).push_back(strip);
    before = count;
  }
  return runs;
}

template <class Test>
double shareOf(const Run& strips, Test test) {
  return static_cast<double>(std::ranges::count_if(strips, test)) / static_cast<double>(strips.size());
}

double chordShare(const BoardView& board, const Run& run, int staff) {
  double stacked = 0, all = 0;
  for (const Ref<Strip>& strip : run) {
    std::vector<Point> heads;
    for (const Ref<Head>& head : board.all<Head>(strip))
      if (const Point at = head.box().centre();
          head.evidence("detected") > 1 && staffOfHead(*strip, *head, at.y) == staff)
        heads.push_back(at);
    for (const Point head : heads)
      stacked +=
          std::ranges::count_if(heads, [&](Point other) { return std::abs(other.x - head.x) < 0.5; }) > 1 ? 1 : 0;
    all += static_cast<double>(heads.size());
  }
  return all > 0 ? stacked / all : 0;
}

/// Legible words that are no instruction.
int mostWordsUnder(const BoardView& board, const Run& run, int staff) {
  int most = 0;
  for (const Ref<Strip>& strip : run) {
    int words = 0;
    for (const Ref<TextLine>& line : linesUnder(board, strip, staff)) {
      if (std::ranges::any_of(board.restingOn<Instruction>(line), [](const auto& said) { return said.belief() > 0; }))
        continue;
      for (const PrintedWord& word : line->words)
        words += word.confidence > kLegible && text::folded(word.text).size() > 1 ? 1 : 0;
    }
    most = std::max(most, words);
  }
  return most;
}

Ref<Instruction> ossiaWord(const BoardView& board, const Ref<Strip>& strip, int staff) {
  for (const Ref<Instruction>& said : board.accepted<Instruction>(strip))
    if (said->kind == InstructionKind::kOssia && nearestStaff(*strip, said.box().centre().y) == staff) return said;
  return {};
}

Draft post(const Run& run, int staff, Player player, Proposals& out) {
  const StripStaff& first = run.front()->staves[staff];
  return out
      .post(StaffPlayer{{run.begin(), run.end()}, staff, player},
            {run.front(), {first.left, first.top(), first.right, first.bottom()}})
      .restsOnAll(run)
      .claims(needed("player", run.front(), {staff}));
}

StaffPlayerFinder::StaffPlayerFinder(const Settings& settings)
    : weights_{.solo = settings.number("solo"),
               .apart = {settings, "apart"},
               .lyrics = {settings, "lyrics"},
               .chords = {settings, "chords"},
               .stays = {settings, "stays"},
               .smaller = settings.number("smaller"),
               .ossia = settings.number("ossia"),
               .named_ossia = settings.number("named_ossia")} {}

void StaffPlayerFinder::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const std::vector<Ref<Strip>> strips = stripsInOrder(board);
  for (const Run& run : runsOf(strips)) {
    const int piano = pianoStaff(*run.front());
    const double stays = rounded(weights_.stays(
        shareOf(strips, [&](const Ref<Strip>& strip) { return strip->staves.size() >= run.front()->staves.size(); })));
    for (int staff = 0; staff < std::ssize(run.front()->staves); ++staff) {
      if (staff == piano || staff == piano + 1) continue;
      post(run, staff, Player::kPiano, out);
      const bool small =
          shareOf(run, [&](const Ref<Strip>& strip) { return strip->staves[staff].size < kSmall; }) > 0.5;
      if (const Ref<Instruction> word = ossiaWord(board, run.front(), staff); small || word) {
        const Draft ossia =
            post(run, staff, Player::kNobody, out).evidence("prior", weights_.ossia).evidence("soon-ends", -stays);
        if (small) ossia.evidence("smaller", weights_.smaller);
        if (word) ossia.evidence("named-ossia", weights_.named_ossia, word);
      }
      if (staff > piano) continue;
      const double apart = shareOf(run, [&](const Ref<Strip>& strip) { return !strip->staves[staff].braced; });
      const Draft solo = post(run, staff, Player::kSolo, out).evidence("prior", weights_.solo);
      solo.evidence("apart-from-piano", rounded(weights_.apart(apart)))
          .evidence("lyrics", rounded(weights_.lyrics(mostWordsUnder(board, run, staff))))
          .evidence("one-line", rounded(weights_.chords(chordShare(board, run, staff))))
          .evidence("stays", stays);
      if (small) solo.evidence("smaller", weights_.smaller);
    }
  }
}

}  // namespace

Catalog::Entry staffPlayerFinderSource() { return Catalog::entryFor<StaffPlayerFinder>(); }

}  // namespace tafel
