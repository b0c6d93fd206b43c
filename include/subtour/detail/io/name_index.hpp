#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "subtour/core/tour.hpp"
#include "subtour/detail/io/cell_numbers.hpp"
#include "subtour/detail/io/spelling.hpp"

namespace subtour::detail {

/// Finds things by name: in the very same spelling, or else in a comparable one. Things that have
/// no names go by their numbers from 1.
class NameIndex {
 public:
  static constexpr int unknown = -1;
  static constexpr int ambiguous = -2;

  /// `names` must outlive it.
  NameIndex(const std::vector<std::string>& names, int count) : names_(names), count_(count) {
    exact_.reserve(names.size());
    for (int index = 0; index < size_of(names); ++index) add(exact_, names[index], index);
  }

  int find(std::string_view name) {
    if (names_.empty()) {
      const double number = parse_number(name).value_or(0);
      return number >= 1 && number <= count_ && number == std::floor(number)
                 ? static_cast<int>(number) - 1
                 : unknown;
    }
    if (const auto found = exact_.find(std::string(name)); found != exact_.end())
      return found->second;
    for (int index = loose_.empty() ? 0 : size_of(names_); index < size_of(names_); ++index)
      add(loose_, key_of(names_[index]), index);
    const auto found = loose_.find(key_of(name));
    return found != loose_.end() ? found->second : unknown;
  }

 private:
  using Map = std::unordered_map<std::string, int>;

  static std::string key_of(std::string_view name) {
    const std::optional<double> number = parse_number(name);
    return number ? text(*number) : comparable(name);
  }

  static void add(Map& map, const std::string& key, int index) {
    const auto [entry, is_new] = map.try_emplace(key, index);
    if (!is_new) entry->second = ambiguous;
  }

  const std::vector<std::string>& names_;
  int count_;
  Map exact_;
  Map loose_;
};

}  // namespace subtour::detail
