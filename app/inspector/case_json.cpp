#include "app/inspector/case_json.hpp"

#include "app/inspector/json_forms.hpp"
#include "app/report/json.hpp"
#include "blackboard/goal_status.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel::inspector {
namespace {

constexpr double kStaffMargin = 1.5;  // spaces

/// Of its staves, clockwise from the top left. A bar's box also takes in the strip's margins and any skew.
Json cornersOf(const BoardView& board, const Hypothesis& bar) {
  const Ref<Strip> strip = board.get<Strip>(bar.place.frame);
  Box box = bar.place.box;
  box.top = strip->staves.front().top() - kStaffMargin;
  box.bottom = strip->staves.back().bottom() + kStaffMargin;
  Json corners = Json::array();
  for (const Point corner :
       {Point{box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}}) {
    const Point on_page = strip->toPage(corner);
    corners.push_back({std::lround(on_page.x), std::lround(on_page.y)});
  }
  return corners;
}

Json pageJson(const BoardView& board, const Ref<Page>& page) {
  const std::vector<Ref<PageImage>> images = board.accepted<PageImage>(page);
  return {{"page", page->index + 1},
          {"file", page->file},
          {"number", page->number},
          {"image", images.empty() ? Json() : Json(images.front().id().value)},
          {"width", images.empty() ? Json() : Json(images.front()->width)},
          {"height", images.empty() ? Json() : Json(images.front()->height)},
          {"warnings", Json::array()}};
}

std::string_view statusOf(const Hypothesis& h, const GoalStatuses& goals) {
  if (h.isGoal()) return goals.of(h);
  return h.accepted() ? "accepted" : "refuted";
}

/// What one source did in a case, and what became of it.
struct SourceRecord {
  int rounds = 0;
  int activations = 0;  // its runs on a focus
  int won = 0;          // hypotheses that it was the first to post, by their fate
  int lost = 0;
  int withdrawn = 0;
  int weighed = 0;  // terms of evidence that it has on the hypotheses of others
  int goals_raised = 0;
  int goals_answered = 0;
};

std::map<std::string, SourceRecord, std::less<>> sourceTable(const Board& board) {
  std::map<std::string, SourceRecord, std::less<>> table;
  for (const Decision& decision : board.decisions()) {
    if (decision.action == Action::kAnswer) ++table[std::string(decision.source)].goals_answered;
    if (decision.action != Action::kRound) continue;
    SourceRecord& record = table[std::string(decision.source)];
    ++record.rounds;
    record.activations += static_cast<int>(decision.amount);
  }
  for (int id = 1; id <= board.size(); ++id) {
    const Hypothesis& h = board.get({id});
    SourceRecord& author = table[h.author];
    ++(h.isGoal() ? author.goals_raised : h.accepted() ? author.won : h.live ? author.lost : author.withdrawn);
    for (const Evidence& term : h.evidence)
      if (term.source != h.author) ++table[term.source].weighed;
  }
  return table;
}

}  // namespace

std::string outlineJson(const Board& board, const Bars& bars) {
  Json pages = Json::array(), entries = Json::array();
  for (const Ref<Page>& page : board.all<Page>()) pages.push_back(pageJson(board, page));
  for (const Warning& warning : board.warnings())
    if (const int page = std::max(warning.page, 0); page < std::ssize(pages))
      pages[page]["warnings"].push_back(warning.text);
  for (const BarEntry& bar : bars.all())
    entries.push_back({{"bar", bar.report.number},
                       {"printed", bar.printed ? Json(*bar.printed) : Json()},
                       {"confidence", bar.report.confidence},
                       {"doubt", bar.report.doubts.empty() ? Json() : Json(bar.report.doubts.front())},
                       {"page", bar.page},
                       {"corners", cornersOf(board, board.get(bar.report.bar))}});
  return printed({{"pages", pages}, {"bars", entries}});
}

std::string hypothesesJson(const Board& board, const Bars& bars, int page) {
  const GoalStatuses goals(board);
  Json all = Json::array();
  for (int id = 1; id <= board.size(); ++id) {
    const Hypothesis& h = board.get({id});
    if (h.page != page) continue;
    const BarEntry* bar = bars.holding(h);
    all.push_back({{"id", id},
                   {"kind", h.kind()},
                   {"layer", enumName(h.layer())},
                   {"name", nameOf(board, h.id)},
                   {"author", h.author},
                   {"status", statusOf(h, goals)},
                   {"live", h.live},
                   {"standing", json::rounded(h.outcome.standing)},
                   {"bar", bar != nullptr ? Json(bar->report.number) : Json()},
                   {"box", boxOf(h)}});
  }
  return printed(all);
}

std::string traceJson(const Board& board, const Bars& bars, int page, const BarEntry* bar) {
  std::vector<bool> wanted(board.size() + 1);
  for (int id = 1; id <= board.size(); ++id) {
    const Hypothesis& h = board.get({id});
    wanted[id] = h.page == page && (bar == nullptr || bars.holding(h) == bar);
  }
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; const Decision& decision : board.decisions()) {
    if (wanted[(decision.hypothesis ? decision.hypothesis : decision.focus).value]) positions.push_back(position);
    ++position;
  }
  return json::trace(board, positions);
}

std::string sourcesJson(const Board& board, const ReadProgress& timed) {
  Json all = Json::array();
  for (const auto& [name, record] : sourceTable(board)) {
    const auto seconds = timed.seconds.find(name);
    all.push_back({{"source", name},
                   {"rounds", record.rounds},
                   {"activations", record.activations},
                   {"seconds", seconds == timed.seconds.end() ? Json() : Json(json::rounded(seconds->second))},
                   {"won", record.won},
                   {"lost", record.lost},
                   {"withdrawn", record.withdrawn},
                   {"weighed", record.weighed},
                   {"goals_raised", record.goals_raised},
                   {"goals_answered", record.goals_answered}});
  }
  return printed(all);
}

}  // namespace tafel::inspector
