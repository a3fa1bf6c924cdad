#include "agents/catalog.hpp"
#include "knowledge/classical/doremidi/segmentation.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/vocabulary/bar_units.hpp"

namespace tafel {
namespace {

/// Deletes an accolade's bar lines, which leaves its bar units.
class BarUnitCutter : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "bar-units",
            .summary = "deletes the bar lines of an accolade, which leaves its bar units",
            .wakes = {on<BinaryStrip>()},
            .reads = kinds<Strip, BinaryStrip>(),
            .posts = kinds<BarUnit>(),
            .parameters = {
                {"unbroken", 0.96, unit::kShare, "At least so much of a bar line is inked."},
                {"narrowest", 1.5, unit::kSpaces, "Strokes that are nearer together make one bar line."},
            }};
  }

  explicit BarUnitCutter(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double unbroken_;
  double narrowest_;
};

constexpr double kClearOfOpeningLine = 0.35;
constexpr double kCutOut = 5;

BarUnitCutter::BarUnitCutter(const Settings& settings)
    : unbroken_(settings.number("unbroken")), narrowest_(settings.number("narrowest")) {}

void BarUnitCutter::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto binary = board.get<BinaryStrip>(focus);
  const auto strip = board.get<Strip>(binary.frame());
  if (!binary->ink) return;
  std::vector<std::pair<BarUnit, Box>> units;
  double left = strip->left + kClearOfOpeningLine;
  const auto cut = [&](double right) {
    if (right - left >= narrowest_) units.push_back({{}, {left, 0, right, strip->height}});
  };
  for (const cv::Range columns : doremidi::barLineStrokes(*strip, *binary->ink, unbroken_)) {
    const Box stroke = classical::boxOf({columns.start, 0, columns.size(), 1});
    cut(stroke.left);
    if (!units.empty()) units.back().first.strokes.push_back(stroke.centre().x);
    left = stroke.right;
  }
  cut(strip->width);
  for (auto& [unit, box] : units) out.post(std::move(unit), {strip, box}).restsOn(binary).evidence("cut-out", kCutOut);
}

}  // namespace

Catalog::Entry barUnitCutterSource() { return Catalog::entryFor<BarUnitCutter>(); }

}  // namespace tafel
