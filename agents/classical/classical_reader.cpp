#include "agents/classical/classical_reader.hpp"

#include <utility>

#include "knowledge/vocabulary/close_call.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {

ClassicalReader::ClassicalReader(std::string_view name, std::string summary, const Settings& settings, Trigger wakes)
    : summary_(std::move(summary)),
      wakes_(std::move(wakes)),
      voice_(name, settings),
      testimony_(settings),
      only_goals_(settings.flag("only_goals")) {}

Declaration ClassicalReader::declare() const {
  Declaration declaration{.name = voice_.name,
                          .summary = summary_,
                          .wakes = {only_goals_ ? on<CloseCall>() : wakes_},
                          .scope = Scope::kFrame,
                          .reads = kinds<Strip, BinaryStrip>(),
                          .max_batch = 24};
  if (declaration.wakes.front().kind != BinaryStrip::kKind) declaration.reads.push_back(declaration.wakes.front().kind);
  if (!only_goals_)
    declaration.posts = kinds<Strokes, Head, StemTip, RestSign, AccidentalSign, ClefGlyph, Dot, MeterSign, Digit,
                              BarStroke, MarkSign>();
  return declaration;
}

void ClassicalReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  const auto binary = board.all<BinaryStrip>(strip);
  if (binary.empty() || !binary.front()->ink) return;
  const cv::Mat& ink = *binary.front()->ink;
  const classical::Findings findings = find(board, strip, ink);
  if (only_goals_)
    classical::testify(board, strip, ink, findings, testimony_, out);
  else
    classical::enterContest(board, strip, ink, findings, voice_, out);
}

}  // namespace tafel
