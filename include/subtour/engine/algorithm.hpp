#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/engine/run.hpp"
#include "subtour/detail/engine/slots.hpp"
#include "subtour/problem/constrained.hpp"

namespace subtour {

class Instance;

template <class First, class Second>
class Then;

namespace detail {

/// The engine's door to an algorithm. Each has a `TourType`, and
///  - `map(f)`: itself, with `f` applied to each of its GAs;
///  - `change_rules(f)`: calls `f(rates, rules)` for each of them;
///  - `misfit<P>()`: the first slot that is wrong for a problem;
///  - `stage_count(plan)` and `stage(index, problem, plan)`.
struct Access {
  template <class A>
  static auto& run_policies(A& algorithm) {
    return algorithm.run_policies_;
  }

  template <class A, class F>
  static auto map(const A& algorithm, const F& f) {
    auto mapped = algorithm.map(f);
    mapped.run_policies_ = algorithm.run_policies_;
    return mapped;
  }

  template <class A, class Change>
  static void adjust(A& algorithm, const Change& change) {
    algorithm.change_rules(change);
  }

  template <class A, class P>
  static constexpr Slot misfit() {
    return A::template misfit<P>();
  }

  template <class A>
  static int stage_count(const A& algorithm, const Plan& plan) {
    return algorithm.stage_count(plan);
  }

  template <class A, class P>
  static auto stage(const A& algorithm, int index, const P& problem, const Plan& plan) {
    return algorithm.stage(index, problem, plan);
  }

  template <Slot S, class G>
  static const auto& policy(const G& ga) {
    return policy_in<S>(ga.policies_);
  }

  /// A GA's rates and rules with other policies in all slots.
  template <class G, class... Policies>
  static auto with_policies(const G& ga, const Policies&... policies) {
    return ga.with_policies(policies...);
  }

  /// Makes an algorithm a preset: checkpoints then know it by this name alone.
  template <class A>
  static A named(A algorithm, const char* name) {
    algorithm.run_policies_.settings = {};
    algorithm.run_policies_.settings.set("preset", name);
    return algorithm;
  }
};

/// Runs an algorithm on the problem as the engine is to see it.
template <class A, class P>
auto execute(const A& algorithm, const P& problem, const Options& options,
             const Translation& translation, const RunClock& clock, int threads) {
  using T = typename A::TourType;
  using L = Length<P>;
  const NeighbourCache<L> lists;
  const RunContext context{&clock, std::addressof(problem), &type_marker<P>, &lists};
  const Plan plan{
      translation.rules().cities(), options.population,         options.stall,
      options.time_limit,           options.target.has_value(), options.generations.has_value()};
  const auto make_stage = [&](int index) -> StagePointer<T, L> {
    return index < Access::stage_count(algorithm, plan)
               ? Access::stage(algorithm, index, problem, plan)
               : nullptr;
  };
  const auto measure = [&](const T& tour) { return closed_length(view(tour), problem); };
  return Run<T, L>({options, translation, clock, context, make_stage, measure, cities_of(problem)},
                   Access::run_policies(algorithm), threads)
      .execute();
}

/// The caller's route and its true length, from the engine's result.
template <class L, class T, class Measure>
auto translated(const Result<L, T>& result, const Translation& translation, const RunClock& clock,
                const Measure& measure) {
  std::vector<City> route = translation.to_route(to_cities(result.tour));
  const auto length = measure(route);
  return Result<std::remove_const_t<decltype(length)>>{
      std::move(route),       length, result.generations, result.stop, clock.elapsed().count(),
      result.checkpoint_error};
}

template <class A, class P>
[[gnu::cold, gnu::noinline]] auto run_as_given(const A& algorithm, const P& problem,
                                               const Options& options) {
  const RunClock clock(options, cities_of(problem));
  check_options(options);
  if constexpr (is_constrained<P>) {
    Translation translation(RouteRules(cities_of(problem.base()), problem.constraints()));
    const auto measure = [&](const std::vector<City>& route) {
      return problem.route_length(route);
    };
    translation.route_length = [&](const std::vector<City>& route) {
      return static_cast<double>(measure(route));
    };
    translation.hash_distances = [&] { return hash_distances(problem.base()); };
    return translated(
        execute(algorithm, problem, options, translation, clock, thread_count(options.threads)),
        translation, clock, measure);
  } else {
    Translation translation(RouteRules(checked_city_count(problem.size()), {}));
    translation.hash_distances = [&] { return hash_distances(problem); };
    return execute(algorithm, problem, options, translation, clock, thread_count(options.threads));
  }
}

/// The setters and `run` of a GA, of a sequence of GAs and of a preset. A setter returns a
/// changed copy; on a sequence it changes every GA.
template <class Derived>
class Algorithm {
 public:
  /// The container of the population's tours.
  template <class T>
  [[nodiscard]] auto tour() const {
    if constexpr (expect<tour_slot, OwningTour<T>>()) {
      return Access::map(self(), [](const auto& ga) { return ga.template with_tour<T>(); });
    } else {
      return self();
    }
  }

  template <class Op>
  [[nodiscard]] auto initialization(Op op) const {
    return set<initialization_slot>("initialization", op);
  }

  template <class Op>
  [[nodiscard]] auto selection(Op op) const {
    return set<selection_slot>("selection", op);
  }

  /// Without a rate, the slot keeps the one it has.
  template <class Op>
  [[nodiscard]] auto crossover(Op op) const {
    return set<crossover_slot>("crossover", op);
  }
  template <class Op>
  [[nodiscard]] auto crossover(Op op, double rate) const {
    return crossover(std::move(op)).crossover_rate(rate);
  }

  template <class Op>
  [[nodiscard]] auto mutation(Op op) const {
    return set<mutation_slot>("mutation", op);
  }
  template <class Op>
  [[nodiscard]] auto mutation(Op op, double rate) const {
    return mutation(std::move(op)).mutation_rate(rate);
  }

  /// Applied to the first population and to every offspring.
  template <class Op>
  [[nodiscard]] auto local_search(Op op) const {
    return set<local_search_slot>("local-search", op);
  }

  template <class Op>
  [[nodiscard]] auto replacement(Op op) const {
    return set<replacement_slot>("replacement", op);
  }

  /// `op(a, b, children)` after each crossover, in a fixed order, on the caller's thread.
  template <class Op>
  [[nodiscard]] auto on_mating(Op op) const {
    auto next = set<on_mating_slot>(nullptr, op);
    Access::run_policies(next).observes_matings = true;
    return next;
  }

  /// `op(statistics)` after each generation, on the caller's thread. It may return `Next::stop`.
  template <class Op>
  [[nodiscard]] Derived on_generation([[maybe_unused]] Op op) const {
    Derived next = self();
    if constexpr (expect<on_generation_slot, GenerationObserver<Op>>()) {
      next.run_policies_.observers.set([op = std::move(op)](const Statistics& statistics) mutable {
        if constexpr (std::is_void_v<decltype(op(statistics))>) {
          op(statistics);
          return Next::proceed;
        } else {
          return op(statistics);
        }
      });
    }
    return next;
  }

  /// The chance that a mating crosses its parents instead of copying them.
  [[nodiscard]] Derived crossover_rate(double rate) const {
    checked_probability(rate, "the crossover rate");
    return adjust("crossover-rate", text(rate),
                  [&](Rates& rates, StageRules&) { rates.crossover = rate; });
  }

  /// The chance that a child is mutated.
  [[nodiscard]] Derived mutation_rate(double rate) const {
    checked_probability(rate, "the mutation rate");
    return adjust("mutation-rate", text(rate),
                  [&](Rates& rates, StageRules&) { rates.mutation = rate; });
  }

  /// The children of one mating.
  [[nodiscard]] Derived children(int count) const {
    if (count < 1 || count > limits::population)
      refuse("the number of children must be between 1 and ", limits::population, ", not ", count);
    return adjust("children", text(count),
                  [&](Rates& rates, StageRules&) { rates.children = count; });
  }

  [[nodiscard]] Derived population(std::int64_t size) const {
    const int checked = checked_population(size);
    return adjust("population", text(size),
                  [&](Rates&, StageRules& rules) { rules.population = checked; });
  }

  /// The GA ends when its best has stood still for this many generations, or for `share` of all
  /// its generations if that is more.
  [[nodiscard]] Derived stall(std::int64_t count, double share = 0) const {
    checked_at_least(count, 1, "the stall");
    if (!(share >= 0 && share < 1))
      refuse("the share of the stall must be at least 0 and below 1, not ", share);
    return adjust(nullptr, {}, [&](Rates&, StageRules& rules) {
      rules.stall = count;
      rules.stall_share = share;
    });
  }

  /// The GA also ends once this share of the population is as short as its best.
  [[nodiscard]] Derived convergence(double share) const {
    checked_probability(share, "the share for convergence");
    return adjust(nullptr, {}, [&](Rates&, StageRules& rules) { rules.convergence = share; });
  }

  /// The GA ends after this many generations of its own.
  [[nodiscard]] Derived generations(std::int64_t count) const {
    checked_at_least(count, 0, "the number of generations");
    return adjust(nullptr, {}, [&](Rates&, StageRules& rules) { rules.generations = count; });
  }

  [[nodiscard]] Derived islands(Islands policy) const {
    check_islands(policy);
    Derived next = self();
    next.run_policies_.settings.erase("islands");
    if (policy.count > 1)
      next.run_policies_.settings.set("islands", text(policy.count, '/', policy.interval));
    next.run_policies_.islands = std::move(policy);
    return next;
  }

  /// This algorithm, and then `second` on the population that it leaves.
  template <class Second>
  [[nodiscard]] Then<Derived, Second> then(Second second) const {
    return {self(), std::move(second)};
  }

  /// Runs on copies of the policies, so a GA can run again, and from several threads at once.
  template <Problem P>
  auto run(const P& problem, const Options& options = {}) const {
    constexpr Slot misfit = Access::misfit<Derived, P>();
    if constexpr (expect<misfit, misfit == tour_slot>()) {
      return together(options.network, [&] { return run_as_given(self(), problem, options); });
    } else {
      return Result<Length<P>, typename Derived::TourType>{};
    }
  }

  template <std::same_as<Instance> I>
  void run(const I& /*instance*/, const Options& /*options*/ = {}) const {
    static_assert(std::is_void_v<I>,
                  "subtour: run expects a Problem; for a file call solve(instance, algorithm)");
  }

 private:
  friend Derived;
  friend Access;
  Algorithm() = default;

  const Derived& self() const { return static_cast<const Derived&>(*this); }

  template <Slot S, class Op>
  [[gnu::cold, gnu::noinline]] auto set(const char* key, const Op& op) const {
    if constexpr (expect<S, MayBePolicy<Op>>()) {
      auto next =
          Access::map(self(), [&](const auto& ga) { return ga.template with_policy<S>(op); });
      if (key != nullptr) Access::run_policies(next).settings.set(key, FullName::of(op));
      return next;
    } else {
      return self();
    }
  }

  template <class Change>
  [[gnu::cold, gnu::noinline]] Derived adjust(const char* key, const std::string& value,
                                              const Change& change) const {
    Derived next = self();
    Access::adjust(next, change);
    if (key != nullptr) next.run_policies_.settings.set(key, value);
    return next;
  }

  RunPolicies run_policies_;
};

}  // namespace detail

/// Two algorithms in a row; see `then`. A larger second population is filled up by its own
/// initialization, and a smaller one takes the shortest tours. Observers of generations and
/// islands belong to the whole run, whichever part they were set on.
template <class First, class Second>
class Then : public detail::Algorithm<Then<First, Second>> {
 public:
  using TourType = typename First::TourType;
  static_assert(std::same_as<TourType, typename Second::TourType>,
                "subtour: then expects two GAs with the same tour type");

  Then(First first, Second second) : first_(std::move(first)), second_(std::move(second)) {
    const detail::RunPolicies& late = detail::Access::run_policies(second_);
    detail::RunPolicies& all = this->run_policies_ = detail::Access::run_policies(first_);
    all.observes_matings |= late.observes_matings;
    if (late.islands.count > 1) all.islands = late.islands;
    all.settings.merge(late.settings, detail::text("then", all.settings.size(), '.'));
    all.observers.merge(late.observers);
  }

 private:
  friend detail::Access;

  template <class F>
  auto map(const F& f) const {
    return detail::Access::map(first_, f).then(detail::Access::map(second_, f));
  }

  template <class Change>
  void change_rules(const Change& change) {
    detail::Access::adjust(first_, change);
    detail::Access::adjust(second_, change);
  }

  template <class P>
  static constexpr detail::Slot misfit() {
    return std::min(detail::Access::misfit<First, P>(), detail::Access::misfit<Second, P>());
  }

  static detail::Plan not_last(detail::Plan plan) {
    plan.is_last = false;
    return plan;
  }

  int stage_count(const detail::Plan& plan) const {
    return detail::Access::stage_count(first_, not_last(plan)) +
           detail::Access::stage_count(second_, plan);
  }

  template <class P>
  auto stage(int index, const P& problem, const detail::Plan& plan) const {
    const int early = detail::Access::stage_count(first_, not_last(plan));
    return index < early ? detail::Access::stage(first_, index, problem, not_last(plan))
                         : detail::Access::stage(second_, index - early, problem, plan);
  }

  First first_;
  Second second_;
};

}  // namespace subtour
