// Runs the chain of convolutions that training/detector/quantise.py writes.

#include <fstream>
#include <nlohmann/json.hpp>
#include <oneapi/dnnl/dnnl.hpp>
#include <opencv2/core.hpp>

#include "knowledge/networks/marker.hpp"

extern "C" void omp_set_num_threads(int threads);

namespace tafel {
namespace {

using Number = dnnl::memory::data_type;
using Layout = dnnl::memory::format_tag;

constexpr int kBlockPixels = 4;  // the first layer reads each 2 by 2 block of pixels as one cell

struct Convolution {
  std::string output;
  int inputs = 0;
  int size = 0;
  int stride = 0;
  int adds = -1;  // the earlier layer whose output is added, and overwritten
  bool relu = false;
  bool doubles = false;
  std::vector<float> bias;
  std::vector<float> scales;
  std::vector<float> steps;
  std::vector<std::int8_t> weights;

  dnnl::memory packed;                // the weights as the kernel last wanted them
  std::vector<std::uint8_t> storage;  // kept between strips: fresh pages cost as much as a layer

  int outputs() const { return static_cast<int>(bias.size()); }
};

std::vector<Convolution> readConvolutions(const std::filesystem::path& plan, const std::filesystem::path& weights) {
  std::ifstream data(weights, std::ios::binary);
  data.exceptions(std::ios::failbit);
  std::vector<Convolution> layers;
  for (const auto& row : nlohmann::json::parse(std::ifstream(plan))) {
    Convolution layer{.output = row.at("output"),
                      .inputs = layers.empty() ? kBlockPixels : layers.back().outputs(),
                      .size = row.at("size"),
                      .stride = row.at("stride"),
                      .adds = row.at("adds"),
                      .relu = row.at("relu"),
                      .doubles = row.at("doubles"),
                      .bias = row.at("bias"),
                      .scales = row.at("scales"),
                      .steps = row.at("steps")};
    layer.weights.resize(layer.bias.size() * layer.inputs * layer.size * layer.size);
    data.read(reinterpret_cast<char*>(layer.weights.data()), std::ssize(layer.weights));
    if (!layers.empty() && !layers.back().relu) {
      // For signed input, oneDNN halves the weights on processors without VNNI. Even ones lose nothing by that.
      for (std::int8_t& weight : layer.weights) weight = static_cast<std::int8_t>(weight * 2);
      for (float& bias : layer.bias) bias *= 2;
      for (float& scale : layer.scales) scale /= 2;
    }
    layers.push_back(std::move(layer));
  }
  return layers;
}

cv::Mat pixelBlocks(const cv::Mat& ink) {
  const auto rowsFrom = [&](int first) {
    return cv::Mat(ink.rows / 2, ink.cols / 2, CV_8UC2, ink.data + first * ink.step, 2 * ink.step);
  };
  cv::Mat blocks;
  cv::merge(std::vector{rowsFrom(0), rowsFrom(1)}, blocks);
  return blocks;
}

/// Adds each cell of `coarse` to the four of `fine` that it covers. The sum takes the place of `fine`.
cv::Mat addDoubled(const cv::Mat& coarse, cv::Mat fine) {
  cv::Mat sum(fine.size(), coarse.type(), fine.data);
  cv::min(fine.reshape(1), INT8_MAX, fine.reshape(1));
  cv::Mat widened;
  for (int row = 0; row < coarse.rows; ++row) {
    const cv::Mat cells = coarse.row(row).reshape(1, coarse.cols);
    cv::hconcat(cells, cells, widened);
    for (const int half : {0, 1}) {
      const cv::Mat target = sum.row(2 * row + half).reshape(1, coarse.cols);
      cv::add(target, widened, target);
    }
  }
  return sum;
}

class IntegerMarker : public Marker {
 public:
  explicit IntegerMarker(std::vector<Convolution> layers) : layers_(std::move(layers)) {}

  Marking mark(const cv::Mat& ink) override {
    omp_set_num_threads(1);  // parallelism is the pool's
    Marking marking;
    std::vector<cv::Mat> outputs;
    cv::Mat cells = pixelBlocks(ink);
    for (Convolution& layer : layers_) {
      const bool sums = layer.adds >= 0 && !layer.doubles;
      const cv::Mat result = sums ? outputs.at(layer.adds) : room(layer, cells.size() / layer.stride);
      convolve(layer, cells, result, sums);
      cells = outputs.emplace_back(layer.doubles ? addDoubled(result, outputs.at(layer.adds)) : result);
      for (std::size_t level = 0; level < kFeatureNames.size(); ++level)
        if (layer.output == kFeatureNames.at(level)) marking.features.at(level) = {cells, layer.steps};
    }
    marking.maps = cells;
    return marking;
  }

 private:
  cv::Mat room(Convolution& layer, cv::Size size) const {
    const int integers = layer.relu ? CV_8U : CV_8S;
    const int type = CV_MAKETYPE(&layer == &layers_.back() ? CV_32F : integers, layer.outputs());
    layer.storage.resize(
        std::max<std::size_t>(layer.storage.size(), std::size_t{1} * size.area() * CV_ELEM_SIZE(type)));
    return {size, type, layer.storage.data()};
  }

  dnnl::memory view(const cv::Mat& cells) const {
    const Number integers = cells.depth() == CV_8U ? Number::u8 : Number::s8;
    const Number number = cells.depth() == CV_32F ? Number::f32 : integers;
    return {{{1, cells.channels(), cells.rows, cells.cols}, number, Layout::nhwc}, engine_, cells.data};
  }

  void convolve(Convolution& layer, const cv::Mat& from, const cv::Mat& to, bool sums) {
    const dnnl::memory source = view(from);
    const dnnl::memory target = view(to);
    const dnnl::memory bias({{layer.outputs()}, Number::f32, Layout::x}, engine_, layer.bias.data());
    const dnnl::memory::dims shape{layer.outputs(), layer.inputs, layer.size, layer.size};
    const dnnl::memory::dims padding(2, layer.size / 2);

    dnnl::post_ops afterwards;
    if (sums) afterwards.append_sum();
    dnnl::primitive_attr attributes;  // saturating to unsigned bytes does the work of a ReLU
    attributes.set_output_scales(1 << 1, layer.scales);
    attributes.set_post_ops(afterwards);
    const dnnl::convolution_forward::primitive_desc kernel({dnnl::prop_kind::forward_inference,
                                                            dnnl::algorithm::convolution_direct,
                                                            source.get_desc(),
                                                            {shape, Number::s8, Layout::any},
                                                            bias.get_desc(),
                                                            target.get_desc(),
                                                            {layer.stride, layer.stride},
                                                            padding,
                                                            padding},
                                                           attributes, engine_);

    if (!layer.packed || layer.packed.get_desc() != kernel.weights_desc()) {
      dnnl::memory plain({shape, Number::s8, Layout::oihw}, engine_, layer.weights.data());
      layer.packed = dnnl::memory(kernel.weights_desc(), engine_);
      dnnl::reorder(plain, layer.packed).execute(stream_, plain, layer.packed);
    }
    dnnl::convolution_forward(kernel).execute(
        stream_,
        {{DNNL_ARG_SRC, source}, {DNNL_ARG_WEIGHTS, layer.packed}, {DNNL_ARG_BIAS, bias}, {DNNL_ARG_DST, target}});
    stream_.wait();
  }

  dnnl::engine engine_{dnnl::engine::kind::cpu, 0};
  dnnl::stream stream_{engine_};
  std::vector<Convolution> layers_;
};

}  // namespace

std::unique_ptr<Marker> integerMarker(const std::filesystem::path& folder) {
  const std::filesystem::path plan = folder / "marker-int8.json";
  if (!cv::checkHardwareSupport(CV_CPU_AVX2) || !std::filesystem::exists(plan)) return nullptr;
  dnnl::set_primitive_cache_capacity(64);  // few strips share a size, so kernels would pile up unused
  return std::make_unique<IntegerMarker>(readConvolutions(plan, folder / "marker-int8.bin"));
}

}  // namespace tafel
