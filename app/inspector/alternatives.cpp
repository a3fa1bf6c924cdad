#include "app/inspector/alternatives.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>

#include "app/inspector/supposition.hpp"
#include "io/musicxml/musicxml.hpp"
#include "knowledge/score/names.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/implied.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"
#include "knowledge/vocabulary/voices.hpp"

namespace tafel::inspector {
namespace {

constexpr std::size_t kMostAlternatives = 9;  // one for each number key; readings are offered beyond that
/// Without a rival, a sign is in question only this near to the threshold.
constexpr double kCloseCall = 3;

/// What decides the notes of a bar.
constexpr std::array kKinds{BarReading::kKind,     PrintedValue::kKind, HeadPosition::kKind,  NoteAccidental::kKind,
                            NotePitch::kKind,      Tie::kKind,          Head::kKind,          RestSign::kKind,
                            AccidentalSign::kKind, Chord::kKind,        ClefGlyph::kKind,     StaffClef::kKind,
                            KeySignature::kKind,   BarKey::kKind,       TimeSignature::kKind, BarMeter::kKind,
                            OctaveLine::kKind,     BarLine::kKind,      StaffVoices::kKind,   ShortBar::kKind,
                            ImpliedRepeat::kKind};

bool isAboutALoser(const BoardView& board, const Hypothesis& candidate) {
  return std::ranges::any_of(candidate.claims, [&](const Claim& claim) {
    return claim.needed && claim.about && !board.get(claim.about).accepted();
  });
}

/// Whether a hypothesis that is offered itself says the same and more, as a reading does of its values.
bool isSpokenFor(const BoardView& board, const Hypothesis& candidate) {
  if (candidate.is<AccidentalSign>()) return !board.restingOn<NoteAccidental>(candidate.id).empty();
  if (candidate.is<Chord>() && candidate.accepted()) return true;
  return !candidate.accepted() && !board.restingOn<BarReading>(candidate.id).empty();
}

/// Whether a pinned reading rests on it, so that a verdict against it would be refused.
bool isSettled(const BoardView& board, HypothesisId id) {
  return std::ranges::any_of(board.restingOn<BarReading>(id), [](const Ref<BarReading>& reading) {
    return reading.hypothesis().verdict == Verdict::kPinned;
  });
}

std::optional<Alternative> alternativeFrom(const BoardView& board, const Hypothesis& candidate) {
  if (candidate.verdict != Verdict::kNone || isAboutALoser(board, candidate) || isSpokenFor(board, candidate))
    return std::nullopt;
  const double standing = candidate.outcome.standing;
  if (candidate.accepted()) {
    if (standing > kCloseCall || std::ranges::any_of(candidate.claims, &Claim::needed)) return std::nullopt;
    return Alternative{false, candidate.id, {}, standing};
  }
  for (const HypothesisId rival : board.rivals(candidate.id)) {
    const Hypothesis& winner = board.get(rival);
    if (!winner.accepted()) continue;
    if (isSettled(board, rival)) return std::nullopt;
    const Ref<BarReading> present(winner), other(candidate);
    if (present && other && readingDifference(board, present, other).empty()) return std::nullopt;
    const double margin = winner.outcome.standing - standing;
    // Nearly every bar has a rival meter, however remote.
    const bool always_shown = std::ranges::any_of(candidate.claims, &Claim::needed) && !candidate.is<BarMeter>();
    return always_shown || margin < kCloseCall ? std::optional(Alternative{true, candidate.id, rival, margin})
                                               : std::nullopt;
  }
  if (standing < -kCloseCall || candidate.is<Chord>()) return std::nullopt;
  return Alternative{true, candidate.id, {}, -standing};
}

std::string previewOf(const BoardView& board, HypothesisId bar, const Alternative& alternative) {
  Supposition supposed(board, bar);
  if (alternative.pin)
    supposed.pin(alternative.hypothesis);
  else
    supposed.refute(alternative.hypothesis);
  return encodeMusicXml(supposed.excerpt());
}

}  // namespace

std::string excerptOf(const BoardView& board, HypothesisId bar) {
  return encodeMusicXml(Supposition(board, bar).excerpt());
}

std::vector<Alternative> alternativesOf(const BoardView& board, HypothesisId bar) {
  const Place& place = board.get(bar).place;
  std::vector<Alternative> candidates;
  for (const std::string_view kind : kKinds)
    for (const HypothesisId id : board.find(kind, place)) {
      const double x = board.get(id).place.box.centre().x;
      if (x < place.box.left || x > place.box.right) continue;
      if (const std::optional<Alternative> found = alternativeFrom(board, board.get(id))) candidates.push_back(*found);
    }
  std::ranges::stable_sort(candidates, {}, [](const Alternative& each) { return std::abs(each.margin); });

  const auto isReading = [&](const Alternative& each) { return board.get(each.hypothesis).is<BarReading>(); };
  const std::string present = excerptOf(board, bar);
  std::vector<Alternative> offered, without_preview;
  for (Alternative& candidate : candidates) {
    if (offered.size() >= kMostAlternatives && !isReading(candidate)) continue;
    std::string preview = previewOf(board, bar, candidate);
    if (preview == present) {
      if (std::abs(candidate.margin) < kCloseCall && !isReading(candidate)) without_preview.push_back(candidate);
    } else if (std::ranges::count(offered, preview, &Alternative::musicxml) == 0) {
      candidate.musicxml = std::move(preview);
      offered.push_back(std::move(candidate));
    }
  }
  // A close call without a preview matters more than a remote one with.
  const auto remote = std::ranges::find_if(offered, [](const Alternative& each) { return each.margin >= kCloseCall; });
  offered.insert(remote, without_preview.begin(), without_preview.end());
  const auto unkeyed = offered.begin() + static_cast<std::ptrdiff_t>(std::min(offered.size(), kMostAlternatives));
  offered.erase(std::remove_if(unkeyed, offered.end(), std::not_fn(isReading)), offered.end());
  return offered;
}

}  // namespace tafel::inspector
