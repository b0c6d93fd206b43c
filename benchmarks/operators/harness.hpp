#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "subtour/construction/random_walk.hpp"
#include "subtour/laws.hpp"
#include "subtour/local_search/two_opt.hpp"
#include "subtour/mutation/nearby_double_bridge.hpp"
#include "subtour/problem/point_problem.hpp"

// Measures any operator as the library's own are measured.
namespace subtour::bench {

extern thread_local std::int64_t allocations;

using Cities = std::vector<City>;
using Plane = PointProblem<Metric::rounded_euclidean, std::vector<Point>>;

inline Plane random_plane(int n, std::uint64_t seed = 1) {
  Rng rng(seed);
  std::vector<Point> points(n);
  for (Point& point : points) point = {1e6 * random_unit(rng), 1e6 * random_unit(rng)};
  return make_point_problem<Metric::rounded_euclidean>(std::move(points));
}

inline constexpr std::array parent_kinds{"random", "optimal", "similar"};

/// Random points, and tours of them: random, 2-opt optima, or one optimum after five double
/// bridges each. There are enough tours that the processor cannot learn their branches.
struct Workload {
  Workload(int n, int kind)
      : problem(random_plane(n)), tours(std::clamp(200'000 / n, 3, 500), Cities(n)) {
    Rng rng(2);
    for (Cities& tour : tours) {
      if (kind == 0) {
        RandomTour{}(tour, problem, rng);
      } else if (kind == 1 || &tour == tours.data()) {
        RandomWalk{}(tour, problem, rng);
        TwoOpt{}(tour, problem, rng);
      } else {
        tour = tours[0];
        for (int kick = 0; kick < 5; ++kick) NearbyDoubleBridge{}(tour, problem, rng);
      }
    }
  }

  static const Workload& get(int n, int kind) {
    static std::map<std::pair<int, int>, Workload> made;
    return made.try_emplace({n, kind}, n, kind).first->second;
  }

  Plane problem;
  std::vector<Cities> tours;
};

/// Times `call(a, b, children, problem, rng)`, which makes two children, after one untimed call.
template <class Call>
void measure(benchmark::State& state, int n, int kind, Call call) {
  const auto& [problem, tours] = Workload::get(n, kind);
  std::array<Cities, 2> children{tours[0], tours[1]};
  Rng rng(3);
  problem.neighbours({.count = 12, .spread = false});
  call(tours[0], tours[1], children, problem, rng);
  std::size_t first = 0;
  std::size_t second = 1;
  const std::int64_t before = allocations;
  for ([[maybe_unused]] auto iteration : state) {
    first = std::exchange(second, second + 1 == tours.size() ? 0 : second + 1);
    call(tours[first], tours[second], children, problem, rng);
    benchmark::DoNotOptimize(children);
  }
  const auto allocated = static_cast<double>(allocations - before);
  using benchmark::Counter;
  state.counters["per_city"] = Counter(n, Counter::kIsIterationInvariantRate | Counter::kInvert);
  state.counters["allocations"] = Counter(allocated, Counter::kAvgIterations);
  // One child says little about an operator that draws its cuts.
  const int samples = std::clamp(100'000 / n, 1, 100);
  double kept = laws::share_of_parent_edges(tours[first], tours[second], children[0]);
  for (int sample = 1; sample < samples; ++sample) {
    first = std::exchange(second, (second + 1) % tours.size());
    call(tours[first], tours[second], children, problem, rng);
    kept += laws::share_of_parent_edges(tours[first], tours[second], children[0]);
  }
  state.counters["edges_kept"] = kept / samples;
}

template <class Call>
void add_sizes(const std::string& name, int max_cities, const Call& call) {
  for (int kind = 0; kind < 3; ++kind) {
    for (int n = 100; n <= max_cities; n *= 10) {
      const std::string title = detail::text(name, '/', parent_kinds[kind], '/', n);
      benchmark::RegisterBenchmark(title.c_str(),
                                   [=](benchmark::State& state) { measure(state, n, kind, call); });
    }
  }
}

/// A call makes two children.
template <class Op>
void add_crossover(const std::string& name, Op op, int max_cities = 100'000) {
  add_sizes(name, max_cities, op);
}

/// A mutation, a local search or a construction. The time includes a copy of the tour.
template <class Op>
void add_tour_operator(const std::string& name, Op op, int max_cities = 100'000) {
  add_sizes(name, max_cities,
            [op](const Cities& a, const Cities& /*b*/, auto& children, const Plane& problem,
                 Rng& rng) mutable {
              children[0] = a;
              op(children[0], problem, rng);
            });
}

}  // namespace subtour::bench
