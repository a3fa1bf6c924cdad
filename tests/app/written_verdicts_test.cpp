// Whatever verdict is not refused holds in the MusicXML, whatever verdicts follow it.
#include <functional>
#include <pugixml.hpp>
#include <random>

#include "app/verdicts/arbiter.hpp"
#include "knowledge/vocabulary/implied.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/voices.hpp"
#include "tests/app/read_case.hpp"

namespace tafel {
namespace {

using Nodes = std::vector<pugi::xml_node>;

/// The exported file. The score only tells where in it to look for a head or a symbol.
class Exported {
 public:
  explicit Exported(Score score) : score_(std::move(score)) {
    file_.load_string(formatNamed("musicxml")->encode(score_).c_str());
  }

  pugi::xml_node bar(int number) const {
    return file_.select_node(("//part[1]/measure[" + std::to_string(number) + "]").c_str()).node();
  }
  pugi::xml_node bar(HypothesisId id) const {
    for (int number = 1; const score::Measure& measure : score_.parts.at(0).measures) {
      if (measure.origin.hypothesis == id.value) return bar(number);
      ++number;
    }
    return {};
  }
  /// The notes that start when this head, chord or rest does.
  Nodes with(HypothesisId id) const {
    for (const score::Measure& measure : score_.parts.at(0).measures)
      for (const score::Event& event : measure.events)
        if (event.origin.hypothesis == id.value ||
            std::ranges::any_of(event.notes, [&](const auto& note) { return note.origin.hypothesis == id.value; }))
          return startingAt(bar(HypothesisId{static_cast<int>(measure.origin.hypothesis)}), event.onset);
    return {};
  }
  bool has(HypothesisId id, const std::string& condition) const {
    const std::string query = "self::note[" + condition + "]";
    return std::ranges::any_of(with(id), [&](pugi::xml_node note) { return note.select_node(query.c_str()); });
  }
  /// The value of an attribute that is in force at the start of a bar.
  std::string inForce(int number, const std::string& path) const {
    const std::string query = "(preceding-sibling::measure/attributes/" + path +
                              " | attributes[not(preceding-sibling::note)]/" + path + ")[last()]";
    return bar(number).select_node(query.c_str()).node().text().get();
  }

 private:
  Nodes startingAt(pugi::xml_node measure, Duration onset) const {
    const int divisions = file_.select_node("//divisions").node().text().as_int();
    Nodes found;
    int now = 0, start = 0;
    for (const pugi::xml_node child : measure) {
      const std::string_view name = child.name();
      const int length = child.child("duration").text().as_int();
      if (!child.child("chord")) {
        start = now;
        now += name == "backup" ? -length : length;
      }
      if (name == "note" && Duration(start, divisions) == onset) found.push_back(child);
    }
    return found;
  }

  Score score_;
  pugi::xml_document file_;
};

struct Trial {
  std::function<void(Investigation&)> give;
  std::function<bool(const Exported&)> holds;
};

Trial asserting(const Assertion& assertion, std::function<bool(const Exported&)> holds) {
  return {[assertion](Investigation& opened) { opened.assertThat(assertion); }, std::move(holds)};
}

Trial ruling(bool pin, HypothesisId id, std::function<bool(const Exported&)> holds) {
  return {[=](Investigation& opened) { pin ? opened.pin(id) : opened.refute(id); }, std::move(holds)};
}

std::string pitchIs(const Pitch& pitch) {
  return "pitch[step='" + pitch.name().substr(0, 1) + "' and octave=" + std::to_string(pitch.octave) +
         " and sum(alter)=" + std::to_string(pitch.alter) + "]";
}

/// Whether the notes of each voice have a voice number in common.
bool keepsVoices(const Exported& file, const BarReading& reading, const StaffVoices& dealt) {
  return std::ranges::all_of(dealt.voices, [&](const std::vector<int>& voice) {
    for (int number = 1; number <= 16; ++number)
      if (std::ranges::all_of(voice, [&](int event) {
            return file.has(reading.events.at(event).symbol, "voice=" + std::to_string(number));
          }))
        return true;
    return false;
  });
}

std::vector<Trial> someTrials(const Investigation& opened, std::mt19937& random) {
  const Board& board = opened.board();
  const auto any = [&](const auto& items) { return items.at(random() % items.size()); };
  const HypothesisId head = any(board.accepted<NotePitch>())->head;
  const int bar = 1 + static_cast<int>(random() % opened.score().parts.at(0).measures.size());
  const auto on_head = [head](const std::string& condition) {
    return [=](const Exported& file) { return file.has(head, condition); };
  };
  const auto in_bar = [bar](const std::string& path, const std::string& value) {
    return [=](const Exported& file) { return file.inForce(bar, path) == value; };
  };
  std::vector<Trial> trials{
      asserting({.what = "pitch", .value = "F#4", .id = head}, on_head("pitch[step='F' and alter=1 and octave=4]")),
      asserting({.what = "value", .value = "dotted-16th", .id = head}, on_head("type='16th' and dot")),
      asserting({.what = "accidental", .value = "flat", .id = head}, on_head("accidental='flat'")),
      asserting({.what = "meter", .value = "5/8", .bar = bar}, in_bar("time/beats", "5")),
      asserting({.what = "key", .value = "4b", .bar = bar}, in_bar("key/fifths", "-4")),
      asserting({.what = "clef", .value = "alto", .bar = bar, .staff = 1},
                in_bar("clef[not(@number) or @number=1]/sign", "C")),
      ruling(false, head, [head](const Exported& file) { return file.with(head).empty(); })};

  const Ref<NotePitch> pitch = any(board.all<NotePitch>());
  trials.push_back(
      ruling(true, pitch, [said = *pitch](const Exported& file) { return file.has(said.head, pitchIs(said.pitch)); }));
  const Ref<PrintedValue> value = any(board.all<PrintedValue>());
  trials.push_back(ruling(true, value, [said = *value](const Exported& file) {
    return file.has(said.symbol, "count(dot)=" + std::to_string(said.value.dots) + " or rest/@measure");
  }));
  if (const auto ties = board.all<Tie>(); !ties.empty()) {
    const Ref<Tie> tie = any(ties);
    trials.push_back(ruling(true, tie, [said = *tie](const Exported& file) {
      return file.has(said.from, "tie/@type='start'") && file.has(said.to, "tie/@type='stop'");
    }));
  }
  if (const auto ways = board.all<StaffVoices>(); !ways.empty()) {
    const Ref<StaffVoices> way = any(ways);
    trials.push_back(ruling(true, way, [said = *way, reading = *board.get<BarReading>(way->reading)](const auto& file) {
      return keepsVoices(file, reading, said);
    }));
  }
  for (const Ref<ShortBar>& role : board.all<ShortBar>())
    trials.push_back(ruling(true, role, [said = *role](const Exported& file) {
      return file.bar(said.bar).attribute("implicit").as_bool() == (said.role == ShortBarRole::kUpbeat);
    }));
  for (const Ref<ImpliedRepeat>& repeat : board.all<ImpliedRepeat>())
    trials.push_back(ruling(true, repeat, [said = *repeat](const Exported& file) {
      return static_cast<bool>(file.bar(said.bar).select_node("barline/repeat[@direction='backward']")) == said.repeats;
    }));
  return trials;
}

class WrittenVerdicts : public ReadCase, public ::testing::WithParamInterface<const char*> {};

TEST_P(WrittenVerdicts, EachThatIsAcceptedHoldsInTheMusicXml) {
  const ReadScore read = readPage(GetParam());
  for (unsigned seed = 1; seed <= 4; ++seed) {
    std::mt19937 random(seed);
    Investigation opened = open(read);
    std::vector<Trial> accepted;
    std::string told;
    for (int attempt = 0; attempt < 12; ++attempt) {
      const std::vector<Trial> trials = someTrials(opened, random);
      const Trial& trial = trials.at(random() % trials.size());
      try {
        trial.give(opened);
      } catch (const VerdictRefused&) {
        continue;
      }
      accepted.push_back(trial);
      told += "\n" + opened.verdicts().back().text;
      const Exported exported(opened.score());
      for (std::size_t i = 0; i < accepted.size(); ++i)
        ASSERT_TRUE(accepted[i].holds(exported)) << "seed " << seed << ": verdict " << i + 1 << " of" << told;
    }
    EXPECT_GE(accepted.size(), 4U);
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, WrittenVerdicts,
                         ::testing::Values("changes", "ties", "voices", "endings", "split-by-repeat"));

}  // namespace
}  // namespace tafel
