#pragma once

#include <algorithm>

namespace tafel {

/// A point in the units of some frame; y grows downwards.
struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
  template <class V>
  void fields(V& v) {
    v("x", x);
    v("y", y);
  }
};

/// An upright rectangle in the units of some frame. Its edges belong to it.
struct Box {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;

  static Box around(Point centre, double width, double height) {
    return {centre.x - width / 2, centre.y - height / 2, centre.x + width / 2, centre.y + height / 2};
  }

  double width() const { return right - left; }
  double height() const { return bottom - top; }
  double area() const { return width() * height(); }
  Point centre() const { return {(left + right) / 2, (top + bottom) / 2}; }

  bool contains(Point p) const { return left <= p.x && p.x <= right && top <= p.y && p.y <= bottom; }
  bool contains(const Box& b) const { return contains(Point{b.left, b.top}) && contains(Point{b.right, b.bottom}); }
  bool overlaps(const Box& b) const { return left <= b.right && b.left <= right && top <= b.bottom && b.top <= bottom; }
  double overlapArea(const Box& b) const {
    return std::max(0.0, std::min(right, b.right) - std::max(left, b.left)) *
           std::max(0.0, std::min(bottom, b.bottom) - std::max(top, b.top));
  }

  Box grown(double dx, double dy) const { return {left - dx, top - dy, right + dx, bottom + dy}; }
  Box united(const Box& b) const {
    return {std::min(left, b.left), std::min(top, b.top), std::max(right, b.right), std::max(bottom, b.bottom)};
  }

  bool operator==(const Box&) const = default;
  template <class V>
  void fields(V& v) {
    v("left", left);
    v("top", top);
    v("right", right);
    v("bottom", bottom);
  }
};

}  // namespace tafel
