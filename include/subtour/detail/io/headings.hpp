#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/io/heading_words.hpp"
#include "subtour/detail/io/roles.hpp"
#include "subtour/detail/io/table.hpp"

namespace subtour::detail {

/// A header's cells, and the roles that their words suggest: "Stop_Lat (deg)" has the words stop,
/// lat and deg.
class Headings {
 public:
  Headings() = default;

  Headings(const Table& table, int row) {
    const bool by_blanks = table.separator() == Table::blanks;
    for (int column = 0; column < table.width(row); ++column) {
      const std::string_view cell = table.cell(row, column);
      // Between blanks, a comment's mark and a unit are not columns.
      if (by_blanks && column == 0 && cell == "#") continue;
      const bool is_unit = by_blanks && (cell.starts_with('(') || cell.starts_with('['));
      if (is_unit && size() == 0) continue;
      const bool is_close = by_blanks && column > 0 && table.is_close_to_next(row, column - 1);
      headings_.push_back({std::string(cell), is_unit ? Words() : words_of(cell), is_close});
      if (is_unit) join(size() - 2);
    }
    read_width_as_latitude();
  }

  int size() const { return size_of(headings_); }
  /// Empty past the end.
  std::string operator[](int column) const { return column < size() ? headings_[column].text : ""; }

  /// Makes one heading of this one and the next.
  void join(int column) {
    Heading& one = headings_[column];
    const Heading& next = headings_[column + 1];
    one.text += ' ' + next.text;
    one.words.insert(one.words.end(), next.words.begin(), next.words.end());
    headings_.erase(headings_.begin() + column + 1);
  }

  /// For a first column that has no heading.
  void shift() { headings_.insert(headings_.begin(), Heading{}); }

  /// Whether a single space stands between this heading and the next.
  bool is_close_to_next(int column) const { return headings_[column + 1].is_close; }

  /// Whether this heading and the next are a usual phrase, such as "Stop Name" or "Pos X".
  bool is_phrase_with_next(int column) const {
    const auto is_among = [&](int index, std::initializer_list<std::string_view> words) {
      return headings_[index].words.size() == 1 && is_one_of(headings_[index].words[0], words);
    };
    return headings_[column].words.size() == 1 && headings_[column + 1].words.size() == 1 &&
           (is_among(column, {"pos", "position", "coord", "coordinate", "utm", "gps", "travel"}) ||
            is_among(column + 1, {"name", "id", "no", "nr", "number", "code", "pos", "position",
                                  "coord", "coordinate", "deg", "m", "km", "time", "date"}) ||
            (is_among(column, {"from", "to"}) && is_among(column + 1, {"stop", "city", "node"})));
  }

  /// The columns whose heading is this text, in its letter case or else in any.
  std::vector<int> with_text(std::string_view wanted) const {
    std::vector<int> found = where([&](const Heading& one) { return one.text == wanted; });
    if (!found.empty()) return found;
    return where([&](const Heading& one) { return comparable(one.text) == comparable(wanted); });
  }

  /// The columns whose heading is one of a role's words or, failing that, has one of them.
  std::vector<int> suggesting(Role role) const {
    std::vector<int> found;
    for (const bool exactly : {true, false}) {
      if (!found.empty()) break;
      found = where([&](const Heading& one) {
        return (!exactly || one.words.size() == 1) &&
               std::ranges::any_of(one.words,
                                   [&](const auto& word) { return detail::suggests(word, role); });
      });
    }
    return found;
  }

  bool suggests(int column, Role role) const {
    return std::ranges::any_of(headings_[column].words,
                               [&](const auto& word) { return detail::suggests(word, role); });
  }

  bool has_any(int column, std::initializer_list<std::string_view> words) const {
    return std::ranges::any_of(headings_[column].words,
                               [&](const auto& word) { return is_one_of(word, words); });
  }

  /// The same for a list that has each word between blanks.
  bool has_listed_word(int column, std::string_view list) const {
    return std::ranges::any_of(headings_[column].words, [&](const auto& word) {
      return list.find(text(' ', word, ' ')) != std::string_view::npos;
    });
  }

  /// Whether two headings have a word in common, as "cost" and "reverse_cost" have.
  bool share_a_word(int one, int other) const {
    return std::ranges::any_of(headings_[one].words,
                               [&](const auto& word) { return has_any(other, {word}); });
  }

  /// The first column that has the earliest of these words, or -1.
  int first_with(std::initializer_list<std::string_view> words_by_preference) const {
    for (const std::string_view word : words_by_preference) {
      const std::vector<int> found = where([&](const Heading& one) {
        return std::ranges::find(one.words, word) != one.words.end();
      });
      if (!found.empty()) return found[0];
    }
    return -1;
  }

  /// Whether two roles are each suggested by some heading of their own.
  bool suggest_both(Role one, Role other) const {
    const std::vector<int> ones = suggesting(one);
    const std::vector<int> others = suggesting(other);
    return !ones.empty() && !others.empty() && (ones != others || ones.size() > 1);
  }

 private:
  using Words = std::vector<std::string>;

  struct Heading {
    std::string text;
    Words words;
    /// To the one before.
    bool is_close = false;
  };

  template <class Test>
  std::vector<int> where(const Test& test) const {
    std::vector<int> columns;
    for (int column = 0; column < size(); ++column) {
      if (test(headings_[column])) columns.push_back(column);
    }
    return columns;
  }

  /// Any character outside ASCII counts as a letter, except the sign for degrees.
  static Words words_of(std::string_view cell) {
    std::string spaced(cell.substr(0, 200));
    replace_all(spaced, "\xc2\xb0", " ");
    const auto is_in_word = [&](std::size_t at) {
      return is_letter(spaced[at]) || (spaced[at] & 0x80) != 0;
    };
    Words words;
    for (std::size_t at = 0; at < spaced.size(); ++at) {
      if (!is_in_word(at)) continue;
      const bool is_hump = at > 0 && is_letter(spaced[at]) && is_letter(spaced[at - 1]) &&
                           spaced[at] <= 'Z' && spaced[at - 1] >= 'a';
      if (at == 0 || !is_in_word(at - 1) || is_hump) words.emplace_back();
      words.back() += spaced[at];
    }
    for (std::string& word : words) word = unaccented(word);
    return words;
  }

  /// German has the same words for latitude and longitude as for width and length.
  void read_width_as_latitude() {
    const int width = first_with({"breite"});
    const int length = first_with({"lange", "laenge"});
    if (width < 0 || length < 0 || suggest_both(Role::x, Role::y)) return;
    headings_[width].words = {"lat"};
    headings_[length].words = {"lon"};
  }

  std::vector<Heading> headings_;
};

}  // namespace subtour::detail
