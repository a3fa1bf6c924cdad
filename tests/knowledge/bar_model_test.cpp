#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <opencv2/core.hpp>

#include "knowledge/networks/bar_network.hpp"
#include "knowledge/rhythm/model/features.hpp"

namespace tafel {
namespace {

constexpr const char* kBarModel = TAFEL_DATA_DIR "/knowledge/networks/bar_model/bar-model.json";

void expectNear(const cv::Mat1f& found, const nlohmann::json& wanted) {
  ASSERT_EQ(found.rows, std::ssize(wanted));
  for (int row = 0; row < found.rows; ++row) {
    const std::vector<float> numbers(found[row], found[row] + found.cols);
    EXPECT_THAT(numbers, testing::Pointwise(testing::FloatNear(0.02F), wanted[row].get<std::vector<float>>())) << row;
  }
}

// The features and the network are written twice, here and for training. The export saves what Python made of a bar.
TEST(BarModel, AnswersAsItDidInTrainingWhateverItReadBefore) {
  const auto sample = nlohmann::json::parse(std::ifstream(TAFEL_DATA_DIR "/tests/knowledge/bar_model_sample.json"));
  const auto frame = sample["frame"].get<std::vector<float>>();
  rhythm::BarFacts bar{frame[0], frame[1], frame[2], frame[3] > 0, frame[4] > 0};
  for (const auto& row : sample["facts"])
    bar.symbols.push_back(
        std::bit_cast<rhythm::SymbolFacts>(row.get<std::array<float, rhythm::SymbolFacts::kCount>>()));
  const rhythm::Features features = featuresOf(bar);
  const BarNetwork network(kBarModel);
  for (const int symbols : {1, 2, 3}) {  // no bar may leave a trace in the network
    rhythm::BarFacts earlier = bar;
    earlier.symbols.resize(symbols);
    const rhythm::Features few = featuresOf(earlier);
    network.run(few.symbols, few.pairs);
  }
  const BarNetwork::Output output = network.run(features.symbols, features.pairs);
  expectNear(output.symbols, sample["symbols"]);
  expectNear(output.pairs, sample["pairs"]);
}

TEST(BarModel, NamesItsFileIfTheWeightsAreCutShort) {
  const std::filesystem::path manifest = std::filesystem::path(testing::TempDir()) / "short-bar-model.json";
  std::filesystem::copy_file(kBarModel, manifest, std::filesystem::copy_options::overwrite_existing);
  std::ofstream(std::filesystem::path(manifest).replace_extension(".bin")) << "too short";
  EXPECT_THAT([&] { BarNetwork{manifest}; },
              testing::ThrowsMessage<std::runtime_error>(testing::StartsWith(manifest.string() + ": ")));
}

}  // namespace
}  // namespace tafel
