#pragma once

#include <filesystem>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "terminal.hpp"
#include "text.hpp"

#include "subtour/io/file.hpp"
#include "subtour/lab/report.hpp"

namespace cli {

/// Prints the report of a comparison, and writes the files that the options ask for.
class ReportWriter {
  using Against = subtour::lab::Against;
  using Format = subtour::lab::Format;
  using Layout = subtour::lab::Layout;

 public:
  /// Refuses wrong options before any run is made.
  explicit ReportWriter(const Arguments& arguments)
      : arguments_(arguments),
        against_(choice<Against>("against", {"evaluations", "seconds", "generations"})),
        layout_(choice<Layout>("layout", {"rows", "across", "ranks", "runs", "improvements"})),
        figures_(arguments.list("figures")) {
    subtour::lab::Report().table(Format::text, layout_, figures_);
    if (const auto folder = arguments.text("ioh")) check_folder(*folder);
  }

  void operator()(const subtour::lab::Report& report) const {
    const bool as_json = arguments_.has("json");
    print(report.table(as_json ? Format::json : Format::text, layout_, figures_));
    if (!as_json && !report.survivors.empty()) print(text("\nwinner: ", report.survivors[0], '\n'));
    for (const auto& [option, format] : {std::pair{"csv", Format::csv},
                                         {"markdown", Format::markdown},
                                         {"latex", Format::latex}}) {
      if (const auto path = arguments_.text(option))
        subtour::write_file(*path, report.table(format, layout_, figures_));
    }
    for (const auto& [option, layout] : {std::pair{"ranks", Layout::ranks},
                                         {"all-runs", Layout::runs},
                                         {"improvements", Layout::improvements}}) {
      if (const auto path = arguments_.text(option))
        subtour::write_file(*path, report.table(format_of(*path), layout));
    }
    if (const auto path = arguments_.text("svg")) subtour::write_file(*path, report.plot(against_));
    if (const auto path = arguments_.text("anytime"))
      subtour::write_file(*path, report.anytime_plot(against_));
    if (const auto folder = arguments_.text("ioh")) report.save_for_iohanalyzer(*folder);
  }

 private:
  /// `names` are in the order of the enumeration, whose first is the default.
  template <class Enumeration>
  Enumeration choice(const char* option, const std::vector<std::string>& names) const {
    const std::string given = arguments_.text(option).value_or(names[0]);
    std::string known;
    for (std::size_t index = 0; index < names.size(); ++index) {
      if (names[index] == given) return static_cast<Enumeration>(index);
      known += text(index == 0 ? "" : index + 1 < names.size() ? ", " : " or ", names[index]);
    }
    refuse("--", option, " needs ", known, ", not ", in_quotes(given));
  }

  static void check_folder(const std::filesystem::path& folder) {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure) refuse(folder.string(), ": cannot write: ", failure.message());
    subtour::check_writable(folder / "trial");
  }

  static Format format_of(const std::string& path) {
    const std::string name = lower_case(path);
    if (name.ends_with(".csv")) return Format::csv;
    if (name.ends_with(".json")) return Format::json;
    if (name.ends_with(".md")) return Format::markdown;
    return name.ends_with(".tex") ? Format::latex : Format::text;
  }

  const Arguments& arguments_;
  Against against_;
  Layout layout_;
  std::vector<std::string> figures_;
};

}  // namespace cli
