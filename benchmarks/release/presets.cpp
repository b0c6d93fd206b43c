// bench-presets SEED: one line for each case, with its seconds and its length. It uses only the
// interface of release 1.0, so that it can be compiled against any release.
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

#include "subtour/problem/point_problem.hpp"
#include "subtour/solve.hpp"

int main(int argc, char** argv) {
  const std::uint64_t seed = argc > 1 ? std::stoull(argv[1]) : 1;
  const auto measure = [&](const char* name, const auto& algorithm, int cities, int repeats,
                           subtour::Options options) {
    subtour::Rng rng(seed);
    std::vector<subtour::Point> points(cities);
    options.seed = seed;
    options.threads = 1;
    double seconds = 0;
    double length = 0;
    for (int repeat = 0; repeat < repeats; ++repeat) {
      for (auto& point : points) point = {1e6 * random_unit(rng), 1e6 * random_unit(rng)};
      const auto result = solve(subtour::make_point_problem(points), algorithm, options);
      seconds += result.seconds;
      length += result.length;
    }
    std::printf("%s/%d %f %f\n", name, cities, seconds, length);
  };
  namespace presets = subtour::presets;
  measure("eax", presets::eax(), 500, 2, {});
  measure("eax", presets::eax(), 2000, 1, {});
  measure("spx", presets::spx(), 200, 2, {});
  measure("spx", presets::spx(), 800, 1, {});
  measure("paper-ga", presets::paper_ga(), 50, 1, {.generations = 1500});
  measure("paper-ga", presets::paper_ga(), 500, 1, {.generations = 200});
  measure("auto", presets::automatic(), 8, 2000, {});
  measure("auto", presets::automatic(), 20, 200, {});
  measure("auto", presets::automatic(), 1000, 1, {});
}
