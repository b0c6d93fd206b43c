#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "subtour/core/file.hpp"
#include "subtour/engine/result.hpp"

namespace subtour {

/// An observer that keeps every generation's figures. Pass it as `std::ref(history)`.
class History {
 public:
  void operator()(const Statistics& statistics) {
    rows_.push_back(statistics);
    rows_.back().best_tour = {};
  }

  const std::vector<Statistics>& rows() const { return rows_; }

  /// Writes CSV: generation, stage, seconds, best, mean.
  void save(const std::filesystem::path& path) const {
    std::string csv = "generation,stage,seconds,best,mean\n";
    for (const Statistics& row : rows_) {
      csv += detail::text(row.generation, ',', row.stage, ',', row.seconds, ',', row.best_length,
                          ',', row.mean_length, '\n');
    }
    detail::write_file(path, csv);
  }

 private:
  std::vector<Statistics> rows_;
};

}  // namespace subtour
