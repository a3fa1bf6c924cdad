#include <set>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/sightings.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/text/letters.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/text.hpp"

namespace tafel {
namespace {

/// A bar with no notes, the sign of a long rest on its staves and a number above, stands for so many bars.
class MultiRestReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "multi-bar-rests",
            .summary = "reads rests of several bars",
            .wakes = {on<Bar>(kOnStatus), on<RestBlock>(kOnStatus), on<TextLine>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Bar, RestBlock, Head, MeterSign, Digit, TextLine>(),
            .posts = kinds<MultiRest>(),
            .parameters = {
                {"prior", -3, unit::kLogOdds, "The prior that a bar stands for a rest of several bars."},
                {"blocks",
                 {0, -4, 1, 4},
                 unit::rampOver("share"),
                 "Goes by the share of the staves that have the sign of a long rest."},
                {"figure",
                 {-4, 0, 4, 3},
                 unit::rampOver("log-odds"),
                 "Goes by the belief in the weakest figure of the number."},
                {"note", -3, unit::kLogOdds, "Counts for each note in the bar."},
            }};
  }

  struct Weights {
    double prior;
    Ramp blocks;
    Ramp figure;
    double note;
  };

  explicit MultiRestReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kOffCentre = 3;
constexpr double kHighest = 5;  // of a number above its staff

constexpr double kFiguresApart = 0.7;  // staff spaces

struct Number {
  int value = 0;
  double belief = 0;
  HypothesisId witness;
};

/// The figures of one family within a box, read from the left.
template <class Sign>
Number figuresIn(const BoardView& board, HypothesisId strip, const Box& box) {
  std::vector<Sighting<Sign>> seen = sightingsIn<Sign>(board, strip);
  std::erase_if(seen, [&](const Sighting<Sign>& figure) {
    return !box.contains(figure.at()) || figure.best()->kind.size() != 1 || figure.best().belief() < -2;
  });
  auto columns = inColumns(std::move(seen), kFiguresApart);
  std::ranges::sort(columns, {}, [](const auto& column) { return column.front().at().x; });
  Number number;
  if (columns.size() > 3) return number;
  for (const auto& column : columns) {
    const Ref<Sign> figure = column.front().best();
    const bool weakest = !number.witness || figure.belief() < number.belief;
    number = {10 * number.value + (figure->kind.front() - '0'), weakest ? figure.belief() : number.belief,
              weakest ? figure.id() : number.witness};
  }
  return number;
}

/// Every reading of a number above the middle of the rest, the surest first.
std::vector<Number> numbersOver(const BoardView& board, const Ref<Strip>& strip, double x) {
  std::vector<Number> numbers;
  for (const StripStaff& staff : strip->staves) {
    const Box box{x - kOffCentre, staff.top() - kHighest, x + kOffCentre, staff.top()};
    numbers.push_back(figuresIn<MeterSign>(board, strip, box));
    numbers.push_back(figuresIn<Digit>(board, strip, box));
    for (const Ref<TextLine>& line : board.all<TextLine>(Place{strip, box}))
      if (line->words.size() == 1) numbers.push_back({text::leadingNumber(line->text()), line.belief(), line});
  }
  std::erase_if(numbers, [](const Number& number) { return number.value < 2; });
  std::ranges::stable_sort(numbers, std::greater{}, &Number::belief);
  return numbers;
}

int notesIn(const BoardView& board, const Ref<Strip>& strip, const Ref<Bar>& bar, const Box& rest) {
  return static_cast<int>(std::ranges::count_if(board.all<Head>(bar.place()), [&](const Ref<Head>& head) {
    const Point at = head.box().centre();
    const bool on_sign = std::abs(at.x - rest.centre().x) < kOffCentre ||
                         (rest.left - 1 < at.x && at.x < rest.right + 1 &&
                          std::abs(strip->staves[nearestStaff(*strip, at.y)].middle - at.y) < 1);
    return head.evidence("detected") > 1 && !on_sign;
  }));
}

MultiRestReader::MultiRestReader(const Settings& settings)
    : weights_{.prior = settings.number("prior"),
               .blocks = {settings, "blocks"},
               .figure = {settings, "figure"},
               .note = settings.number("note")} {}

void MultiRestReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  for (const Ref<Bar>& bar : barsOf(board, strip)) {
    const std::vector<Ref<RestBlock>> blocks = board.accepted<RestBlock>(Place{strip, bar.box().grown(-1, 0)});
    if (blocks.empty()) continue;
    std::set<int> staves, counts;
    Box rest = blocks.front().box();
    for (const Ref<RestBlock>& block : blocks) {
      staves.insert(block->staff);
      rest = rest.united(block.box());
    }
    const double share = static_cast<double>(staves.size()) / static_cast<double>(strip->staves.size());
    const int notes = notesIn(board, strip, bar, rest);
    for (const Number& number : numbersOver(board, strip, rest.centre().x)) {
      if (!counts.insert(number.value).second) continue;
      const Draft draft = out.post(MultiRest{bar, number.value}, bar.place()).restsOn(bar).claims(barCountOf(bar));
      draft.evidence("prior", weights_.prior)
          .evidence("rest-blocks", rounded(weights_.blocks(share)), blocks.front())
          .evidence("number", rounded(weights_.figure(number.belief)), number.witness);
      if (notes > 0) draft.evidence("notes-in-bar", weights_.note * notes);
    }
  }
}

}  // namespace

Catalog::Entry multiRestReaderSource() { return Catalog::entryFor<MultiRestReader>(); }

}  // namespace tafel
