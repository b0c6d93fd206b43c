#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/replacement/edge_holders.hpp"
#include "subtour/detail/replacement/member_order.hpp"

namespace subtour {

/// Thermodynamical replacement (Maekawa, Mori, Tamaki, Kita and Nishikawa, 1996). Survivors are
/// chosen one by one from members and offspring. Each is the tour that gives the survivors the
/// least free energy: their mean cost, less the temperature times the entropy of their edges. A
/// tour may be chosen again. O(N^2 n) at worst for N members.
class Thermodynamical : public detail::OnlyMovesMembers, public detail::Own<Thermodynamical> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "thermodynamical";

  /// At the temperature 0.1.
  Thermodynamical() = default;
  /// The temperature's unit is the best tour's cost for each edge. At 0 only that tour survives.
  explicit Thermodynamical(double temperature) : temperature_(temperature) {
    if (!detail::is_finite(temperature) || temperature < 0)
      detail::refuse("the temperature must be finite and at least 0, not ", temperature);
  }

  /// Makes `population` the next generation.
  template <class T, class L, Problem P, Generator G>
  void operator()(std::span<Individual<T, L>> population, std::span<Individual<T, L>> offspring,
                  const P& problem, G& /*rng*/) {
    const int size = detail::size_of(population);
    const int total = size + detail::size_of(offspring);
    if (size == 0) return;
    const auto member = [&](int index) -> auto& {
      return index < size ? population[index] : offspring[index - size];
    };
    pool_.resize(total);
    for (int index = 0; index < total; ++index) {
      const auto& own = member(index);
      pool_[index] = {own.source.is_length ? static_cast<double>(own.length) : own.cost};
    }
    edges_.assign(total, [&](int index) { return detail::view(member(index).tour); });
    choose(size, detail::cities_of(problem));
    place(size, member);
  }

  void list_parameters(detail::Parameters& list) const { list.add(temperature_); }

 private:
  struct Candidate {
    double cost = 0;
    /// By how much it would raise the sum of c ln c over the survivors' counts of edges.
    double crowding = 0;
    int copies = 0;
  };

  static double rise(int count) {
    const auto term = [](int c) { return c < 2 ? 0 : detail::product(c, detail::logarithm(c)); };
    return term(count + 1) - term(count);
  }

  void choose(int size, int n) {
    steps_.resize(size);
    for (int count = 0; count < size; ++count) steps_[count] = rise(count + 1) - rise(count);
    const double least = std::ranges::min_element(pool_, {}, &Candidate::cost)->cost;
    const double temperature = detail::is_finite(least) ? temperature_ * std::abs(least) / n : 0;
    const auto energy = [&](const Candidate& candidate) {
      return candidate.cost + detail::product(temperature, candidate.crowding);
    };
    for (int chosen = 0; chosen < size; ++chosen) {
      Candidate* const next = std::ranges::min_element(pool_, {}, energy);
      ++next->copies;
      edges_.count(static_cast<int>(next - pool_.begin()),
                   [&](int holder, int count) { pool_[holder].crowding += steps_[count]; });
    }
  }

  /// Fills the places of the members that were not chosen.
  template <class Member>
  void place(int size, const Member& member) {
    int vacancy = 0;
    for (int index = 0; index < detail::size_of(pool_); ++index) {
      for (int copy = static_cast<int>(index < size); copy < pool_[index].copies; ++copy) {
        while (pool_[vacancy].copies > 0) ++vacancy;
        member(vacancy++) = member(index);
      }
    }
  }

  double temperature_ = 0.1;
  detail::Buffer<Candidate> pool_;
  detail::Buffer<double> steps_;
  detail::EdgeHolders edges_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
