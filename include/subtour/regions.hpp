#pragma once

#include "subtour/detail/host/begin.inc"

#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/front/stage_parameters.hpp"
#include "subtour/detail/regions/divider.hpp"
#include "subtour/detail/regions/region_solver.hpp"
#include "subtour/detail/regions/region_tasks.hpp"
#include "subtour/detail/regions/splicer.hpp"

namespace subtour {

/// How `Regions` cuts a tour, and how long it may take.
struct RegionOptions {
  /// About how many cities a region has.
  int cities = 2000;
  /// The share of the edges at whose ends the tour may change. Below 1 the long ones are preferred,
  /// so a region reaches further, as from one cluster to the others.
  double share = 1;
  /// Of a pass. Each region gets an equal part of it.
  std::optional<std::chrono::duration<double>> time_limit{};
};

/// A local search for large tours. One call, a pass, cuts the tour into regions of near cities,
/// solves each as a small problem in which the rest of the tour is fixed, and keeps what is better.
/// Each pass cuts anew. In a run, the regions share its threads and ranks, and the result depends
/// on neither. A pass ends early once its regions have gained enough for the run's target.
///
/// `Solver` is a GA, a sequence or a preset, or any operator on one tour, such as a local search.
/// An operator starts from the region's present tour. A GA starts afresh, and the present tour
/// joins only the stages with `keep_best`. `Gpx2` then merges the new tour with the present one. As
/// under `solve`, the solver sees other city numbers, and whole distances.
template <class Solver>
class Regions : public IgnoresCityNumbers {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "regions";

  /// Keeps the solver of the regions.
  explicit Regions(Solver solver, RegionOptions options = {})
      : solver_(std::move(solver)), options_(options) {
    detail::checked_at_least(options.cities, 8, "the number of cities in a region");
    if (!detail::is_within(options.share, 0, 1) || options.share == 0)
      detail::refuse("the share of the edges must be above 0 and at most 1, not ", options.share);
    if (options.time_limit) detail::checked_seconds(options.time_limit->count(), "the time limit");
    if constexpr (detail::IsAlgorithm<Solver>)
      detail::Access::data(solver_).run.check_is_empty("on the GA that calls Regions");
  }

  /// Makes one pass, and returns the gain.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, const P& problem, G& rng) {
    if constexpr (detail::HasRules<P>) return search_under_rules(*this, tour, problem, rng);
    check_tour(tour, detail::cities_of(problem));
    if (detail::cities_of(problem) < 4) return 0;
    const std::uint64_t high = detail::random_word(rng);
    std::vector<City> cities = detail::to_cities(tour);
    const Length<P> gain = pass(cities, problem, high << 32 | detail::random_word(rng));
    if (gain > 0) detail::view(tour).assign(detail::view(cities));
    return gain;
  }

  void list_parameters(detail::Parameters& list) const {
    list.add(options_.cities, options_.share, options_.time_limit);
    if constexpr (detail::IsAlgorithm<Solver>) {
      detail::AlgorithmParameters::list(solver_, list);
    } else {
      list.add(solver_);
    }
  }

 private:
  template <class P>
  [[gnu::cold]] Length<P> pass(std::vector<City>& tour, const P& problem, std::uint64_t seed) {
    const detail::RegionTasks tasks(tour, seed, options_.time_limit);
    Rng rng(seed);
    const detail::Division division =
        detail::Divider(tour, problem, rng).divide(options_.cities, options_.share, neighbours_);

    std::vector solvers(detail::available_threads(), detail::RegionSolver(solver_));
    const std::optional<double> excess = excess_over_target(tour, problem);
    const auto solve = [&](int index, int thread, detail::Allowance allowance) {
      detail::Change change = solvers[thread].solve({tour, division, index}, problem,
                                                    detail::hash_in(seed, index), allowance);
      if (excess) change.expected_gain = static_cast<double>(change.gain(problem));
      return change;
    };
    std::vector<detail::Change> changes = tasks.share_out(
        division.count(), solve, excess.value_or(std::numeric_limits<double>::max()));
    detail::Splicer splicer(tour, division);
    Length<P> gain = 0;
    for (int index = 0; index < division.count(); ++index)
      gain += splicer.splice(index, std::move(changes[index]), problem);
    if (gain > 0) splicer.finish(detail::view(tour));
    return gain;
  }

  /// What the tour must gain to end the run that calls, if that has a target.
  template <class P>
  static std::optional<double> excess_over_target(const std::vector<City>& tour, const P& problem) {
    const detail::RunContext* run = detail::ContextScope::current();
    if (run == nullptr || !run->target_length || !run->is_about(problem)) return {};
    const double excess = static_cast<double>(detail::closed_length(detail::view(tour), problem)) -
                          *run->target_length;
    return excess > 0 ? std::optional(excess) : std::nullopt;
  }

  Solver solver_;
  RegionOptions options_;
  detail::NeighbourSource neighbours_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
