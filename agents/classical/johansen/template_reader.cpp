#include "agents/catalog.hpp"
#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/johansen/classifier.hpp"
#include "knowledge/classical/parameters.hpp"

namespace tafel {
namespace {

class TemplateReader : public ClassicalReader {
 public:
  static Declaration declaration() {
    return onStrips({.name = "johansen-symbols",
                     .summary = "removes the staff lines and finds signs by Johansen's templates",
                     .wakes = {on<BinaryStrip>()},
                     .uses = classical::sharedParameters(),
                     .parameters = {
                         {"templates", "knowledge/classical/johansen/templates.txt", ""},
                         {"removal", "B", "A: by the neighbours; B: by the width; C: by either"},
                         {"removal_margin", 0.05, unit::kLogOdds, ""},
                         {"vertical_segment", 1.5, unit::kLogOdds, ""},
                         {"shortest_stem", 2.3, unit::kLogOdds, ""},
                         {"disk", 0.65, unit::kLogOdds, "fits in a filled head"},
                         {"beam.length", 1.9, unit::kLogOdds, ""},
                         {"beam.thickness", 0.3, unit::kLogOdds, ""},
                         {"beam.angles", {-15, 0, 15}, unit::kLogOdds, ""},
                         {"beam.steepest", 28, unit::kLogOdds, ""},
                         {"correlation", {0.4, 1, 0.85, 6}, unit::kLogOdds, "a ramp from the correlation to odds"},
                         {"least.head", 0.5, unit::kLogOdds, ""},
                         {"least.head_in_beam", 0.6, unit::kLogOdds, ""},
                         {"least.hook", 0.4, unit::kLogOdds, ""},
                         {"least.vertical", 0.55, unit::kLogOdds, ""},
                         {"least.clef", 0.42, unit::kLogOdds, ""},
                         {"least.other", 0.6, unit::kLogOdds, ""},
                         {"least.dot", 0.7, unit::kLogOdds, ""},
                     }});
  }

  explicit TemplateReader(const Settings& settings) : ClassicalReader(declaration(), settings), classifier_(settings) {}

  classical::Findings find(const BoardView& /*board*/, const Ref<Strip>& strip, const cv::Mat& ink) const override {
    return classifier_.classify(*strip, ink);
  }

 private:
  johansen::Classifier classifier_;
};

}  // namespace

Catalog::Entry templateReaderSource() { return Catalog::entryFor<TemplateReader>(); }

}  // namespace tafel
