#include <algorithm>
#include <functional>
#include <span>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/threads.hpp"

namespace tafel {
namespace {

/// Links the events of a system along each staff, and its chords and rests down through the staves.
class TimeThreads : public KnowledgeSource {
 public:
  static Declaration declaration() {
    Declaration declared{.name = "time-threads",
                         .summary = "threads the events of a system along each staff and down through the staves",
                         .scope = Scope::kFrame,
                         .reads = kinds<Chord, Rest, ClefGlyph, AccidentalSign, DivisionSign, CustosSign>(),
                         .posts = kinds<StaffThread, ColumnThread>(),
                         .parameters = {
                             {"tolerance", 0.6, unit::kSpaces, "Events that are this near stand above one another."},
                         }};
    for (const std::string& kind : declared.reads) declared.wakes.push_back({kind, kOnFavoured});
    return declared;
  }

  explicit TimeThreads(const Settings& settings) : tolerance_(settings.number("tolerance")) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double tolerance_;
};

constexpr double kByPlace = 10;

/// CANTOR's musical event. Only those that take time are linked down through the staves.
struct Atom {
  HypothesisId id;
  Point hotspot;
  int staff = 0;
  bool takes_time = false;
};

template <class Sign>
void addSigns(const BoardView& board, const Ref<Strip>& strip, std::vector<Atom>& atoms) {
  for (const Ref<Sign>& sign : board.favoured<Sign>(strip))
    atoms.push_back({sign, sign.box().centre(), nearestStaff(*strip, sign.box().centre().y)});
}

std::vector<Atom> atomsOf(const BoardView& board, const Ref<Strip>& strip) {
  std::vector<Atom> atoms;
  for (const Ref<Chord>& chord : board.favoured<Chord>(strip))
    atoms.push_back({chord, {chord->x, chord.box().centre().y}, chord->staff, true});
  for (const Ref<Rest>& rest : board.favoured<Rest>(strip))
    atoms.push_back({rest, rest.box().centre(), rest->staff, true});
  addSigns<ClefGlyph>(board, strip, atoms);
  addSigns<AccidentalSign>(board, strip, atoms);
  addSigns<DivisionSign>(board, strip, atoms);
  addSigns<CustosSign>(board, strip, atoms);
  std::ranges::stable_sort(atoms, {}, [](const Atom& atom) { return atom.hotspot.x; });
  return atoms;
}

/// Cuts atoms that are in order from the left into those that stand above one another, each from the bottom up.
std::vector<std::span<Atom>> stacksOf(std::span<Atom> atoms, double tolerance) {
  std::vector<std::span<Atom>> stacks;
  while (!atoms.empty()) {
    std::size_t size = 1;
    while (size < atoms.size() && atoms[size].hotspot.x - atoms.front().hotspot.x <= tolerance) ++size;
    stacks.push_back(atoms.first(size));
    atoms = atoms.subspan(size);
    std::ranges::stable_sort(stacks.back(), std::greater{}, [](const Atom& atom) { return atom.hotspot.y; });
  }
  return stacks;
}

void TimeThreads::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  std::vector<Atom> atoms = atomsOf(board, strip);
  for (int staff = 0; staff < std::ssize(strip->staves); ++staff) {
    std::vector<Atom> own = atoms;
    std::erase_if(own, [&](const Atom& atom) { return atom.staff != staff; });
    StaffThread thread{staff, {}};
    for (const std::span<Atom> stack : stacksOf(own, tolerance_))
      for (const Atom& atom : stack) thread.events.push_back(atom.id);
    const StripStaff& lines = strip->staves[staff];
    out.post(thread, {focus, {lines.left, lines.top(), lines.right, lines.bottom()}})
        .restsOn(focus)
        .evidence("by-place", kByPlace);
  }

  std::erase_if(atoms, [](const Atom& atom) { return !atom.takes_time; });
  for (const std::span<Atom> stack : stacksOf(atoms, tolerance_)) {
    if (stack.front().staff == stack.back().staff) continue;
    ColumnThread thread{rounded(stack.front().hotspot.x), {}};
    for (const Atom& atom : stack) thread.events.insert(thread.events.begin(), atom.id);
    out.post(thread, {focus, {thread.x, stack.back().hotspot.y, thread.x, stack.front().hotspot.y}})
        .restsOn(focus)
        .evidence("by-place", kByPlace);
  }
}

}  // namespace

Catalog::Entry timeThreadsSource() { return Catalog::entryFor<TimeThreads>(); }

}  // namespace tafel
