#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>

namespace tafel {

/// A length of time, or a position in a bar, in quarter notes: an exact fraction, always in lowest terms.
class Duration {
 public:
  constexpr Duration() = default;
  /// Whole quarters convert implicitly, so that `onset == 0` and `length * 2` read naturally.
  constexpr Duration(std::int64_t quarters) : num_(quarters) {}
  /// `den` must not be zero.
  constexpr Duration(std::int64_t num, std::int64_t den) {
    const std::int64_t divisor = den < 0 ? -std::gcd(num, den) : std::gcd(num, den);
    num_ = num / divisor;
    den_ = den / divisor;
  }

  constexpr std::int64_t num() const { return num_; }
  constexpr std::int64_t den() const { return den_; }
  constexpr double toDouble() const { return static_cast<double>(num_) / static_cast<double>(den_); }
  /// "3/2", or "2" for a whole number of quarters.
  std::string str() const;

  friend constexpr Duration operator+(Duration a, Duration b) {
    return {a.num_ * b.den_ + b.num_ * a.den_, a.den_ * b.den_};
  }
  friend constexpr Duration operator-(Duration a, Duration b) { return a + -b; }
  friend constexpr Duration operator*(Duration a, Duration b) { return {a.num_ * b.num_, a.den_ * b.den_}; }
  friend constexpr Duration operator/(Duration a, Duration b) { return {a.num_ * b.den_, a.den_ * b.num_}; }
  constexpr Duration operator-() const { return {-num_, den_}; }
  constexpr Duration& operator+=(Duration other) { return *this = *this + other; }
  constexpr Duration& operator-=(Duration other) { return *this = *this - other; }
  constexpr Duration& operator*=(Duration other) { return *this = *this * other; }

  friend constexpr bool operator==(Duration, Duration) = default;
  friend constexpr std::strong_ordering operator<=>(Duration a, Duration b) {
    return a.num_ * b.den_ <=> b.num_ * a.den_;
  }

  template <class V>
  void fields(V& v) {
    v("num", num_);
    v("den", den_);
  }

 private:
  std::int64_t num_ = 0;
  std::int64_t den_ = 1;
};

/// A printed note value.
struct NoteValue {
  int halvings = 2;  ///< -1 breve, 0 whole, 1 half, 2 quarter, 3 eighth, ...
  int dots = 0;

  constexpr Duration length() const {
    const Duration plain = halvings < 0 ? Duration(4 << -halvings) : Duration(4, 1 << halvings);
    return plain * Duration((2 << dots) - 1, 1 << dots);
  }
  /// "dotted eighth"
  std::string name() const;
  /// The value, from breve to 256th with at most three dots, that lasts exactly `length`.
  static std::optional<NoteValue> of(Duration length);

  friend constexpr bool operator==(NoteValue, NoteValue) = default;
  template <class V>
  void fields(V& v) {
    v("halvings", halvings);
    v("dots", dots);
  }
};

/// `actual` notes in the time of `normal`: a triplet is {3, 2}. The default is no tuplet.
struct Tuplet {
  int actual = 1;
  int normal = 1;

  constexpr bool plain() const { return actual == normal; }
  constexpr Duration scale() const { return {normal, actual}; }

  friend constexpr bool operator==(Tuplet, Tuplet) = default;
  template <class V>
  void fields(V& v) {
    v("actual", actual);
    v("normal", normal);
  }
};

enum class MeterSymbol { Numbers, Common, Cut };
constexpr auto enumNames(MeterSymbol /*tag*/) { return std::array{"numbers", "common", "cut"}; }

struct Meter {
  int beats = 4;
  int unit = 4;
  MeterSymbol symbol = MeterSymbol::Numbers;

  constexpr Duration length() const { return {std::int64_t{4} * beats, unit}; }
  constexpr bool compound() const { return beats > 3 && beats % 3 == 0; }
  /// The felt beat: a dotted quarter in 6/8.
  constexpr Duration beat() const { return {compound() ? 12 : 4, unit}; }
  /// "3/4"
  std::string name() const;

  friend constexpr bool operator==(Meter, Meter) = default;
  template <class V>
  void fields(V& v) {
    v("beats", beats);
    v("unit", unit);
    v("symbol", symbol);
  }
};

}  // namespace tafel
