#include "agents/catalog.hpp"
#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/carter/recognition.hpp"
#include "knowledge/classical/parameters.hpp"

namespace tafel {
namespace {

/// Reads a system's symbols from the sections of its line adjacency graph.
class SectionReader : public ClassicalReader {
 public:
  static Declaration declaration() {
    return onStrips(
        {.name = "carter",
         .summary = "matches objects by their sections, and measures beamed groups by re-sectioning them",
         .wakes = {on<BinaryStrip>()},
         .uses = classical::sharedParameters(),
         .parameters = {
             {"thickness_ratio", 2.5, unit::kLogOdds, ""},
             {"noise_area", 0.0125, unit::kLogOdds, ""},
             {"filament_aspect", 10, unit::kLogOdds, ""},
             {"filament_curvature", 0.005, unit::kLogOdds, ""},
             {"slur_aspect", 5, unit::kLogOdds, "a section that is so much longer than thick is a slur or tie"},
             {"line_aspect", 5, unit::kLogOdds,
              "gamma: a level-encoded section that is so much taller than thick is a vertical line"},
             {"shortest_stem", 1.9, unit::kLogOdds, ""},
             {"one_beam", 0.95, unit::kLogOdds, "rho: a beaming complex that is thinner is a single beam"},
             {"beam_pitch", 0.75, unit::kLogOdds, "each further beam adds this"},
             {"matched", 5, unit::kLogOdds, "the log-odds of whatever is found"},
             {"sizes.dot", {0.27, 0.65, 0.27, 0.68}, unit::kLogOdds, ""},
             {"sizes.sharp", {0.65, 1.45, 1.9, 3.5}, unit::kLogOdds, ""},
             {"sizes.natural", {0.45, 1.05, 1.9, 3.6}, unit::kLogOdds, ""},
             {"sizes.flat", {0.55, 1.2, 1.7, 3}, unit::kLogOdds, ""},
             {"sizes.double_flat", {1.3, 2, 2, 3}, unit::kLogOdds, ""},
             {"sizes.double_sharp", {0.8, 1.3, 0.8, 1.3}, unit::kLogOdds, ""},
             {"sizes.block_rest", {0.95, 1.9, 0.4, 0.78}, unit::kLogOdds, ""},
             {"sizes.hooked_rest", {0.85, 2, 1.5, 5.1}, unit::kLogOdds, ""},
             {"sizes.crotchet_rest", {0.8, 1.4, 2.3, 3.5}, unit::kLogOdds, ""},
             {"sizes.bass_clef", {1.4, 2.6, 2.1, 3.9}, unit::kLogOdds, ""},
             {"sizes.treble_clef", {1.6, 3.5, 4.5, 8.8}, unit::kLogOdds, ""},
         }});
  }

  explicit SectionReader(const Settings& settings) : ClassicalReader(declaration(), settings), recognition_(settings) {}

  classical::Findings find(const BoardView& /*board*/, const Ref<Strip>& strip, const cv::Mat& ink) const override {
    return recognition_.of(*strip, ink);
  }

 private:
  carter::Recognition recognition_;
};

}  // namespace

Catalog::Entry sectionReaderSource() { return Catalog::entryFor<SectionReader>(); }

}  // namespace tafel
