#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <concepts>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/front/stage_parameters.hpp"
#include "subtour/detail/lab/experiment.hpp"
#include "subtour/detail/lab/result_check.hpp"
#include "subtour/lab/compare_options.hpp"
#include "subtour/lab/report.hpp"
#include "subtour/problem/lower_bound.hpp"
#include "subtour/solve.hpp"

namespace subtour::lab {

/// Runs variants of a GA on problems, over many seeds, and reports how they compare. `P` is
/// `Instance` or any type of problem. A GA gets an `Instance` by `solve`, and a problem by `run`.
template <class P = Instance>
class Comparison {
  static_assert(std::same_as<P, Instance> || Problem<P>,
                "subtour: a Comparison expects an Instance or a Problem");

 public:
  /// What a variant that is a function must call, if it wants its progress in the report.
  using Observer = std::function<void(const Statistics&)>;

  /// With no problem yet.
  Comparison() = default;

  /// With a first problem.
  Comparison(std::string name, P problem, ProblemOptions options = {}) {
    add_problem(std::move(name), std::move(problem), std::move(options));
  }

  /// Keeps a copy of a problem, which all runs share. Its name must be new.
  void add_problem(std::string name, P problem, ProblemOptions options = {}) {
    check_is_new(name, cases_, "problem");
    for (const auto& value : {options.optimum, options.target, options.reference}) {
      if (value && !detail::is_finite(*value))
        detail::refuse("the optimum, the reference and the target of \"", name,
                       "\" must be finite");
    }
    cases_.push_back({std::move(name), std::move(problem), std::move(options)});
  }

  /// Adds a GA, a sequence or a preset as a variant. Its name must be new. A journal knows it by
  /// its settings and the parameters of the library's operators, and by `label`, which is the place
  /// for those of your own.
  template <detail::IsAlgorithm A>
  void add(std::string name, const A& algorithm, const std::string& label = {}) {
    const auto solver = [algorithm](const P& problem, const Options& options,
                                    const Observer& observer) {
      // The GA's own observers stay.
      A observed = algorithm;
      detail::Access::data(observed).run.add_observer(observer);
      if constexpr (std::same_as<P, Instance>) {
        return solve(problem, observed, options);
      } else {
        return observed.run(problem, options);
      }
    };
    detail::Parameters parameters;
    detail::AlgorithmParameters::list(algorithm, parameters);
    add_variant(
        std::move(name), solver, detail::UsesOf<A>::has_objective, parameters.hash(),
        detail::text(detail::Access::data(algorithm).run.description.describe(), ';', label));
  }

  /// Adds any other method as a variant: `solver(problem, options, observer)` returns a `Result`.
  /// It is called from several threads at once. Its tour, length and counts are checked, and a
  /// wrong one fails the run. A journal knows it by `label` alone.
  template <std::invocable<const P&, const Options&, const Observer&> Solver>
  void add(std::string name, Solver solver, const std::string& label = {}) {
    add_variant(std::move(name), std::move(solver), false, 0, label);
  }

  /// Makes all runs. Throws `InputError` for bad options, and `RunError` if a run throws.
  Report run(const CompareOptions& options = {}) const {
    check(options);
    const auto bounds = lower_bounds(options.options);
    std::vector<detail::Pairing> pairings;
    for (std::size_t index = 0; index < cases_.size(); ++index)
      add_pairings(cases_[index], bounds[index], options, pairings);
    return detail::Experiment(std::move(pairings), detail::size_of(variants_), options).run();
  }

 private:
  struct Case {
    std::string name;
    P problem;
    ProblemOptions options;
  };

  struct Variant {
    std::string name;
    std::string settings;
    std::uint64_t parameters;
    bool has_objective;
    std::function<Stop(const P&, const Options&, std::vector<Moment>&)> run;
  };

  template <class Item>
  static bool has(const std::vector<Item>& items, const std::string& name) {
    return std::ranges::find(items, name, &Item::name) != items.end();
  }

  template <class Item>
  static void check_is_new(const std::string& name, const std::vector<Item>& items,
                           const char* kind) {
    if (has(items, name))
      detail::refuse("the comparison has a ", kind, " named \"", name, "\" already");
  }

  static void add_moment(Improvement found, const Statistics& now, std::vector<Moment>& moments) {
    if (detail::is_finite(found.cost) && (moments.empty() || found.cost < moments.back().cost))
      moments.push_back({now.generation, found.evaluation, now.seconds, found.cost});
  }

  template <class Solver>
  void add_variant(std::string name, Solver solver, bool has_objective, std::uint64_t parameters,
                   std::string settings) {
    check_is_new(name, variants_, "variant");
    auto run = [own = std::move(solver), has_objective](const P& problem, const Options& options,
                                                        std::vector<Moment>& moments) {
      const Observer note = [&](const Statistics& now) {
        const double cost = has_objective || detail::HasRules<P> ? now.best_cost : now.best_length;
        if (cost == now.best_cost) {
          for (const Improvement& step : now.improvements) add_moment(step, now, moments);
        }
        add_moment({now.evaluations, cost}, now, moments);
      };
      const auto result = own(problem, options, note);
      const double length = detail::checked_length_of(result.tour, problem);
      if (!detail::agree_as_lengths(static_cast<double>(result.length), length))
        detail::refuse("it reports a length of ", result.length, " for a tour of ", length);
      double cost = has_objective ? result.cost : length;
      if constexpr (detail::HasRules<P>)
        cost = has_objective ? cost : problem.route_cost(result.tour);
      if (!detail::is_finite(cost)) detail::refuse("the result is ", cost, ", not a finite number");
      moments.push_back({result.generations, result.evaluations, result.seconds, cost});
      detail::check_moments(moments, options);
      return result.stop;
    };
    variants_.push_back(
        {std::move(name), std::move(settings), parameters, has_objective, std::move(run)});
  }

  void check(const CompareOptions& options) const {
    detail::checked_at_least(options.runs, 1, "the number of runs");
    if (cases_.empty()) detail::refuse("the comparison has no problem");
    if (variants_.empty()) detail::refuse("the comparison has no variant");
    const std::size_t rows = cases_.size() * variants_.size();
    if (rows * options.runs > 100'000'000)
      detail::refuse(options.runs, " runs of ", rows, " rows are too many");
    if (!options.baseline.empty() && !has(variants_, options.baseline))
      detail::refuse("the baseline \"", options.baseline, "\" is not among the variants");
    if (options.race && (!detail::is_within(*options.race, 0, 1) || *options.race == 0))
      detail::refuse("the share of a race must be above 0 and at most 1, not ", *options.race);
    const Options& each = options.options;
    detail::check_options(each);
    if (!each.checkpoint.empty())
      detail::refuse("a comparison resumes from its journal, and takes no checkpoint");
    if (each.network != nullptr || each.started)
      detail::refuse("a comparison takes neither the option network nor started");
  }

  /// For the problems without an optimum or a reference. Each may take as long as one run. A bound
  /// on lengths says nothing of an objective, or of rules.
  std::vector<std::optional<double>> lower_bounds(const Options& options) const {
    std::vector<std::optional<double>> bounds(cases_.size());
    if (std::ranges::any_of(variants_, &Variant::has_objective)) return bounds;
    if constexpr (!detail::HasRules<P>) {
      detail::Workers(detail::threads_to_compare(options))
          .for_each(detail::size_of(cases_), [&](int index, int /*thread*/) {
            if (cases_[index].options.optimum || cases_[index].options.reference) return;
            bounds[index] = detail::rounded_down(
                lower_bound(cases_[index].problem, {options.time_limit, options.stop}));
          });
    }
    return bounds;
  }

  static std::uint64_t fingerprint_of(const P& problem) {
    if constexpr (std::same_as<P, Instance>) {
      return detail::fingerprint_of_instance(problem);
    } else {
      return detail::fingerprint_of(problem);
    }
  }

  void add_pairings(const Case& own, std::optional<double> bound, const CompareOptions& options,
                    std::vector<detail::Pairing>& pairings) const {
    const auto& [optimum, target, initial, reference] = own.options;
    Options each = options.options;
    if (optimum) each.lower_bound = optimum;
    each.initial.insert(each.initial.end(), initial.begin(), initial.end());
    const std::optional<double> known = reference ? reference : optimum;
    Row row{own.name, {}, {}, known ? known : bound, bound.has_value(), target};
    row.is_reference = reference.has_value();
    row.cities = detail::callers_cities(own.problem);
    if (!row.target) row.target = each.target ? each.target : known;
    const std::uint64_t fingerprint = options.journal.empty() ? 0 : fingerprint_of(own.problem);
    for (const Variant& variant : variants_) {
      row.variant = variant.name;
      pairings.push_back({row, each, detail::text(fingerprint, ';', variant.settings),
                          variant.parameters,
                          [&own, &variant](const Options& given, std::vector<Moment>& moments) {
                            return variant.run(own.problem, given, moments);
                          }});
    }
  }

  std::vector<Case> cases_;
  std::vector<Variant> variants_;
};

}  // namespace subtour::lab

#include "subtour/detail/host/end.inc"
