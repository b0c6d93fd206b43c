#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "subtour/crossover/gpx2.hpp"
#include "subtour/detail/front/launch.hpp"
#include "subtour/detail/regions/change.hpp"
#include "subtour/detail/regions/region_form.hpp"

namespace subtour::detail {

/// Runs a GA on a region, whose present tour is the one that `keep_best` brings in.
template <class T>
[[gnu::cold, gnu::noinline]] std::vector<City> evolve_region(const AlgorithmData& algorithm,
                                                             const Binding<T, std::int64_t>& form,
                                                             bool has_points,
                                                             std::vector<City> tour,
                                                             const Options& options) {
  const Translation same_cities(form.cities, {});
  Launch launch(algorithm, options);
  launch.translation = &same_cities;
  launch.threads = thread_count(options.threads);
  launch.plan.cities = form.cities;
  launch.plan.has_points = has_points;
  launch.outer_signal = current_signal();
  launch.incumbent = std::move(tour);
  const TypedRun<T, std::int64_t> run(launch, form);
  Outcome outcome = run_population(run, nullptr);
  return std::move(outcome.best.tour.empty() ? launch.incumbent : outcome.best.tour);
}

/// One thread's copy of the GA or search for regions, and what merges its tours.
template <class Solver>
class RegionSolver {
 public:
  explicit RegionSolver(const Solver& solver) : solver_(solver) {}

  /// The change is empty if no better tour was found, or the time was too short.
  template <Problem P>
  [[gnu::cold]] Change solve(const Region& region, const P& problem, std::uint64_t seed,
                             Allowance allowance) {
    if (region.size() < 4) return {};
    const Options options{.seed = seed,
                          .threads = allowance.threads,
                          .time_limit = allowance.time_limit,
                          .started = Clock::now()};
    return with_form(region, problem, [&](auto form) -> Change {
      std::vector<City> tour = find_tour(region, form, options);
      if (!region.has_fixed_edges(tour) || !merge(tour, region.tour(), form)) return {};
      return ChangeMaker(region, tour).make(form);
    });
  }

 private:
  template <class Form>
  [[gnu::cold]] std::vector<City> find_tour(const Region& region, Form& form,
                                            const Options& options) {
    const Deadline clock(options.time_limit, nullptr, *options.started, current_signal());
    if constexpr (!IsAlgorithm<Solver>) {
      const RunContext context{.signal = &clock};
      const ContextScope scope(&context);
      std::vector<City> tour = region.tour();
      Rng rng(options.seed);
      static_cast<void>(solver_(tour, std::as_const(form), rng));
      check_tour(tour, region.size());
      return tour;
    } else if constexpr (fits<Solver, Form>()) {
      const AlgorithmData& algorithm = Access::data(solver_);
      if (algorithm.run.liberties.node_penalties) form.apply_node_penalties(&clock);
      return evolve_region(algorithm, binding_of<Solver>(form), LiesInSpace<Form>, region.tour(),
                           options);
    } else {
      return {};
    }
  }

  /// Gives a new tour the better parts of the present one. Returns whether it is then shorter.
  template <class Form>
  [[gnu::cold]] bool merge(std::vector<City>& tour, const std::vector<City>& present,
                           const Form& form) {
    std::array child{tour};
    Rng unused;
    gpx2_(present, tour, child, form, unused);
    tour.swap(child[0]);
    return closed_length(view(tour), form) < closed_length(view(present), form);
  }

  Solver solver_;
  Gpx2 gpx2_;
};

}  // namespace subtour::detail
