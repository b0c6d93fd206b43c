#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>
#include <utility>
#include <vector>

#include "subtour/rules/rule.hpp"

namespace subtour {

/// Some cities come before others. A pair binds whenever both of its cities are visited.
class Precedences : public detail::ShapesRoute {
 public:
  /// Its name in errors.
  static constexpr std::string_view name = "precedences";

  /// In each pair, `a` comes before `b`.
  explicit Precedences(std::vector<Edge> pairs) : pairs_(std::move(pairs)) {}

  /// For the library.
  void declare(detail::Demands& demands) const {
    for (const Edge pair : pairs_) {
      for (const City city : {pair.a, pair.b})
        detail::check_index(city, demands.cities, "a city of a precedence");
    }
    demands.pairs.insert(demands.pairs.end(), pairs_.begin(), pairs_.end());
  }

 private:
  std::vector<Edge> pairs_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
