#include "io/mei/part_layout.hpp"

#include <tuple>

namespace tafel::mei {
namespace {

using namespace score;
using notation::Position;

void addOctaveLine(PartLayout& layout, const notation::OctaveSign& sign, Position from, Position to) {
  OctaveLine line{sign.staff, sign.octaves};
  using Moment = std::tuple<Position, bool>;
  Moment first;
  Moment last;
  for (std::size_t bar = from.bar; bar <= to.bar; ++bar) {
    for (const Event& event : layout.part->measures[bar].events) {
      const Position at{bar, event.onset};
      const Moment moment{at, !event.isGrace()};
      for (const Note& note : event.notes) {
        if (note.staff != sign.staff || at < from || at >= to) continue;
        layout.octave_shifts[&note] = sign.octaves;
        if (line.from == nullptr || moment < first)
          std::tie(line.from, line.bar, first) = std::tuple(&event, bar, moment);
        if (line.to == nullptr || moment >= last) std::tie(line.to, last) = std::tuple(&event, moment);
      }
    }
  }
  if (line.from != nullptr) layout.octave_lines.push_back(line);
}

}  // namespace

PartLayout::PartLayout(const Part& tidy, int staves_above)
    : part(&tidy),
      first_staff(staves_above + 1),
      bars(notation::barsOf(tidy, notation::Fill::LeadingVoices)),
      spans(notation::spansOf(tidy)) {
  for (const notation::Slur& slur : notation::slursOf(tidy)) slurs.emplace(slur.from, slur);
  for (const notation::Tie& tie : notation::tiesOf(tidy)) ties[tie.from] = tie.to;
  std::vector<Position> starts(tidy.staves);
  for (std::size_t bar = 0; bar < bars.size(); ++bar) {
    for (const notation::OctaveSign& sign : bars[bar].octave_signs) {
      if (sign.stop) addOctaveLine(*this, sign, starts[sign.staff], {bar, sign.onset});
      starts[sign.staff] = {bar, sign.onset};
    }
  }
}

}  // namespace tafel::mei
