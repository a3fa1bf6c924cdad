#include "agents/catalog.hpp"
#include "agents/classical/classical_reader.hpp"
#include "knowledge/classical/muser/detectors.hpp"
#include "knowledge/classical/parameters.hpp"

namespace tafel {
namespace {

class MorphologicalReader : public ClassicalReader {
 public:
  static Declaration declaration() {
    return onStrips(
        {.name = "muser-symbols",
         .summary = "finds signs by MUSER's morphological detectors",
         .wakes = {on<BinaryStrip>()},
         .uses = classical::sharedParameters(),
         .parameters = {
             {"thickest_line", 0.3, unit::kLogOdds, "of a staff"},
             {"clef_sizes", {1, 0.8, 0.9, 0.7, 1.1}, unit::kLogOdds, ""},
             {"filled_head.length", 1, unit::kLogOdds, ""},
             {"filled_head.breadth", 0.72, unit::kLogOdds, ""},
             {"filled_head.angle", 30, unit::kLogOdds, ""},
             {"hollow_head.length", 1.05, unit::kLogOdds, ""},
             {"hollow_head.breadth", 0.78, unit::kLogOdds, ""},
             {"hollow_head.angle", 28, unit::kLogOdds, ""},
             {"hollow_head.widest_hole", 1.35, unit::kLogOdds, ""},
             {"shortest_upright", 1.5, unit::kLogOdds, ""},
             {"shortest_stem", 2.22, unit::kLogOdds, ""},
             {"shortest_beam", 0.88, unit::kLogOdds, ""},
             {"beam_angles", {-22, 0, 22}, unit::kLogOdds, ""},
             {"first_flag", 1.25, unit::kLogOdds, "how far down its stem a single flag reaches"},
             {"rest_head", 0.3, unit::kLogOdds, ""},
             {"treble_clef.ink", "body ring belly loop ball", ""},
             {"treble_clef.paper", "gap eye shoulder nape", ""},
             {"treble_clef.body", {0.2, 0.1, 0.2, -2.35, -0.5, -1.65, -0.93, -1.05}, unit::kLogOdds, ""},
             {"treble_clef.ring", {0.2, 0, -0.3, -0.5, 0.2, -0.8, 0.8, -0.65, 1.13, -0.1}, unit::kLogOdds, ""},
             {"treble_clef.belly", {0.15, 0, -1.05, -0.8, -1.15, -0.3, -0.95, 0.35}, unit::kLogOdds, ""},
             {"treble_clef.loop", {0.25, 0, 0.45, -2.6, 0.72, -3.1}, unit::kLogOdds, ""},
             {"treble_clef.eye", {0.15, 0.1, 0.68, -0.25, 0.7, 0.35}, unit::kLogOdds, ""},
             {"treble_clef.shoulder", {0.2, 0.1, -1.15, -1.8, -0.7, -2.4}, unit::kLogOdds, ""},
             {"treble_clef.nape", {0.15, 0.1, 0.55, -1.45, 1, -1.4}, unit::kLogOdds, ""},
             {"treble_clef.ball", {0.5, 0.42, -0.45, 1.95}, unit::kLogOdds, ""},
             {"treble_clef.gap", {0.15, 0, -0.4, -1.15, -0.72, -0.55}, unit::kLogOdds, ""},
             {"bass_clef.ink", "head bow upper_dot lower_dot", ""},
             {"bass_clef.paper", "inside between_dots under_head behind over_dots under_dots", ""},
             {"bass_clef.head", {0.2, 0.45, -0.88, -0.03}, unit::kLogOdds, ""},
             {"bass_clef.bow", {0.15, 0.05, 0.3, -0.65, 0.52, -0.2, 0.52, 0.3, 0.28, 0.9}, unit::kLogOdds, ""},
             {"bass_clef.upper_dot", {0.25, 0.2, 1.17, -0.5}, unit::kLogOdds, ""},
             {"bass_clef.lower_dot", {0.25, 0.2, 1.17, 0.5}, unit::kLogOdds, ""},
             {"bass_clef.inside", {0.15, 0.1, -0.15, -0.5, -0.1, 0.3, -0.5, 0.75}, unit::kLogOdds, ""},
             {"bass_clef.under_head", {0.15, 0.1, -1.3, 0.8, -0.5, 0.8}, unit::kLogOdds, ""},
             {"bass_clef.behind", {0.15, 0.1, 0.85, 1.1, 0.3, 1.9}, unit::kLogOdds, ""},
             {"bass_clef.over_dots", {0.15, 0, 0.95, -0.95, 1.45, -0.95}, unit::kLogOdds, ""},
             {"bass_clef.under_dots", {0.15, 0, 0.95, 0.95, 1.45, 0.95}, unit::kLogOdds, ""},
             {"bass_clef.between_dots", {0.15, 0, 1.05, 0, 1.5, 0}, unit::kLogOdds, ""},
             {"whole_note.ink", "left_wall right_wall", ""},
             {"whole_note.paper", "hole left right", ""},
             {"whole_note.left_wall", {0.1, 0.3, -0.58, 0}, unit::kLogOdds, ""},
             {"whole_note.right_wall", {0.1, 0.3, 0.58, 0}, unit::kLogOdds, ""},
             {"whole_note.hole", {0.1, 0.25, 0, 0}, unit::kLogOdds, ""},
             {"whole_note.left", {0.15, 0, -1.05, -0.4, -1.05, 0.4}, unit::kLogOdds, ""},
             {"whole_note.right", {0.15, 0, 1.05, -0.4, 1.05, 0.4}, unit::kLogOdds, ""},
             {"eighth_rest.ink", "tail hook", ""},
             {"eighth_rest.paper", "concavity before behind", ""},
             {"eighth_rest.tail", {0.2, 0, 0.62, 0.15, 0.3, 1.2}, unit::kLogOdds, ""},
             {"eighth_rest.hook", {0.12, 0, 0.15, 0.2, 0.45, 0.17}, unit::kLogOdds, ""},
             {"eighth_rest.concavity", {0.12, 0, 0.42, -0.12, 0.42, -0.35}, unit::kLogOdds, ""},
             {"eighth_rest.before", {0.1, 0, -0.45, 0.2, -0.45, -0.2, -0.2, -0.45, 0.15, -0.45}, unit::kLogOdds, ""},
             {"eighth_rest.behind", {0.12, 0, 0.9, 0.3, 0.65, 1.2}, unit::kLogOdds, ""},
             {"quarter_rest.ink", "body top foot hook", ""},
             {"quarter_rest.paper", "left_concavity right_concavity lower_concavity above below", ""},
             {"quarter_rest.body", {0.12, 0.22, 0.12, -0.62, -0.12, -0.17}, unit::kLogOdds, ""},
             {"quarter_rest.top", {0.2, 0, -0.15, -1.2, 0.2, -0.75}, unit::kLogOdds, ""},
             {"quarter_rest.foot", {0.15, 0, -0.1, 0, 0.27, 0.5}, unit::kLogOdds, ""},
             {"quarter_rest.hook", {0.25, 0.15, -0.3, 0.8}, unit::kLogOdds, ""},
             {"quarter_rest.left_concavity", {0.15, 0.15, -0.55, -0.85, -0.3, -0.82}, unit::kLogOdds, ""},
             {"quarter_rest.right_concavity", {0.15, 0.15, 0.4, -0.12, 0.6, -0.1}, unit::kLogOdds, ""},
             {"quarter_rest.lower_concavity", {0.15, 0, -0.6, 0.25, -0.25, 0.3}, unit::kLogOdds, ""},
             {"quarter_rest.above", {0.15, 0, -0.6, -1.8, 0, -1.8, 0.25, -1.4, 0.55, -1.15}, unit::kLogOdds, ""},
             {"quarter_rest.below", {0.2, 0, -0.6, 1.75, 0.5, 1.75}, unit::kLogOdds, ""},
             {"sharp.ink", "upper_bar lower_bar", ""},
             {"sharp.paper", "waist", ""},
             {"sharp.upper_bar", {0.2, 0.15, -0.28, -0.42, 0.28, -0.58}, unit::kLogOdds, ""},
             {"sharp.lower_bar", {0.2, 0.15, -0.28, 0.58, 0.28, 0.42}, unit::kLogOdds, ""},
             {"sharp.waist", {0.2, 0, -0.42, 0.05}, unit::kLogOdds, ""},
             {"natural.ink", "upper_bar lower_bar", ""},
             {"natural.paper", "hole", ""},
             {"natural.upper_bar", {0.2, 0.15, -0.15, -0.47, 0.15, -0.55}, unit::kLogOdds, ""},
             {"natural.lower_bar", {0.2, 0.15, -0.15, 0.55, 0.15, 0.47}, unit::kLogOdds, ""},
             {"natural.hole", {0.2, 0, 0, 0}, unit::kLogOdds, ""},
             {"flat.ink", "top side foot", ""},
             {"flat.paper", "hole above below", ""},
             {"flat.top", {0.12, 0, -0.15, -0.45, 0.15, -0.48}, unit::kLogOdds, ""},
             {"flat.side", {0.15, 0.05, 0.27, -0.35, 0.25, -0.1}, unit::kLogOdds, ""},
             {"flat.foot", {0.12, 0, 0.15, 0.12, -0.2, 0.5}, unit::kLogOdds, ""},
             {"flat.hole", {0.15, 0, -0.08, -0.05}, unit::kLogOdds, ""},
             {"flat.above", {0.12, 0, -0.02, -1.3, -0.02, -0.85}, unit::kLogOdds, ""},
             {"flat.below", {0.12, 0, 0.3, 0.45, 0.15, 0.65}, unit::kLogOdds, ""},
         }});
  }

  explicit MorphologicalReader(const Settings& settings)
      : ClassicalReader(declaration(), settings), detectors_(settings) {}

  classical::Findings find(const BoardView& /*board*/, const Ref<Strip>& strip, const cv::Mat& ink) const override {
    return detectors_.detect(*strip, ink);
  }

 private:
  muser::Detectors detectors_;
};

}  // namespace

Catalog::Entry morphologicalReaderSource() { return Catalog::entryFor<MorphologicalReader>(); }

}  // namespace tafel
