#include "agents/catalog.hpp"
#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/johansen/classifier.hpp"
#include "knowledge/classical/parameters.hpp"

namespace tafel {
namespace {

class TemplateReader : public ClassicalReader {
 public:
  static Declaration declaration() {
    return onStrips(
        {.name = "johansen-symbols",
         .summary = "removes the staff lines and finds signs by Johansen's templates",
         .wakes = {on<BinaryStrip>()},
         .uses = classical::sharedParameters(),
         .parameters = {
             {"templates", "knowledge/classical/johansen/templates.txt", "The file of templates."},
             {"removal", "B", "How staff lines are removed: A by the neighbours, B by the width, C by either."},
             {"removal_margin", 0.05, unit::kSpaces,
              "A run is taken for a staff line if it is no thicker than one by more."},
             {"vertical_segment", 1.5, unit::kSpaces, "The least height of an upright stroke."},
             {"shortest_stem", 2.3, unit::kSpaces, "A shorter upright stroke is no stem."},
             {"disk", 0.65, unit::kSpaces, "A disk of this width fits in a filled head."},
             {"beam.length", 1.9, unit::kSpaces, "The length of the element that finds beams."},
             {"beam.thickness", 0.3, unit::kSpaces, "The thickness of the element that finds beams."},
             {"beam.angles",
              {-15, 0, 15},
              unit::kDegrees,
              "The slopes at which that element is tried, counterclockwise."},
             {"beam.steepest", 28, unit::kDegrees, "No beam is steeper."},
             {"correlation",
              {0.4, 1, 0.85, 6},
              unit::rampOver("correlation"),
              "Weighs a sign by its correlation with the template."},
             {"least.head", 0.5, unit::kFactor.from(-1).upTo(1),
              "The least correlation that is a match, for the class 'head'."},
             {"least.head_in_beam", 0.6, unit::kFactor.from(-1).upTo(1),
              "The least correlation that is a match, for the class 'head in beam'."},
             {"least.hook", 0.4, unit::kFactor.from(-1).upTo(1),
              "The least correlation that is a match, for the class 'hook'."},
             {"least.vertical", 0.55, unit::kFactor.from(-1).upTo(1),
              "The least correlation that is a match, for the class 'vertical'."},
             {"least.clef", 0.42, unit::kFactor.from(-1).upTo(1),
              "The least correlation that is a match, for the class 'clef'."},
             {"least.other", 0.6, unit::kFactor.from(-1).upTo(1),
              "The least correlation that is a match, for the class 'other'."},
             {"least.dot", 0.7, unit::kFactor.from(-1).upTo(1),
              "The least correlation that is a match, for the class 'dot'."},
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
