#pragma once

#include <map>
#include <string>
#include <vector>

#include "knowledge/theory/duration.hpp"

namespace tafel::kern {

/// A spine, and one of the strands that it is split into.
struct Cell {
  int spine = 0;
  int strand = 0;

  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// One line of tokens. Cells that it lacks get the null token of its kind.
using Record = std::map<Cell, std::string>;

/// A line of data, with the interpretations and comments that go before it.
struct Row {
  std::vector<Record> interpretations;
  std::vector<Record> comments;
  Record data;
};

/// A bar's rows by onset. Those of grace notes count up from below zero.
using Rows = std::map<std::pair<Duration, int>, Row>;

/// Puts a token after all that its cell has in `records`, sharing a line with other cells where it can.
void stack(std::vector<Record>& records, Cell cell, std::string token);

/// Humdrum text, which keeps track of how its spines are split.
class Grid {
 public:
  explicit Grid(std::size_t spines) : strands_(spines, 1) {}

  /// A line that belongs to no spine.
  void addGlobal(const std::string& line) { text_ += line + "\n"; }
  void addEverywhere(const std::string& token) { add({}, token); }
  /// Nothing if there is no token.
  void addInterpretation(const Record& record);
  void add(const Row& row);
  void split(int spine, int strands);
  void joinAll();

  const std::string& text() const { return text_; }

 private:
  void add(const Record& record, const std::string& null);

  std::vector<int> strands_;
  std::string text_;
};

}  // namespace tafel::kern
