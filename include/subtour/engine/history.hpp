#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "subtour/detail/core/file.hpp"
#include "subtour/engine/result.hpp"

namespace subtour {

/// An observer that keeps every generation's figures. Copies share their rows, so the copy
/// that a GA makes fills the caller's.
class History {
 public:
  History() = default;
  // No moves, which would leave a history without rows.
  History(const History&) = default;
  History& operator=(const History&) = default;

  void operator()(const Statistics& statistics) const {
    rows_->push_back(statistics);
    rows_->back().best_tour = {};
  }

  const std::vector<Statistics>& rows() const { return *rows_; }

  /// Writes CSV: generation, stage, seconds, best, mean.
  void save(const std::filesystem::path& path) const {
    std::string csv = "generation,stage,seconds,best,mean\n";
    for (const Statistics& row : *rows_) {
      csv += detail::text(row.generation, ',', row.stage, ',', row.seconds, ',', row.best_length,
                          ',', row.mean_length, '\n');
    }
    detail::write_file(path, csv);
  }

 private:
  std::shared_ptr<std::vector<Statistics>> rows_ = std::make_shared<std::vector<Statistics>>();
};

}  // namespace subtour
