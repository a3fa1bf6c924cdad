#pragma once

#include <memory>

#include "blackboard/fields.hpp"

namespace tafel {

/// A raster that is used like a pointer. A case keeps it without loss, so that sources find after a verdict just what
/// they found before, and it is unpacked only if one of them asks. T is an 8-bit grey cv::Mat, or InkMasks.
template <class T>
class Packed {
 public:
  Packed();
  // NOLINTBEGIN(google-explicit-constructor): it stands in for the pointer
  Packed(std::shared_ptr<const T> raster);
  Packed(std::shared_ptr<T> raster);
  // NOLINTEND(google-explicit-constructor)

  explicit operator bool() const { return !png_.empty(); }
  /// Null if there is none. Safe to call from several threads; throws if the case is damaged.
  const T* get() const;
  const T* operator->() const { return get(); }
  const T& operator*() const { return *get(); }

  template <class V>
  void fields(V& v) {
    v("png", png_);
  }

 private:
  struct Unpacked;

  Blob png_;
  std::shared_ptr<Unpacked> unpacked_;
};

}  // namespace tafel
