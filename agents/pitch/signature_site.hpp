#pragma once

#include <vector>

#include "agents/pitch/accidental_inks.hpp"
#include "blackboard/proposals.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"

namespace tafel {

inline constexpr int kMostFifths = 7;

/// How the signs at a site fit one key.
struct SignatureFit {
  struct Member {
    Ref<AccidentalSign> sign;
    int order = -1;  ///< which of the key's sharps or flats it is; -1 for a cancelling natural
    double gain = 0;
  };

  Key key;
  std::vector<Member> members;
  std::vector<int> missing;  ///< the orders that no sign fills
  double total = 0;          ///< log-odds against there being no signature, weak signs paid for
};

/// The stretch of a staff where a key signature may stand: from the system's start or a bar line to the first note,
/// rest or time signature.
class SignatureSite {
 public:
  /// `x` is that of the bar line, or 0 for the start of the system.
  SignatureSite(const BoardView& board, const Ref<Strip>& strip, int staff, double x);

  /// `benefit` of the doubt, in log-odds, lets signs in that would otherwise count as missing.
  SignatureFit fit(Key key, Clef clef, double benefit = 0) const;
  /// Every key, the best fit first.
  std::vector<SignatureFit> fits(Clef clef) const;
  /// The clef under which a signature here is written.
  Clef clefAmong(const std::vector<Ref<StaffClef>>& clefs) const;
  /// Where engravers put one of a key's sharps or flats, given the signs that were found.
  Point expectedPlace(const SignatureFit& fit, int order, Clef clef) const;

  Draft post(const SignatureFit& fit, Proposals& out) const;
  /// Posts the reading that no signature follows the bar line.
  void postNone(Proposals& out) const;

  bool empty() const { return inks_.empty(); }
  double right() const { return box_.right; }

 private:
  struct Candidate {
    AccidentalInk ink;
    double steps_up = 0;
    double in_key = 0;  ///< log-odds against being a note's accidental or no sign
  };

  Ref<Strip> strip_;
  int staff_;
  double x_;
  Box box_;
  std::vector<Candidate> inks_;
};

Claim signatureOf(HypothesisId strip, int staff, double x);

/// The evidence that a signature gets from the decoded key, which the decoder must not hear again.
inline constexpr std::string_view kKeyInForce = "key-in-force";

/// The `x` of each site of a strip: its start, and every bar line that leaves room after it.
std::vector<double> signatureSites(const BoardView& board, const Ref<Strip>& strip);

}  // namespace tafel
