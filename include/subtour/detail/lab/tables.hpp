#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/io/escape.hpp"

namespace subtour::detail {

struct Heading {
  std::string name;
  bool is_text = false;
};

/// An empty cell is unknown.
struct Cell {
  std::string words{};
  std::optional<double> value{};
  bool is_best = false;
};

/// A table of cells that are text already.
struct TextGrid {
  using Line = std::vector<Cell>;

  std::vector<Heading> headings;
  std::vector<Line> lines{};
  /// The last lines, which sum up the others.
  int summary_lines = 0;
  /// A sentence below the table, for people.
  std::string note{};
  /// Further members of the JSON object, each after a comma.
  std::string more_json{};

  /// A table that is too wide for a terminal is split, and each part repeats the leading names.
  std::string aligned() const {
    std::vector<Line> all{names()};
    all.insert(all.end(), lines.begin(), lines.end());
    pad(all);
    int labels = 0;
    while (labels + 1 < size_of(headings) && headings[labels].is_text) ++labels;
    const auto width_to = [&](int first, int end, int gap) {
      return width_of(part_of(all[0], labels, first, end, gap));
    };
    const int count = size_of(headings);
    const int gap =
        width_to(labels, count, 2) > terminal && width_to(labels, count, 1) <= terminal ? 1 : 2;
    std::string table;
    for (int first = labels, end = first + 1; first < count; first = end++) {
      while (end < count && width_to(first, end + 1, gap) <= terminal) ++end;
      table += table.empty() ? "" : "\n";
      for (const Line& line : all) {
        const std::string part = part_of(line, labels, first, end, gap);
        table += part.substr(0, part.find_last_not_of(' ') + 1) + '\n';
      }
    }
    return note.empty() ? table : text(table, '\n', note, '\n');
  }

  std::string csv() const {
    const auto field = [&](std::size_t column, const Cell& cell) {
      return headings[column].is_text ? csv_field(cell.words) : cell.words;
    };
    const auto name = [](std::size_t /*column*/, const Cell& cell) {
      return csv_field(cell.words);
    };
    return joined({names()}, "", ",", "\n", name) + joined(lines, "", ",", "\n", field);
  }

  std::string json() const {
    const auto member = [&](std::size_t column, const Cell& cell) {
      const std::string value = headings[column].is_text ? json_string(cell.words) : cell.words;
      return text(json_string(headings[column].name), ": ", cell.words.empty() ? "null" : value);
    };
    const std::string objects = joined(lines, ", {", ", ", "}", member);
    return text(R"({"rows": [)", objects.substr(lines.empty() ? 0 : 2), ']', more_json, "}\n");
  }

  std::string markdown() const {
    const auto escaped = [](std::size_t /*column*/, const Cell& cell) {
      return cell.is_best ? text("**", markdown_text(cell.words), "**") : markdown_text(cell.words);
    };
    const auto rule = [&](std::size_t column, const Cell& /*cell*/) {
      return headings[column].is_text ? "---" : "---:";
    };
    return joined({names()}, "| ", " | ", " |\n", escaped) +
           joined({names()}, "| ", " | ", " |\n", rule) +
           joined(lines, "| ", " | ", " |\n", escaped) +
           (note.empty() ? "" : text('\n', markdown_text(note), '\n'));
  }

  std::string latex() const {
    const auto part = [](const std::vector<Line>& some) {
      const auto escaped = [](std::size_t /*column*/, const Cell& cell) {
        std::string words = latex_text(cell.words);
        replace_all(words, plus_minus, "$\\pm$");
        return cell.is_best ? text("\\textbf{", words, '}') : words;
      };
      return joined(some, "", " & ", " \\\\\n", escaped) + "\\hline\n";
    };
    std::string alignment;
    for (const Heading& heading : headings) alignment += heading.is_text ? 'l' : 'r';
    const auto summary = lines.end() - summary_lines;
    return text(
        "\\begin{tabular}{", alignment, "}\n\\hline\n", part({names()}),
        part({lines.begin(), summary}), summary_lines > 0 ? part({summary, lines.end()}) : "",
        note.empty()
            ? ""
            : text("\\multicolumn{", headings.size(), "}{l}{", latex_text(note), "} \\\\\n"),
        "\\end{tabular}\n");
  }

  static constexpr const char* plus_minus = "\xc2\xb1";

 private:
  static constexpr int terminal = 80;

  Line names() const {
    Line line;
    for (const Heading& heading : headings) line.push_back({heading.name});
    return line;
  }

  /// In characters of UTF-8.
  static int width_of(std::string_view words) {
    return static_cast<int>(
        std::ranges::count_if(words, [](char c) { return (c & 0xc0) != 0x80; }));
  }

  /// Makes each column equally wide. A star marks the best.
  void pad(std::vector<Line>& all) const {
    for (std::size_t column = 0; column < headings.size(); ++column) {
      int width = 0;
      for (Line& line : all) {
        Cell& cell = line[column];
        cell.words =
            text(cell.is_best ? "*" : "", cell.words.empty() ? "-" : on_one_line(cell.words));
        width = std::max(width, width_of(cell.words));
      }
      for (Line& line : all) {
        std::string& words = line[column].words;
        words.insert(headings[column].is_text ? words.size() : 0, width - width_of(words), ' ');
      }
    }
  }

  static std::string part_of(const Line& line, int labels, int first, int end, int gap) {
    std::string part;
    for (int column = 0; column < end; ++column) {
      if (column < labels || column >= first)
        part += std::string(part.empty() ? 0 : gap, ' ') + line[column].words;
    }
    return part;
  }

  template <class Spell>
  static std::string joined(const std::vector<Line>& some, std::string_view start,
                            std::string_view between, std::string_view end, const Spell& spell) {
    std::string all;
    for (const Line& line : some) {
      for (std::size_t column = 0; column < line.size(); ++column)
        all += text(column == 0 ? start : between, spell(column, line[column]));
      all += end;
    }
    return all;
  }
};

}  // namespace subtour::detail
