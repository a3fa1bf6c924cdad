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
             {"thickness_ratio", 2.5, unit::kFactor.from(0), "A section ends where its thickness changes by more."},
             {"noise_area", 0.0125, Unit{"square staff spaces"}.from(0),
              "A smaller section is noise (Carter's lambda)."},
             {"filament_aspect", 10, unit::kFactor.from(0),
              "A filament is at least so much longer than thick (Carter's alpha)."},
             {"filament_curvature", 0.005, unit::kFactor.from(0),
              "A filament bends no more than this (Carter's beta)."},
             {"slur_aspect", 5, unit::kFactor.from(0),
              "A section that is so much longer than thick is a slur or a tie."},
             {"line_aspect", 5, unit::kFactor.from(0),
              "A section that is so much taller than thick is an upright line (Carter's gamma)."},
             {"shortest_stem", 1.9, unit::kSpaces, "A shorter upright line is no stem."},
             {"one_beam", 0.95, unit::kSpaces,
              "Beams that are together thinner than this are one beam (Carter's rho)."},
             {"beam_pitch", 0.75, unit::kSpaces, "Each further beam adds this much."},
             {"matched", 5, unit::kLogOdds, "The weight of whatever is found."},
             {"sizes.dot",
              {0.27, 0.65, 0.27, 0.68},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a dot."},
             {"sizes.sharp",
              {0.65, 1.45, 1.9, 3.5},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a sharp."},
             {"sizes.natural",
              {0.45, 1.05, 1.9, 3.6},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a natural."},
             {"sizes.flat",
              {0.55, 1.2, 1.7, 3},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a flat."},
             {"sizes.double_flat",
              {1.3, 2, 2, 3},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a double flat."},
             {"sizes.double_sharp",
              {0.8, 1.3, 0.8, 1.3},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a double sharp."},
             {"sizes.block_rest",
              {0.95, 1.9, 0.4, 0.78},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a block rest."},
             {"sizes.hooked_rest",
              {0.85, 2, 1.5, 5.1},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a hooked rest."},
             {"sizes.crotchet_rest",
              {0.8, 1.4, 2.3, 3.5},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a crotchet rest."},
             {"sizes.bass_clef",
              {1.4, 2.6, 2.1, 3.9},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a bass clef."},
             {"sizes.treble_clef",
              {1.6, 3.5, 4.5, 8.8},
              unit::kSpaces.listOf(4),
              "The least and greatest width, then height, of a treble clef."},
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
