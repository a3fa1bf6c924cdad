#include "knowledge/vocabulary/pitch.hpp"

#include <cstdlib>

namespace tafel {
namespace {

std::string staffName(int staff) { return "staff " + std::to_string(staff + 1); }

std::string stepName(int step) {
  const bool on_line = step % 2 == 0;
  if (std::abs(step) <= 4) return (on_line ? "on line " : "in space ") + std::to_string((step + 6) / 2) + " of ";
  const std::string side = step > 0 ? "above " : "below ";
  if (std::abs(step) == 5) return "just " + side;
  return (on_line ? "on " : side) + "ledger line " + std::to_string(std::abs(step) / 2 - 2) + " " + side;
}

}  // namespace

std::string HeadPosition::describe() const { return "head " + stepName(step) + staffName(staff); }

std::string NoteAccidental::describe() const { return nameOf(accidental) + " before a note"; }

std::string KeySignature::describe() const {
  return (printed ? "signature of " + key.name() : "no new signature") + " on " + staffName(staff);
}

std::string OctaveLine::describe() const {
  const std::string distance = std::abs(octaves) == 1 ? "an octave" : "two octaves";
  return staffName(staff) + " sounds " + distance + (octaves > 0 ? " higher" : " lower");
}

std::string StaffClef::describe() const {
  return (x > 0 ? "change to " : "") + clef.name() + " on " + staffName(staff);
}

std::string NotePitch::describe() const {
  return pitch.name() + (accidental == Accidental::None ? "" : " with a printed " + nameOf(accidental));
}

std::string StavesDisagreeOnKey::describe() const {
  return "the staves disagree on the key: " + staffName(staff) + " shows " + read.name() + ", not " + expected.name();
}

Ref<StaffClef> clefAt(const std::vector<Ref<StaffClef>>& clefs, int staff, double x) {
  Ref<StaffClef> latest;
  for (const Ref<StaffClef>& clef : clefs)
    if (clef->staff == staff && clef->x <= x && (!latest || clef->x > latest->x)) latest = clef;
  return latest;
}

}  // namespace tafel
