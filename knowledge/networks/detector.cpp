#include "knowledge/networks/detector.hpp"

#include <climits>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <nlohmann/json.hpp>
#include <opencv2/dnn.hpp>
#include <opencv2/imgproc.hpp>

#include "knowledge/networks/marker.hpp"
#include "knowledge/odds.hpp"

namespace tafel {
namespace {

constexpr int kPeakReach = 2;             // cells; two heads a second apart are further than this
constexpr std::size_t kMostPeaks = 3000;  // of a family in a strip, so that noise ends quickly
constexpr float kNoStroke = -2.5F;

struct Manifest {
  std::vector<std::pair<std::string, std::vector<std::string>>> families;
  std::vector<std::pair<std::string, int>> attributes;
};

struct Networks {
  std::unique_ptr<Marker> marker;
  cv::dnn::Net describer;
};

struct Peak {
  int family;
  int row;
  int column;
};

cv::Mat paddedInk(const cv::Mat& strip, double size) {
  const auto padding = [](int pixels) { return -pixels & (Marker::kCoarsestStride - 1); };
  cv::Mat ink = ~strip;
  if (size < 1) cv::resize(ink, ink, {}, size, size, cv::INTER_LINEAR);
  cv::copyMakeBorder(ink, ink, 0, padding(ink.rows), 0, padding(ink.cols), cv::BORDER_CONSTANT, 0);
  return ink;
}

bool highest(const cv::Mat& maps, const Peak& peak) {
  const auto [family, row, column] = peak;
  const float here = maps.ptr<float>(row, column)[family];
  for (int y = std::max(0, row - kPeakReach); y <= std::min(maps.rows - 1, row + kPeakReach); ++y) {
    for (int x = std::max(0, column - kPeakReach); x <= std::min(maps.cols - 1, column + kPeakReach); ++x) {
      const float there = maps.ptr<float>(y, x)[family];
      if (there > here || (there == here && std::pair(y, x) < std::pair(row, column))) return false;
    }
  }
  return true;
}

/// Calls `visit(row, column, channel)` wherever the maps exceed `least`, which few do, in the order of the memory.
template <class Visit>
void whereAbove(const cv::Mat& maps, float least, const Visit& visit) {
  const int channels = maps.channels();
  cv::Mat above;
  for (int row = 0; row < maps.rows; ++row) {
    cv::compare(maps.row(row).reshape(1), least, above, cv::CMP_GT);
    const uchar *first = above.data, *end = first + above.cols;
    for (const uchar* at = first; (at = static_cast<const uchar*>(std::memchr(at, UCHAR_MAX, end - at))) != nullptr;
         ++at)
      visit(row, static_cast<int>(at - first) / channels, static_cast<int>(at - first) % channels);
  }
}

std::vector<Peak> peaksOf(const cv::Mat& maps, int families, float weakest) {
  std::vector<Peak> peaks;
  std::vector<std::size_t> counts(families);
  whereAbove(maps, weakest, [&](int row, int column, int family) {
    if (family < families && highest(maps, {family, row, column}) && counts[family]++ < kMostPeaks)
      peaks.push_back({family, row, column});
  });
  std::ranges::stable_sort(peaks, {}, &Peak::family);
  return peaks;
}

// The same layout as spot_features in training/detector/network.py.
cv::Mat spotFeatures(const Marking& marking, const std::vector<Peak>& peaks, int families) {
  std::vector<float> values;
  for (const Peak& peak : peaks) {
    for (int level = 0; level < 3; ++level)
      marking.features.at(level).append(peak.row >> level, peak.column >> level, values);
    for (int family = 0; family < families; ++family) values.push_back(family == peak.family ? 1 : 0);
    for (const int bits : {peak.row, peak.column, peak.row >> 1, peak.column >> 1})
      values.push_back(static_cast<float>(bits & 1));
  }
  return cv::Mat(values, true).reshape(1, static_cast<int>(peaks.size()));
}

std::vector<double> logProbabilities(const float* logits, std::size_t count) {
  std::vector<double> scores(logits, logits + count);
  const double top = *std::ranges::max_element(scores);
  double sum = 0;
  for (const double score : scores) sum += std::exp(score - top);
  for (double& score : scores) score -= top + std::log(sum);
  return scores;
}

Detection described(const Manifest& manifest, const Peak& peak, const float* output, double size) {
  const auto& [family, kinds] = manifest.families.at(peak.family);
  Detection detection{family, {}, kinds, {}};
  for (const auto& [name, classes] : manifest.attributes) {
    detection.scores[name] = logProbabilities(output, name == "kind" ? kinds.size() : classes);
    output += classes;
  }
  const auto position = [size](int cell, float offset) {
    return rounded((cell + 0.5 + std::clamp<double>(offset, -2, 2)) / (size * InkMasks::kCellsPerSpace));
  };
  detection.at = {position(peak.column, output[1]), position(peak.row, output[0])};
  return detection;
}

std::shared_ptr<InkMasks> inkMasks(const cv::Mat& maps, int first_channel, double size) {
  // The first cell of the masks whose middle lies in a cell of the maps, or beyond it.
  const auto start = [size](int cell) { return static_cast<int>(std::ceil(cell / size - 0.5)); };
  auto masks = std::make_shared<InkMasks>(start(maps.cols), start(maps.rows));
  whereAbove(maps, kNoStroke, [&](int row, int column, int channel) {
    const int stroke = channel - first_channel;
    if (stroke < 0 || stroke >= InkMasks::kStrokes) return;
    const double chance = chanceOf(maps.ptr<float>(row, column)[channel]);
    for (int y = start(row); y < start(row + 1); ++y)
      for (int x = start(column); x < start(column + 1); ++x) masks->set(static_cast<Stroke>(stroke), x, y, chance);
  });
  return masks;
}

}  // namespace

struct Detector::State {
  Manifest manifest;
  std::filesystem::path folder;
  bool portable = false;
  std::mutex mutex;
  std::vector<Networks> idle;  // each serves one thread at a time

  Networks load() const {
    std::unique_ptr<Marker> marker = portable ? nullptr : integerMarker(folder);
    return {marker ? std::move(marker) : portableMarker(folder), cv::dnn::readNetFromONNX(folder / "describer.onnx")};
  }

  Networks borrow() {
    const std::scoped_lock lock(mutex);
    if (idle.empty()) return load();
    Networks networks = std::move(idle.back());
    idle.pop_back();
    return networks;
  }

  void giveBack(Networks networks) {
    const std::scoped_lock lock(mutex);
    idle.push_back(std::move(networks));
  }
};

Detector::Detector(const std::string& manifest_file, bool portable) : state_(std::make_unique<State>()) {
  state_->portable = portable;
  try {
    const auto manifest = nlohmann::json::parse(std::ifstream(manifest_file));
    manifest.at("families").get_to(state_->manifest.families);
    manifest.at("attributes").get_to(state_->manifest.attributes);
    state_->folder = std::filesystem::path(manifest_file).parent_path();
    state_->giveBack(state_->borrow());
  } catch (const std::exception&) {
    throw std::runtime_error(manifest_file + ": the detector's manifest or networks are missing or damaged");
  }
}

Detector::~Detector() = default;

Detector::Result Detector::detect(const cv::Mat& strip, double weakest_peak, double size) const {
  const Manifest& manifest = state_->manifest;
  const int families = static_cast<int>(manifest.families.size());
  Networks networks = state_->borrow();
  const Marking marking = networks.marker->mark(paddedInk(strip, size));
  const std::vector<Peak> peaks = peaksOf(marking.maps, families, static_cast<float>(weakest_peak));
  Result result{{}, inkMasks(marking.maps, families, size)};
  if (!peaks.empty()) {
    networks.describer.setInput(spotFeatures(marking, peaks, families));
    const cv::Mat descriptions = networks.describer.forward();
    for (int index = 0; const Peak& peak : peaks)
      result.detections.push_back(described(manifest, peak, descriptions.ptr<float>(index++), size));
  }
  state_->giveBack(std::move(networks));
  return result;
}

}  // namespace tafel
