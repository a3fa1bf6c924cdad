#include "agents/catalog.hpp"
#include "agents/pitch/signature_site.hpp"
#include "knowledge/chain.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

/// Decodes each staff's clefs over the whole piece. A system opens in the clef that the last one ended in, which mends
/// a misread opening clef and revives a faint change.
class ClefDecoder : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "clefs";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "follows the clef along each staff through the piece",
            .wakes = {on<Strip>(kOnStatus), on<ClefGlyph>(kOnPosted | kOnEvidence | kOnFavoured)},
            .scope = Scope::kPiece,
            .reads = kinds<Strip, ClefGlyph, AccidentalSign, Head, RestSign, MeterSign>(),
            .posts = kinds<StaffClef>(),
            .weighs = kinds<ClefGlyph>(),
            .parameters = {
                {"unseen", -5, unit::kLogOdds, "No sign was found for the clef that opens a staff."},
                {"unannounced", -5, unit::kLogOdds, "A system opens in another clef than the last one ended in."},
                {"change", -0.5, unit::kLogOdds, "The clef changes within a system."},
                {"restated", -2, unit::kLogOdds, "A sign within a system repeats the clef in force."},
                {"c_clef", -3, unit::kLogOdds, "The clef is a C clef."},
                {"signature", 0.5, unit::kFactor, "Scales how well the key signature's heights fit under that clef."},
            }};
  }

  struct Weights {
    double unseen;
    double unannounced;
    double change;
    double restated;
    double c_clef;
    double signature;
  };

  explicit ClefDecoder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

using ClefWeights = ClefDecoder::Weights;

constexpr std::array kClefs{Clef::treble(), Clef::bass(), Clef::alto(), Clef::tenor(), Clef{ClefSign::C, 1, 0}};
constexpr int kStates = kClefs.size();
constexpr double kOpeningWidth = 4.5;  // a clef this near the staff's left end opens it
constexpr double kLineSpread = 0.4;
constexpr double kRivalClefReach = 5;

constexpr double kUsualClef = 0.2;   // log-odds
constexpr double kClefsApart = 1.5;  // staff spaces

/// A place on a staff where a clef stands or may stand. Its arrays go by kClefs.
struct Slot {
  Ref<Strip> strip;
  int staff = 0;
  double x = 0;  ///< 0 for the opening clef
  std::array<Ref<ClefGlyph>, kStates> glyphs{};
  std::array<double, kStates> seen{};
  std::array<double, kStates> context{};  ///< what else speaks for an opening clef
};

void see(Slot& slot, const Ref<ClefGlyph>& glyph, const ClefWeights& weights) {
  const StripStaff& lines = slot.strip->staves[slot.staff];
  for (int state = 0; state < kStates; ++state) {
    const Clef clef = kClefs.at(state);
    if (clef.sign != glyph->kind) continue;
    const double off_line = glyph.box().centre().y - (lines.middle + (3 - clef.line) * lines.size);
    const double seen = beliefOrVerdict(glyph.hypothesis(), glyph.beliefWithout(ClefDecoder::kName)) -
                        std::max(0.0, squared(off_line / kLineSpread) / 2 - 0.5) +
                        (clef.sign == ClefSign::C ? weights.c_clef : 0);
    if (seen <= slot.seen.at(state)) continue;
    slot.seen.at(state) = seen;
    slot.glyphs.at(state) = glyph;
  }
}

Slot openingSlot(const BoardView& board, const Ref<Strip>& strip, int staff, const ClefWeights& weights) {
  Slot slot{strip, staff};
  const SignatureSite site(board, strip, staff, 0);
  const Clef usual = staff > 0 && staff + 1 == std::ssize(strip->staves) ? Clef::bass() : Clef::treble();
  for (int state = 0; state < kStates; ++state) {
    const Clef clef = kClefs.at(state);
    slot.seen.at(state) = weights.unseen + (clef.sign == ClefSign::C ? weights.c_clef : 0);
    slot.context.at(state) = site.empty() ? 0 : weights.signature * site.fits(clef).front().total;
  }
  const double best = std::ranges::max(slot.context);
  for (int state = 0; state < kStates; ++state)
    slot.context.at(state) =
        std::max(slot.context.at(state) - best, weights.unseen) + (kClefs.at(state) == usual ? kUsualClef : 0);
  return slot;
}

void addSlots(const BoardView& board, const Ref<Strip>& strip, int staff, const ClefWeights& weights,
              std::vector<Slot>& slots) {
  slots.push_back(openingSlot(board, strip, staff, weights));
  auto glyphs = board.all<ClefGlyph>(strip);
  std::ranges::stable_sort(glyphs, {}, [](const auto& glyph) { return glyph.box().left; });
  for (const auto& glyph : glyphs) {
    const Point at = glyph.box().centre();
    if (nearestStaff(*strip, at.y) != staff) continue;
    if (at.x > strip->staves[staff].left + kOpeningWidth && at.x > slots.back().x + kClefsApart) {
      slots.push_back({strip, staff, at.x});
      slots.back().seen.fill(Chain::kImpossible);
    }
    see(slots.back(), glyph, weights);
  }
}

/// The decoding of one staff through the piece.
class Lane {
 public:
  Lane(std::vector<Slot> slots, const ClefWeights& weights)
      : slots_(std::move(slots)),
        weights_(weights),
        chain_(static_cast<int>(slots_.size()), kStates, [this](int step, int from, int to) {
          const Slot& slot = slots_[step];
          if (slot.x > 0) return std::max(change(slot, from, to), from == to ? 0 : Chain::kImpossible);
          return slot.seen.at(to) + slot.context.at(to) + (from == to ? 0 : weights_.unannounced);
        }) {}

  void post(Proposals& out) const {
    for (int step = 0; step < std::ssize(slots_); ++step) {
      if (slots_[step].x > 0)
        postChange(step, out);
      else
        postOpening(step, out);
    }
  }

 private:
  double change(const Slot& slot, int from, int to) const {
    return slot.seen.at(to) + (from == to ? weights_.restated : weights_.change);
  }

  static Draft postClef(const Slot& slot, int state, Proposals& out) {
    const StripStaff& lines = slot.strip->staves[slot.staff];
    const Ref<ClefGlyph>& glyph = slot.glyphs.at(state);
    const Box box = glyph ? glyph.box() : Box{lines.left, lines.top(), lines.left + kOpeningWidth, lines.bottom()};
    return out.post(StaffClef{slot.staff, slot.x, kClefs.at(state)}, {slot.strip, box})
        .restsOn(slot.strip)
        .restsOn(glyph)
        .claims({"clef", slot.strip, {slot.staff, static_cast<int>(slot.x)}, slot.x == 0})
        .evidence(glyph ? "clef-sign" : "no-sign-seen", rounded(slot.seen.at(state)), glyph);
  }

  /// Brings a sign that the decoding needs level with its rivals, so that the clef does not pay for it twice.
  static void revive(const Slot& slot, int state, Proposals& out) {
    const Ref<ClefGlyph>& glyph = slot.glyphs.at(state);
    if (!glyph) return;
    double mark = 0;
    for (const auto& other : slot.glyphs)
      if (other && other != glyph) mark = std::max(mark, other.beliefWithout(ClefDecoder::kName));
    const double behind = mark - glyph.beliefWithout(ClefDecoder::kName);
    if (behind >= 0) out.weigh(glyph, "clefs-before-and-after", rounded(behind + 0.5));
  }

  void postOpening(int step, Proposals& out) const {
    const Slot& slot = slots_[step];
    std::array<double, kStates> behind{};
    for (int state = 0; state < kStates; ++state) behind.at(state) = chain_.leaving(step, state);
    const int best = bestClass(behind);
    const auto local = [&](int state) { return slot.seen.at(state) + slot.context.at(state); };
    for (int state = 0; state < kStates; ++state) {
      if (behind.at(state) < -kRivalClefReach) continue;
      postClef(slot, state, out)
          .evidence("key-signature-heights", rounded(slot.context.at(state)))
          .evidence("clefs-before-and-after", rounded(behind.at(state) + local(best) - local(state)));
    }
    revive(slot, best, out);
  }

  void postChange(int step, Proposals& out) const {
    const Slot& slot = slots_[step];
    double ignored = Chain::kImpossible;
    std::array<double, kStates> taken{};
    taken.fill(Chain::kImpossible);
    for (int from = 0; from < kStates; ++from) {
      ignored = std::max(ignored, chain_.crossing(step, from, from, 0));
      for (int to = 0; to < kStates; ++to)
        taken.at(to) = std::max(taken.at(to), chain_.crossing(step, from, to, change(slot, from, to)));
    }
    for (int state = 0; state < kStates; ++state) {
      if (taken.at(state) < -kRivalClefReach) continue;
      postClef(slot, state, out)
          .evidence("clefs-before-and-after", rounded(taken.at(state) - ignored - slot.seen.at(state)));
    }
    if (const int best = bestClass(taken); taken.at(best) > ignored) revive(slot, best, out);
  }

  std::vector<Slot> slots_;
  ClefWeights weights_;
  Chain chain_;
};

ClefDecoder::ClefDecoder(const Settings& settings)
    : weights_{.unseen = settings.number("unseen"),
               .unannounced = settings.number("unannounced"),
               .change = settings.number("change"),
               .restated = settings.number("restated"),
               .c_clef = settings.number("c_clef"),
               .signature = settings.number("signature")} {}

void ClefDecoder::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  // Counted from the bottom, since a staff that comes and goes is usually above the piano's.
  std::vector<std::vector<Slot>> lanes;
  for (const auto& strip : stripsInOrder(board)) {
    const int staves = static_cast<int>(strip->staves.size());
    lanes.resize(std::max(lanes.size(), strip->staves.size()));
    for (int staff = 0; staff < staves; ++staff) addSlots(board, strip, staff, weights_, lanes[staves - 1 - staff]);
  }
  for (std::vector<Slot>& slots : lanes) Lane(std::move(slots), weights_).post(out);
}

}  // namespace

Catalog::Entry clefDecoderSource() { return Catalog::entryFor<ClefDecoder>(); }

}  // namespace tafel
