#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/vocabulary/packed.hpp"

namespace cv {
class Mat;
}

namespace tafel {

namespace vision {
class PagePixels;
}

/// A page as given. It is a frame whose unit is the pixel.
struct Page {
  static constexpr std::string_view kKind = "page";
  static constexpr Layer kLayer = Layer::kImage;

  int index = 0;  ///< among the pages of the piece, from 0
  std::string file;
  int number = 1;                              ///< within the file, from 1
  std::shared_ptr<vision::PagePixels> pixels;  ///< transient

  int pageIndex() const { return index; }
  static Point toPage(Point point) { return point; }
  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("index", index);
    v("file", file);
    v("number", number);
  }
};

/// A page whose 8-bit grey pixels `load` gives when they are first needed. They are dropped once the page's strips are
/// made. Post it with no place and some positive evidence.
Page makePage(int index, std::string file, int number, std::function<cv::Mat()> load);

/// The size of a page, known once it is decoded, and a compact copy of it for the case file. Its frame is the page.
struct PageImage {
  static constexpr std::string_view kKind = "page-image";
  static constexpr Layer kLayer = Layer::kImage;

  int width = 0;  ///< of the page; the copy may have fewer pixels
  int height = 0;
  std::string media_type;  ///< image/png or image/jpeg
  Blob data;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("width", width);
    v("height", height);
    v("media_type", media_type);
    v("data", data);
  }
};

/// How large and how tilted a page's staves are. A page without music has none.
struct Scale {
  static constexpr std::string_view kKind = "scale";
  static constexpr Layer kLayer = Layer::kImage;

  double space = 0;  ///< pixels between staff lines
  double skew = 0;   ///< degrees by which the staves descend to the right

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("space", space);
    v("skew", skew);
  }
};

/// The image shows two facing pages.
struct Spread {
  static constexpr std::string_view kKind = "spread";
  static constexpr Layer kLayer = Layer::kImage;

  Point gutter;  ///< a point between them, in pixels

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("gutter", gutter);
  }
};

/// A staff within a strip, in the strip's units. Its lines are at `middle + k * size` for k from -2 to 2.
struct StripStaff {
  HypothesisId staff;
  double middle = 0;  ///< the centre of a row of pixels
  double size = 1;    ///< exactly 1 unless it is engraved smaller than the others
  double left = 0;
  double right = 0;
  bool braced = false;  ///< a brace or bar lines join it to a neighbour, as they do a piano's staves but not a singer's

  double top() const { return middle - 2 * size; }
  double bottom() const { return middle + 2 * size; }
  template <class V>
  void fields(V& v) {
    v("staff", staff);
    v("middle", middle);
    v("size", size);
    v("left", left);
    v("right", right);
    v("braced", braced);
  }
};

/// The page pixels under evenly spaced points of a strip, from corner to corner, row by row.
struct StripGrid {
  int columns = 0;
  int rows = 0;
  std::vector<double> x;
  std::vector<double> y;

  template <class V>
  void fields(V& v) {
    v("columns", columns);
    v("rows", rows);
    v("x", x);
    v("y", y);
  }
};

/// A system made straight: staves level, bar lines upright. It is a frame whose unit is the staff space, with (0, 0)
/// at the image's top left corner, so pixel (column, row) has its centre at ((column + 0.5) / 10, (row + 0.5) / 10).
struct Strip {
  static constexpr std::string_view kKind = "strip";
  static constexpr Layer kLayer = Layer::kImage;
  static constexpr int kPixelsPerSpace = 10;

  int page = 0;   ///< the page's index
  int half = 0;   ///< 1 on the right page of a spread
  int order = 0;  ///< of reading, within the page (both halves), from 0
  double width = 0;
  double height = 0;
  double left = 0;  ///< where the staves begin
  double right = 0;
  std::vector<StripStaff> staves;  ///< the system's, from the top
  std::vector<StripStaff> ossias;  ///< small staves that show in the strip and are no part of the system
  std::optional<double> above;     ///< the bottom line of the system above, which may lie outside the image
  std::optional<double> below;     ///< the top line of the system below
  StripGrid grid;
  Packed<cv::Mat> image;  ///< 8-bit grey, paper 255, ink 0, antialiased

  Box bounds() const { return {0, 0, width, height}; }
  int pageIndex() const { return page; }
  Point toPage(Point point) const;
  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("page", page);
    v("half", half);
    v("order", order);
    v("width", width);
    v("height", height);
    v("left", left);
    v("right", right);
    v("staves", staves);
    v("ossias", ossias);
    v("above", above);
    v("below", below);
    v("grid", grid);
    v("image", image);
  }
};

/// The accepted strips, in the order in which they are played.
std::vector<Ref<Strip>> stripsInOrder(const BoardView& board);

}  // namespace tafel
