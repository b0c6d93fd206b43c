#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "subtour/laws.hpp"
#include "subtour/rules/rule.hpp"

namespace subtour {

namespace detail {

/// One route, on which a rule is tried.
template <class R, class P>
class RuleCase {
  using Segment = typename R::Segment;

 public:
  RuleCase(const R& rule, const P& distances, std::span<const City> route, Rng& rng)
      : rule_(rule), distances_(distances), route_(route), rng_(rng) {}

  template <class Walk>
  void check(const Walk& walk) const {
    const Segment in_order = stretch(0, size_of(route_), false);
    const Segment at_random = stretch(0, size_of(route_), true);
    if constexpr (HasCost<R>) {
      agree("join is not associative: the cost", rule_.cost(at_random), rule_.cost(in_order));
      if constexpr (!std::is_null_pointer_v<Walk>)
        agree("the walk disagrees: the cost", rule_.cost(in_order), walk(route_));
    }
    if constexpr (HasViolation<R>) {
      const auto violation = static_cast<double>(rule_.violation(in_order));
      agree("join is not associative: the violation", rule_.violation(at_random), violation);
      if (violation < 0) fail(text("the violation is ", violation, ", below 0,"));
      if constexpr (!std::is_null_pointer_v<Walk> && !HasCost<R>) {
        if ((violation > 0) != (walk(route_) > 0))
          agree("the walk disagrees: the violation", violation, walk(route_));
      }
      check_certain_violation(violation);
    }
  }

 private:
  Segment stretch(int first, int end, bool at_random) const {
    const auto own = [&](int position) { return rule_.segment(route_[position]); };
    const auto leg = [&](int to) {
      return static_cast<double>(distances_.distance(route_[to - 1], route_[to]));
    };
    if (at_random && end - first > 1) {
      const int cut = first + 1 + random_below(rng_, end - first - 1);
      const Segment front = stretch(first, cut, true);
      return rule_.join(front, stretch(cut, end, true), leg(cut));
    }
    Segment all = own(first);
    for (int position = first + 1; position < end; ++position)
      all = rule_.join(all, own(position), leg(position));
    return all;
  }

  void check_certain_violation([[maybe_unused]] double violation) const {
    if constexpr (requires(const Segment& segment) { rule_.certain_violation(segment); }) {
      double sum = 0;
      for (int first = 0, end = 0; first < size_of(route_); first = end) {
        end = first + 1 + random_below(rng_, size_of(route_) - first);
        sum += static_cast<double>(rule_.certain_violation(stretch(first, end, false)));
      }
      if (sum > violation) agree("the stretches' certain violation", sum, violation);
    }
  }

  template <class One, class Other>
  void agree(const char* what, One one, Other other) const {
    const auto a = static_cast<double>(one);
    const auto b = static_cast<double>(other);
    if (a != b && !is_within(std::abs(a - b), 0, 1e-9 * (1 + std::abs(b))))
      fail(text(what, " is ", a, " and not ", b));
  }

  [[noreturn]] void fail(const std::string& fault) const {
    std::string cities;
    for (const City city : route_) cities += text(' ', city);
    fail_with(laws::Violation(text(fault, " on the route", cities)));
  }

  const R& rule_;
  const P& distances_;
  std::span<const City> route_;
  Rng& rng_;
};

}  // namespace detail

namespace laws {

/// Tries a rule on random paths through some of a problem's cities. However their stretches are
/// joined, the cost and the violation must be the same. `walk(route)`, if given, is your plain
/// account of a `std::span<const City>`: its cost or, for a rule without one, a number above 0
/// exactly if it breaks the rule.
template <Rule R, Problem P, class Walk = std::nullptr_t>
void check_rule(const R& rule, const P& distances, const Walk& walk = nullptr,
                const Settings& settings = {}) {
  static_assert(!detail::is_constrained<P>,
                "subtour: check_rule expects plain distances, such as problem.base()");
  std::vector<City> cities(detail::cities_of(distances));
  detail::view(cities).set_identity();
  Rng rng(settings.seed);
  for (int size = 1; size <= std::min(settings.max_cities, detail::size_of(cities)); ++size) {
    for (int round = 0; round < 25 * settings.rounds; ++round) {
      shuffle(cities, rng);
      detail::RuleCase(rule, distances, std::span(cities).first(size), rng).check(walk);
    }
  }
}

}  // namespace laws
}  // namespace subtour

#include "subtour/detail/host/end.inc"
