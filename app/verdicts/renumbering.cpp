#include "app/verdicts/renumbering.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>

#include "app/investigation.hpp"
#include "knowledge/score/names.hpp"

namespace tafel {
namespace {

void replaceLaterIds(const BoardView& board, Value& value, HypothesisId last_read) {
  if (value.type == Value::Type::kId && value.integer > last_read.value) {
    value.type = Value::Type::kText;
    value.text = fingerprintOf(board, {static_cast<std::int32_t>(value.integer)}, last_read);
    value.integer = 0;
  }
  for (Value& item : value.items) replaceLaterIds(board, item, last_read);
}

/// A verdict that release 0.1 has undone has only its words to go by: "pin #812 (dotted eighth C5) in bar 12".
bool isNamedIn(const std::string& text, const BoardView& board, const Bars& bars, HypothesisId id) {
  const BarEntry* bar = bars.holding(board.get(id));
  return text.ends_with(
      fmt::format("({}){}", nameOf(board, id), bar == nullptr ? "" : fmt::format(" in bar {}", bar->report.number)));
}

}  // namespace

std::string fingerprintOf(const BoardView& board, HypothesisId id, HypothesisId last_read) {
  const Hypothesis& hypothesis = board.get(id);
  Value fields = hypothesis.payload->fields();
  replaceLaterIds(board, fields, last_read);
  const Box& box = hypothesis.page_box;
  std::string bytes = fmt::format("{} {} {} {} {}", hypothesis.page, box.left, box.top, box.right, box.bottom);
  fields.encode(bytes);
  boost::crc_32_type checksum;
  checksum.process_bytes(bytes.data(), bytes.size());
  return fmt::format("{}-{:08x}", hypothesis.kind(), checksum.checksum());
}

VerdictRequest renumbered(const BoardView& board, const Bars& bars, const UndoneRequest& undone,
                          const std::string& text, HypothesisId last_read) {
  VerdictRequest request = undone.request;
  HypothesisId& named = request.assertion.id;
  if (named <= last_read) return request;
  const auto is_meant = [&](HypothesisId id) {
    if (undone.fingerprint.empty()) return isNamedIn(text, board, bars, id);
    return undone.fingerprint.starts_with(board.get(id).kind()) &&
           fingerprintOf(board, id, last_read) == undone.fingerprint;
  };
  if (named.value <= board.size() && is_meant(named)) return request;
  std::vector<HypothesisId> found;
  for (int id = last_read.value + 1; id <= board.size(); ++id)
    if (board.get({id}).live && is_meant({id})) found.push_back({id});
  // Equal fingerprints say the same, but equal words need not.
  if (found.empty() || (found.size() > 1 && undone.fingerprint.empty()))
    throw VerdictRefused("\"" + text + "\" cannot be redone: its hypothesis has another number now; give it anew");
  named = found.front();
  return request;
}

}  // namespace tafel
