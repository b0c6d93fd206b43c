#pragma once

#include <string>
#include <string_view>

#include "subtour/detail/io/bracket_splitter.hpp"
#include "subtour/detail/io/quotes.hpp"

// Text formats that we do not read. Their numbers must never pass for a table.
namespace subtour::detail {

/// `start` begins at a line's first character that is no blank.
inline bool begins_json_object(std::string_view start) {
  const std::size_t brace = start.find_first_not_of("[ \t\n\x1e");
  if (brace == std::string_view::npos || start[brace] != '{') return false;
  const std::string_view inside = trimmed(start.substr(brace + 1));
  const std::size_t colon = inside.find_first_of(":,{[\n");
  return inside.starts_with('"') || inside.starts_with('}') ||
         (colon != std::string_view::npos && inside[colon] == ':');
}

/// The name of the format that begins here, or nothing. `start` is in lower case.
inline std::string_view other_format(std::string_view start, bool is_first_line) {
  const auto has = [&](std::string_view word) {
    return start.find(word) != std::string_view::npos;
  };
  if (begins_json_object(start)) {
    const bool is_map = has("\"feature") || has("\"coordinates\"") || has("\"geometry\"");
    return is_map ? "GeoJSON" : "JSON with objects in it";
  }
  // A name in a table may have tags round it, so any other root must end a line, too.
  const std::string_view root = start.substr(0, start.find_first_of(" >\n"));
  const bool is_markup =
      start.starts_with('<') && trimmed(Lines(start).peek()).ends_with('>') && has("</");
  if (is_one_of(root, {"<?xml", "<!doctype", "<gpx", "<kml", "<html", "<table"}) ||
      (is_markup && is_first_line)) {
    if (has("<gpx")) return "GPX";
    if (has("<kml")) return "KML";
    if (has("<workbook") || has("<office:")) return "a workbook in XML";
    return has("<html") || has("<table") ? "HTML" : "XML";
  }
  const std::string_view shape = trimmed(start.substr(0, start.find_first_of("(\n")));
  const bool is_shape =
      is_one_of(shape.substr(0, shape.find(' ')), {"linestring", "multipoint", "polygon"});
  return is_shape && Lines(start).peek().ends_with(')') ? "well-known text (WKT)" : "";
}

/// Looks past a short title.
inline void refuse_other_formats(std::string_view text, const Source& source) {
  const std::string start = lower_case(text.substr(0, 1 << 14));
  int quotes = 0;
  for (Lines lines(start); !lines.at_end() && lines.number() <= 6; lines.skip()) {
    const std::string_view line = without_assignment(lines.peek());
    const std::string_view format =
        line.empty() || quotes % 2 != 0
            ? ""
            : other_format(std::string_view(start).substr(line.data() - start.data()),
                           lines.number() == 1);
    if (!format.empty()) {
      source.refuse("it is ", format, ", which is not read; convert it to CSV or to a bracketed ",
                    "list of rows, as the manual's page on files shows");
    }
    quotes += static_cast<int>(std::ranges::count(lines.peek(), '"'));
    if (std::ranges::count_if(lines.peek(), is_digit) > 0 && lines.number() > 3) return;
  }
}

}  // namespace subtour::detail
