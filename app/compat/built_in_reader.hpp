#pragma once

#include "agents/classical/classical_reader.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel::compat {

/// Stands for a built-in ClassicalReader.
template <SourceName kSource>
struct BuiltInReader : BuiltInSource<kSource> {
  using BuiltInSource<kSource>::BuiltInSource;

  classical::Findings find(const BoardView& board, const Ref<Strip>& strip, const cv::Mat& ink) const {
    return dynamic_cast<const ClassicalReader&>(this->source()).find(board, strip, ink);
  }
};

}  // namespace tafel::compat
