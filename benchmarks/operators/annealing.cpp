// A step of simulated annealing on FastTour, against the same step written by hand on an array.
#include "../../examples/annealing.hpp"

#include <cmath>
#include <utility>
#include <vector>

#include "harness.hpp"

namespace {

using namespace subtour;
using ::anneal;
using bench::Cities;

/// The cities in their order, and the position of each.
class ArrayTour {
 public:
  explicit ArrayTour(Cities cities)
      : n_(static_cast<int>(cities.size())), cities_(std::move(cities)), positions_(n_) {
    for (int position = 0; position < n_; ++position) positions_[cities_[position]] = position;
  }

  City next(City city) const { return cities_[after(positions_[city])]; }

  /// Reverses the shorter of the two paths between the edges that leave `a` and `b`.
  void exchange(City a, City b) {
    int from = positions_[a];
    int to = positions_[b];
    int length = to < from ? to - from + n_ : to - from;
    if (2 * length > n_) {
      std::swap(from, to);
      length = n_ - length;
    }
    for (; length > 1; length -= 2, to = to == 0 ? n_ - 1 : to - 1) {
      from = after(from);
      std::swap(cities_[from], cities_[to]);
      positions_[cities_[from]] = from;
      positions_[cities_[to]] = to;
    }
  }

 private:
  int after(int position) const { return position + 1 == n_ ? 0 : position + 1; }

  int n_;
  Cities cities_;
  std::vector<int> positions_;
};

double anneal(ArrayTour& tour, const bench::Plane& problem, double temperature, int steps,
              Rng& rng) {
  const auto& neighbours = problem.neighbours({.count = 8});
  const double cooling = std::pow(0.01, 1.0 / steps);
  double total = 0;
  for (int step = 0; step < steps; ++step, temperature *= cooling) {
    const City a = random_below(rng, problem.size());
    const City b = neighbours.cities(a)[random_below(rng, neighbours.width())];
    const City after_a = tour.next(a);
    const City after_b = tour.next(b);
    const auto gain =
        static_cast<double>(problem.distance(a, after_a) + problem.distance(b, after_b) -
                            problem.distance(a, b) - problem.distance(after_a, after_b));
    if (gain < 0 && random_unit(rng) >= std::exp(gain / temperature)) continue;
    tour.exchange(a, b);
    total += gain;
  }
  return total;
}

template <class Structure>
void annealing_step(benchmark::State& state) {
  const int n = static_cast<int>(state.range(0));
  const auto& [problem, tours] = bench::Workload::get(n, 1);
  const double mean_edge = static_cast<double>(tour_length(tours[0], problem)) / n;
  const int steps = 500 * n;
  Rng rng(1);
  for ([[maybe_unused]] auto iteration : state) {
    Structure tour(tours[0]);
    auto kept = anneal(tour, problem, mean_edge, steps, rng);
    benchmark::DoNotOptimize(kept);
  }
  using benchmark::Counter;
  state.counters["each"] = Counter(steps, Counter::kIsIterationInvariantRate | Counter::kInvert);
}

BENCHMARK(annealing_step<ArrayTour>)->Arg(100)->Arg(1000)->Arg(10'000);
BENCHMARK(annealing_step<FastTour>)->Arg(100)->Arg(1000)->Arg(10'000);

}  // namespace
