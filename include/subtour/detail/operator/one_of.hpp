#pragma once

#include <cstddef>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>

#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour::detail {

/// The index of the weight at which a point of their sum lies.
inline std::size_t weight_at(std::span<const double> weights, double point) {
  std::size_t chosen = 0;
  for (double sum = weights[0]; sum <= point && chosen + 1 < weights.size();)
    sum += weights[++chosen];
  return chosen;
}

/// The frame of a mix: each call goes to the operator that `Derived::draw(rng)` picks.
template <class Derived, class... Ops>
class OneOf : public TagIf<(Declares<Ops, SeesPopulation> || ...), SeesPopulation>,
              public TagIf<(Declares<Ops, StartsFromCities> || ...), StartsFromCities>,
              public Own<Derived> {
  static_assert(expect_no_learning<Ops...>());

 public:
  void name_parts(FullName& full) const {
    std::apply([&](const auto&... all) { full.add_parts(all...); }, ops_);
  }

  template <Problem P>
  void reserve(const P& problem) {
    std::apply([&](auto&... ops) { (detail::reserve(ops, problem), ...); }, ops_);
  }

  /// A mutation, a local search, an initialization or a selection.
  template <class First, class Second, Generator G>
    requires(std::invocable<Ops&, First&, Second&, G&> && ...)
  auto operator()(First&& first, Second&& second, G& rng) {
    if constexpr (Problem<std::remove_cvref_t<Second>>) {
      (expect_reference<Ops, First, std::remove_cvref_t<Second>, G>(), ...);
      reserve(second);
    }
    if constexpr ((Number<std::invoke_result_t<Ops&, First&, Second&, G&>> && ...)) {
      return call_one(rng, [&](auto& op) {
        return static_cast<Length<std::remove_cvref_t<Second>>>(op(first, second, rng));
      });
    } else {
      return call_one(rng, [&](auto& op) {
        if constexpr (std::same_as<decltype(op(first, second, rng)), Changed>) {
          return op(first, second, rng);
        } else {
          static_cast<void>(op(first, second, rng));
          return Changed::unknown();
        }
      });
    }
  }

  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, std::span<const City> cities, const P& problem, G& rng) {
    (expect_reference<Ops, T, P, G>(), ...);
    reserve(problem);
    return call_one(rng, [&](auto& op) { return search_from(op, tour, cities, problem, rng); });
  }

  template <Tour A, Tour B, Children C, Problem P, Generator G>
    requires(std::invocable<Ops&, const A&, const B&, C&, const P&, G&> && ...)
  void operator()(const A& a, const B& b, C&& children, const P& problem, G& rng) {
    reserve(problem);
    call_one(rng, [&](auto& op) { static_cast<void>(op(a, b, children, problem, rng)); });
  }

  template <Tour A, Tour B, class Population, Children C, Problem P, Generator G>
  void operator()(const A& a, const B& b, const Population& population, C&& children,
                  const P& problem, G& rng) {
    reserve(problem);
    call_one(rng, [&](auto& op) { detail::cross(op, a, b, population, children, problem, rng); });
  }

  void list_parameters(Parameters& list) const {
    std::apply([&](const auto&... all) { list.add(all...); }, ops_);
  }

 private:
  friend Derived;

  explicit OneOf(Ops... ops) : ops_(std::move(ops)...) {}

  template <class G, class Call>
  auto call_one(G& rng, const Call& call) {
    return call_at<0>(static_cast<Derived&>(*this).draw(rng), call);
  }

  template <std::size_t Index, class Call>
  auto call_at(std::size_t chosen, const Call& call) {
    if constexpr (Index + 1 < sizeof...(Ops)) {
      if (chosen != Index) return call_at<Index + 1>(chosen, call);
    }
    return call(std::get<Index>(ops_));
  }

  std::tuple<Ops...> ops_;
};

}  // namespace subtour::detail
