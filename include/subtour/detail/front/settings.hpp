#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "subtour/core/error.hpp"
#include "subtour/detail/core/ranking.hpp"

namespace subtour::detail {

/// What has been set on an algorithm, as a checkpoint records it. Stored checkpoints hold what
/// `describe` returns, so its form must never change. Every setter copies this, so it is one string
/// of lines "key=value", each after a separator, and they are sorted only when they are described.
class Settings {
 public:
  [[gnu::noinline, gnu::cold]] void set(std::string_view key, std::string_view value) {
    erase(key);
    lines_ += text(separator, key, '=', value);
  }

  [[gnu::noinline, gnu::cold]] void erase(std::string_view key) {
    const std::size_t place = lines_.find(text(separator, key, '='));
    if (place != std::string::npos) lines_.erase(place, 1 + line_at(place).size());
  }

  /// Adds all of `other`, with a prefix on each key that no key here has.
  [[gnu::cold]] void merge(const Settings& other, std::string_view prefix) {
    for (std::size_t place = 0; place < other.lines_.size(); place = other.after(place))
      lines_.append(&separator, 1).append(prefix).append(other.line_at(place));
  }

  int size() const { return static_cast<int>(std::count(lines_.begin(), lines_.end(), separator)); }

  /// The lines in the order of their keys, each with a blank before it.
  [[gnu::cold]] std::string describe() const {
    Buffer<std::size_t> places;
    for (std::size_t place = 0; place < lines_.size(); place = after(place))
      places.push_back(place);
    Buffer<int> order;
    const auto precedes = [&](int one, int other) {
      return key_at(places[one]) < key_at(places[other]);
    };
    rank(order, size_of(places), AnyOrder(precedes));
    std::string all;
    for (const int index : order) all += text(' ', line_at(places[index]));
    return all;
  }

 private:
  static constexpr char separator = '\0';

  std::string_view line_at(std::size_t place) const { return lines_.c_str() + place + 1; }
  std::size_t after(std::size_t place) const { return place + 1 + line_at(place).size(); }
  std::string_view key_at(std::size_t place) const {
    return line_at(place).substr(0, line_at(place).find('='));
  }

  std::string lines_;
};

}  // namespace subtour::detail
