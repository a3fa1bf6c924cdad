#include "agents/catalog.hpp"
#include "agents/staves/page_layout.hpp"
#include "knowledge/vision/page_codec.hpp"
#include "knowledge/vocabulary/orientation.hpp"

namespace tafel {
namespace {

/// Keeps a compact copy of the upright page for the case file.
class PageKeeper : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "page-keeper",
            .summary = "keeps a compact copy of the upright page for the case file",
            .wakes = {on<Orientation>(kOnFavoured)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Orientation, Scale>(),
            .posts = kinds<PageImage>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kCertainOdds = 20;

void PageKeeper::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const std::vector<Ref<Orientation>> orientations = board.favoured<Orientation>(focus);
  if (orientations.empty()) return;
  vision::PagePixels& pixels = pixelsOf(*board.get<Page>(focus));
  pixels.orient(*orientations.front());
  const cv::Mat grey = pixels.grey();
  if (board.favoured<Scale>(focus).empty()) pixels.release();  // it has no music, so nobody else will look
  vision::EncodedImage copy = vision::encodeCompactly(grey);
  const Box whole{0, 0, static_cast<double>(grey.cols), static_cast<double>(grey.rows)};
  out.post(PageImage{grey.cols, grey.rows, copy.media_type, Blob(std::move(copy.bytes))}, {focus, whole})
      .restsOn(orientations.front())
      .evidence("decoded", kCertainOdds);
}

}  // namespace

Catalog::Entry pageKeeperSource() { return Catalog::entryFor<PageKeeper>(); }

}  // namespace tafel
