#pragma once

#include "subtour/detail/host/begin.inc"

#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

#include "subtour/rules/rule.hpp"

namespace subtour {

/// A stop may be left out, unless its prize is infinite. The prizes that a route misses are added
/// to its cost. Under a budget the length is no part of the cost, but must not exceed the budget.
class Prizes : public detail::ShapesRoute {
 public:
  /// Its name in errors.
  static constexpr std::string_view name = "budget";

  /// With a range of numbers that has a prize for each city.
  template <detail::Numbers Values = std::initializer_list<double>>
  explicit Prizes(const Values& prizes) : prizes_(detail::to_reals(prizes)) {}

  /// The same under a budget.
  template <detail::Numbers Values = std::initializer_list<double>, detail::Number Budget>
  Prizes(const Values& prizes, Budget budget)
      : prizes_(detail::to_reals(prizes)), budget_(static_cast<double>(budget)) {
    if (!detail::is_at_least(*budget_, 0))
      detail::refuse("the budget must be a number from 0 up, not ", *budget_);
  }

  /// For the library.
  void declare(detail::Demands& demands) const {
    if (!demands.prizes.empty()) demands.refuse("a problem has one set of prizes at most");
    demands.check_count(prizes_.size(), "prizes");
    for (City city = 0; city < demands.cities; ++city) {
      if (!detail::is_at_least(prizes_[city], 0))
        demands.refuse("the prize of ", demands.name(city), " is ", prizes_[city],
                       ", but a prize must not be negative");
    }
    demands.prizes = prizes_;
    if (budget_) demands.budget = std::min(*budget_, detail::unlimited);
  }

 private:
  std::vector<double> prizes_;
  std::optional<double> budget_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
