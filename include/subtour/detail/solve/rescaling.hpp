#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/distance_survey.hpp"
#include "subtour/detail/problem/whole_numbers.hpp"
#include "subtour/detail/solve/wide_gaps.hpp"

// How `solve` turns the caller's distances into whole numbers, whose sums are exact.
namespace subtour::detail {

/// How wide `narrow_gaps` leaves a gap, so that it and all below it share the room.
inline int margin_bits(double room) { return std::ilogb(room) * 2 / 5; }

/// A rising map that brings distances of any range into a range that whole numbers can show. It
/// narrows wide gaps, and squeezes the distances that are far longer than a good tour.
class RangeCompression {
 public:
  template <class L>
  [[gnu::cold]] RangeCompression(DistanceRows<L>& rows, L offset, double highest, double room) {
    const int n = rows.size();
    const TourEstimate estimate(rows, offset);
    // As much as leaves 22 bits for a typical edge.
    const double slack = std::max(room * 0x1p-22 / tail_growth / n / n, 256.0);
    const double limit = slack * estimate.length;
    tail_low_ = highest;
    for (City city = 0; city < n; ++city) {
      for (const L value : rows.part(city)) {
        if (value == forbidden_length<L>) continue;
        const auto real = static_cast<double>(value - offset);
        if (real <= limit) {
          include(real, 1024 * estimate.short_edge);
        } else {
          tail_low_ = std::min(tail_low_, real);
        }
      }
    }
    if (clusters_.empty()) clusters_.push_back({0, 0});
    narrow_gaps({&clusters_, 1}, margin_bits(room));
    const double top = (*this)(clusters_.back().high);
    // No tour without the tail is as long as this.
    tail_base_ = top > 0 ? (n + 1) * top : 1;
    const double octaves = (bits_of(highest) - bits_of(tail_low_)) * 0x1p-52;
    tail_slope_ = std::min(std::ilogb(tail_growth) / std::max(octaves, 1.0), 1.0);
  }

  double operator()(double value) const {
    if (value > clusters_.back().high) return in_tail(value);
    const Cluster& cluster = clusters_[first_reaching(value)];
    return cluster.new_low + (value - cluster.low);
  }

 private:
  static constexpr double tail_growth = 256;
  static constexpr std::size_t most_clusters = 4096;

  /// The bits of a positive number rise much like its logarithm, and are the same on any machine.
  static double bits_of(double value) {
    return static_cast<double>(std::bit_cast<std::int64_t>(value));
  }

  std::ptrdiff_t first_reaching(double value) const {
    return first_after(clusters_, [&](const Cluster& own) { return own.high < value; }) -
           clusters_.data();
  }

  /// Nearly a power law, which keeps the order and lets the longest distances count most.
  double in_tail(double value) const {
    const double rise = std::max(bits_of(value) - bits_of(tail_low_), 0.0) * tail_slope_;
    return std::bit_cast<double>(std::bit_cast<std::int64_t>(tail_base_) +
                                 static_cast<std::int64_t>(rise));
  }

  /// Values join a cluster within `reach`. Too many clusters become one.
  void include(double value, double reach) {
    const auto near = clusters_.begin() + first_reaching(value - reach);
    if (near != clusters_.end() && (near->low <= value + reach || is_one_cluster_)) {
      const auto own = near + 1 != clusters_.end() && near[1].low <= value ? near + 1 : near;
      *own = {std::min(own->low, value), std::max(own->high, value)};
    } else if (is_one_cluster_ || clusters_.size() == most_clusters) {
      clusters_[0] = {std::min(clusters_[0].low, value), std::max(clusters_.back().high, value)};
      clusters_.resize(1);
      is_one_cluster_ = true;
    } else {
      const std::ptrdiff_t place = near - clusters_.begin();
      clusters_.push_back({});
      std::copy_backward(clusters_.begin() + place, clusters_.end() - 1, clusters_.end());
      clusters_[place] = {value, value};
    }
  }

  Buffer<Cluster> clusters_;
  bool is_one_cluster_ = false;
  double tail_low_ = 0;
  double tail_base_ = 1;
  double tail_slope_ = 1;
};

/// The map from the caller's distances to whole numbers. Most are only scaled.
template <class L>
class Rescaling {
 public:
  /// For distances that are known to be allowed, and no further from 0 than `bound`.
  Rescaling(double bound, double room) { scale_to(bound, room); }

  /// For distances of which only some are known. Those beyond `bound` are all alike.
  Rescaling(double bound, int n, double room) {
    room /= 2 * n + 2;
    scale_to(std::integral<L> ? std::max(bound, room) : bound, room);
    is_rough_ = std::floating_point<L> || scale_ < 1;
    penalty_ = static_cast<std::int64_t>((2 * n + 1) * std::max(bound_, 1.0));
  }

  Rescaling(DistanceRows<L>& rows, double room) : Rescaling(DistanceSurvey<L>(rows), rows, room) {}

  /// It reads the rows again only if the survey shows a range that whole numbers cannot hold.
  Rescaling(const DistanceSurvey<L>& survey, DistanceRows<L>& rows, double room) {
    const int n = rows.size();
    has_forbidden_ = survey.has_forbidden;
    if (has_forbidden_) room /= 2 * n + 2;
    // Every route has equally many edges, so what they all have in common decides nothing.
    if (survey.lowest > 0 &&
        (survey.lowest > survey.highest / 2 &&
         (std::floating_point<L> || static_cast<double>(survey.highest) > room)))
      offset_ = survey.lowest;
    scale_to(
        std::max(std::abs(above_offset(survey.lowest)), std::abs(above_offset(survey.highest))),
        room);
    is_rough_ =
        std::integral<L> ? scale_ < 1 : bound_ > 0 && survey.finest * scale_ * n * n < 0x1p32;
    if (is_rough_) {
      offset_ = std::max<L>(survey.lowest, 0);
      compression_.emplace(rows, offset_, above_offset(survey.highest), room);
      scale_to((*compression_)(above_offset(survey.highest)), room);
    }
    // Enough for a tour with a forbidden edge to be longer than any without.
    if (has_forbidden_) penalty_ = static_cast<std::int64_t>((2 * n + 1) * std::max(bound_, 1.0));
  }

  std::int64_t operator()(L value) const {
    if (value == forbidden_length<L>) return penalty_;
    if constexpr (std::integral<L>) {
      if (!is_rough_ && std::abs(above_offset(value)) <= bound_) return value - offset_;
    }
    const double real = compression_ ? (*compression_)(above_offset(value)) : above_offset(value);
    // A survey that was stopped has not seen every distance.
    return static_cast<std::int64_t>(std::clamp(real * scale_, -bound_, bound_));
  }

  /// The whole units in one of the caller's.
  double scale() const { return scale_; }
  /// No result is further from 0.
  double bound() const { return std::max(bound_, static_cast<double>(penalty_)); }
  bool has_forbidden() const { return has_forbidden_; }
  /// Whether differences between tours may be lost, or changed.
  bool is_rough() const { return is_rough_; }

 private:
  double above_offset(L value) const { return static_cast<double>(value - offset_); }

  void scale_to(double bound, double room) {
    const bool is_exact = std::integral<L> && !compression_ && bound <= room;
    scale_ = is_exact ? 1 : fixed_point_scale(bound, room);
    bound_ = bound * scale_;
  }

  L offset_ = 0;
  std::optional<RangeCompression> compression_;
  double scale_ = 1;
  double bound_ = 0;
  std::int64_t penalty_ = 0;
  bool has_forbidden_ = false;
  bool is_rough_ = false;
};

}  // namespace subtour::detail
