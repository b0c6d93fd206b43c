#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <string_view>

#include "subtour/detail/core/portable_math.hpp"

namespace subtour {

/// A place. The metrics of the globe take latitude as `x` and longitude as `y`.
struct Point {
  /// The first coordinate, or the latitude.
  double x = 0;
  /// The second coordinate, or the longitude.
  double y = 0;
  /// The third coordinate, if there is one.
  double z = 0;

  friend bool operator==(const Point&, const Point&) = default;
};

/// How points give distances. The first four are real; the rest are TSPLIB's, and integer.
enum class Metric : std::uint8_t {
  euclidean,
  manhattan,
  maximum,
  great_circle,       ///< Kilometres, from decimal degrees.
  rounded_euclidean,  ///< EUC_2D and EUC_3D.
  rounded_manhattan,  ///< MAN_2D and MAN_3D.
  rounded_maximum,    ///< MAX_2D and MAX_3D.
  ceiled_euclidean,   ///< CEIL_2D.
  att,                ///< ATT.
  geo,                ///< GEO: kilometres, from degrees.minutes.
  geom,               ///< GEOM: metres, from decimal degrees.
};

namespace detail {

inline constexpr double geo_pi = 3.141592;

enum class Norm : std::uint8_t { euclidean, manhattan, maximum };

constexpr bool is_integer(Metric metric) { return metric >= Metric::rounded_euclidean; }
constexpr bool is_spherical(Metric metric) {
  return metric == Metric::great_circle || metric == Metric::geo || metric == Metric::geom;
}

/// In the unit of a spherical metric.
constexpr double earth_radius(Metric metric) {
  if (metric == Metric::geom) return 6'378'388;
  return metric == Metric::geo ? 6378.388 : 6371.0088;
}

/// The norm that orders the `embedded` points as the metric orders the places.
constexpr Norm norm_of(Metric metric) {
  if (metric == Metric::manhattan || metric == Metric::rounded_manhattan) return Norm::manhattan;
  if (metric == Metric::maximum || metric == Metric::rounded_maximum) return Norm::maximum;
  return Norm::euclidean;
}

/// The norm of non-negative differences; the Euclidean one is left squared.
template <Norm N>
double ordering_norm(double dx, double dy, double dz) {
  if constexpr (N == Norm::euclidean) return square(dx) + square(dy) + square(dz);
  if constexpr (N == Norm::manhattan) return dx + dy + dz;
  return std::max(std::max(dx, dy), dz);
}

template <Norm N>
[[gnu::always_inline]] inline double ordering_norm(const Point& a, const Point& b) {
  if constexpr (N == Norm::euclidean) return ordering_norm<N>(a.x - b.x, a.y - b.y, a.z - b.z);
  return ordering_norm<N>(std::abs(a.x - b.x), std::abs(a.y - b.y), std::abs(a.z - b.z));
}

[[gnu::noinline]] inline Point on_unit_sphere(double latitude, double longitude) {
  const double ring = cosine_of_degrees(latitude);
  return {product(ring, cosine_of_degrees(longitude)), product(ring, sine_of_degrees(longitude)),
          sine_of_degrees(latitude)};
}

/// Degrees.minutes as degrees. TSPLIB's own programs truncate, though its document rounds.
inline double geo_degrees(double value) {
  const double whole = std::trunc(value);
  return whole + quotient(product(5.0, value - whole), 3.0);
}

/// The place as a point of ordinary space, for spatial indexes.
inline Point embedded(const Point& point, Metric metric) {
  constexpr double short_pi = geo_pi / std::numbers::pi;
  if (metric == Metric::great_circle || metric == Metric::geom)
    return on_unit_sphere(point.x, point.y);
  if (metric != Metric::geo) return point;
  return on_unit_sphere(product(geo_degrees(point.x), short_pi),
                        product(geo_degrees(point.y), short_pi));
}

inline std::int64_t geo_distance(const Point& a, const Point& b) {
  const auto angle = [](double value) {
    return quotient(product(geo_pi, geo_degrees(value)), 180.0);
  };
  const double across = std::cos(angle(a.y) - angle(b.y));
  const double along = std::cos(angle(a.x) - angle(b.x));
  const double mirrored = std::cos(angle(a.x) + angle(b.x));
  const double cosine = 0.5 * (product(1.0 + across, along) - product(1.0 - across, mirrored));
  return static_cast<std::int64_t>(
      product(earth_radius(Metric::geo), std::acos(std::clamp(cosine, -1.0, 1.0))) + 1.0);
}

inline double great_circle_distance(const Point& a, const Point& b, double radius) {
  const double rings = cosine_of_degrees(a.x) * cosine_of_degrees(b.x);
  const double haversine = square(sine_of_degrees((a.x - b.x) * 0.5)) +
                           product(rings, square(sine_of_degrees((a.y - b.y) * 0.5)));
  return product(radius, angle_of_chord(2 * root(haversine)));
}

inline std::int64_t half_up(double value) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): TSPLIB's rule, for values that are not negative.
  return static_cast<std::int64_t>(value + 0.5);
}

inline std::int64_t ceiling(double value) {
  const auto whole = static_cast<std::int64_t>(value);
  return whole + static_cast<std::int64_t>(static_cast<double>(whole) < value);
}

template <Metric M>
[[gnu::always_inline]] inline auto measure(const Point& a, const Point& b) {
  if constexpr (M == Metric::geo) {
    return geo_distance(a, b);
  } else if constexpr (M == Metric::great_circle) {
    return great_circle_distance(a, b, earth_radius(M));
  } else if constexpr (M == Metric::geom) {
    return static_cast<std::int64_t>(great_circle_distance(a, b, earth_radius(M)) + 1);
  } else if constexpr (M == Metric::att) {
    return ceiling(root(quotient(ordering_norm<Norm::euclidean>(a, b), 10.0)));
  } else {
    const double norm = ordering_norm<norm_of(M)>(a, b);
    const double real = norm_of(M) == Norm::euclidean ? root(norm) : norm;
    if constexpr (M == Metric::ceiled_euclidean) {
      return ceiling(real);
    } else if constexpr (is_integer(M)) {
      return half_up(real);
    } else {
      return real;
    }
  }
}

/// Calls `f` with the metric as a compile-time constant.
template <class F>
decltype(auto) with_metric(Metric metric, F&& f) {
  using enum Metric;
  switch (metric) {
    case manhattan:
      return f(std::integral_constant<Metric, manhattan>{});
    case maximum:
      return f(std::integral_constant<Metric, maximum>{});
    case great_circle:
      return f(std::integral_constant<Metric, great_circle>{});
    case rounded_euclidean:
      return f(std::integral_constant<Metric, rounded_euclidean>{});
    case rounded_manhattan:
      return f(std::integral_constant<Metric, rounded_manhattan>{});
    case rounded_maximum:
      return f(std::integral_constant<Metric, rounded_maximum>{});
    case ceiled_euclidean:
      return f(std::integral_constant<Metric, ceiled_euclidean>{});
    case att:
      return f(std::integral_constant<Metric, att>{});
    case geo:
      return f(std::integral_constant<Metric, geo>{});
    case geom:
      return f(std::integral_constant<Metric, geom>{});
    case euclidean:
      break;
  }
  return f(std::integral_constant<Metric, euclidean>{});
}

/// For a metric that is known only at run time. A template, so that only its callers compile all.
template <std::same_as<Metric> M>
[[gnu::noinline]] double measure_in(M metric, const Point& a, const Point& b) {
  return with_metric(
      metric, [&](auto constant) { return static_cast<double>(measure<constant.value>(a, b)); });
}

inline double coordinate(const Point& point, int axis) {
  if (axis == 0) return point.x;
  return axis == 1 ? point.y : point.z;
}

/// The least box round some points.
struct Box {
  static constexpr double most = std::numeric_limits<double>::max();

  Point low{most, most, most};
  Point high{-most, -most, -most};

  void include(const Point& p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  double extent(int axis) const { return coordinate(high, axis) - coordinate(low, axis); }
  /// No distance between two of the points is longer, in any norm.
  double span() const { return extent(0) + extent(1) + extent(2); }

  /// The axes, the one of least extent last.
  std::array<int, 3> flattest_last() const {
    if (extent(2) <= std::min(extent(0), extent(1))) return {0, 1, 2};
    return extent(1) <= extent(0) ? std::array{0, 2, 1} : std::array{1, 2, 0};
  }
};

}  // namespace detail
}  // namespace subtour

#include "subtour/detail/host/end.inc"
