#include "agents/staves/page_keeper.hpp"

#include "agents/staves/page_layout.hpp"
#include "knowledge/vision/page_codec.hpp"

namespace tafel {
namespace {

constexpr double kCertain = 20;

}  // namespace

Declaration PageKeeper::declare() const {
  return {.name = std::string(kName),
          .summary = "decodes a page and keeps a compact copy for the case file",
          .wakes = {on<Page>()},
          .reads = kinds<Page>(),
          .posts = kinds<PageImage>(),
          .max_batch = kPagesAtOnce};
}

void PageKeeper::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const cv::Mat grey = pixelsOf(*board.get<Page>(focus)).grey();
  vision::EncodedImage copy = vision::encodeCompactly(grey);
  const Box whole{0, 0, static_cast<double>(grey.cols), static_cast<double>(grey.rows)};
  out.post(PageImage{grey.cols, grey.rows, copy.media_type, Blob(std::move(copy.bytes))}, {focus, whole})
      .restsOn(focus)
      .evidence("decoded", kCertain);
}

}  // namespace tafel
