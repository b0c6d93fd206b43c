#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "subtour/detail/io/table.hpp"

namespace subtour::detail {

/// Takes separated values apart, with quotes as spreadsheets write them.
class CsvSplitter {
 public:
  /// Without a source to refuse in, an open quote just ends with the text.
  static Table split(std::string text, char separator, const Source* source) {
    Table table(std::move(text), separator);
    for (CsvSplitter splitter(table, source); !splitter.at_end();) splitter.read_row();
    table.finish();
    return table;
  }

 private:
  CsvSplitter(Table& table, const Source* source)
      : table_(table), text_(table.text()), separator_(table.separator()), source_(source) {}

  bool at_end() const { return read_ >= text_.size(); }
  bool at(char c) const { return !at_end() && text_[read_] == c; }
  bool at_padding() const { return at(' ') || (at('\t') && separator_ != '\t'); }
  bool at_row_end() const { return at_end() || at('\n'); }
  bool at_cell_end() const {
    return at_row_end() || at(separator_) || (separator_ == Table::blanks && at('\t'));
  }

  void read_row() {
    const bool is_marked = std::string_view(text_).substr(read_).starts_with("# ");
    table_.begin_row(read_, line_);
    for (bool more = true; more; ++read_) {
      while (at_padding()) ++read_;
      // Blanks at the end of a row are no field.
      if (separator_ == Table::blanks && at_row_end()) {
        more = false;
        continue;
      }
      const bool quoted = at('"');
      table_.add_cell(quoted ? read_quoted() : read_plain(), quoted, source_);
      more = !at_row_end();
    }
    ++line_;
    // A lone "#" may head a column, and "#12" name a stop.
    const bool is_comment = is_marked && (table_.open_width() == 1 ||
                                          (separator_ == Table::blanks && table_.rows() > 0));
    table_.end_row(!is_comment, source_);
  }

  std::string_view read_plain() {
    const std::size_t first = read_;
    while (!at_cell_end()) ++read_;
    return trimmed(std::string_view(text_).substr(first, read_ - first));
  }

  /// Unquotes in place. Anything after the closing quote belongs to the cell too.
  std::string_view read_quoted() {
    const std::size_t first = read_++;
    const std::int64_t first_line = line_;
    std::size_t written = first;
    for (;; ++read_) {
      if (at_end() && source_ != nullptr)
        source_->refuse_at(first_line, "a quote is opened and never closed");
      if (at_end()) break;
      if (at('"')) {
        ++read_;
        if (!at('"')) break;
      }
      line_ += static_cast<int>(at('\n'));
      text_[written++] = text_[read_];
    }
    const std::size_t closed = written;
    while (!at_cell_end()) text_[written++] = text_[read_++];
    // Two stray quotes would otherwise swallow the rows between them.
    if (line_ > first_line && source_ != nullptr &&
        !trimmed(std::string_view(text_).substr(closed, written - closed)).empty()) {
      source_->refuse_at(
          first_line, "a quote is opened here and closed in the middle of a field on line ", line_);
    }
    return trimmed(std::string_view(text_).substr(first, written - first));
  }

  Table& table_;
  std::string& text_;
  char separator_;
  const Source* source_;
  std::size_t read_ = 0;
  std::int64_t line_ = 1;
};

}  // namespace subtour::detail
