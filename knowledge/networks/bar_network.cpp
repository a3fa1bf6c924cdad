#include "knowledge/networks/bar_network.hpp"

#include <oneapi/dnnl/dnnl.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <opencv2/core.hpp>
#include <span>

extern "C" void omp_set_num_threads(int threads);

namespace tafel {
namespace {

constexpr float kLeastVariance = 1e-5F;

/// Adds `scale` times the product to `sum`. With 'T', the right factor is transposed.
void addProduct(const cv::Mat1f& left, const cv::Mat1f& right, char transposed, float scale, cv::Mat1f sum) {
  CV_Assert(left.cols == (transposed == 'T' ? right.cols : right.rows));
  CV_Assert(sum.cols == (transposed == 'T' ? right.rows : right.cols));
  const auto stride = [](const cv::Mat1f& matrix) { return static_cast<dnnl_dim_t>(matrix.step1()); };
  if (dnnl_sgemm('N', transposed, sum.rows, sum.cols, left.cols, scale, left[0], stride(left), right[0], stride(right),
                 1, sum[0], stride(sum)) != dnnl_success)
    throw std::runtime_error("the bar model could not multiply its matrices");
}

std::span<float> rowOf(cv::Mat1f& matrix, int row) { return {matrix[row], static_cast<std::size_t>(matrix.cols)}; }

void softmaxOfRows(cv::Mat1f& logits) {
  for (int row = 0; row < logits.rows; ++row) {
    const float top = std::ranges::max(rowOf(logits, row));
    float sum = 0;
    for (float& value : rowOf(logits, row)) sum += value = std::exp(value - top);
    for (float& value : rowOf(logits, row)) value /= sum;
  }
}

}  // namespace

BarNetwork::BarNetwork(const std::filesystem::path& manifest) try {
  const auto described = nlohmann::json::parse(std::ifstream(manifest));
  described.at("layers").get_to(layers_);
  described.at("heads").get_to(heads_);
  described.at("window").get_to(window_);
  std::ifstream file(std::filesystem::path(manifest).replace_extension(".bin"), std::ios::binary);
  file.exceptions(std::ios::failbit | std::ios::badbit);
  for (const auto& tensor : described.at("tensors")) {
    cv::Mat halves(tensor.at(1).get<int>(), tensor.at(2).get<int>(), CV_16F);
    file.read(halves.ptr<char>(), static_cast<std::streamsize>(halves.total() * halves.elemSize()));
    halves.convertTo(weights_[tensor.at(0).get<std::string>()], CV_32F);
  }
} catch (const std::exception&) {
  throw std::runtime_error(manifest.string() + ": the bar model's manifest or weights are missing or damaged");
}

cv::Mat1f BarNetwork::linear(const std::string& name, const cv::Mat1f& input) const {
  cv::Mat1f output;  // the form of repeat that returns a matrix would give the bias itself for one row
  cv::repeat(weights_.at(name + ".bias"), input.rows, 1, output);
  addProduct(input, weights_.at(name + ".weight"), 'T', 1, output);
  return output;
}

cv::Mat1f BarNetwork::normalised(const std::string& name, const cv::Mat1f& input) const {
  const cv::Mat1f &gain = weights_.at(name + ".weight"), &bias = weights_.at(name + ".bias");
  CV_Assert(gain.cols == input.cols && bias.cols == input.cols);
  cv::Mat1f output = input.clone();
  for (int row = 0; row < output.rows; ++row) {
    const auto count = static_cast<float>(output.cols);
    float mean = 0, variance = 0;
    for (const float value : rowOf(output, row)) mean += value / count;
    for (const float value : rowOf(output, row)) variance += (value - mean) * (value - mean) / count;
    const float scale = 1 / std::sqrt(variance + kLeastVariance);
    for (int column = 0; column < output.cols; ++column)
      output(row, column) = (output(row, column) - mean) * scale * gain(0, column) + bias(0, column);
  }
  return output;
}

cv::Mat1f BarNetwork::perceptron(const std::string& name, const cv::Mat1f& input) const {
  return linear(name + ".narrow", cv::max(linear(name + ".widen", normalised(name + ".norm", input)), 0));
}

cv::Mat1f BarNetwork::attention(int layer, const cv::Mat1f& input, const cv::Mat1f& biases) const {
  const std::string name = "layers." + std::to_string(layer);
  const cv::Mat1f parts = linear(name + ".parts", normalised(name + ".norm", input));
  const int width = input.cols / heads_;
  cv::Mat1f heard = cv::Mat1f::zeros(input.size());
  for (int head = 0; head < heads_; ++head) {
    const auto part = [&](const cv::Mat1f& matrix, int index) {
      return matrix.colRange(index * input.cols + head * width, index * input.cols + (head + 1) * width);
    };
    cv::Mat1f shares = biases.col(layer * heads_ + head).clone().reshape(1, input.rows);
    addProduct(part(parts, 0), part(parts, 1), 'T', 1 / std::sqrt(static_cast<float>(width)), shares);
    softmaxOfRows(shares);
    addProduct(shares, part(parts, 2), 'N', 1, part(heard, 0));
  }
  return linear(name + ".mix", heard);
}

cv::Mat1f BarNetwork::relations(const cv::Mat1f& states, const cv::Mat1f& pairs) const {
  const auto before = [](int symbol, int lag) { return std::max(0, symbol - 1 - lag); };
  cv::Mat1f near(states.rows * window_, pairs.cols);
  for (int row = 0; row < near.rows; ++row)
    std::copy_n(pairs[row / window_ * states.rows + before(row / window_, row % window_)], pairs.cols, near[row]);
  const cv::Mat1f parts = linear("pair_parts", states);
  cv::Mat1f hidden = linear("pair_places", near);
  const int width = hidden.cols;
  CV_Assert(parts.cols == 4 * width);
  for (int row = 0; row < hidden.rows; ++row) {
    const float *later = parts[row / window_], *earlier = parts[before(row / window_, row % window_)] + 2 * width;
    for (int i = 0; i < width; ++i)
      hidden(row, i) = std::max(0.F, hidden(row, i) + later[i] + earlier[i] + later[width + i] * earlier[width + i]);
  }
  return linear("pair_out", hidden).reshape(1, states.rows);
}

BarNetwork::Output BarNetwork::run(const cv::Mat1f& symbols, const cv::Mat1f& pairs) const {
  omp_set_num_threads(1);  // parallelism is the pool's
  const cv::Mat1f biases = linear("biases", pairs);
  cv::Mat1f states = linear("embed", symbols);
  states += perceptron("first", states);
  for (int layer = 0; layer < layers_; ++layer) {
    states += attention(layer, states, biases);
    states += perceptron("layers." + std::to_string(layer) + ".perceptron", states);
  }
  states = normalised("norm", states);
  return {linear("out", states) + linear("direct", symbols), relations(states, pairs)};
}

}  // namespace tafel
