#include "app/plugins/queries.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cmath>

#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel::plugins {
namespace {

enum class Among : std::uint8_t { kAll, kFavoured, kAccepted };
constexpr auto enumNames(Among /*tag*/) { return std::array{"all", "favoured", "accepted"}; }

struct ShownTerm : Evidence {
  template <class V>
  void fields(V& v) {
    v("name", name);
    v("log_odds", log_odds);
    v("source", source);
    v("because", because);
  }
};

const Hypothesis& hypothesisWith(const BoardView& board, HypothesisId id) {
  if (id.value < 1 || id.value > board.size())
    throw std::runtime_error("there is no hypothesis " + std::to_string(id.value));
  return board.get(id);
}

Region regionIn(const BoardView& board, const Message& find) {
  Region region;
  if (const int page = find.given("page", 0); page > 0) region = Region::page(page - 1);
  if (const auto frame = find.given<HypothesisId>("frame")) region = Region(hypothesisWith(board, frame).id);
  if (const auto box = find.given<std::vector<double>>("box"); !box.empty()) {
    if (!region.frame) throw std::runtime_error("a 'box' needs a 'frame'");
    region.box = boxFrom(box);
  }
  return region;
}

/// Those that are live, and as the question wants them.
template <class Ids>
std::vector<HypothesisId> sifted(const BoardView& board, const Ids& ids, const Message& question) {
  const Among among = question.given("among", Among::kAll);
  const auto kind = question.given<std::string>("kind");
  std::vector<HypothesisId> kept;
  for (const HypothesisId id : ids) {
    const Hypothesis& each = board.get(id);
    const bool wanted = among == Among::kAll || (among == Among::kFavoured ? each.outcome.favoured : each.accepted());
    if (each.live && wanted && (kind.empty() || each.kind() == kind)) kept.push_back(id);
  }
  return kept;
}

std::vector<HypothesisId> idsAskedFor(const BoardView& board, const Message& question) {
  const auto subject = [&] { return hypothesisWith(board, question.needed<HypothesisId>("id")).id; };
  if (question.type == "get") return question.needed<std::vector<HypothesisId>>("ids");
  if (question.type == "find")
    return sifted(board, board.find(question.needed<std::string>("kind"), regionIn(board, question)), question);
  if (question.type == "rivals") return sifted(board, board.rivals(subject()), question);
  if (question.type == "dependents") return sifted(board, board.dependents(subject()), question);
  if (question.type == "bars") return sifted(board, barsInOrder(board), question);
  throw std::runtime_error("there is no question '" + question.type + "'");
}

std::string base64Of(const cv::Mat& grey) {
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<const uchar*, 6, 8>>;
  std::string text(Base64(grey.data), Base64(grey.data + grey.total()));
  return text.append((4 - text.size() % 4) % 4, '=');
}

}  // namespace

Value spelledOut(const Hypothesis& hypothesis) {
  Value record;
  record.type = Value::Type::kRecord;
  const auto add = [&](std::string_view key, const auto& field) { writeField(field, record.add(key)); };
  add("id", hypothesis.id);
  add("kind", std::string(hypothesis.kind()));
  add("layer", hypothesis.layer());
  add("description", hypothesis.payload->describe());
  add("author", hypothesis.author);
  add("frame", hypothesis.place.frame);
  add("box", cornersOf(hypothesis.place.box));
  add("page", hypothesis.page + 1);
  add("page_box", cornersOf(hypothesis.page_box));
  add("belief", hypothesis.belief);
  add("standing", hypothesis.outcome.standing);
  add("favoured", hypothesis.outcome.favoured);
  add("accepted", hypothesis.accepted());
  add("rests_on", hypothesis.rests_on);
  std::vector<SpelledClaim> claims;
  for (const Claim& claim : hypothesis.claims) claims.push_back({claim});
  add("claims", claims);
  std::vector<ShownTerm> terms;
  for (const Evidence& term : hypothesis.evidence) terms.push_back({term});
  add("evidence", terms);
  record.items.emplace_back(hypothesis.payload->fields()).name = "fields";
  return record;
}

std::string Queries::reply(const BoardView& board, const Message& question) {
  try {
    return answer(board, question).line();
  } catch (const std::runtime_error& mistake) {
    return Outgoing("error").with("message", std::string(mistake.what())).line();
  }
}

Outgoing Queries::answer(const BoardView& board, const Message& question) {
  if (question.type == "crop") return crop(board, question);
  if (const auto kind = question.given<std::string>("kind"); !kind.empty()) checkKind(kind, known_);
  Value list;
  list.type = Value::Type::kList;
  for (const HypothesisId id : idsAskedFor(board, question))
    list.items.push_back(spelledOut(hypothesisWith(board, id)));
  return std::move(Outgoing("answer").withValue("hypotheses", std::move(list)));
}

const cv::Mat& Queries::greyOf(const Page& page) {
  if (!page.pixels) throw std::runtime_error("the page's pixels are not at hand");
  if (held_page_.lock() != page.pixels) {
    held_grey_ = page.pixels->grey();
    held_page_ = page.pixels;
    page.pixels->release();
  }
  return held_grey_;
}

Outgoing Queries::crop(const BoardView& board, const Message& question) {
  const Box box = boxFrom(question.needed<std::vector<double>>("box"));
  cv::Mat whole;
  double scale = 1;
  if (const int number = question.given("page", 0); number > 0) {
    const std::vector<Ref<Page>> pages = board.all<Page>(Region::page(number - 1));
    if (pages.empty()) throw std::runtime_error("there is no page " + std::to_string(number));
    whole = greyOf(*pages.front());
  } else {
    const Ref<Strip> strip(hypothesisWith(board, question.needed<HypothesisId>("frame")));
    if (!strip || !strip->image) throw std::runtime_error("a crop needs a 'page', or a strip as its 'frame'");
    whole = *strip->image;
    scale = Strip::kPixelsPerSpace;
  }
  const auto pixel = [&](double at, int size) {
    return std::clamp(static_cast<int>(std::lround(at * scale)), 0, size);
  };
  const cv::Range columns(pixel(box.left, whole.cols), pixel(box.right, whole.cols));
  const cv::Range rows(pixel(box.top, whole.rows), pixel(box.bottom, whole.rows));
  if (rows.empty() || columns.empty()) throw std::runtime_error("the box holds no pixel of the image");
  return Outgoing("answer")
      .with("width", columns.size())
      .with("height", rows.size())
      .with("box", cornersOf({columns.start / scale, rows.start / scale, columns.end / scale, rows.end / scale}))
      .with("pixels", base64Of(whole(rows, columns).clone()));
}

}  // namespace tafel::plugins
