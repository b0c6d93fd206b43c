#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "subtour/core/diversity.hpp"
#include "subtour/detail/core/file.hpp"
#include "subtour/engine/result.hpp"

namespace subtour {

/// An observer that keeps every generation's figures. Copies share their rows, so the copy
/// that a GA makes fills the caller's.
class History {
 public:
  History() = default;
  // No moves, which would leave a history without rows.
  /// The copy shares the rows.
  History(const History&) = default;
  /// The copy shares the rows.
  History& operator=(const History&) = default;

  /// A history that also measures each generation's `diversity`, which reads every tour.
  static History with_diversity() {
    History history;
    history.record_->measures_diversity = true;
    return history;
  }

  /// Adds a row.
  void operator()(const Statistics& statistics) const {
    if (record_->measures_diversity)
      record_->diversities.push_back(diversity(statistics.population));
    Statistics& row = record_->rows.emplace_back(statistics);
    row.best_tour = {};
    row.population = {};
    row.improvements = {};
  }

  /// One for each generation that it has seen, without the tours.
  const std::vector<Statistics>& rows() const { return record_->rows; }
  /// One for each row, or none if they were not asked for.
  const std::vector<double>& diversities() const { return record_->diversities; }

  /// Writes CSV: generation, stage, seconds, best, mean, evaluations, best_cost, and diversity if
  /// it was measured.
  void save(const std::filesystem::path& path) const {
    std::string csv = "generation,stage,seconds,best,mean,evaluations,best_cost";
    csv += record_->measures_diversity ? ",diversity\n" : "\n";
    for (std::size_t index = 0; index < rows().size(); ++index) {
      const Statistics& row = rows()[index];
      csv += detail::text(row.generation, ',', row.stage, ',', row.seconds, ',', row.best_length,
                          ',', row.mean_length, ',', row.evaluations, ',', row.best_cost);
      if (record_->measures_diversity) csv += detail::text(',', diversities()[index]);
      csv += '\n';
    }
    detail::replace_file(path, csv);
  }

 private:
  struct Record {
    std::vector<Statistics> rows;
    std::vector<double> diversities;
    bool measures_diversity;
  };

  std::shared_ptr<Record> record_ = std::make_shared<Record>();
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
