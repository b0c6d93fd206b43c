#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <string_view>

#include "subtour/detail/crossover/frame.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// Inver-over (Tao and Michalewicz, 1998). A copy of one parent takes edge after edge from random
/// members of the population, each by a reversal, until it already has the edge. O(n) a round.
/// With `Ring` selection, `OwnParent` replacement and no mutation it is the authors' algorithm.
class InverOver : public SeesPopulation, public detail::Own<InverOver> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "inver-over";

  InverOver() = default;
  /// The chance that a round takes a random edge and not a member's.
  explicit InverOver(double chance_of_random)
      : chance_of_random_(
            detail::checked_probability(chance_of_random, "the chance of a random edge")) {}

  /// Fills each of the children, with the help of a range of all the population's tours.
  template <Tour A, Tour B, std::ranges::random_access_range Population, Children C, Problem P,
            Generator G>
  void operator()(const A& a, const B& b, const Population& population, C&& children,
                  const P& problem, G& rng) const {
    if (std::ranges::empty(population)) detail::refuse("inver-over needs a population");
    cross(a, b, children, problem, rng, [&](City city) {
      const auto& member =
          std::ranges::begin(population)[random_below(rng, detail::size_of(population))];
      detail::check_size(member, detail::cities_of(problem), "a member of the population");
      return successor(detail::view(member), city);
    });
  }

  /// With the two parents as the population.
  template <Tour A, Tour B, Children C, Problem P, Generator G>
  void operator()(const A& a, const B& b, C&& children, const P& problem, G& rng) const {
    cross(a, b, children, problem, rng, [&](City city) {
      return detail::coin(rng) ? successor(detail::view(a), city)
                               : successor(detail::view(b), city);
    });
  }

  /// One round: makes `next` follow `city`. Returns false, with no change, if they are adjacent.
  template <MutableTour T>
  static bool apply(T&& tour, City city, City next) {
    const auto cities = detail::view(tour);
    const int n = cities.size();
    const int from = cities.position_of(city);
    const int to = cities.position_of(next);
    if (from == n || to == n) detail::refuse("the tour has no city ", from == n ? city : next);
    const int count = detail::steps(from, to, n);
    if (count <= 1 || count == n - 1) return false;
    cities.reverse(detail::after(from, n), count);
    return true;
  }

  void list_parameters(detail::Parameters& list) const { list.add(chance_of_random_); }

 private:
  template <class View>
  static City successor(const View& tour, City city) {
    return tour[(tour.position_of(city) + 1) % tour.size()];
  }

  template <class A, class B, class C, class P, class G, class Guide>
  void cross(const A& a, const B& b, C& children, const P& problem, G& rng,
             const Guide& guide) const {
    const int n = detail::cities_of(problem);
    detail::check_mating(a, b, children, n);
    detail::copy_parents(detail::view(a), detail::view(b), detail::brood_of(children));
    if (n < 4) return;
    for (auto&& child : children) {
      for (City city = random_below(rng, n); !stop_requested(rng);) {
        const City next = detail::chance(rng, chance_of_random_)
                              ? detail::random_other(rng, n, city)
                              : guide(city);
        if (!apply(child, city, next)) break;
        city = next;
      }
    }
  }

  double chance_of_random_ = 0.02;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
