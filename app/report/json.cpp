#include "app/report/json.hpp"

#include "app/report/derivations.hpp"
#include "app/report/json_values.hpp"
#include "app/report/text.hpp"
#include "blackboard/case/fields_json.hpp"
#include "blackboard/goal_status.hpp"

namespace tafel::json {
namespace {

Json idOrNull(HypothesisId id) { return id ? Json(id.value) : Json(); }

Json boxOf(const Hypothesis& h) {
  const Box& box = h.page_box;
  if (!h.place.frame) return nullptr;
  return {std::lround(box.left), std::lround(box.top), std::lround(box.right), std::lround(box.bottom)};
}

Json termOf(const Evidence& term) {
  return {{"name", term.name},
          {"log_odds", rounded(term.log_odds)},
          {"source", term.source},
          {"because", idOrNull(term.because)}};
}

Json hypothesesOf(const Board& board, std::span<const HypothesisId> ids) {
  return arrayOf(ids, [&](HypothesisId id) { return hypothesisOf(board, id); });
}

Json decisionOf(const Board& board, const Decision& d, Json out) {
  out["round"] = d.round;
  out["action"] = enumName(d.action);
  out["source"] = d.source;
  if (d.focus) out["focus"] = d.focus.value;
  if (d.hypothesis) {
    const Hypothesis& h = board.get(d.hypothesis);
    out["hypothesis"] = h.id.value;
    out["kind"] = h.kind();
    out["layer"] = enumName(h.layer());
    out["description"] = h.payload->describe();
  }
  if (d.other) out["other"] = d.other.value;
  if (!d.text.empty()) out["text"] = d.text;
  out["amount"] = rounded(d.amount);
  return out;
}

Json barOf(const Board& board, const BarEntry& bar) {
  return {{"bar", bar.report.number},
          {"printed", bar.printed ? Json(*bar.printed) : Json()},
          {"confidence", bar.report.confidence},
          {"id", bar.report.bar.value},
          {"page", bar.page},
          {"box", boxOf(board.get(bar.report.bar))},
          {"doubts", bar.report.doubts},
          {"symptoms", bar.report.symptoms},
          {"unmet_goals", hypothesesOf(board, bar.unmet_goals)}};
}

Json advantageOf(const Advantage& each) {
  return {{"name", each.name}, {"log_odds", rounded(each.log_odds)}, {"losers", each.losers}};
}

Json choiceJson(const Board& board, const Choice& choice) {
  return {{"winner", hypothesisOf(board, choice.winner)},
          {"loser", hypothesisOf(board, choice.loser)},
          {"margin", rounded(choice.margin)},
          {"advantages", arrayOf(choice.advantages, advantageOf)},
          {"carried_by", idOrNull(choice.carried_by)},
          {"carrier_advantages", arrayOf(choice.carrier_advantages, advantageOf)}};
}

Json derivationsOf(const Board& board, const std::vector<Ref<Derivation>>& derivations) {
  return arrayOf(derivations, [&](const Ref<Derivation>& each) {
    Json out = hypothesisOf(board, each);
    out["fields"] =
        Json::parse(fieldsToJson(each.hypothesis().payload->fields(), [](const Blob& /*none*/) { return 0; }));
    return out;
  });
}

Json goalOf(const Board& board, const GoalStory& story) {
  Json out = hypothesisOf(board, story.goal);
  out["asked"] = story.asked;
  out["answers"] = arrayOf(story.answers, [&](const Decision& answer) { return decisionOf(board, answer, {}); });
  return out;
}

}  // namespace

Json hypothesisOf(const Board& board, HypothesisId id) {
  if (!id) return nullptr;
  const Hypothesis& h = board.get(id);
  Json out{{"id", id.value}, {"kind", h.kind()}, {"layer", enumName(h.layer())}, {"name", nameOf(board, id)}};
  if (h.isGoal()) {
    out["status"] = goalStatus(board, h);
    out["urgency"] = rounded(h.urgency);
  } else {
    out["status"] = h.accepted() ? "accepted" : "refuted";
    out["reason"] = h.accepted() ? Json() : Json(enumName(h.outcome.status));
    out["cause"] = idOrNull(h.outcome.cause);
    out["belief"] = rounded(h.belief);
    out["standing"] = rounded(h.outcome.standing);
    out["favoured"] = h.outcome.favoured;
    out["verdict"] = h.verdict == Verdict::kNone ? Json() : Json(enumName(h.verdict));
    out["evidence"] = arrayOf(h.evidence, termOf);
  }
  out["author"] = h.author;
  out["page"] = h.page < 0 ? Json() : Json(h.page + 1);
  out["box"] = boxOf(h);
  out["rests_on"] = arrayOf(h.rests_on, idOrNull);
  return out;
}

std::string why(const Board& board, const BarArgument& argument) {
  Json out = barOf(board, *argument.bar);
  out["readings"] = hypothesesOf(board, argument.readings);
  out["choices"] = arrayOf(argument.choices, [&](const Choice& choice) { return choiceJson(board, choice); });
  out["shaping"] = arrayOf(argument.shaping, [&](const Choice& choice) { return choiceJson(board, choice); });
  out["dismissed"] = hypothesesOf(board, argument.dismissed);
  out["derivations"] = derivationsOf(board, derivationsIn(board, argument.bar->report.bar));
  out["goals"] = arrayOf(argument.goals, [&](const GoalStory& story) { return goalOf(board, story); });
  return printed(out, 2);
}

std::string why(const Board& board, const Bars& bars, HypothesisId id) {
  const Hypothesis& h = board.get(id);
  Json out = h.isGoal() ? goalOf(board, storyOf(board, id)) : hypothesisOf(board, id);
  const BarEntry* bar = bars.holding(h);
  out["bar"] = bar != nullptr ? Json(bar->report.number) : Json();
  out["why_not"] = h.accepted() || h.isGoal() ? Json() : Json(text::whyNot(board, id));
  out["fields"] = Json::parse(fieldsToJson(h.payload->fields(), [](const Blob& /*left_out*/) { return 0; }));
  out["rivals"] = hypothesesOf(board, strongestFirst(board, board.everyRival(id)));
  out["derivations"] = derivationsOf(board, derivationsUnder(board, id));
  out["carries"] = arrayOf(board.dependents(id), idOrNull);
  Json& history = out["history"] = Json::array();
  for (const Decision& made : board.decisions())
    if (made.hypothesis == id) history.push_back(decisionOf(board, made, {}));
  return printed(out, 2);
}

std::string whyAt(const Board& board, const Bars& bars, const std::vector<HypothesisId>& at_spot) {
  const BarEntry* bar = at_spot.empty() ? nullptr : bars.holding(board.get(at_spot.front()));
  return printed(
      {{"bar", bar != nullptr ? Json(bar->report.number) : Json()}, {"hypotheses", hypothesesOf(board, at_spot)}}, 2);
}

std::string doubts(const Board& board, const Bars& bars) {
  return printed(arrayOf(bars.leastCertainFirst(), [&](const BarEntry* bar) { return barOf(board, *bar); }), 2);
}

std::string trace(const Board& board, const std::vector<std::size_t>& positions) {
  std::string out = "[\n";
  for (const std::size_t position : positions) {
    out += printed(decisionOf(board, board.decisions()[position], {{"step", position + 1}}), -1);
    if (position != positions.back()) out.insert(out.size() - 1, ",");
  }
  return out + "]\n";
}

std::string logLine(const Board& board, const Decision& made, std::size_t position, const std::string& input) {
  return printed(decisionOf(board, made, {{"input", input}, {"step", position + 1}}), -1);
}

}  // namespace tafel::json
