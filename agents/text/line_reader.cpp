#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/line_reading.hpp"
#include "knowledge/text/line_spots.hpp"
#include "knowledge/text/ocr.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

/// Gives Tesseract the few places on a page that look like text, and posts what it makes of them.
class LineReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "text-lines",
            .summary = "reads the letters of a page with Tesseract",
            .wakes = {on<Strip>(), on<Strokes>()},
            .scope = Scope::kPage,
            .reads = kinds<PageImage, Strip, Strokes>(),
            .posts = kinds<TextLine>(),
            .parameters = {
                {"language", "eng", "Tesseract's name for the language; eng+deu reads two."},
                {"language_folder", "", "Where the languages are; if it is empty, where Tesseract keeps them."},
                {"most_lines", 40, unit::count("lines"),
                 "The most lines that are read on a page, widest first, which bounds the time for a stained page."},
                {"legible", {0, -2, 0.9, 4}, unit::rampOver("confidence"), "Weighs a line by Tesseract's confidence."},
            }};
  }

  struct Weights {
    Ramp legible;
  };

  explicit LineReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  Weights weights_;
  int most_lines_;
  std::string language_;
  text::Ocr ocr_;
};

double meanConfidence(const TextLine& line) {
  double sum = 0, characters = 0;
  for (const PrintedWord& word : line.words) {
    sum += word.confidence * static_cast<double>(word.text.size());
    characters += static_cast<double>(word.text.size());
  }
  return sum / characters;
}

struct Spot {
  Ref<Strip> strip;
  Box box;
};

std::vector<Spot> spotsOn(const BoardView& board, HypothesisId page, const text::PageView& view) {
  std::vector<Spot> spots;
  for (const Ref<Strip>& strip : board.accepted<Strip>(page))
    for (const Ref<Strokes>& strokes : board.all<Strokes>(strip))
      if (strokes->masks)
        for (const Box& box : text::lineSpots(view, *strip, *strokes->masks)) spots.push_back({strip, box});
  std::ranges::stable_sort(spots, std::greater{}, [](const Spot& spot) { return spot.box.width(); });
  return spots;
}

LineReader::LineReader(const Settings& settings)
    : weights_{.legible = {settings, "legible"}},
      most_lines_(settings.integer("most_lines")),
      language_(settings.text("language")),
      ocr_(language_, settings.text("language_folder")) {}

std::vector<HypothesisId> LineReader::foci(const BoardView& board, const Hypothesis& changed, Scope scope) const {
  if (!changed.is<Strip>()) return KnowledgeSource::foci(board, changed, scope);
  ocr_.prepare();  // while the detector works
  return {};
}

void LineReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  if (!ocr_.available()) {
    if (board.pageOf(stripsInOrder(board).at(0)) == focus)
      out.warn(-1, "no words are read, since Tesseract has no data for the language '" + language_ + "'");
    return;
  }
  const std::vector<Ref<PageImage>> images = board.accepted<PageImage>(focus);
  if (images.empty()) return;
  const text::PageView view(*images.front());
  const std::vector<Spot> spots = spotsOn(board, focus, view);
  for (int i = 0; i < std::ssize(spots) && i < most_lines_; ++i) {
    const auto& [strip, spot] = spots[i];
    if (const std::optional<text::ReadLine> read = text::readLine(ocr_, view, *strip, spot))
      out.post(read->line, {strip, read->box})
          .restsOn(strip)
          .evidence("legible", rounded(weights_.legible(meanConfidence(read->line))));
  }
}

}  // namespace

Catalog::Entry lineReaderSource() { return Catalog::entryFor<LineReader>(); }

}  // namespace tafel
