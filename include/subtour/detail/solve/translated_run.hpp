#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "subtour/detail/checkpoint/fingerprint.hpp"
#include "subtour/detail/front/launch.hpp"
#include "subtour/detail/solve/exact_route.hpp"
#include "subtour/detail/solve/fastest_form.hpp"
#include "subtour/detail/solve/table_maker.hpp"
#include "subtour/problem/instance.hpp"

// `solve`: a run on the fastest form of the caller's problem, with all that the caller sees
// translated back.
namespace subtour::detail {

/// What `solve` returns for an algorithm.
template <class L, class A>
using Solved = Result<L, typename RouteFor<typename A::TourType>::Type>;

/// Small problems are done before threads would pay.
inline int threads_to_solve(const Liberties& liberties, const Options& options, int cities) {
  return thread_count(
      options.threads.value_or(liberties.is_unchanged_preset && cities >= 500 ? 0 : 1),
      options.network);
}

/// A time limit, less what it takes to wind up the run and to write its tour.
inline Seconds time_to_search(Seconds limit, int cities) {
  const Seconds closing = std::min(cities * Seconds(1.2e-7), std::max(0.05 * limit, Seconds(0.1)));
  return std::max(limit - closing, Seconds(0));
}

template <class... U>
constexpr bool all_ignore_city_numbers(Uses<U...> /*uses*/) {
  return ((U::slot == selection_slot || ignores_city_numbers<typename U::Type>) && ...);
}

template <class A>
Liberties liberties_of(const A& algorithm) {
  Liberties liberties = Access::data(algorithm).run.liberties;
  liberties.renumbering = all_ignore_city_numbers(typename UsesOf<A>::Operators{});
  liberties.merging_points = liberties.is_unchanged_preset && liberties.renumbering &&
                             Resizable<typename A::TourType> && !UsesOf<A>::has_objective &&
                             !UsesOf<A>::observes_matings;
  return liberties;
}

/// One call of `solve`.
struct TranslatedRun {
  [[gnu::cold, gnu::noinline]] TranslatedRun(const AlgorithmData& algorithm, Liberties liberties,
                                             const Options& given, RouteRules route_rules,
                                             Translation::Measure measure, Wording wording)
      : whole(algorithm.run),
        options(given),
        launch(algorithm, given),
        rules(std::move(route_rules)),
        translation(rules, measure),
        maker(translation, given, launch.start, liberties, std::move(wording)) {
    launch.translation = &translation;
    launch.threads = threads_to_solve(liberties, given, rules.cities());
    launch.plan.is_asymmetric = rules.is_directed();
    if (launch.time_limit)
      launch.time_limit = time_to_search(*launch.time_limit, rules.cycle_size());
  }
  [[gnu::cold, gnu::noinline]] ~TranslatedRun() = default;

  /// `form` is one that the maker has made, or the caller's problem.
  template <class A, class Form>
  [[gnu::cold]] void run_on(const Form& form, const A& algorithm) {
    if constexpr (fits<A, Form>()) {
      launch.plan.has_points = LiesInSpace<Form>;
      complete_for<Length<Form>>(algorithm, launch);
      run(binding_of<A>(form));
    }
  }

  template <class A>
  void run_on_any(const FastestForm& form, const A& algorithm) {
    std::visit([&](const auto& own) { run_on(own, algorithm); }, form);
  }

  /// For a problem without points. The form is valid for as long as this and the distances are.
  template <class L>
  [[gnu::cold]] TableProblem table_of(CallersDistances<L>& distances, bool is_file,
                                      std::vector<Point> points = {}) {
    launch.add_initial(options);
    auto* const own = new TableMaker<L>(distances, maker, launch, is_file);
    table_maker = share(own);
    TableProblem table = own->make(std::move(points));
    // The caller's function may not be safe on several threads.
    if (own->asks_on_demand() && !is_file)
      launch.threads = thread_count(options.threads, options.network);
    return table;
  }

  /// Holds the outcome against the caller's own distances. If they were hard to round, it repeats
  /// a proof of optimality on them.
  template <class L, class Route, class P>
  [[gnu::cold]] Result<L, Route> result(const P& problem) {
    AnyMember& best = end.outcome.best;
    const bool is_optimal = end.outcome.stop == Stop::optimal;
    if (is_optimal && maker.is_rough() && best.source.is_length &&
        rules.stops() <= exact_route_stops) {
      std::vector<Length<P>> table;
      for (City from = 0; from < rules.cities(); ++from) {
        for (City to = 0; to < rules.cities(); ++to)
          table.push_back(from == to ? 0 : as_length(problem.distance(from, to)));
      }
      best.tour = exact_route(table, rules);
      best.length = true_length(view(best.tour), problem, rules.given().open);
      best.cost = best.length.as<double>();
    }
    if constexpr (!HasMetric<P>)
      check_route_is_allowed(view(best.tour), problem, rules, {}, is_optimal, maker.wording(),
                             false);
    return result_of<L, Route>(end);
  }

  const WholeRun& whole;
  const Options& options;
  Launch launch;
  const RouteRules rules;
  RouteTranslation translation;
  FormMaker maker;
  /// For a problem without points: what its form refers to.
  Shared file_distances;
  Shared table_maker;
  Fingerprint fingerprint;
  Finished end;

 private:
  template <class T, class L>
  [[gnu::cold, gnu::noinline]] void run(const Binding<T, L>& binding) {
    launch.plan.cities = launch.plan.stops = maker.searched_cities();
    if (launch.costs.are_lengths()) launch.goals.least_length = maker.least_length();
    if (!table_maker) launch.add_initial(options);
    run_to_the_end(TypedRun<T, L>(launch, binding), whole, options, fingerprint, end);
  }
};

/// Those of a problem that has no metric, but can show its cities.
template <class P>
std::vector<Point> shown_points([[maybe_unused]] const P& problem) {
  std::vector<Point> points;
  if constexpr (requires {
                  { problem.point(0) } -> std::convertible_to<Point>;
                }) {
    for (City city = 0; cities_of(problem) > table_limit && city < cities_of(problem); ++city)
      points.push_back(problem.point(city));
  }
  return points;
}

/// `run_on_form(run)` makes the form and runs on it. `distances` are the true ones.
template <class A, class P, class Distances, class RunOnForm>
[[gnu::cold]] Solved<Length<P>, A> solve_by(const A& algorithm, const P& problem,
                                            const Distances& distances, const Options& options,
                                            const RunOnForm& run_on_form) {
  TranslatedRun run(Access::data(algorithm), liberties_of(algorithm), options, rules_for(problem),
                    measure_by(distances), {});
  run.fingerprint = {problem, [](const P& same) { return fingerprint_of(same); }};
  if constexpr (UsesOf<A>::has_objective)
    run.launch.costs = costs_of<true>(algorithm, seen_by_objective(problem), run.launch);
  run_on_form(run);
  return run.result<Length<P>, typename RouteFor<typename A::TourType>::Type>(distances);
}

template <class A, class P>
[[gnu::cold]] Solved<Length<P>, A> solve_problem(const A& algorithm, const P& problem,
                                                 const Options& options) {
  const auto& base = base_of(problem);
  if constexpr (HasMetric<std::remove_cvref_t<decltype(base)>>) {
    return solve_by(algorithm, problem, base, options, [&](TranslatedRun& run) {
      run.run_on_any(run.maker.of_points(base), algorithm);
    });
  } else {
    CallersDistances<Length<P>> distances(hold(base), MayBeDirected<P>, options.memory_limit);
    const typename CallersDistances<Length<P>>::Exact exact{&distances};
    return solve_by(algorithm, problem, exact, options, [&](TranslatedRun& run) {
      run.run_on(run.table_of(distances, false, shown_points(base)), algorithm);
      if (!is_interruption(run.end.outcome.stop))
        distances.check_way_back(run.end.outcome.best.tour);
    });
  }
}

// In these `I` is a parameter, so that only programs that solve a file compile them.

template <std::same_as<Instance> I>
FastestForm fastest_form_of_instance(const I& instance, TranslatedRun& run) {
  return visit_distances(instance, [&]<class P>(const P& problem) -> FastestForm {
    if constexpr (HasMetric<P>) {
      return run.maker.of_points(problem);
    } else {
      auto* const distances =
          new CallersDistances<Length<P>>(hold(P(problem)), run.rules.is_directed());
      run.file_distances = share(distances);
      return run.table_of(*distances, true);
    }
  });
}

template <std::same_as<Instance> I>
std::uint64_t fingerprint_of_instance(const I& instance) {
  const RouteRules rules = rules_of(instance);
  const auto hash = [&](const auto& problem) { return hash_distances(problem, rules.direction()); };
  return hash_rules(visit_distances(instance, hash), rules);
}

template <class A, std::same_as<Instance> I>
[[gnu::cold]] Solved<double, A> solve_instance(const A& algorithm, const I& instance,
                                               const Options& options) {
  refuse_rules(instance, "this solve");
  const auto measure = [&](std::span<const City> route, bool /*is_open*/) {
    return measure_route(instance, route);
  };
  TranslatedRun run(Access::data(algorithm), liberties_of(algorithm), options, rules_of(instance),
                    measure, wording_of(instance));
  run.fingerprint = {instance, [](const I& same) { return fingerprint_of_instance(same); }};
  if constexpr (UsesOf<A>::has_objective) {
    run.launch.costs = visit_distances(instance, [&]<class P>(const P& problem) {
      return costs_of<true>(
          algorithm, hold(RouteProblem<P>(hold(P(problem)), run.rules.given().open)), run.launch);
    });
  }
  run.run_on_any(fastest_form_of_instance(instance, run), algorithm);
  const auto between = [&](City from, City to) { return instance.between(from, to); };
  return run.result<double, typename RouteFor<typename A::TourType>::Type>(
      make_problem(instance.size(), between));
}

}  // namespace subtour::detail
