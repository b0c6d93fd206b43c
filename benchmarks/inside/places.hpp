#pragma once

#include <chrono>
#include <cmath>
#include <string_view>
#include <vector>

#include "subtour/problem/asymmetric.hpp"
#include "subtour/problem/matrix_problem.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/problem/subproblem.hpp"
#include "subtour/solve.hpp"

// What the sections of `benchmarks/run inside` share.
namespace inside {

void graphs();
void changes();
void cheap_call();

using Matrix = std::vector<std::vector<double>>;

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

double seconds_for(const auto& work) {
  const Stopwatch watch;
  work();
  return watch.seconds();
}

/// In a square of side 100,000: all over it, or in towns.
inline std::vector<subtour::Point> places(int n, int seed, bool in_towns) {
  subtour::Rng rng(seed);
  const auto anywhere = [&] {
    return subtour::Point{1e5 * subtour::random_unit(rng), 1e5 * subtour::random_unit(rng)};
  };
  const auto offset = [&] {
    return (subtour::random_unit(rng) - subtour::random_unit(rng)) * 2e5 / std::sqrt(n + 400);
  };
  std::vector<subtour::Point> towns(2 + n / 100);
  for (auto& town : towns) town = anywhere();
  std::vector<subtour::Point> points(n);
  for (auto& point : points) {
    const subtour::Point town = towns[subtour::random_below(rng, towns.size())];
    point = in_towns ? subtour::Point{town.x + offset(), town.y + offset()} : anywhere();
  }
  return points;
}

inline double between(subtour::Point a, subtour::Point b) {
  return std::round(std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)));
}

inline bool is_one_way(std::string_view kind) {
  return kind.starts_with("one-way") || kind == "crane";
}

/// The kinds are plane, towns and random; one-way, one-way-towns and one-way-random; and crane,
/// whose distance is from where one job ends to where the next begins.
inline Matrix matrix_of(std::string_view kind, int n, int seed) {
  const auto starts = places(n, seed, kind.ends_with("towns"));
  const auto ends = kind == "crane" ? places(n, -1 - seed, false) : starts;
  const double detour = kind.starts_with("one-way") ? 0.5 : 0;
  const bool is_random = kind.ends_with("random");
  const bool is_symmetric = !is_one_way(kind);
  subtour::Rng rng(seed + 1);
  Matrix matrix(n, std::vector<double>(n));
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < n; ++b) {
      const double dice = subtour::random_unit(rng);
      const double length =
          is_random ? 1e5 * dice : between(ends[a], starts[b]) * (1 + detour * dice);
      matrix[a][b] = is_symmetric && b < a ? matrix[b][a] : std::round(length);
    }
  }
  return matrix;
}

void with_problem(std::string_view kind, const Matrix& matrix, const auto& use) {
  is_one_way(kind) ? use(subtour::asymmetric(matrix)) : use(subtour::make_matrix_problem(matrix));
}

}  // namespace inside
