#include "io/kern/grid.hpp"

namespace tafel::kern {

void stack(std::vector<Record>& records, Cell cell, std::string token) {
  std::size_t line = records.size();
  while (line > 0 && !records[line - 1].contains(cell)) --line;
  if (line == records.size()) records.emplace_back();
  records[line][cell] = std::move(token);
}

void Grid::addInterpretation(const Record& record) {
  if (!record.empty()) add(record, "*");
}

void Grid::add(const Row& row) {
  for (const Record& record : row.interpretations) add(record, "*");
  for (const Record& record : row.comments) add(record, "!");
  if (!row.data.empty()) add(row.data, ".");
}

void Grid::split(int spine, int strands) {
  for (int& count = strands_[spine]; count < strands; ++count) add({{{spine, count - 1}, "*^"}}, "*");
}

void Grid::joinAll() {
  // One spine a line, or neighbours would be joined to each other; and the strands that were split last come first.
  for (int spine = 0; spine < std::ssize(strands_); ++spine)
    for (int& count = strands_[spine]; count > 1; --count)
      add({{{spine, count - 2}, "*v"}, {{spine, count - 1}, "*v"}}, "*");
}

void Grid::add(const Record& record, const std::string& null) {
  for (int spine = 0; spine < std::ssize(strands_); ++spine) {
    for (int strand = 0; strand < strands_[spine]; ++strand) {
      const auto found = record.find({spine, strand});
      text_ += (found == record.end() ? null : found->second) + "\t";
    }
  }
  text_.back() = '\n';
}

}  // namespace tafel::kern
