#include <algorithm>
#include <cmath>

#include "agents/catalog.hpp"
#include "agents/staves/page_layout.hpp"
#include "knowledge/vision/system_mesh.hpp"

namespace tafel {
namespace {

/// Makes a strip of each accepted system.
class Straightener : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "straightener",
            .summary = "resamples each system so that its staves are level and its bar lines upright",
            .wakes = {on<System>(kOnStatus), on<Aside>(kOnStatus), on<Spread>(kOnStatus)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Scale, Spread, Staff, System, Aside>(),
            .posts = kinds<Strip>(),
            .parameters = {{"ledger_room", 9, unit::kSpaces.from(4).upTo(20),
                            "A strip reaches this far above and below its staves, and two spaces further up where no "
                            "other strip does. What lies beyond is not read."}}};
  }

  explicit Straightener(const Settings& settings) : ledger_room_(static_cast<float>(settings.number("ledger_room"))) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  float ledger_room_;
};

// In staff spaces.
constexpr float kOctaveLineRoom = 2;  // staff spaces
constexpr float kLeftMargin = 3;
constexpr float kRightMargin = 2;
constexpr float kFadedEnd = 6;
constexpr float kGridStep = 4;
constexpr float kPixel = 1.0F / Strip::kPixelsPerSpace;
constexpr double kCertain = 20;

struct LevelSystem {
  Ref<System> ref;
  std::vector<LevelStaff> staves;
  int half = 0;
  float top = 0, bottom = 0;

  const LevelStaff& first() const { return staves.front(); }
  const LevelStaff& last() const { return staves.back(); }
};

double rounded(double spaces) { return std::round(spaces * 100) / 100; }

// By half of a spread, then from the top; systems that share a line go from the left.
std::vector<LevelSystem> systemsInOrder(const BoardView& board, const PageLayout& layout) {
  const std::vector<Ref<Spread>> spreads = board.accepted<Spread>(layout.page());
  std::vector<LevelSystem> systems;
  for (const Ref<System>& ref : board.accepted<System>(layout.page())) {
    LevelSystem system{ref, layout.toLevel(board.supportOf<Staff>(ref))};
    if (system.staves.empty()) continue;
    const float x = system.first().centre();
    system.half = !spreads.empty() && x > layout.toLevel(spreads.front()->gutter).x ? 1 : 0;
    system.top = system.first().top(x);
    system.bottom = system.last().bottom(x);
    systems.push_back(std::move(system));
  }
  std::ranges::stable_sort(systems, {}, [](const LevelSystem& system) { return std::pair(system.half, system.top); });
  for (auto line = systems.begin(); line != systems.end();) {
    const auto end = std::find_if(line + 1, systems.end(), [&](const LevelSystem& other) {
      return other.half != line->half || other.top > line->bottom || overlap(other.first(), line->first()) > 0;
    });
    std::ranges::stable_sort(line, end, {}, [](const LevelSystem& system) { return system.first().left; });
    line = end;
  }
  return systems;
}

class StripMaker {
 public:
  StripMaker(const PageLayout& layout, const LevelSystem& system)
      : layout_(layout), system_(system), mesh_(layout.level(), {system.staves.begin(), system.staves.end()}) {}

  Strip make(const std::vector<LevelSystem>& systems, const std::vector<LevelStaff>& asides, float ledger_room) {
    findNeighbours(systems);
    // An octave line stands above the highest notes. In a wide gap, the strip above would not show it either.
    const bool wide_gap = !above_ || -*above_ > 2 * ledger_room - kOctaveLineRoom;
    const float headroom = wide_gap ? ledger_room + kOctaveLineRoom : std::min(ledger_room, 2 - *above_);
    const float floor = std::min(mesh_.height() + ledger_room, below_ ? *below_ + 2 : mesh_.height() + ledger_room);
    // Half a pixel more puts the lines on the centres of rows.
    corner_ = {-kLeftMargin, -(std::round(headroom / kPixel) + 0.5F) * kPixel};
    const cv::Size pixels(cvCeil((kLeftMargin + mesh_.length() + kRightMargin) / kPixel),
                          cvRound((floor - corner_.y) / kPixel));

    Strip strip;
    strip.page = layout_.page()->index;
    strip.half = system_.half;
    strip.width = static_cast<double>(pixels.width) / Strip::kPixelsPerSpace;
    strip.height = static_cast<double>(pixels.height) / Strip::kPixelsPerSpace;
    strip.left = stripX(0);
    strip.right = stripX(mesh_.length());
    if (above_) strip.above = stripY(*above_);
    if (below_) strip.below = stripY(*below_);
    addStaves(strip);
    for (const LevelStaff& aside : asides) addOssia(aside, strip);
    strip.grid = gridOver(strip);
    strip.image = std::make_shared<const cv::Mat>(mesh_.render(layout_.level(), corner_, pixels, 1 / kPixel));
    return strip;
  }

 private:
  double stripX(float straight) const { return rounded(straight - corner_.x); }
  double stripY(float straight) const { return rounded(straight - corner_.y); }
  cv::Point2f straighten(const vision::Curve& line, float x) const { return mesh_.toStraight({x, line.at(x)}); }

  void findNeighbours(const std::vector<LevelSystem>& systems) {
    for (const LevelSystem& other : systems) {
      if (other.ref == system_.ref || overlap(other.first(), system_.first()) <= 0) continue;
      const float x = sharedCentre(other.first(), system_.first());
      const float bottom = straighten(other.last().lines.back(), x).y,
                  top = straighten(other.first().lines.front(), x).y;
      if (bottom < 0) above_ = std::max(above_.value_or(bottom), bottom);
      if (top > mesh_.height()) below_ = std::min(below_.value_or(top), top);
    }
  }

  void addStaves(Strip& strip) const {
    for (std::size_t i = 0; i < system_.staves.size(); ++i) {
      const auto& staff = mesh_.staves()[i];
      const bool braced = i < system_.ref->braced.size() && system_.ref->braced[i];
      // Either staff of a pair runs the whole length, even where its lines have faded.
      const bool pair = system_.staves.size() == 2;
      const float left = pair || staff.left < kFadedEnd ? 0 : staff.left;
      const float right = pair || staff.right > mesh_.length() - kFadedEnd ? mesh_.length() : staff.right;
      strip.staves.push_back(
          {system_.staves[i].ref, stripY(staff.middle), rounded(staff.size), stripX(left), stripX(right), braced});
    }
  }

  void addOssia(const LevelStaff& aside, Strip& strip) const {
    const vision::Curve& middle = aside.lines[2];
    const StripStaff ossia{aside.ref, stripY(straighten(middle, aside.centre()).y),
                           rounded(aside.space / mesh_.space()), stripX(straighten(middle, aside.left).x),
                           stripX(straighten(middle, aside.right).x)};
    if (strip.bounds().overlaps({ossia.left, ossia.top(), ossia.right, ossia.bottom()})) strip.ossias.push_back(ossia);
  }

  StripGrid gridOver(const Strip& strip) const {
    StripGrid grid{cvCeil(strip.width / kGridStep) + 1, cvCeil(strip.height / kGridStep) + 1, {}, {}};
    for (int row = 0; row < grid.rows; ++row)
      for (int column = 0; column < grid.columns; ++column) {
        const cv::Point2d at(strip.width * column / (grid.columns - 1), strip.height * row / (grid.rows - 1));
        const Point point = layout_.toPage(mesh_.toLevel(corner_ + cv::Point2f(at)));
        grid.x.push_back(point.x);
        grid.y.push_back(point.y);
      }
    return grid;
  }

  const PageLayout& layout_;
  const LevelSystem& system_;
  vision::SystemMesh mesh_;
  std::optional<float> above_, below_;  // the neighbours' facing lines, as straight y
  cv::Point2f corner_;                  // the straight point at the strip's top left corner
};

void Straightener::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const std::optional<PageLayout> layout = PageLayout::of(board, focus);
  if (!layout) return;
  pixelsOf(*layout->page()).release();  // the layout holds what this last step needs

  std::vector<LevelStaff> asides;
  for (const Ref<Aside>& aside : board.accepted<Aside>(focus))
    asides.push_back(layout->toLevel(board.get<Staff>(aside->staff)));
  const std::vector<LevelSystem> systems = systemsInOrder(board, *layout);
  int order = 0;
  for (const LevelSystem& system : systems) {
    Strip strip = StripMaker(*layout, system).make(systems, asides, ledger_room_);
    strip.order = order++;
    const auto [left, right] = std::ranges::minmax(strip.grid.x);
    const auto [top, bottom] = std::ranges::minmax(strip.grid.y);
    out.post(std::move(strip), {focus, {left, top, right, bottom}})
        .restsOn(system.ref)
        .evidence("straightened", kCertain);
  }
}

}  // namespace

Catalog::Entry straightenerSource() { return Catalog::entryFor<Straightener>(); }

}  // namespace tafel
