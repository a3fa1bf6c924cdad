#include "knowledge/networks/marker.hpp"

#include <opencv2/dnn.hpp>

namespace tafel {
namespace {

cv::Mat channelsLast(const cv::Mat& blob) {
  const cv::Mat cells = blob.reshape(1, std::vector{blob.size[1], blob.size[2] * blob.size[3]}).t();
  return cells.reshape(blob.size[1], blob.size[2]);
}

class PortableMarker : public Marker {
 public:
  explicit PortableMarker(const std::filesystem::path& file) : net_(cv::dnn::readNetFromONNX(file)) {}

  Marking mark(const cv::Mat& ink) override {
    std::vector<std::string> names(kFeatureNames.begin(), kFeatureNames.end());
    names.emplace_back("maps");
    std::vector<cv::Mat> outputs;
    net_.setInput(cv::dnn::blobFromImage(ink, 1.0 / 255));
    net_.forward(outputs, names);
    Marking marking{.maps = channelsLast(outputs.back())};
    for (std::size_t level = 0; level < marking.features.size(); ++level)
      marking.features.at(level).cells = channelsLast(outputs.at(level));
    return marking;
  }

 private:
  cv::dnn::Net net_;
};

}  // namespace

void Marking::Features::append(int row, int column, std::vector<float>& values) const {
  for (int channel = 0; channel < cells.channels(); ++channel)
    values.push_back(steps.empty() ? cells.ptr<float>(row, column)[channel]
                                   : static_cast<float>(cells.ptr(row, column)[channel]) * steps[channel]);
}

std::unique_ptr<Marker> portableMarker(const std::filesystem::path& folder) {
  return std::make_unique<PortableMarker>(folder / "marker.onnx");
}

}  // namespace tafel
