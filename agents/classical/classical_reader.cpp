#include "agents/classical/classical_reader.hpp"

#include <utility>

#include "knowledge/vocabulary/close_call.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr int kStripsAtOnce = 24;
constexpr AnswerWorth kWorthOfAnAnswer{.errors_removed = 0.02, .steps = 100};  // by judgement

}  // namespace

ClassicalReader::ClassicalReader(Declaration declaration, const Settings& settings)
    : declaration_(std::move(declaration)),
      voice_(declaration_.name, settings),
      testimony_(settings),
      only_goals_(settings.flag("only_goals")) {}

Declaration ClassicalReader::onStrips(Declaration own) {
  own.scope = Scope::kFrame;
  own.reads = kinds<Strip, BinaryStrip>();
  if (own.wakes.front().kind != BinaryStrip::kKind) own.reads.push_back(own.wakes.front().kind);
  own.posts =
      kinds<Strokes, Head, StemTip, RestSign, AccidentalSign, ClefGlyph, Dot, MeterSign, Digit, BarStroke, MarkSign>();
  own.max_batch = kStripsAtOnce;
  return own;
}

Declaration ClassicalReader::declare() const {
  if (!only_goals_) return declaration_;
  Declaration answering = declaration_;
  answering.wakes = {on<CloseCall>()};
  answering.reads.emplace_back(CloseCall::kKind);
  answering.posts.clear();
  answering.worth = kWorthOfAnAnswer;
  answering.weighs = kinds<PrintedValue, NoteAccidental, Head, RestSign>();
  return answering;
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
