#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "subtour/construction/random_tour.hpp"
#include "subtour/problem/function_problem.hpp"
#include "subtour/problem/point_problem.hpp"

template <>
struct doctest::StringMaker<std::vector<int>> {
  static String convert(const std::vector<int>& cities) {
    std::string text;
    for (const int city : cities) text += std::to_string(city) + ' ';
    return text.c_str();
  }
};

namespace subtour::test {

using Cities = std::vector<City>;
using EdgeSet = std::set<std::pair<City, City>>;

inline Cities identity(int n) {
  Cities tour(n);
  detail::view(tour).set_identity();
  return tour;
}

inline Cities shuffled(int n, Rng& rng) {
  Cities tour = identity(n);
  subtour::shuffle(tour, rng);
  return tour;
}

inline Cities rotated(Cities tour, int by) {
  std::rotate(tour.begin(), tour.begin() + by, tour.end());
  return tour;
}

inline Cities mirrored(const Cities& tour) { return {tour.rbegin(), tour.rend()}; }

inline int position_in(const Cities& tour, City city) {
  return static_cast<int>(std::ranges::find(tour, city) - tour.begin());
}

inline std::pair<City, City> edge(City a, City b) { return {std::min(a, b), std::max(a, b)}; }

inline EdgeSet edges_of(const Cities& tour) {
  EdgeSet edges;
  for (std::size_t i = 0; i < tour.size(); ++i)
    edges.insert(edge(tour[i], tour[(i + 1) % tour.size()]));
  return edges;
}

inline std::vector<Point> random_points(int n, std::uint64_t seed, double side = 1000) {
  Rng rng(seed);
  std::vector<Point> points(n);
  for (Point& point : points) point = {side * random_unit(rng), side * random_unit(rng)};
  return points;
}

/// The usual problem of these tests; one type keeps them quick to compile.
using Plane = PointProblem<Metric::rounded_euclidean, std::vector<Point>>;

inline Plane plane(int n, std::uint64_t seed = 1) {
  return make_point_problem<Metric::rounded_euclidean>(random_points(n, seed));
}

/// d(a, b) = |a - b|.
inline Plane line(int n) {
  std::vector<Point> points(n);
  for (City city = 0; city < n; ++city) points[city].x = city;
  return make_point_problem<Metric::rounded_euclidean>(std::move(points));
}

template <class P>
Length<P> brute_force_optimum(const P& problem) {
  Cities tour = identity(static_cast<int>(problem.size()));
  Length<P> best = tour_length(tour, problem);
  while (std::next_permutation(tour.begin() + 1, tour.end()))
    best = std::min(best, tour_length(tour, problem));
  return best;
}

/// The message of the exception that `work` must throw.
template <class Exception = InputError, class Work>
std::string message_of(const Work& work) {
  try {
    work();
  } catch (const Exception& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

}  // namespace subtour::test

/// Checks that an expression throws `InputError` with these words in its message.
#define CHECK_REFUSED(words, ...)                                           \
  do {                                                                      \
    const std::string refusal =                                             \
        subtour::test::message_of([&] { static_cast<void>(__VA_ARGS__); }); \
    CHECK_MESSAGE(refusal.find(words) != std::string::npos, refusal);       \
  } while (false)
