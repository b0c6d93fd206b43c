#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "subtour/detail/bound/one_tree.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/problem/distance_survey.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/detail/problem/whole_numbers.hpp"

namespace subtour::detail {

/// Whole distances keep some bits for fractions of a penalty.
template <class L>
double scale_for_bound(double longest, const RouteRules& rules) {
  const double scale = fixed_point_scale(longest, room_for_distances(rules.cycle_size()));
  return std::integral<L> ? std::min(longest > 0 ? scale : 1, 0x1p20) : scale;
}

/// The rows of weights between the nodes of a cycle. Distances that dwarf a good tour, and
/// forbidden ones, count as less, which keeps the digits for the rest.
template <class L>
class WeightRows {
 public:
  WeightRows(DistanceRows<L>& from_city, DistanceRows<L>& to_city, const DistanceSurvey<L>& survey,
             const RouteRules& rules)
      : from_city_(from_city),
        to_city_(to_city),
        rules_(rules),
        offset_(std::max<L>(survey.lowest, 0)) {
    const auto highest = static_cast<double>(survey.highest - offset_);
    const double depth = static_cast<double>(offset_ - survey.lowest);
    const double spread = highest + depth;
    cap_ = survey.has_forbidden ? product(spread > 0 ? spread : 1, rules.cities()) : highest;
    if (cap_ > 0x1p20 * survey.finest) {
      const double enough = 64 * TourEstimate(from_city, offset_).length;
      cap_ = enough > 0 ? std::min(cap_, enough) : cap_;
    }
    scale_ = scale_for_bound<L>(std::max(cap_, depth), rules);
    longest_ = static_cast<Weight>(std::max(cap_, depth) * scale_) + 2;
    const std::size_t size = rules.cycle_size();
    rows_.resize(size <= kept_rows ? size * size : size);
    is_kept_.resize(size <= kept_rows ? size : 0);
  }

  double scale() const { return scale_; }
  L offset() const { return offset_; }
  Weight longest() const { return longest_; }

  std::span<const Weight> operator()(City node) {
    const std::size_t size = rules_.cycle_size();
    const std::span<Weight> row(rows_.data() + (is_kept_.empty() ? 0 : node * size), size);
    if (is_kept_.empty() || !is_kept_[node]) fill(node, row);
    if (!is_kept_.empty()) is_kept_[node] = true;
    return row;
  }

 private:
  /// Up to 72 MB of rows are kept. More are made anew for each pricing.
  static constexpr std::size_t kept_rows = 3000;

  Weight weight_of(L distance) const {
    const double real =
        distance == forbidden_length<L> ? cap_ : static_cast<double>(distance - offset_);
    if (std::integral<L> && scale_ >= 1 && real < cap_)
      return static_cast<Weight>(distance - offset_) * static_cast<Weight>(scale_);
    // The subtraction may have rounded up.
    const double scaled = std::min(real, cap_) * scale_;
    const bool is_exact = offset_ == 0 && std::floating_point<L>;
    return static_cast<Weight>(
        std::floor(is_exact ? scaled : scaled - product(std::abs(scaled), 0x1p-52)));
  }

  void fill(City node, std::span<Weight> row) {
    const City city = rules_.city_of(node);
    const bool enters = rules_.is_directed() && rules_.is_arrival(node);
    const auto far_end = [&](City other) {
      return enters ? rules_.departure(other) : rules_.arrival(other);
    };
    std::fill(row.begin(), row.end(), no_weight);
    for (City other = 0; other < rules_.stops(); ++other) row[far_end(other)] = 0;
    if (rules_.is_dummy(city)) return;
    const std::span<const L> distances = (enters ? to_city_ : from_city_).whole(city);
    for (City other = 0; other < size_of(distances); ++other) {
      if (other != city) row[far_end(other)] = weight_of(distances[other]);
    }
  }

  DistanceRows<L>& from_city_;
  DistanceRows<L>& to_city_;
  const RouteRules& rules_;
  L offset_;
  double cap_ = 0;
  double scale_ = 1;
  Weight longest_ = 0;
  std::vector<Weight> rows_;
  std::vector<bool> is_kept_;
};

}  // namespace subtour::detail
