#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <tuple>
#include <utility>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/rules/rule.hpp"

namespace subtour::detail {

/// Several rules as one.
template <class... Rules>
class RuleSet {
  using Indices = std::index_sequence_for<Rules...>;

 public:
  using Segments = std::tuple<typename Rules::Segment...>;
  /// A number for each rule.
  using Amounts = std::array<double, sizeof...(Rules)>;
  static constexpr bool has_cost = (HasCost<Rules> || ...);
  static constexpr std::array<bool, sizeof...(Rules)> carries_loads{
      std::derived_from<Rules, CarriesLoads>...};

  explicit RuleSet(Rules... rules) : rules_(std::move(rules)...) {}

  /// Whether any segment holds something.
  bool has_segments() const {
    bool any = false;
    for_each([&]<class R>(const R& rule) {
      if constexpr (requires { rule.is_absent(); }) {
        any = any || !rule.is_absent();
      } else {
        any = any || !std::derived_from<R, ShapesRoute>;
      }
    });
    return any;
  }

  template <class See>
  void for_each(const See& see) const {
    std::apply([&](const Rules&... rule) { (see(rule), ...); }, rules_);
  }

  [[gnu::always_inline]] Segments segment(City city) const { return segment(city, Indices{}); }

  Segments last([[maybe_unused]] City city) const {
    return std::apply([&](const Rules&... rule) { return Segments(last_segment(rule, city)...); },
                      rules_);
  }

  [[gnu::always_inline]] Segments join(const Segments& a, const Segments& b,
                                       double distance) const {
    return join(a, b, distance, Indices{});
  }

  /// A pickup whose delivery is still to be placed counts as delivered at once, or its load would
  /// stay on board to the end of the route.
  Segments with_partner(Segments own, City partner) const {
    [&]<std::size_t... I>(std::index_sequence<I...> /*all*/) {
      (add_partner(std::get<I>(rules_), std::get<I>(own), partner), ...);
    }(Indices{});
    return own;
  }

  Amounts violations(const Segments& route) const { return violations(route, Indices{}); }

  Amounts certain_violations(const Segments& stretch) const {
    return certain_violations(stretch, Indices{});
  }

  /// 0 if no rule has one.
  double cost(const Segments& route) const {
    return sum(route, Indices{}, []<class R>(const R& rule, const auto& own) {
      if constexpr (HasCost<R>) return static_cast<double>(rule.cost(own));
      return 0.0;
    });
  }

  /// Soft rules add to the cost. Segments give only a bound on that, which is 0 only if it is.
  double least_charge(const Segments& route) const {
    return sum(route, Indices{}, [](const auto& rule, const auto& own) {
      if constexpr (requires { rule.least_charge(own); }) return rule.least_charge(own);
      return 0.0;
    });
  }

  double charge(std::span<Visit> visits) const {
    double all = 0;
    for_each([&](const auto& rule) {
      if constexpr (requires { rule.least_charge({}); }) all += rule.charge(visits);
    });
    return all;
  }

 private:
  template <std::size_t... I>
  [[gnu::always_inline]] Segments segment([[maybe_unused]] City city,
                                          std::index_sequence<I...> /*all*/) const {
    return Segments(std::get<I>(rules_).segment(city)...);
  }

  template <std::size_t... I>
  [[gnu::always_inline]] Segments join([[maybe_unused]] const Segments& a,
                                       [[maybe_unused]] const Segments& b,
                                       [[maybe_unused]] double distance,
                                       std::index_sequence<I...> /*all*/) const {
    return Segments(std::get<I>(rules_).join(std::get<I>(a), std::get<I>(b), distance)...);
  }

  template <class R>
  static void add_partner([[maybe_unused]] const R& rule, [[maybe_unused]] typename R::Segment& own,
                          [[maybe_unused]] City partner) {
    if constexpr (std::derived_from<R, CarriesLoads>)
      own = rule.join(own, rule.segment(partner), 0);
  }

  template <class R>
  static double violation_of([[maybe_unused]] const R& rule,
                             [[maybe_unused]] const typename R::Segment& route) {
    if constexpr (HasViolation<R>)
      return std::clamp(static_cast<double>(rule.violation(route)), 0.0, 1e50);
    return 0;
  }

  template <std::size_t... I>
  Amounts violations([[maybe_unused]] const Segments& route,
                     std::index_sequence<I...> /*all*/) const {
    return {violation_of(std::get<I>(rules_), std::get<I>(route))...};
  }

  template <std::size_t... I>
  Amounts certain_violations([[maybe_unused]] const Segments& stretch,
                             std::index_sequence<I...> /*all*/) const {
    [[maybe_unused]] const auto amount = [](const auto& rule, const auto& own) {
      if constexpr (requires { rule.certain_violation(own); })
        return static_cast<double>(rule.certain_violation(own));
      return 0.0;
    };
    return {amount(std::get<I>(rules_), std::get<I>(stretch))...};
  }

  template <std::size_t... I, class Term>
  double sum([[maybe_unused]] const Segments& route, std::index_sequence<I...> /*all*/,
             [[maybe_unused]] const Term& term) const {
    return (0.0 + ... + term(std::get<I>(rules_), std::get<I>(route)));
  }

  std::tuple<Rules...> rules_;
};

}  // namespace subtour::detail
