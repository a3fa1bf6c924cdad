#include "knowledge/rhythm/tuplet_signs.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "knowledge/vocabulary/marks.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kFingeringOdds = -3;  // below this a figure says nothing of tuplets
constexpr double kFurthestSign = 4.5;
constexpr int kHighestFinger = 5;
constexpr int kLongTuplet = 9;  // beyond this, engravers choose the number of beams freely

constexpr double kNextDigit = 1.4;       // staff spaces
constexpr double kDigitsInLine = 0.35;   // staff spaces
constexpr double kCostOfAside = 0.6;     // for each staff space
constexpr double kCostOfNoBeam = 0.8;    // staff spaces
constexpr double kSurestLoneSign = 1.5;  // log-odds

/// The numbers beside a bar's events, by the index of the event.
struct Signs {
  std::map<int, int> printed;
  std::map<int, int> like_fingering;
};

std::vector<PrintedNumber> numbersIn(const BoardView& board, const Ref<Bar>& bar) {
  auto digits = board.favoured<Digit>(bar.place());
  std::erase_if(digits, [](const Ref<Digit>& digit) { return digit->kind.size() != 1; });
  std::ranges::stable_sort(digits, {}, [](const Ref<Digit>& digit) { return digit.box().left; });
  std::vector<PrintedNumber> numbers;
  for (const Ref<Digit>& digit : digits) {
    const int value = digit->kind[0] - '0';
    const double odds = std::min(digit->tuplet_odds, digit.belief() + 2);
    const auto tens = std::ranges::find_if(numbers, [&](const PrintedNumber& number) {
      return number.value <= 2 && digit.box().left - number.box.left < kNextDigit &&
             std::abs(digit.box().top - number.box.top) < kDigitsInLine;
    });
    if (tens == numbers.end())
      numbers.push_back({value, digit.box(), value > kHighestFinger ? std::max(odds, 0.0) : odds});
    else
      *tens = {10 * tens->value + value, tens->box.united(digit.box()), std::max(tens->odds, odds)};
  }
  return numbers;
}

/// The event whose heads or stem a number is nearest to; -1 if none is near.
int eventAt(const BoardView& board, const std::vector<Event>& events, Point at) {
  int nearest = -1;
  double least = kFurthestSign;
  for (int index = 0; index < std::ssize(events); ++index) {
    const Event& event = events[index];
    if (event.options.front().use == Use::kGrace) continue;
    Box box = event.box;
    if (event.stem != 0) box = box.united(board.get(board.get<Chord>(event.symbol)->tip).place.box);
    const bool beamed = event.beam_before >= 0 || event.beam_after >= 0;
    const double distance = std::max({0.0, box.top - at.y, at.y - box.bottom}) +
                            kCostOfAside * std::abs(at.x - box.centre().x) + (beamed ? 0 : kCostOfNoBeam);
    if (distance < least) std::tie(nearest, least) = std::pair(index, distance);
  }
  return nearest;
}

/// The counts of plain notes whose time `actual` notes may take.
std::vector<int> normalsFor(int actual, bool printed, bool small) {
  if (actual == 2 || actual == 4) return {3};
  const int power = static_cast<int>(std::bit_floor(static_cast<unsigned>(actual)));
  std::vector<int> normals{power, 3 * power / 2};
  if (actual == power) normals = {3 * power / 4};
  if (4 * actual >= 7 * power || (printed && actual > kLongTuplet)) normals.push_back(2 * power);
  if (actual > kLongTuplet && actual != power && (printed || small))
    normals.insert(normals.end(), {3 * power / 4, power / 2});
  if (actual == 5) normals.push_back(3);
  std::erase_if(normals, [&](int normal) { return normal == actual || 2 * actual == 3 * normal; });
  return normals;
}

/// Whether a figure within a group, and not at its ends, is the count of its notes. Fingering seldom is by chance.
bool isCounted(const std::vector<Event>& events, int first, int notes, const std::map<int, int>& figures) {
  for (int index = events[first].beam_after; events[index].beam_after >= 0; index = events[index].beam_after)
    if (const auto figure = figures.find(index); figure != figures.end() && figure->second == notes) return true;
  return false;
}

void offerGroupTuplets(std::vector<Event>& events, int first, const Signs& signs) {
  Ticks total = 0;
  std::map<Ticks, int> counts;
  int number = 0, notes = 0;
  for (int index = first; index >= 0; index = events[index].beam_after) {
    const Option& option = events[index].options.front();
    const Ticks length = ticksOf(option.value.length());
    total += length;
    ++notes;
    ++counts[ticksOf(NoteValue{option.value.halvings}.length())];
    if (signs.printed.contains(index)) number = signs.printed.at(index);
  }
  if (number == 0 && notes >= kHighestFinger && isCounted(events, first, notes, signs.like_fingering)) number = notes;
  const Ticks unit = std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; })->first;
  const int units = total % unit == 0 ? static_cast<int>(total / unit) : 0;
  const auto offer = [&](int actual) {
    if (!countableTuplet(actual)) return;
    for (const int normal : normalsFor(actual, actual == number, events[first].options.front().small))
      events[first].tuplets.push_back({{actual, normal}, actual == number});
  };
  if (number > kHighestFinger + 1 && units > number && units % number == 0) offer(number);
  if (units >= 2 && units != 3 && units != 6) offer(units);
  // In a long run, a few notes with other beams are more likely misread than meant.
  if (notes != units && notes > 6 && 4 * counts[unit] >= 3 * notes) offer(notes);
  if (number == kHighestFinger && units != number && units % number == 0) offer(number);
}

/// Each chord of a two-chord tremolo is printed with the value of the pair.
void offerTremolos(const BoardView& board, const Ref<Bar>& bar, std::vector<Event>& events) {
  for (const Ref<TremoloMark>& tremolo : board.favoured<TremoloMark>(bar.place()))
    for (Event& event : events)
      if (tremolo->second && (event.symbol == tremolo->chord || event.symbol == tremolo->second))
        event.tuplets = {{kTremoloPair, true}};
}

/// A tuplet may share its beam with longer notes: five 32nds and an eighth.
void offerRunTuplets(std::vector<Event>& events, int first, const std::map<int, int>& printed) {
  const auto valueOf = [&](int index) { return events[index].options.front().value; };
  for (int start = first, next = first; start >= 0; start = next) {
    int notes = 0, number = 0;
    for (; next >= 0 && valueOf(next) == valueOf(start); next = events[next].beam_after, ++notes)
      if (printed.contains(next)) number = printed.at(next);
    const bool whole_group = start == first && next < 0;
    if (whole_group || notes < kHighestFinger || notes % 2 == 0 || !countableTuplet(notes)) continue;
    for (const int normal : normalsFor(notes, notes == number, events[start].options.front().small))
      events[start].tuplets.push_back({{notes, normal}, notes == number});
  }
}

/// A number that counts no beam group stands over a group of loose notes or several beams, which starts before it.
void offerLooseTuplets(std::vector<Event>& events, int marked, int number) {
  const auto counts = [&](const Event& event) {
    return std::ranges::any_of(event.tuplets, [&](const GroupTuplet& known) { return known.ratio.actual == number; });
  };
  if (number < kHighestFinger || number > kLongTuplet || !countableTuplet(number)) return;
  for (int index = marked; index >= 0; index = events[index].beam_before)
    if (counts(events[index])) return;
  for (int index = marked, notes = 0; index >= 0 && notes < number; --index) {
    Event& event = events[index];
    if (event.staff != events[marked].staff) continue;
    ++notes;
    if (event.beam_before < 0 && !counts(event))
      for (const int normal : normalsFor(number, true, false)) event.tuplets.push_back({{number, normal}, true});
  }
}

}  // namespace

std::vector<PrintedNumber> numbersBeside(const BoardView& board, const Ref<Bar>& bar,
                                         const std::vector<Event>& events) {
  std::vector<PrintedNumber> numbers = numbersIn(board, bar);
  for (PrintedNumber& number : numbers) number.event = eventAt(board, events, number.box.centre());
  std::erase_if(numbers, [](const PrintedNumber& number) { return number.event < 0; });
  return numbers;
}

void offerTuplets(const BoardView& board, const Ref<Bar>& bar, std::vector<Event>& events) {
  Signs signs;
  for (const PrintedNumber& number : numbersBeside(board, bar, events)) {
    const int index = number.event;
    if (number.odds <= kFingeringOdds / 2) signs.like_fingering[index] = number.value;
    if (number.odds < kFingeringOdds) continue;
    if (number.value == 3 || number.value == 6 || number.value == 12)
      events[index].triplet_sign = std::max(events[index].triplet_sign, number.odds - kFingeringOdds);
    else if (number.odds > kFingeringOdds / 2)
      signs.printed[index] = number.value;
    if (number.value == 2 || number.value == 4 || number.value == 6)
      events[index].duplet_sign = std::max(events[index].duplet_sign, number.odds - kFingeringOdds);
    // An old 3 is easily taken for another figure, so any tuplet number says a little for a triplet.
    events[index].triplet_sign = std::max(events[index].triplet_sign, std::min(number.odds, kSurestLoneSign));
  }
  for (const auto& [index, number] : signs.printed)
    for (int member = index; member >= 0; member = events[member].beam_before) events[member].number = number;
  for (int index = 0; index < std::ssize(events); ++index) {
    if (events[index].beam_before >= 0 || events[index].beam_after < 0) continue;
    offerGroupTuplets(events, index, signs);
    offerRunTuplets(events, index, signs.printed);
  }
  for (const auto& [index, number] : signs.printed) offerLooseTuplets(events, index, number);
  offerTremolos(board, bar, events);
}

}  // namespace tafel::rhythm
