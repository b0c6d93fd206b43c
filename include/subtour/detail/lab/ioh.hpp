#pragma once

#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

#include "subtour/detail/core/file.hpp"
#include "subtour/detail/lab/layouts.hpp"

// The files that IOHanalyzer reads: those of IOHexperimenter 0.3, without the solutions.
namespace subtour::detail {

/// A part of a file's name that is safe on every system.
inline std::string file_word(const std::string& name) {
  std::string word = name.substr(0, 60);
  for (char& c : word) {
    const bool is_plain =
        (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    c = is_plain ? c : '-';
  }
  return word;
}

inline void make_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure) fail_with(WriteError(text(folder.string(), ": cannot write: ", failure.message())));
}

/// `number` counts the problems from 1.
inline void save_ioh_row(const lab::Row& row, int number, const std::filesystem::path& folder) {
  std::string data;
  std::string runs;
  for (const lab::Run& run : row.runs) {
    std::vector<lab::Moment> moments = improvements_of(run);
    const lab::Moment best = moments.back();
    if (run.moments.back().evaluations > best.evaluations) moments.push_back(run.moments.back());
    data += "evaluations raw_y\n";
    for (const lab::Moment& moment : moments)
      data += text(moment.evaluations, ' ', moment.cost, '\n');
    runs += text(runs.empty() ? "" : ",", "\n    ", R"({"instance": 1, "evals": )",
                 run.moments.back().evaluations, R"(, "best": {"evals": )", best.evaluations,
                 R"(, "y": )", best.cost, R"(, "x": []}})");
  }
  const std::string function = text('f', number, '_', file_word(row.problem));
  const std::string path =
      text("data_", function, "/IOHprofiler_f", number, "_DIM", row.cities, ".dat");
  make_folder((folder / path).parent_path());
  replace_file(folder / path, data);
  replace_file(folder / text("IOHprofiler_", function, ".json"),
               text(R"({"version": "0.3.3", "suite": "unknown_suite", "function_id": )", number,
                    R"(, "function_name": )", json_string(row.problem), ",\n ",
                    R"("maximization": false, "algorithm": {"name": )", json_string(row.variant),
                    R"(, "info": "Subtour"},)", "\n ", R"("attributes": ["evaluations", "raw_y"],)",
                    "\n ", R"("scenarios": [{"dimension": )", row.cities, R"(, "path": )",
                    json_string(path), R"(, "runs": [)", runs, "]}]}\n"));
}

/// Each variant has a folder of its own.
inline void save_ioh(const std::vector<lab::Row>& rows, const std::filesystem::path& folder) {
  const std::vector<std::string> variants = names_in(rows, &lab::Row::variant);
  int number = 0;
  for (const std::string& problem : names_in(rows, &lab::Row::problem)) {
    ++number;
    const std::vector<const lab::Row*> own = rows_on(problem, variants, rows);
    for (int variant = 0; variant < size_of(own); ++variant) {
      if (own[variant] != nullptr)
        save_ioh_row(*own[variant], number,
                     folder / text(variant + 1, '-', file_word(variants[variant])));
    }
  }
}

}  // namespace subtour::detail
