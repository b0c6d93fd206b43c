#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/io/csv_table.hpp"

namespace subtour::detail {

/// The columns of a table of points; -1 is none.
struct PointColumns {
  /// For latitude and longitude, `x` is the latitude.
  int x = -1;
  int y = -1;
  int z = -1;
  int name = -1;
  bool in_degrees = false;
};

/// A row, read as headings: "Stop_Lat (deg)" has the words stop, lat and deg.
class Headings {
 public:
  Headings(const CsvTable& table, int row, const Source& source)
      : source_(source), line_(table.line(row)) {
    const bool by_blanks = table.separator() == CsvTable::blanks;
    for (int column = 0; column < table.width(row); ++column) {
      const std::string_view cell = table.cell(row, column);
      // Between blanks, a comment's mark and a unit are not columns.
      if (by_blanks &&
          ((column == 0 && cell == "#") || cell.starts_with('(') || cell.starts_with('[')))
        continue;
      headings_.push_back(words_of(cell));
    }
  }

  int size() const { return size_of(headings_); }

  /// The one heading that is one of the words or, failing that, has one of them.
  int find(std::initializer_list<std::string_view> words) const {
    const auto is_wanted = [&](const std::string& word) { return is_one_of(word, words); };
    for (const bool exactly : {true, false}) {
      int found = -1;
      for (int column = 0; column < size(); ++column) {
        if ((exactly && headings_[column].size() != 1) ||
            std::ranges::none_of(headings_[column], is_wanted))
          continue;
        if (found >= 0)
          source_.refuse_at(line_, "columns ", found + 1, " and ", column + 1, " could both be ",
                            *words.begin(), "; rename one");
        found = column;
      }
      if (found >= 0) return found;
    }
    return -1;
  }

  int first_with(std::initializer_list<std::string_view> words_by_preference) const {
    for (const std::string_view word : words_by_preference) {
      for (int column = 0; column < size(); ++column) {
        if (std::ranges::find(headings_[column], word) != headings_[column].end()) return column;
      }
    }
    return -1;
  }

  std::optional<PointColumns> in_degrees() const {
    const std::initializer_list<std::string_view> latitude{"latitude", "lat", "latitudes"};
    const std::initializer_list<std::string_view> longitude{"longitude", "lon", "lng", "long",
                                                            "longitudes"};
    if (first_with(latitude) < 0 || first_with(longitude) < 0) return {};
    return if_distinct({.x = find(latitude), .y = find(longitude), .in_degrees = true});
  }

  std::optional<PointColumns> in_plane() const {
    const std::initializer_list<std::string_view> x{"x",    "xcoord", "xcoordinate", "coordx",
                                                    "xpos", "posx",   "easting"};
    const std::initializer_list<std::string_view> y{"y",    "ycoord", "ycoordinate", "coordy",
                                                    "ypos", "posy",   "northing"};
    if (first_with(x) < 0 || first_with(y) < 0) return {};
    return if_distinct({.x = find(x),
                        .y = find(y),
                        .z = find({"z", "zcoord", "zcoordinate", "coordz", "zpos", "posz"})});
  }

  /// Whether a heading speaks of degrees, though the row names no pair of them.
  bool has_lone_degrees() const {
    return first_with({"latitude", "lat", "longitude", "lon", "lng"}) >= 0;
  }

 private:
  static std::optional<PointColumns> if_distinct(PointColumns columns) {
    return columns.x != columns.y ? std::optional(columns) : std::nullopt;
  }

  static std::vector<std::string> words_of(std::string_view cell) {
    std::vector<std::string> words;
    for (std::size_t at = 0; at < cell.size(); ++at) {
      if (!is_letter(cell[at])) continue;
      const bool is_hump = at > 0 && cell[at] <= 'Z' && cell[at - 1] >= 'a';
      if (at == 0 || !is_letter(cell[at - 1]) || is_hump) words.emplace_back();
      words.back() += static_cast<char>(cell[at] | 0x20);
    }
    return words;
  }

  const Source& source_;
  std::int64_t line_;
  std::vector<std::vector<std::string>> headings_;
};

}  // namespace subtour::detail
