#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "subtour/detail/problem/neighbour_finder.hpp"
#include "subtour/detail/rules/shape.hpp"

namespace subtour::detail {

/// Whether distances are those of points. For a file that is known only at run time.
template <class P>
bool has_places([[maybe_unused]] const P& base) {
  if constexpr (requires { base.has_places(); }) return base.has_places();
  return Spatial<P>;
}

/// Whether asking for a distance calls no function of the user's.
template <class P>
bool has_own_distances(const P& base) {
  return has_places(base) || !MayChange<P>;
}

/// The distances that a search on routes sees, each from one city to another. A forbidden edge is
/// `barred`, which is longer than any route without one.
template <class P>
class Legs {
 public:
  Legs(const P& base, const Shape& shape) : base_(&base), nowhere_(shape.nowhere) {}

  [[gnu::always_inline]] double operator()(City from, City to) const {
    if (table_ != nullptr) return table_[static_cast<std::size_t>(from) * (nowhere_ + 1) + to];
    if (std::max(from, to) == nowhere_ || from == to) return 0;
    const auto length = static_cast<double>(base_->distance(from, to));
    return HasMetric<P> ? length : std::min(length, barred_);
  }

  double barred() const { return barred_; }
  bool are_symmetric() const { return are_symmetric_; }

  /// Looks at every distance once, unless there are many points. `table` then holds them if they
  /// are few, and must outlive the legs. Returns false if it is stopped.
  template <class Model>
  [[gnu::cold]] bool survey(const Model& model, Buffer<double>& table, const StopSignal* signal) {
    const int n = nowhere_;
    const bool is_directed = model.shape.rules.is_directed();
    are_symmetric_ = !is_directed;
    if (has_places(*base_) && n > most_points_in_table) return true;
    if (n <= CitySets::most_cities) table.resize(static_cast<std::size_t>(n + 1) * (n + 1));
    double longest = 0;
    for (City from = 0; from < n; ++from) {
      if (must_stop(signal)) return false;
      for (City to = 0; to < (is_directed ? n : from); ++to) {
        const double length = model.distance(from, to);
        if (length < unlimited) longest = std::max(longest, std::abs(length));
        if (table.empty()) continue;
        table[from * (n + 1) + to] = length;
        if (!is_directed) table[to * (n + 1) + from] = length;
      }
      if (!is_directed && from > 0)
        check_symmetry(model.distance(from, from / 2), model.distance(from / 2, from), from,
                       from / 2);
    }
    barred_ = 4 * (n + 1) * (longest > 0 ? longest : 1);
    for (double& length : table) length = std::min(length, barred_);
    if (!table.empty()) table_ = table.data();
    if (is_directed && table_ != nullptr) are_symmetric_ = has_symmetric_table();
    return true;
  }

 private:
  /// A larger table misses the cache, and is then slower than the formula.
  static constexpr int most_points_in_table = 1200;

  bool has_symmetric_table() const {
    for (City from = 0; from < nowhere_; ++from) {
      for (City to = 0; to < from; ++to) {
        if ((*this)(from, to) != (*this)(to, from)) return false;
      }
    }
    return true;
  }

  const P* base_;
  const double* table_ = nullptr;
  City nowhere_;
  double barred_ = unlimited;
  bool are_symmetric_ = true;
};

}  // namespace subtour::detail
