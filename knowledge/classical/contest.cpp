#include "knowledge/classical/contest.hpp"

#include <cmath>
#include <opencv2/imgproc.hpp>
#include <set>

#include "knowledge/classical/attributes.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel::classical {
namespace {

/// The box that a sign of some family is posted with, and how far off another source may put the same sign.
struct Extent {
  double width, height, across, down;
};
constexpr Extent kHeadExtent{1.3, 1, 0.5, 0.35}, kTipExtent{0.4, 0.4, 0.4, 1.2}, kRestExtent{1.2, 2, 0.7, 1.2},
    kAccidentalExtent{1, 2.6, 0.5, 0.7}, kClefExtent{2.4, 4, 1.3, 1.5}, kDotExtent{0.5, 0.5, 0.35, 0.35},
    kBarExtent{0.4, 4, 1.2, 1}, kMeterExtent{1.6, 2, 0.7, 0.7}, kDigitExtent{1, 1.3, 0.5, 0.6},
    kDynamicExtent{1.8, 1.4, 1.2, 1};

bool readAlike(const Head& one, const Head& other) { return one.shape() == other.shape(); }
bool readAlike(const RestSign& one, const RestSign& other) {
  return bestClass(one.value_scores) == bestClass(other.value_scores);
}
bool readAlike(const StemTip& one, const StemTip& other) {
  return one.up == other.up && bestClass(one.beam_scores) == bestClass(other.beam_scores);
}
template <class T>
bool readAlike(const T& one, const T& other) {
  return one.kind == other.kind;
}

/// To a classical method every break in a stem is a bare tip, so its finding one there proves nothing.
bool isWitnessed(const StemTip& tip) { return bestClass(tip.beam_scores) > 0; }
template <class T>
bool isWitnessed(const T& /*sign*/) {
  return true;
}

void paintMask(InkMasks& masks, Stroke stroke, const cv::Mat& ink) {
  constexpr int kCell = kSpace / InkMasks::kCellsPerSpace;
  if (ink.empty()) return;
  cv::Mat shares;
  cv::resize(ink(cv::Rect(0, 0, masks.columns() * kCell, masks.rows() * kCell)), shares,
             {masks.columns(), masks.rows()}, 0, 0, cv::INTER_AREA);
  for (int row = 0; row < shares.rows; ++row)
    for (int column = 0; column < shares.cols; ++column)
      if (const int share = shares.ptr(row)[column]; share > 0) masks.set(stroke, column, row, share / 128.0);
}

std::shared_ptr<InkMasks> strokeMasks(const cv::Mat& ink, const Findings& findings) {
  auto masks = std::make_shared<InkMasks>(ink.cols * InkMasks::kCellsPerSpace / kSpace,
                                          ink.rows * InkMasks::kCellsPerSpace / kSpace);
  cv::Mat stems = cv::Mat::zeros(ink.size(), CV_8U);
  for (const FoundStem& stem : findings.stems)
    cv::line(stems, {pixelAt(stem.tip.x), pixelAt(stem.tip.y)}, {pixelAt(stem.root.x), pixelAt(stem.root.y)}, 255, 3);
  paintMask(*masks, Stroke::kStem, stems);
  paintMask(*masks, Stroke::kBeam, findings.beam_ink);
  paintMask(*masks, Stroke::kCurve, findings.curve_ink);
  return masks;
}

class Entrant {
 public:
  Entrant(const BoardView& board, const Ref<Strip>& strip, const Attributes& attributes, const Voice& voice,
          Proposals& out)
      : board_(board), strip_(strip), attributes_(attributes), voice_(voice), out_(out) {}

  void enter(const Finding& found) {
    if (found.at.x < strip_->left) return;  // a piece of the brace
    bool head_entered = false, rest_entered = false;
    std::vector<Label> labels = found.labels;
    std::ranges::stable_sort(labels, std::greater{}, &Label::odds);
    for (const Label& label : labels) {
      // Heads and rests carry their other shapes as scores.
      if (isHead(label.sign)) {
        if (!std::exchange(head_entered, true)) enterHead(found, label.odds);
      } else if (isRest(label.sign)) {
        if (!std::exchange(rest_entered, true) && !outsideSystem(*strip_, found.at))
          offer(attributes_.rest(found), found.at, kRestExtent, label.odds);
      } else {
        enterSign(found.at, label);
      }
    }
  }

  void enter(const FoundStem& stem) {
    if (stem.tip.x >= strip_->left) offer(attributes_.tip(stem), stem.tip, kTipExtent, stem.odds);
  }

  template <class T>
  void doubtUnmatched() {
    if (voice_.misses == 0) return;
    for (const Ref<T>& other : board_.all<T>(strip_))
      if (other.hypothesis().author != voice_.name && !matched_.contains(other.id().value))
        out_.weigh(other, "not-found", voice_.misses);
  }

 private:
  void enterHead(const Finding& found, double odds) {
    const Head head = attributes_.head(found);
    if (ownHeadOdds(*strip_, head, found.at) <= 0) return;
    const double unledgered = voice_.ledgers * attributes_.missingLedgers(found.at);
    offer(head, found.at, kHeadExtent, odds + unledgered);
  }

  void enterSign(Point at, const Label& label) {
    if (isAccidental(label.sign)) {
      const auto kind = static_cast<Accidental>(1 + after(Sign::kDoubleFlat, label.sign));
      offer(AccidentalSign{kind, attributes_.inKeyOdds(at)}, at, kAccidentalExtent, label.odds);
    } else if (label.sign == Sign::kDot) {
      if (const auto role = attributes_.roleOfDot(at)) offer(Dot{*role}, at, kDotExtent, label.odds);
    } else if (label.sign == Sign::kDigit) {
      offer(Digit{label.text, 0}, at, kDigitExtent, label.odds);
    } else if (outsideSystem(*strip_, at)) {
      return;
    } else if (isClef(label.sign)) {
      offer(ClefGlyph{static_cast<ClefSign>(after(Sign::kGClef, label.sign))}, at, kClefExtent, label.odds);
    } else if (label.sign == Sign::kBarLine) {
      if (const auto kind = attributes_.kindOfBar(at)) offer(BarStroke{*kind}, at, kBarExtent, label.odds);
    } else if (label.sign == Sign::kMeterFigure) {
      offer(MeterSign{label.text}, at, kMeterExtent, label.odds);
    } else {
      offer(MarkSign{label.text, true}, at, kDynamicExtent, label.odds);
    }
  }

  /// What other sources have posted of this family at the nearest place, the likeliest first.
  template <class T>
  std::vector<Ref<T>> othersAt(Point at, const Extent& extent) const {
    const Box reach = Box::around(at, 2 * extent.across, 2 * extent.down);
    std::vector<Ref<T>> others = board_.all<T>(Place{strip_, reach});
    std::erase_if(others, [&](const Ref<T>& other) {
      return other.hypothesis().author == voice_.name || !reach.contains(other.box().centre());
    });
    std::ranges::stable_sort(others, std::greater{}, [&](const Ref<T>& one) { return one.beliefWithout(voice_.name); });
    return others;
  }

  template <class T>
  void offer(T payload, Point at, const Extent& extent, double odds) {
    at = {rounded(at.x), rounded(at.y)};
    const std::vector<Ref<T>> others = othersAt<T>(at, extent);
    if (odds > 0)
      for (const Ref<T>& other : others) matched_.insert(other.id().value);
    const auto same = std::ranges::find_if(others, [&](const Ref<T>& other) { return readAlike(*other, payload); });
    if (same != others.end()) {
      if (odds > 0 && isWitnessed(payload) && supported_.insert(same->id().value).second)
        out_.weigh(*same, "found-too", voice_.agrees);
      return;
    }
    // A rival takes the other's very place, by which the higher layers know it for the same ink.
    const Place place =
        others.empty() ? Place{strip_, Box::around(at, extent.width, extent.height)} : others[0].place();
    const Draft draft = out_.post(std::move(payload), place).restsOn(strip_);
    const double doubt = voice_.doubt + (std::is_same_v<T, StemTip> ? voice_.stem_doubt : 0);
    draft.evidence("detected", rounded(voice_.trust * odds + doubt));
    if (others.empty())
      draft.claims({"ink-at", strip_, {pixelAt(at.x), pixelAt(at.y), std::is_same_v<T, StemTip> ? 1 : 0}});
    else
      for (const Claim& claim : others[0].hypothesis().claims) draft.claims(claim);
  }

  const BoardView& board_;
  Ref<Strip> strip_;
  const Attributes& attributes_;
  const Voice& voice_;
  Proposals& out_;
  std::set<int> matched_, supported_;
};

}  // namespace

Voice::Voice(std::string_view source, const Settings& settings)
    : name(source),
      trust(settings.number("trust")),
      doubt(settings.number("doubt")),
      stem_doubt(settings.number("stem_doubt")),
      agrees(settings.number("agrees")),
      misses(settings.number("misses")),
      ledgers(settings.number("missing_ledger")) {}

void enterContest(const BoardView& board, const Ref<Strip>& strip, const cv::Mat& ink, const Findings& findings,
                  const Voice& voice, Proposals& out) {
  const auto isOwn = [&](const Ref<Strokes>& strokes) { return strokes.hypothesis().author == voice.name; };
  if (std::ranges::all_of(board.all<Strokes>(strip), isOwn))
    out.post(Strokes{strokeMasks(ink, findings)}, {strip, strip->bounds()})
        .restsOn(strip)
        .claims(needed("strokes", strip));
  const Attributes attributes(*strip, ink, findings);
  Entrant entrant(board, strip, attributes, voice, out);
  for (const Finding& found : findings.signs) entrant.enter(found);
  for (const FoundStem& stem : findings.stems) entrant.enter(stem);
  entrant.doubtUnmatched<Head>();
  entrant.doubtUnmatched<RestSign>();
  entrant.doubtUnmatched<AccidentalSign>();
}

}  // namespace tafel::classical
