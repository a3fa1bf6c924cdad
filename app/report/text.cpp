#include "app/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "app/report/derivations.hpp"
#include "app/report/shaping.hpp"
#include "blackboard/goal_status.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel::text {
namespace {

/// Rivals further behind than this (about 20 to 1) are counted, not told.
constexpr double kClearMargin = 3;
constexpr std::size_t kMostRivalReadings = 3;
constexpr double kInDoubt = 0.7;
constexpr std::size_t kMostChoices = 6;
constexpr std::size_t kMostDoubts = 3;
constexpr std::size_t kMostTerms = 3;
constexpr std::size_t kMostListed = 12;

std::string named(const Board& board, HypothesisId id) { return fmt::format("{} #{}", nameOf(board, id), id.value); }

std::string because(const Board& board, HypothesisId id) { return id ? ", because of " + named(board, id) : ""; }

std::string section(const std::string& title, const std::string& body) {
  return body.empty() ? "" : "\n" + title + "\n" + body;
}

std::string spoken(std::string name) {
  std::ranges::replace(name, '-', ' ');
  return name;
}

/// The weightiest terms: "dot +1.2, completes 3/4 +3.0; the rival has spacing -0.6".
std::string listed(std::span<const Advantage> advantages) {
  std::vector<std::string> own, rivals, sides;
  for (const Advantage& each : advantages.first(std::min(advantages.size(), kMostTerms)))
    (each.losers ? rivals : own)
        .push_back(fmt::format("{} {:+.1f}", spoken(each.name), each.losers ? -each.log_odds : each.log_odds));
  if (!own.empty()) sides.push_back(fmt::format("{}", fmt::join(own, ", ")));
  if (!rivals.empty()) sides.push_back(fmt::format("the rival has {}", fmt::join(rivals, ", ")));
  if (!rivals.empty() && advantages.front().losers) std::ranges::reverse(sides);
  return sides.empty() ? "the evidence is even" : fmt::format("{}", fmt::join(sides, "; "));
}

std::string title(const BarEntry& bar) {
  const int number = bar.report.number;
  if (bar.printed == number) return fmt::format("bar {}", number);
  return bar.printed ? fmt::format("bar {} (printed {})", number, *bar.printed)
                     : fmt::format("bar {} (upbeat)", number);
}

std::string fate(const Hypothesis& h) {
  const int cause = h.outcome.cause.value;
  if (h.verdict != Verdict::kNone && (h.accepted() || h.outcome.status == Status::kVerdict))
    return fmt::format("{} by a person", enumName(h.verdict));
  if (h.outcome.status == Status::kBeaten) return fmt::format("beaten by #{}", cause);
  if (h.outcome.status == Status::kSupportFell) return fmt::format("fell with #{}", cause);
  return std::string(enumName(h.outcome.status));
}

std::string summary(const Board& board, HypothesisId id) {
  const Hypothesis& h = board.get(id);
  if (h.isGoal()) return fmt::format("  {}: {}\n", named(board, id), goalStatus(board, h));
  return fmt::format("  {}: {}, standing {:+.1f}\n", named(board, id), fate(h), h.outcome.standing);
}

std::string summaries(const Board& board, std::span<const HypothesisId> ids) {
  std::string out;
  for (const HypothesisId id : ids.first(std::min(ids.size(), kMostListed))) out += summary(board, id);
  if (ids.size() > kMostListed) out += fmt::format("  and {} more, which --json lists\n", ids.size() - kMostListed);
  return out;
}

std::string trees(const Board& board, const std::vector<Ref<Derivation>>& derivations) {
  std::string out;
  for (const Ref<Derivation>& each : std::span(derivations).first(std::min(derivations.size(), kMostListed)))
    out += summary(board, each) + fmt::format("    {}\n", fmt::join(each->tree(), "\n    "));
  if (derivations.size() > kMostListed)
    out += fmt::format("  and {} more, which --json lists\n", derivations.size() - kMostListed);
  return out;
}

std::string evidence(const Board& board, const Hypothesis& h) {
  std::string out;
  for (const Evidence& term : h.evidence)
    if (std::abs(term.log_odds) >= kWorthMention)
      out += fmt::format("    {:+6.1f} {} ({}){}\n", term.log_odds, spoken(term.name), term.source,
                         because(board, term.because));
  if (const double price = h.outcome.standing - h.belief; price != 0)
    out += fmt::format("    {:+6.1f} for taking signs otherwise than they look\n", price);
  return out;
}

/// The winner with its evidence, then the runner-up and any other close rival with what it lost by. Where the winner is
/// in doubt, so is the weighing, and the remote rivals are named too.
std::string readings(const Board& board, const std::vector<HypothesisId>& ids, bool in_doubt) {
  if (ids.empty()) return "";
  const Hypothesis& winner = board.get(ids.front());
  std::string out = summary(board, winner.id) + evidence(board, winner);
  std::set<std::string> told;
  std::size_t untold = ids.size() - 1;
  for (const HypothesisId id : std::span(ids).subspan(1)) {
    const Hypothesis& rival = board.get(id);
    const double behind = winner.outcome.standing - rival.outcome.standing;
    const bool remote = told.size() >= kMostRivalReadings || (!told.empty() && behind > kClearMargin);
    if (!rival.live || (remote && !in_doubt)) break;
    if (!told.insert(nameOf(board, id)).second && !remote) continue;
    out += fmt::format("  It beat {} by {:.1f}", named(board, id), behind);
    out += remote ? ".\n" : ":\n    " + listed(advantagesOf(winner, &rival)) + "\n";
    --untold;
  }
  return untold == 0 ? out : out + "  Further behind or withdrawn: " + counted(untold, "reading") + ".\n";
}

std::string told(const Board& board, const Choice& choice) {
  const std::string winner = named(board, choice.winner);
  if (choice.carried_by) {
    const std::string verb = choice.loser ? "overturned " + named(board, choice.loser) : "was kept";
    const bool reading = board.get(choice.carried_by).is<BarReading>();
    return fmt::format("  {} {} ({}),\n    because {} needs it: {}\n", winner, verb, listed(choice.advantages),
                       reading ? "the bar's reading" : named(board, choice.carried_by),
                       listed(choice.carrier_advantages));
  }
  const std::string verb = choice.loser ? "beat " + named(board, choice.loser) : "was kept";
  return fmt::format("  {} {}: {}\n", winner, verb, listed(choice.advantages));
}

std::string choices(const Board& board, const std::vector<Choice>& all) {
  std::string out;
  std::size_t shown = 0;
  for (const Choice& choice : all) {
    if (shown == kMostChoices || (!choice.carried_by && choice.margin > kClearMargin)) break;
    out += told(board, choice);
    ++shown;
  }
  if (shown == all.size()) return out;
  return out + "  " + counted(all.size() - shown, shown == 0 ? "clear choice" : "more choice") +
         ", which --json lists.\n";
}

std::string shaping(const Board& board, const BarArgument& argument) {
  std::string out;
  for (const Choice& choice : argument.shaping) {
    out += "  " + named(board, choice.winner);
    if (choice.loser) out += fmt::format("\n    beat {} by {:.1f}", named(board, choice.loser), choice.margin);
    out += ": " + listed(choice.advantages) + "\n";
  }
  const std::string lengthening = lengtheningOf(board, argument.bar->report.bar);
  return lengthening.empty() ? out : out + "  " + lengthening + "\n";
}

std::string deed(const Board& board, const Decision& d) {
  const std::string subject = d.hypothesis ? named(board, d.hypothesis) : "";
  const bool goal = d.hypothesis && board.get(d.hypothesis).isGoal();
  switch (d.action) {
    case Action::kRound:
      return fmt::format("{} runs {}{}{}", d.source, counted(static_cast<std::size_t>(d.amount), "time"),
                         d.text.empty() ? "" : ": ", d.text);
    case Action::kAnswer:
      if (d.text.empty()) return fmt::format("{} takes up {}", d.source, subject);
      return fmt::format("{} takes up {}, expecting to remove {:.2g} errors in {}", d.source, subject, d.amount,
                         d.text);
    case Action::kPost:
      if (goal) return fmt::format("{} raises the goal {}", d.source, subject);
      return fmt::format("{} posts {} at {:+.1f}", d.source, subject, d.amount);
    case Action::kWithdraw:
      return fmt::format("{} {} {}", d.source, goal ? "no longer raises" : "withdraws", subject);
    case Action::kWeigh:
      return fmt::format("{} gives {} {:+.1f} to {}{}", d.source, d.text, d.amount, subject, because(board, d.other));
    case Action::kUnweigh:
      return fmt::format("{} takes {} {:+.1f} back from {}", d.source, d.text, d.amount, subject);
    case Action::kAccept:
      return fmt::format("accepted: {}", subject);
    case Action::kRefute:
      return fmt::format("refuted: {} ({}{})", subject, d.text, d.other ? ": " + named(board, d.other) : "");
    case Action::kVerdict:
      return fmt::format("a person's verdict on {}: {}", subject, d.text);
    case Action::kWarn:
      return fmt::format("{} warns: {}", d.source, d.text);
    case Action::kGiveUp:
      if (goal) return fmt::format("{} leaves {}: {}", d.source, subject, d.text);
      return fmt::format("{} has used up its runs on {}", d.source, d.focus ? named(board, d.focus) : "the piece");
  }
  return {};
}

/// Of rival answers, only the one that is accepted is told.
std::string answersOf(const Board& board, const GoalStory& story, const std::string& source) {
  std::string out;
  std::size_t lost = 0;
  for (const Decision& answer : story.answers) {
    if (answer.source != source) continue;
    if (answer.action == Action::kWeigh)
      out += "    " + deed(board, answer) + "\n";
    else if (board.get(answer.hypothesis).accepted())
      out += fmt::format("    {} found {}\n", source, named(board, answer.hypothesis));
    else
      ++lost;
  }
  if (!out.empty()) return out;
  return "    " + source + (lost > 0 ? " found nothing better\n" : " found nothing new\n");
}

std::string answers(const Board& board, const GoalStory& story) {
  std::string out;
  for (const std::string& source : story.asked) out += answersOf(board, story, source);
  for (const Decision& left : story.passed_over)
    out += fmt::format("    {} was not asked: {}\n", left.source, left.text);
  return out.empty() ? "    no source took it up\n" : out;
}

/// A question that was asked again after an answer is told once, as it last stood.
std::string goals(const Board& board, const std::vector<GoalStory>& stories) {
  std::vector<GoalStory> merged;
  for (const GoalStory& story : stories) {
    const Hypothesis& goal = board.get(story.goal);
    const auto same = std::ranges::find_if(merged, [&](const GoalStory& earlier) {
      const Hypothesis& other = board.get(earlier.goal);
      return other.kind() == goal.kind() && other.place == goal.place && !(other.accepted() && goal.accepted());
    });
    if (same == merged.end()) {
      merged.push_back(story);
      continue;
    }
    if (goal.accepted()) same->goal = story.goal;
    for (const std::string& source : story.asked)
      if (std::ranges::count(same->asked, source) == 0) same->asked.push_back(source);
    same->answers.insert(same->answers.end(), story.answers.begin(), story.answers.end());
  }
  std::string out;
  for (const GoalStory& story : merged) out += summary(board, story.goal) + answers(board, story);
  return out;
}

std::string withdrawal(const Board& board, const Hypothesis& h) {
  std::string out = named(board, h.id) + " is no longer posted";
  const auto last = std::find_if(board.decisions().rbegin(), board.decisions().rend(), [&](const Decision& made) {
    return made.hypothesis == h.id && made.action == Action::kWithdraw;
  });
  if (last != board.decisions().rend()) out += fmt::format(": {} withdrew it in round {}", last->source, last->round);
  for (const HypothesisId rival : board.rivals(h.id))
    if (board.get(rival).accepted()) return out + ". In its place stands " + named(board, rival) + ".\n";
  return out + ".\n";
}

std::string weakness(const Board& board, const Hypothesis& h) {
  std::vector<Advantage> against = advantagesOf(h, nullptr);
  std::erase_if(against, [](const Advantage& each) { return each.log_odds > 0; });
  return fmt::format("{} stands at {:+.1f}, and needs more than 0. {}.\n", named(board, h.id), h.outcome.standing,
                     against.empty() ? "Nothing speaks for it" : "Against it: " + listed(against));
}

std::string whereabouts(const Bars& bars, const Hypothesis& h) {
  std::string out = fmt::format("A {} in the {} layer, posted by {}", h.kind(), enumName(h.layer()), h.author);
  if (const BarEntry* bar = bars.holding(h)) out += ", in " + title(*bar);
  if (h.page >= 0) out += fmt::format(", page {}", h.page + 1);
  if (h.place.frame) out += fmt::format(" at {:.0f},{:.0f}", h.page_box.centre().x, h.page_box.centre().y);
  return out + ".\n";
}

}  // namespace

std::string counted(std::size_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string whyNot(const Board& board, HypothesisId id) {
  const Hypothesis& h = board.get(id);
  const HypothesisId cause = h.outcome.cause;
  if (h.accepted() || h.isGoal()) return "";
  if (h.outcome.status == Status::kVerdict) return "A person refuted " + named(board, id) + ".\n";
  if (h.outcome.status == Status::kWithdrawn) return withdrawal(board, h);
  if (h.outcome.status == Status::kSupportFell && cause && cause < id)
    return named(board, id) + " needs " + named(board, cause) + ".\n" + whyNot(board, cause);
  if (!cause) return weakness(board, h);
  if (board.get(cause).verdict == Verdict::kPinned) return "A person pinned its rival " + named(board, cause) + ".\n";
  return told(board, choiceBetween(board, board.get(cause), &h)).substr(2);
}

std::string why(const Board& board, const BarArgument& argument) {
  const BarEntry& bar = *argument.bar;
  std::string out = fmt::format("{}, page {}: confidence {:.2f}\n", title(bar), bar.page, bar.report.confidence);
  for (const std::string& doubt : bar.report.doubts) out += "  " + doubt + "\n";
  std::string dismissed;
  for (const HypothesisId id : argument.dismissed)
    dismissed += fmt::format("  {}: {}\n", named(board, id), listed(advantagesOf(board.get(id), nullptr)));
  return out + section("Readings", readings(board, argument.readings, bar.report.confidence < kInDoubt)) +
         section("Choices", choices(board, argument.choices)) + section("Dismissed", dismissed) +
         section("In the score", shaping(board, argument)) +
         section("Derivations", trees(board, derivationsIn(board, bar.report.bar))) +
         section("Goals", goals(board, argument.goals));
}

std::string why(const Board& board, const Bars& bars, HypothesisId id) {
  const Hypothesis& h = board.get(id);
  std::string history;
  for (const Decision& made : board.decisions())
    if (made.hypothesis == id) history += decision(board, made);
  const bool carried = h.accepted() && !h.outcome.favoured;
  const std::string reason =
      carried ? told(board, choiceOf(board, h)).substr(2) : section("Why not", whyNot(board, id));
  return summary(board, id).substr(2) + whereabouts(bars, h) + reason + section("Evidence", evidence(board, h)) +
         section("Derivation", trees(board, derivationsUnder(board, id))) +
         section("Answers", h.isGoal() ? answers(board, storyOf(board, id)) : "") +
         section("Rivals", summaries(board, strongestFirst(board, board.everyRival(id)))) +
         section("Rests on", summaries(board, h.rests_on)) +
         section("Carries", summaries(board, strongestFirst(board, board.dependents(id)))) +
         section("History", history);
}

std::string whyAt(const Board& board, const Bars& bars, const std::vector<HypothesisId>& at_spot) {
  if (at_spot.empty()) return "Nothing was seen at that spot.\n";
  const auto accepted = [&](HypothesisId id) { return board.get(id).accepted() && !board.get(id).isGoal(); };
  // Where the spot has no sign of its own, the bar around it is of less interest than what was rejected there.
  const auto sign = std::ranges::find_if(at_spot, accepted);
  const bool small = sign != at_spot.end() && board.get(*sign).layer() == Layer::kPrimitive;
  return "At that spot, the smallest first\n" + summaries(board, at_spot) + "\n" +
         why(board, bars, small ? *sign : at_spot.front());
}

std::string doubts(const Board& board, const Bars& bars) {
  std::string out;
  for (const BarEntry* bar : bars.leastCertainFirst()) {
    std::vector<std::string> points = bar->report.doubts;
    points.resize(std::min(points.size(), kMostDoubts));
    for (const HypothesisId goal : bar->unmet_goals) {
      const std::string words = nameOf(board, goal);
      if (std::none_of(points.begin(), points.end(), [&](auto& point) { return point.find(words) != point.npos; }))
        points.push_back("unmet: " + words);
    }
    out += fmt::format("{:.2f}  {}, page {}{}{}\n", bar->report.confidence, title(*bar), bar->page,
                       points.empty() ? "" : ": ", fmt::join(points, "; "));
  }
  return out;
}

std::string decision(const Board& board, const Decision& made) {
  return fmt::format("  round {:<3} {}\n", made.round, deed(board, made));
}

std::string source(const Declaration& d, bool enabled) {
  std::vector<std::string> wakes;
  if (d.at_start) wakes.emplace_back("the start");
  for (const Trigger& trigger : d.wakes) wakes.push_back(trigger.kind);
  std::string out = fmt::format("{}{}\n  {}\n", d.name, enabled ? "" : " (off)", d.summary);
  const auto line = [&](const char* label, const std::vector<std::string>& items) {
    if (!items.empty()) out += fmt::format("  {}: {}\n", label, fmt::join(items, ", "));
  };
  line("wakes on", wakes);
  line("reads", d.reads);
  line("posts", d.posts);
  line("weighs", d.weighs);
  return out + fmt::format("  runs {}; gain {}, cost {}\n", enumName(d.timing), d.gain, d.cost);
}

}  // namespace tafel::text
