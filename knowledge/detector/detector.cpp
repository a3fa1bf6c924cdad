#include "knowledge/detector/detector.hpp"

#include <filesystem>
#include <fstream>
#include <mutex>
#include <nlohmann/json.hpp>
#include <opencv2/dnn.hpp>

#include "knowledge/odds.hpp"

namespace tafel {
namespace {

constexpr int kCoarsestStride = 16;
constexpr int kPeakReach = 2;             // cells; two heads a second apart are further than this
constexpr std::size_t kMostPeaks = 3000;  // of a family in a strip, so that noise ends quickly
constexpr float kNoStroke = -2.5F;

struct Manifest {
  std::vector<std::pair<std::string, std::vector<std::string>>> families;
  std::vector<std::pair<std::string, int>> attributes;
};

struct Networks {
  cv::dnn::Net marker;
  cv::dnn::Net describer;
};

struct Peak {
  int family;
  int row;
  int column;
};

cv::Mat plane(cv::Mat& blob, int channel) { return {blob.size[2], blob.size[3], CV_32F, blob.ptr<float>(0, channel)}; }

cv::Mat inkBlob(const cv::Mat& strip) {
  const auto padding = [](int size) { return (kCoarsestStride - size % kCoarsestStride) % kCoarsestStride; };
  cv::Mat ink;
  strip.convertTo(ink, CV_32F, -1.0 / 255, 1);
  cv::copyMakeBorder(ink, ink, 0, padding(ink.rows), 0, padding(ink.cols), cv::BORDER_CONSTANT, 0);
  return cv::dnn::blobFromImage(ink);
}

bool highest(const cv::Mat& heat, int row, int column) {
  const float here = heat.at<float>(row, column);
  for (int y = std::max(0, row - kPeakReach); y <= std::min(heat.rows - 1, row + kPeakReach); ++y) {
    for (int x = std::max(0, column - kPeakReach); x <= std::min(heat.cols - 1, column + kPeakReach); ++x) {
      const float there = heat.at<float>(y, x);
      if (there > here || (there == here && std::pair(y, x) < std::pair(row, column))) return false;
    }
  }
  return true;
}

void addPeaks(const cv::Mat& heat, int family, double weakest, std::vector<Peak>& peaks) {
  const std::size_t limit = peaks.size() + kMostPeaks;
  for (int row = 0; row < heat.rows; ++row) {
    const auto* values = heat.ptr<float>(row);
    for (int column = 0; column < heat.cols && peaks.size() < limit; ++column)
      if (values[column] > weakest && highest(heat, row, column)) peaks.push_back({family, row, column});
  }
}

// The same layout as spot_features in training/network.py.
cv::Mat spotFeatures(const std::vector<cv::Mat>& outputs, const std::vector<Peak>& peaks, int families) {
  std::vector<float> values;
  for (const Peak& peak : peaks) {
    for (int level = 0; level < 3; ++level) {
      const cv::Mat& features = outputs.at(level + 1);
      for (int channel = 0; channel < features.size[1]; ++channel)
        values.push_back(features.ptr<float>(0, channel, peak.row >> level)[peak.column >> level]);
    }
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

Detection described(const Manifest& manifest, const Peak& peak, const float* output) {
  const auto& [family, kinds] = manifest.families.at(peak.family);
  Detection detection{family, {}, kinds, {}};
  for (const auto& [name, classes] : manifest.attributes) {
    detection.scores[name] = logProbabilities(output, name == "kind" ? kinds.size() : classes);
    output += classes;
  }
  const auto position = [](int cell, float offset) {
    return rounded((cell + 0.5 + std::clamp<double>(offset, -2, 2)) / InkMasks::kCellsPerSpace);
  };
  detection.at = {position(peak.column, output[1]), position(peak.row, output[0])};
  return detection;
}

std::shared_ptr<InkMasks> inkMasks(cv::Mat& maps, int first_channel) {
  auto masks = std::make_shared<InkMasks>(maps.size[3], maps.size[2]);
  for (int stroke = 0; stroke < InkMasks::kStrokes; ++stroke) {
    const cv::Mat odds = plane(maps, first_channel + stroke);
    for (int row = 0; row < odds.rows; ++row) {
      const auto* values = odds.ptr<float>(row);
      for (int column = 0; column < odds.cols; ++column)
        if (values[column] > kNoStroke) masks->set(static_cast<Stroke>(stroke), column, row, chanceOf(values[column]));
    }
  }
  return masks;
}

}  // namespace

struct Detector::State {
  Manifest manifest;
  std::filesystem::path folder;
  std::mutex mutex;
  std::vector<Networks> idle;  // a cv::dnn::Net serves one thread at a time

  Networks borrow() {
    const std::scoped_lock lock(mutex);
    if (idle.empty())
      return {cv::dnn::readNetFromONNX(folder / "marker.onnx"), cv::dnn::readNetFromONNX(folder / "describer.onnx")};
    Networks networks = std::move(idle.back());
    idle.pop_back();
    return networks;
  }

  void giveBack(Networks networks) {
    const std::scoped_lock lock(mutex);
    idle.push_back(std::move(networks));
  }
};

Detector::Detector(const std::string& manifest_file) : state_(std::make_unique<State>()) {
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

Detector::Result Detector::detect(const cv::Mat& strip, double weakest_peak) const {
  const Manifest& manifest = state_->manifest;
  const int families = static_cast<int>(manifest.families.size());
  Networks networks = state_->borrow();
  std::vector<cv::Mat> outputs;
  networks.marker.setInput(inkBlob(strip));
  networks.marker.forward(outputs, std::vector<std::string>{"maps", "fine", "middle", "coarse"});

  std::vector<Peak> peaks;
  for (int family = 0; family < families; ++family) addPeaks(plane(outputs[0], family), family, weakest_peak, peaks);
  Result result{{}, inkMasks(outputs[0], families)};
  if (!peaks.empty()) {
    networks.describer.setInput(spotFeatures(outputs, peaks, families));
    const cv::Mat descriptions = networks.describer.forward();
    for (int index = 0; const Peak& peak : peaks)
      result.detections.push_back(described(manifest, peak, descriptions.ptr<float>(index++)));
  }
  state_->giveBack(std::move(networks));
  return result;
}

}  // namespace tafel
