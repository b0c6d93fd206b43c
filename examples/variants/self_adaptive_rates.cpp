// Each member carries its own mutation rate, which is mutated first and inherited with the tour.
// Good tours mostly come from low rates, so those take over. The rates survive a checkpoint.
#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "../scatter.hpp"

#include "subtour/core/tour_with.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/problem/point_problem.hpp"

struct Rate {
  double value = 0.8;
};

int main() {
  const auto at_own_rate = [](auto& tour, const auto& problem, auto& rng) {
    double& rate = tour.payload.value;
    rate = std::clamp(subtour::random_unit(rng) < 0.5 ? rate * 1.2 : rate / 1.2, 0.01, 0.9);
    while (subtour::random_unit(rng) < rate) subtour::Inversion{}(tour, problem, rng);
  };
  const auto ga = subtour::ga<subtour::TourWith<Rate>>().population(30).mutation(at_own_rate, 1);
  const auto problem = subtour::make_point_problem(scatter(60));
  const auto unbroken = ga.run(problem, {.generations = 60});

  const auto file = std::filesystem::temp_directory_path() / "subtour-self-adaptive-rates.ckpt";
  ga.run(problem, {.generations = 25, .checkpoint = file});
  const auto resumed = ga.run(problem, {.generations = 60, .checkpoint = file, .resume = true});
  std::filesystem::remove(file);

  const double rate = resumed.tour.payload.value;
  std::printf("length %.0f, at a rate of %.3f\n", resumed.length, rate);
  return rate < 0.6 && rate == unbroken.tour.payload.value && resumed.tour == unbroken.tour ? 0 : 1;
}
