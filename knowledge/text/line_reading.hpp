#pragma once

#include <optional>

#include "knowledge/text/ocr.hpp"
#include "knowledge/text/patch.hpp"

namespace tafel::text {

struct ReadLine {
  TextLine line;
  Box box;
};

/// Cuts the letters at a spot free from the notes and lines around them, and reads them. Nothing if it finds no word.
std::optional<ReadLine> readLine(const Ocr& ocr, const PageView& page, const Strip& strip, const Box& spot);

}  // namespace tafel::text
