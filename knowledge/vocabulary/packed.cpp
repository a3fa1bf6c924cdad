#include "knowledge/vocabulary/packed.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "blackboard/run_scope.hpp"
#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/vision/codecs.hpp"

namespace tafel {
namespace {

Blob packed(const cv::Mat& image) { return image.empty() ? Blob() : Blob(vision::encodePng(image)); }

Blob packed(const InkMasks& masks) { return packed(cv::Mat(masks.cells()).reshape(1, masks.rows())); }

cv::Mat decoded(const Blob& png, int type) {
  cv::Mat image = vision::decodeImage(png.bytes());
  if (image.type() != type) throw std::runtime_error("an image in the case is damaged");
  return image;
}

void unpack(const Blob& png, std::shared_ptr<const cv::Mat>& image) {
  image = std::make_shared<const cv::Mat>(decoded(png, CV_8UC1));
}

void unpack(const Blob& png, std::shared_ptr<const InkMasks>& masks) {
  const cv::Mat cells = decoded(png, CV_16UC1);
  auto made = std::make_shared<InkMasks>(cells.cols, cells.rows);
  std::copy_n(cells.ptr<std::uint16_t>(), cells.total(), made->cells().begin());
  masks = std::move(made);
}

std::size_t bytesOf(const cv::Mat& image) { return image.total() * image.elemSize(); }
std::size_t bytesOf(const InkMasks& masks) { return masks.cells().size() * sizeof(std::uint16_t); }

/// Room for the rasters of some 25 pages. Sources go through a book from end to end, one after the other, so keeping
/// the first that come serves better than keeping the latest.
constexpr std::size_t kRoomForUnpacked = std::size_t{80} << 20U;
std::atomic<std::size_t> room_taken = 0;

}  // namespace

template <class T>
struct Packed<T>::Unpacked {
  Unpacked() = default;
  Unpacked(const Unpacked&) = delete;
  Unpacked& operator=(const Unpacked&) = delete;
  ~Unpacked() { room_taken -= kept ? bytesOf(*kept) : 0; }

  void keep(std::shared_ptr<const T> raster) {
    room_taken += bytesOf(*raster);
    kept = std::move(raster);
  }
  /// Keeps it if there is room, and otherwise for as long as a run has it.
  void offer(const std::shared_ptr<const T>& raster) {
    lent = raster;
    if (room_taken + bytesOf(*raster) <= kRoomForUnpacked) keep(raster);
  }

  std::mutex mutex;
  std::shared_ptr<const T> kept;
  std::weak_ptr<const T> lent;
};

template <class T>
Packed<T>::Packed() : unpacked_(std::make_shared<Unpacked>()) {}

template <class T>
Packed<T>::Packed(std::shared_ptr<const T> raster) : Packed() {
  if (!raster) return;
  png_ = packed(*raster);
  unpacked_->offer(raster);
}

template <class T>
Packed<T>::Packed(std::shared_ptr<T> raster) : Packed(std::shared_ptr<const T>(std::move(raster))) {}

template <class T>
const T* Packed<T>::get() const {
  if (png_.empty()) return nullptr;
  const std::scoped_lock lock(unpacked_->mutex);
  if (unpacked_->kept) return unpacked_->kept.get();
  std::shared_ptr<const T> raster = unpacked_->lent.lock();
  if (!raster) {
    unpack(png_, raster);
    unpacked_->offer(raster);
  }
  // Outside a run, nothing says when the caller is done with it.
  if (!unpacked_->kept && !RunScope::borrow(raster)) unpacked_->keep(raster);
  return raster.get();
}

template class Packed<cv::Mat>;
template class Packed<InkMasks>;

}  // namespace tafel
