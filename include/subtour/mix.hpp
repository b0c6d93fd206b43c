#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "subtour/concepts.hpp"

namespace subtour {

/// An operator and its share of a `Mix`.
template <class Op>
struct Weighted {
  Op op;
  double weight = 1;
};

template <class Op>
Weighted(Op, double) -> Weighted<Op>;

/// Operators of one kind as one operator: each call draws one of them by weight.
template <class... Ops>
class Mix
    : public detail::TagIf<(detail::Declares<Ops, SeesPopulation> || ...), SeesPopulation>,
      public detail::TagIf<(detail::Declares<Ops, StartsFromCities> || ...), StartsFromCities> {
 public:
  static constexpr std::string_view name = "mix";

  explicit Mix(Weighted<Ops>... parts) : weights_{parts.weight...}, ops_(std::move(parts.op)...) {
    for (const double weight : weights_) {
      if (!(weight >= 0 && std::isfinite(weight)))
        detail::refuse("a weight must be finite and not negative, not ", weight);
      total_ += weight;
    }
    if (total_ == 0) detail::refuse("a mix needs a weight above 0");
  }

  std::string parts(detail::FullName /*tag*/) const {
    return std::apply(detail::FullName::of_all<Ops...>, ops_);
  }

  template <Problem P>
  void reserve(const P& problem) {
    std::apply([&](auto&... ops) { (detail::reserve(ops, problem), ...); }, ops_);
  }

  /// A mutation, a local search, an initialization or a selection.
  template <class First, class Second, Generator G>
    requires(std::invocable<Ops&, First&, Second&, G&> && ...)
  auto operator()(First&& first, Second&& second, G& rng) {
    if constexpr (Problem<std::remove_cvref_t<Second>>) reserve(second);
    if constexpr ((detail::Number<std::invoke_result_t<Ops&, First&, Second&, G&>> && ...)) {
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
    reserve(problem);
    return call_one(rng,
                    [&](auto& op) { return detail::search_from(op, tour, cities, problem, rng); });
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

 private:
  template <class G, class Call>
  auto call_one(G& rng, const Call& call) {
    const double drawn = random_unit(rng) * total_;
    std::size_t chosen = 0;
    for (double sum = weights_[0]; sum <= drawn && chosen + 1 < weights_.size();)
      sum += weights_[++chosen];
    return call_at<0>(chosen, call);
  }

  template <std::size_t Index, class Call>
  auto call_at(std::size_t chosen, const Call& call) {
    if constexpr (Index + 1 < sizeof...(Ops)) {
      if (chosen != Index) return call_at<Index + 1>(chosen, call);
    }
    return call(std::get<Index>(ops_));
  }

  std::array<double, sizeof...(Ops)> weights_;
  std::tuple<Ops...> ops_;
  double total_ = 0;
};

}  // namespace subtour
