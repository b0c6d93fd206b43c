#pragma once

#include <algorithm>
#include <bit>
#include <limits>
#include <string_view>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour {

/// Replaces a tour by an optimal one, by the dynamic program of Held and Karp (1962).
/// It takes O(n^2 2^n) time and O(n 2^n) memory, so it refuses more than `max_cities`.
class HeldKarp {
 public:
  static constexpr std::string_view name = "held-karp";
  static constexpr int max_cities = 20;

  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, const P& problem, G& /*rng*/) {
    const int n = detail::cities_of(problem);
    detail::check_input(tour, n, "the tour");
    if (n > max_cities) detail::refuse("held-karp takes at most ", max_cities, " cities, not ", n);
    if (n < 4) return 0;
    Table<Length<P>> table(distances_, paths_, problem);
    table.fill();
    const auto cities = detail::view(tour);
    const Length<P> old_length = detail::closed_length(cities, problem);
    const Length<P> optimum = table.best_way(table.everyone(), n - 1).length;
    if (!detail::is_shorter(optimum, old_length)) return 0;
    table.trace(cities);
    return old_length - optimum;
  }

 private:
  /// For each set of cities and each member, the shortest path from the last city through the set
  /// to that member.
  template <class L>
  class Table {
   public:
    struct Way {
      L length;
      City via;
    };

    template <class P>
    Table(detail::LengthBuffer& distances, detail::LengthBuffer& paths, const P& problem)
        : n_(detail::cities_of(problem)), distances_(distances.of<L>()), paths_(paths.of<L>()) {
      distances_.resize(at(n_, 0));
      paths_.resize(at(everyone() + 1, 0));
      for (City a = 0; a < n_; ++a) {
        for (City b = 0; b < a; ++b)
          distances_[at(a, b)] = distances_[at(b, a)] = detail::distance(problem, a, b);
      }
    }

    unsigned everyone() const { return (1U << (n_ - 1)) - 1; }

    /// The best way through all of `set` and on to `city`.
    Way best_way(unsigned set, City city) const {
      if (set == 0) return {distances_[at(city, n_ - 1)], n_ - 1};
      Way best{std::numeric_limits<L>::max(), 0};
      for (unsigned rest = set; rest != 0; rest &= rest - 1) {
        const City via = std::countr_zero(rest);
        const L length = paths_[at(set, via)] + distances_[at(city, via)];
        best = {std::min(length, best.length), length < best.length ? via : best.via};
      }
      return best;
    }

    void fill() {
      for (unsigned set = 1; set <= everyone(); ++set) {
        for (unsigned rest = set; rest != 0; rest &= rest - 1) {
          const City last = std::countr_zero(rest);
          paths_[at(set, last)] = best_way(set ^ (1U << last), last).length;
        }
      }
    }

    template <class View>
    void trace(const View& tour) const {
      City city = n_ - 1;
      unsigned set = everyone();
      for (int position = 0; position < n_; ++position) {
        tour.set(position, city);
        city = best_way(set, city).via;
        set &= ~(1U << city);
      }
    }

   private:
    std::size_t at(std::size_t row, City column) const { return row * n_ + column; }

    int n_;
    detail::Buffer<L>& distances_;
    detail::Buffer<L>& paths_;
  };

  detail::LengthBuffer distances_;
  detail::LengthBuffer paths_;
};

}  // namespace subtour
