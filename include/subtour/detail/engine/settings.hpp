#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "subtour/core/error.hpp"

namespace subtour::detail {

/// What has been set on an algorithm, as a checkpoint records it: "key=value", ordered by key.
/// Stored checkpoints hold this text, so its form must never change. It is one string because every
/// setter copies it.
class Settings {
 public:
  [[gnu::noinline, gnu::cold]] void set(std::string_view key, std::string_view value) {
    erase(key);
    lines_.insert(place_of(key), text(key, '=', value, line_end));
  }

  [[gnu::noinline, gnu::cold]] void erase(std::string_view key) {
    const std::size_t place = place_of(key);
    if (place < lines_.size() && key_at(place) == key)
      lines_.erase(place, line_at(place).size() + 1);
  }

  /// Sets all of `other`, with a prefix on each key.
  void merge(const Settings& other, std::string_view prefix) {
    for (std::size_t place = 0; place < other.lines_.size(); place = other.after(place)) {
      const std::string_view key = other.key_at(place);
      set(text(prefix, key), other.line_at(place).substr(key.size() + 1));
    }
  }

  int size() const {
    int count = 0;
    for (std::size_t place = 0; place < lines_.size(); place = after(place)) ++count;
    return count;
  }

  /// Each with a blank before it.
  std::string describe() const {
    std::string all;
    for (std::size_t place = 0; place < lines_.size(); place = after(place))
      all += text(' ', line_at(place));
    return all;
  }

 private:
  static constexpr char line_end = '\0';

  std::string_view line_at(std::size_t place) const { return lines_.c_str() + place; }
  std::size_t after(std::size_t place) const { return place + line_at(place).size() + 1; }
  std::string_view key_at(std::size_t place) const {
    return line_at(place).substr(0, line_at(place).find('='));
  }

  std::size_t place_of(std::string_view key) const {
    std::size_t place = 0;
    while (place < lines_.size() && key_at(place) < key) place = after(place);
    return place;
  }

  std::string lines_;
};

}  // namespace subtour::detail
