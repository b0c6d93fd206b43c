#pragma once

#include <cstdint>
#include <fstream>
#include <map>
#include <string>
#include <utility>

#include "journal.hpp"
#include "published.hpp"
#include "trial.hpp"

#include "subtour/io/load.hpp"
#include "subtour/presets.hpp"

// One run of each kind that the paper's tables and figures are made of.
namespace paper {

using subtour::detail::text;

struct Benchmark {
  subtour::Instance instance;
  double optimum;

  double gap(double length) const { return 100 * (length - optimum) / optimum; }
};

inline Benchmark load_benchmark(const std::filesystem::path& library, const std::string& name) {
  std::ifstream lengths(library / "lengths.csv");
  for (std::string line; std::getline(lengths, line);) {
    if (line.starts_with(name + ','))
      return {subtour::load(library / (name + ".tsp")),
              std::stod(line.substr(line.find(',', name.size() + 1) + 1))};
  }
  subtour::detail::refuse("lengths.csv has no optimum for ", name);
}

/// The places of a GA run's figures. After them come its improvements, as generation and gap.
enum : std::uint8_t { gap_figure, generations_figure, seconds_figure, first_improvement };

inline Figures run_ga(const Benchmark& benchmark, const cli::Arguments& arguments,
                      const subtour::Options& options) {
  const cli::Trial trial = cli::run_trial(cli::make_solver(arguments), benchmark.instance, options);
  Figures figures{benchmark.gap(trial.length), static_cast<double>(trial.generations),
                  trial.cpu_seconds};
  for (const auto& [generation, length] : trial.convergence)
    figures.insert(figures.end(), {generation, benchmark.gap(length)});
  return figures;
}

using Plane =
    subtour::PointProblem<subtour::Metric::rounded_euclidean, std::span<const subtour::Point>>;

/// All the paper's instances are EUC_2D.
inline Plane plane_of(const Benchmark& benchmark) {
  return subtour::make_point_problem<Plane::metric>(benchmark.instance.points());
}

template <class Construction>
Figures run_without_ga(const Benchmark& benchmark, Construction construction, std::uint64_t seed) {
  const Plane problem = plane_of(benchmark);
  std::vector<subtour::City> tour(problem.size());
  subtour::Rng rng(seed);
  const double start = cli::thread_cpu_seconds();
  construction(tour, problem, rng);
  return {benchmark.gap(static_cast<double>(tour_length(tour, problem))), 0,
          cli::thread_cpu_seconds() - start};
}

/// For each generation of SPX without reseeding: the mean number of subtours, their mean length in
/// cities, and the crossovers of identical parents.
inline constexpr int census_figures = 3;

inline Figures run_census(const Benchmark& benchmark, int generations, std::uint64_t seed) {
  Figures figures;
  subtour::Subtours subtours;
  double matings = 0;
  double count = 0;
  double length = 0;
  double identical = 0;
  const auto note = [&](const auto& a, const auto& b, const auto& /*children*/) {
    subtours.assign(a, b);
    ++matings;
    count += subtours.size();
    length += static_cast<double>(a.size()) / subtours.size();
    identical += subtours.size() == 1 ? 1 : 0;
  };
  const auto close = [&](const subtour::Statistics& now) {
    if (now.generation > 0)
      figures.insert(figures.end(), {count / matings, length / matings, identical});
    matings = count = length = identical = 0;
  };
  const auto algorithm = subtour::presets::paper_ga()
                             .crossover(subtour::Spx{subtour::None{}})
                             .on_mating(note)
                             .on_generation(close);
  algorithm.run(plane_of(benchmark),
                {.seed = seed, .generations = generations, .stall = generations + 1});
  return figures;
}

}  // namespace paper
