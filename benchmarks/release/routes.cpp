// bench-routes FIRST COUNT: solves short routes with these seeds, and gives the kind, the size, the
// seed, the seconds and the length of each. It uses only the interface of release 1.0.
#include "routes.hpp"

#include <chrono>
#include <cstdio>
#include <string>

#include "subtour/problem/point_problem.hpp"
#include "subtour/solve.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const std::uint64_t first = std::stoull(argv[1]);
  for (const bool is_clustered : {false, true}) {
    for (const int cities : bench::route_sizes) {
      for (std::uint64_t seed = first; seed < first + std::stoull(argv[2]); ++seed) {
        const auto points = bench::random_route(cities, is_clustered, seed);
        const auto start = std::chrono::steady_clock::now();
        const double length = solve(subtour::make_point_problem(points), {.seed = seed}).length;
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        std::printf("%s %d %d %.7f %.9f\n", is_clustered ? "clustered" : "uniform", cities,
                    static_cast<int>(seed), spent.count(), length);
      }
    }
  }
}
