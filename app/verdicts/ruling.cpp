#include "app/verdicts/ruling.hpp"

#include <fmt/format.h>

#include <map>

#include "app/usage_error.hpp"
#include "app/verdicts/contradiction.hpp"
#include "app/verdicts/signs.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/theory/from_words.hpp"
#include "knowledge/vocabulary/stated.hpp"

namespace tafel {
namespace {

constexpr int kMostMisplaced = 2;     // steps; a pitch that is further off has a wrong clef or octave line
constexpr double kSameLine = 1.5;     // staff spaces
constexpr double kHalfBarLine = 0.2;  // of its box, in staff spaces

template <class E>
E named(std::string words, const std::string& what) {
  std::ranges::replace(words, ' ', '-');
  if (const std::optional<E> value = enumFromName<E>(words)) return *value;
  throw UsageError(fmt::format("'{}' is no {}: {}", words, what, fmt::join(enumNames(E{}), ", ")));
}

std::string inBar(const Bars& bars, const Hypothesis& hypothesis) {
  const BarEntry* bar = bars.holding(hypothesis);
  return bar == nullptr ? "" : fmt::format(" in bar {}", bar->report.number);
}

/// Turns an assertion into posts and pins. Each public function returns its words.
class Asserter {
 public:
  Asserter(const BoardView& board, const Bars& bars, const Assertion& assertion, Ruling& ruling)
      : board_(board), bars_(bars), said_(assertion), ruling_(ruling) {}

  std::string pitch() {
    const Pitch pitch = pitchFromWords(said_.value);
    const Ref<Head> head = headMeant(board_, said_);
    const auto old = board_.winner<NotePitch>(pitchOf(head));
    post(NotePitch{head, pitch, accidentalFor(head, old, pitch)}, head.place(), pitchOf(head));
    ruling_.subjects.push_back(head);
    const auto position = board_.winner<HeadPosition>(positionOf(head));
    const int steps = old && position ? pitch.diatonic() - old->pitch.diatonic() : 0;
    if (steps != 0 && std::abs(steps) <= kMostMisplaced)
      post(HeadPosition{head, position->staff, position->step + steps}, head.place(), positionOf(head));
    return "pitch " + pitch.name() + about(head.hypothesis());
  }

  std::string accidental() {
    const auto kind = named<Accidental>(said_.value, "accidental");
    const Ref<Head> head = headMeant(board_, said_);
    if (kind == Accidental::None) {
      ruling_.verdict = Verdict::kRefuted;
      for (const auto& sign : board_.claimants<NoteAccidental>(accidentalOf(head))) ruling_.subjects.push_back(sign);
      if (ruling_.subjects.empty()) throw UsageError(nameOf(board_, head) + " has no accidental");
    } else {
      post(NoteAccidental{head, {}, kind}, head.place(), accidentalOf(head)).restsOn(head);
    }
    return nameOf(kind) + about(head.hypothesis());
  }

  std::string value() {
    const Hypothesis& symbol = symbolMeant(board_, said_);
    const HypothesisId sign = anchorOf(symbol);
    return "value " + stateValue(sign, board_.get(sign).place) + about(symbol);
  }

  std::string note() {
    const StripPoint point = spot();
    const Sign head = headAt(board_, point, printedValue().value, ruling_.posts);
    return "a note, " + stateValue(head.id, head.place) + "," + inBarAt(point);
  }

  std::string rest() {
    const StripPoint point = spot();
    if (printedValue().grace) throw UsageError("a rest cannot be a grace note");
    const Sign sign = restAt(board_, point, printedValue().value, ruling_.posts);
    return "a rest, " + stateValue(sign.id, sign.place) + "," + inBarAt(point);
  }

  std::string barLine() {
    const auto kind = named<BarKind>(said_.value, "bar line");
    const auto [strip, at] = spot();
    double x = rounded(at.x);
    for (const Ref<BarLine>& line : board_.all<BarLine>(strip))
      if (std::abs(line->x - at.x) < kSameLine) x = line->x;
    const Box box{x - kHalfBarLine, strip->staves.front().top(), x + kHalfBarLine, strip->staves.back().bottom()};
    post(BarLine{x, kind}, {strip, box}, {"bar-line", strip, {static_cast<int>(x)}}).restsOn(strip);
    const Ref<Bar> bar = barAt(board_, strip, x - kSameLine);
    return fmt::format("a {} bar line{}", enumName(kind), bar ? inBar(bars_, bar.hypothesis()) : "");
  }

  std::string meter() {
    const Meter meter = meterFromWords(said_.value);
    stateFromBar(StatedMeter{meter}, 0);
    return "meter " + meter.name() + fromBar();
  }

  std::string key() {
    const Key key = keyFromWords(said_.value);
    stateFromBar(StatedKey{key}, 0);
    return "a key of " + key.name() + fromBar();
  }

  std::string clef() {
    const Clef clef = clefFromWords(said_.value);
    const Ref<Bar> first = bar();
    const auto staves = std::ssize(board_.get<Strip>(first.frame())->staves);
    const int staff = said_.staff.value_or(staves == 1 ? 1 : 0);
    if (staff < 1 || staff > staves) throw UsageError(fmt::format("a clef needs a staff, here from 1 to {}", staves));
    const bool opening = first == barsOf(board_, first.frame()).front();
    stateFromBar(StatedClef{staff - 1, opening ? 0 : first->left, clef}, staff);
    return fmt::format("{} on staff {}{}", clef.name(), staff, fromBar());
  }

 private:
  template <class T>
  Draft post(T payload, const Place& place, const Claim& claim) {
    const Draft draft = ruling_.posts.post(std::move(payload), place).claims(claim);
    ruling_.subjects.push_back(draft);
    return draft;
  }

  template <class T>
  void stateFromBar(T statement, int staff) {
    const Ref<Bar> first = bar();
    post(statement, first.place(), {std::string(T::kKind), first.frame(), {static_cast<int>(first->left), staff}})
        .restsOn(first.frame());
  }

  StatedValue printedValue() const {
    constexpr std::string_view kGrace = "grace";
    const bool grace = said_.value.starts_with(kGrace) && said_.value.size() > kGrace.size();
    return {{}, valueFromWords(said_.value.substr(grace ? kGrace.size() + 1 : 0)), grace};
  }

  std::string stateValue(HypothesisId sign, const Place& place) {
    StatedValue stated = printedValue();
    stated.sign = sign;
    post(stated, place, {std::string(StatedValue::kKind), sign}).restsOn(sign);
    ruling_.subjects.push_back(sign);
    return (stated.grace ? "grace " : "") + stated.value.name();
  }

  /// A pitch outside the key shows its accidental, and so does one that had a sign before.
  Accidental accidentalFor(const Ref<Head>& head, const Ref<NotePitch>& old, Pitch pitch) const {
    if (old && old->pitch.letter == pitch.letter && old->pitch.alter == pitch.alter) return old->accidental;
    const Ref<Bar> around = barAt(board_, head.frame(), head.box().centre().x);
    const auto key = around ? board_.winner<BarKey>(keyOf(around)) : Ref<BarKey>();
    const bool in_key = pitch.alter == (key ? key->key.alterOf(pitch.letter) : 0);
    if (in_key && (!old || old->pitch.letter != pitch.letter)) return Accidental::None;
    return static_cast<Accidental>(static_cast<int>(Accidental::Natural) + pitch.alter);
  }

  StripPoint spot() const {
    if (!said_.at) throw UsageError("a " + said_.what + " needs the spot where it stands: PAGE,X,Y");
    return inStrip(board_, *said_.at);
  }

  Ref<Bar> bar() const {
    if (!said_.bar) throw UsageError("a " + said_.what + " needs the bar from which it holds");
    return board_.get<Bar>(bars_.numbered(*said_.bar).report.bar);
  }

  std::string fromBar() const { return fmt::format(" from bar {} on", said_.bar.value_or(0)); }

  std::string inBarAt(const StripPoint& point) const {
    const Ref<Bar> around = barAt(board_, point.strip, point.at.x);
    if (!around) throw UsageError("that spot lies in no bar");
    return inBar(bars_, around.hypothesis());
  }

  std::string about(const Hypothesis& subject) const {
    return fmt::format(" for #{} ({}){}", subject.id.value, nameOf(board_, subject.id), inBar(bars_, subject));
  }

  const BoardView& board_;
  const Bars& bars_;
  const Assertion& said_;
  Ruling& ruling_;
};

Ruling asserted(const BoardView& board, const Bars& bars, const Assertion& assertion) {
  static const std::map<std::string, std::string (Asserter::*)()> kWays{
      {"pitch", &Asserter::pitch}, {"accidental", &Asserter::accidental},
      {"value", &Asserter::value}, {"note", &Asserter::note},
      {"rest", &Asserter::rest},   {"bar-line", &Asserter::barLine},
      {"meter", &Asserter::meter}, {"key", &Asserter::key},
      {"clef", &Asserter::clef}};
  const auto way = kWays.find(assertion.what);
  if (way == kWays.end()) {
    std::vector<std::string> known;
    for (const auto& [name, function] : kWays) known.push_back(name);
    throw UsageError(fmt::format("'{}' cannot be asserted; these can: {}", assertion.what, fmt::join(known, ", ")));
  }
  Ruling ruling;
  Asserter asserter(board, bars, assertion, ruling);
  try {
    ruling.text = "assert " + (asserter.*way->second)();
  } catch (const std::invalid_argument& error) {
    throw UsageError(error.what());
  }
  return ruling;
}

}  // namespace

const Hypothesis& hypothesisNumbered(const BoardView& board, HypothesisId id) {
  if (id.value < 1 || id.value > board.size())
    throw UsageError(fmt::format("there is no hypothesis {}; the case has 1 to {}", id.value, board.size()));
  return board.get(id);
}

Ruling rulingOn(const BoardView& board, const Bars& bars, const VerdictRequest& request) {
  if (request.act == "assert") return asserted(board, bars, request.assertion);
  if (request.act != "pin" && request.act != "refute") throw UsageError("'" + request.act + "' is no verdict");
  const Hypothesis& subject = hypothesisNumbered(board, request.assertion.id);
  if (subject.isGoal())
    throw UsageError(fmt::format("#{} is a question; rule on what it is about instead", subject.id.value));
  Ruling ruling{.text = fmt::format("{} #{} ({}){}", request.act, subject.id.value, nameOf(board, subject.id),
                                    inBar(bars, subject)),
                .verdict = request.act == "pin" ? Verdict::kPinned : Verdict::kRefuted,
                .subjects = {subject.id}};
  if (ruling.verdict == Verdict::kRefuted)
    for (const HypothesisId twin : twinsOf(board, subject)) ruling.subjects.push_back(twin);
  return ruling;
}

}  // namespace tafel
