#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/sightings.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"

namespace tafel {
namespace {

/// A slash between two dots, alone in the middle of a bar, repeats the bar before on its staff.
class BarRepeatReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "bar-repeats",
            .summary = "reads the signs that repeat a bar",
            .wakes = {on<Bar>(kOnStatus), on<MarkSign>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Bar, MarkSign, Head, RestSign>(),
            .posts = kinds<BarRepeat>(),
            .parameters = {
                {"sign", {-4, -1, 4, 4}, unit::rampOver("log-odds"), "Goes by the belief in the sign."},
                {"alone", 2, unit::kLogOdds, "The sign is alone on its staff in the bar."},
                {"note", -4, unit::kLogOdds, "Counts for each note or rest beside the sign."},
                {"off_centre",
                 {0.15, 0, 0.4, -4},
                 unit::rampOver("share"),
                 "Goes by the sign's distance from the middle of the bar, as a share of the bar's width."},
            }};
  }

  struct Weights {
    Ramp sign;
    double alone;
    double note;
    Ramp off_centre;
  };

  explicit BarRepeatReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kOwnInk = 1.6;

BarRepeatReader::BarRepeatReader(const Settings& settings)
    : weights_{.sign = {settings, "sign"},
               .alone = settings.number("alone"),
               .note = settings.number("note"),
               .off_centre = {settings, "off_centre"}} {}

void BarRepeatReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  for (const Ref<MarkSign>& sign : board.all<MarkSign>(strip)) {
    if (sign->kind != "bar-repeat") continue;
    const Point at = sign.box().centre();
    const int staff = nearestStaff(*strip, at.y);
    const Ref<Bar> bar = barAt(board, strip, at.x);
    if (!bar || std::abs(strip->staves[staff].middle - at.y) > 1) continue;
    const auto notes = std::ranges::count_if(clearNotesAndRests(board, strip), [&](Point note) {
      return bar->left < note.x && note.x < bar->right && nearestStaff(*strip, note.y) == staff &&
             std::abs(note.x - at.x) > kOwnInk;
    });
    const Draft draft = out.post(BarRepeat{bar, staff}, sign.place()).restsOn(bar).restsOn(sign);
    draft.claims({"bar-repeat", bar, {staff}})
        .evidence("sign", rounded(weights_.sign(sign.belief())), sign)
        .evidence(notes == 0 ? "alone" : "notes-beside-it",
                  notes == 0 ? weights_.alone : weights_.note * static_cast<double>(notes));
    // The signatures push the middle of a system's first bar to the right.
    if (bar->left > strip->left + 1)
      draft.evidence("off-centre",
                     rounded(weights_.off_centre(std::abs(at.x - bar.box().centre().x) / bar.box().width())));
  }
}

}  // namespace

Catalog::Entry barRepeatReaderSource() { return Catalog::entryFor<BarRepeatReader>(); }

}  // namespace tafel
