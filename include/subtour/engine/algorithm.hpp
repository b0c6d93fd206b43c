#pragma once

#include "subtour/detail/host/begin.inc"

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "subtour/detail/front/as_given.hpp"
#include "subtour/detail/front/rounds.hpp"
#include "subtour/detail/operator/names.hpp"

namespace subtour {

class Instance;

/// A genetic algorithm, or a sequence of them: a tour type, a policy in each slot, and rates. Start
/// from `ga()` or a preset, and keep the result in `auto`. A setter returns a changed copy; on a
/// sequence it changes every GA, unless it says otherwise.
template <class T, class... Lists>
class Ga {
 public:
  /// The container of its tours.
  using TourType = T;

  /// One GA, whose operators are as their types make them.
  [[gnu::cold]] Ga() { (set_defaults(Lists{}), ...); }

  // The slots.

  /// The container of the population's tours.
  template <class Other>
  [[nodiscard]] auto tour() const {
    if constexpr (detail::expect<detail::tour_slot, detail::OwningTour<Other>>()) {
      return Ga<Other, Lists...>(data_);
    } else {
      return *this;
    }
  }

  /// `op(tour, problem, rng)` fills each tour of a first population.
  template <class Op>
  [[nodiscard]] auto initialization(Op op) const {
    return set<detail::initialization_slot>("initialization", op);
  }

  /// `op(costs, chosen, rng)` or `op(costs, members, chosen, rng)` chooses the parents of a
  /// generation.
  template <class Op>
  [[nodiscard]] auto selection(Op op) const {
    return set<detail::selection_slot>("selection", op);
  }

  /// `op(a, b, children, problem, rng)` makes children. Without a rate, the slot keeps its own.
  template <class Op>
  [[nodiscard]] auto crossover(Op op) const {
    return set<detail::crossover_slot>("crossover", op);
  }
  /// The same, with the chance that a mating uses it.
  template <class Op>
  [[nodiscard]] auto crossover(Op op, double rate) const {
    return crossover_rate(rate).crossover(std::move(op));
  }

  /// `op(tour, problem, rng)` changes a child. Without a rate, the slot keeps the one it has.
  template <class Op>
  [[nodiscard]] auto mutation(Op op) const {
    return set<detail::mutation_slot>("mutation", op);
  }
  /// The same, with the chance that a child is mutated.
  template <class Op>
  [[nodiscard]] auto mutation(Op op, double rate) const {
    return mutation_rate(rate).mutation(std::move(op));
  }

  /// Applied to the first population and to every offspring.
  template <class Op>
  [[nodiscard]] auto local_search(Op op) const {
    return set<detail::local_search_slot>("local-search", op);
  }

  /// `op(population, offspring, problem, rng)` makes the next population.
  template <class Op>
  [[nodiscard]] auto replacement(Op op) const {
    return set<detail::replacement_slot>("replacement", op);
  }

  /// `op(tour, problem)` is the cost to minimize in place of the length, for the whole run.
  /// Selection, replacement, the best tour and the target follow it; of the searches only
  /// `Descent` does. It may return a range of several costs, or infinity for a tour that is not
  /// wanted.
  template <class Op>
  [[nodiscard]] auto objective(Op op) const {
    return set<detail::objective_slot>("objective", op);
  }

  // Rates and sizes.

  /// The chance that a mating crosses its parents instead of copying them.
  [[nodiscard]] Ga crossover_rate(double rate) const {
    Ga next = *this;
    next.data_.change("crossover-rate", rate).crossover_rate =
        detail::checked_probability(rate, "the crossover rate");
    return next;
  }

  /// The chance that a child is mutated.
  [[nodiscard]] Ga mutation_rate(double rate) const {
    Ga next = *this;
    next.data_.change("mutation-rate", rate).mutation_rate =
        detail::checked_probability(rate, "the mutation rate");
    return next;
  }

  /// The children of one mating.
  [[nodiscard]] Ga children(int count) const {
    Ga next = *this;
    next.data_.change("children", count).children =
        detail::checked_count(count, "the number of children");
    return next;
  }

  /// The number of members.
  [[nodiscard]] Ga population(std::int64_t size) const {
    Ga next = *this;
    next.data_.change("population", size).population = detail::checked_population(size);
    return next;
  }

  /// The offspring of one generation. By default there are as many as members.
  [[nodiscard]] Ga offspring(std::int64_t count) const {
    Ga next = *this;
    next.data_.change("offspring", count).offspring =
        detail::checked_count(count, "the number of offspring");
    return next;
  }

  // How a GA begins and ends.

  /// The first stage starts from a new population, and not from the one that it is left.
  [[nodiscard]] Ga restart() const {
    Ga next = *this;
    next.data_.stages.settings.restarts = true;
    return next;
  }

  /// The best tour so far joins the GA's first population, and so does the best from before the
  /// last `restart`.
  [[nodiscard]] Ga keep_best() const {
    Ga next = *this;
    next.data_.stages.settings.keeps_best = true;
    return next;
  }

  /// The GA ends when its best has stood still for this many generations, or for `share` of all
  /// its generations if that is more.
  [[nodiscard]] Ga stall(std::int64_t count, double share = 0) const {
    detail::checked_at_least(count, 1, "the stall");
    if (!detail::is_at_least(share, 0) || share >= 1)
      detail::refuse("the share of the stall must be at least 0 and below 1, not ", share);
    return ending({.stall = count, .stall_share = share});
  }

  /// The GA also ends once this share of the population is as good as its best.
  [[nodiscard]] Ga convergence(double share) const {
    return ending({.convergence = detail::checked_probability(share, "the share for convergence")});
  }

  /// The GA ends after this many generations of its own.
  [[nodiscard]] Ga generations(std::int64_t count) const {
    return ending({.generations = detail::checked_at_least(count, 0, "the number of generations")});
  }

  /// What `Result::stop` says if one of those three rules ends the run.
  [[nodiscard]] Ga stop_reason(Stop reason) const { return ending({.reason = reason}); }

  /// The whole algorithm gives way to what follows it, once a generation ends this long after the
  /// run's start.
  [[nodiscard]] Ga deadline(std::chrono::duration<double> time) const {
    Ga next = *this;
    next.data_.stages.deadline =
        detail::Seconds(detail::checked_seconds(time.count(), "the deadline"));
    return next;
  }

  // What belongs to the whole run, whichever part it is set on.

  /// `op(a, b, children)` after each crossover, in a fixed order, on the caller's thread.
  template <class Op>
  [[nodiscard]] auto on_mating(Op op) const {
    return set<detail::on_mating_slot>({}, op);
  }

  /// `op(statistics)` after each generation, on the caller's thread. It may return `Next::stop`.
  template <class Op>
  [[nodiscard]] Ga on_generation([[maybe_unused]] Op op) const {
    Ga next = *this;
    next.data_.run.clear(detail::on_generation_slot);
    if constexpr (detail::expect<detail::on_generation_slot, detail::GenerationObserver<Op>>())
      next.data_.run.add_observer(std::move(op));
    return next;
  }

  /// Runs several populations that exchange tours.
  [[nodiscard]] Ga islands(Islands policy) const {
    Ga next = *this;
    next.data_.run.set_islands(std::move(policy));
    return next;
  }

  /// Lets `solve` search under node penalties where they pay, which is on a matrix or a function,
  /// and stop at a tour that meets their bound. `Regions` applies them to any region. For `run`,
  /// see `with_node_penalties`.
  [[nodiscard]] Ga node_penalties(bool are_wanted = true) const {
    Ga next = *this;
    next.data_.run.liberties.node_penalties = are_wanted;
    return next;
  }

  /// Makes the algorithm a preset. Checkpoints then know it by this name and by what is set later.
  /// Until something is, `solve` takes its policies to be safe on all cores, and may merge
  /// coincident points.
  [[nodiscard]] Ga named(std::string_view name) const {
    Ga next = *this;
    next.data_.make_preset(name);
    return next;
  }

  // Sequences. See also `choose`.

  /// This algorithm, and then `second` on the population that it leaves. A larger population is
  /// filled up by its own initialization, and a smaller one takes the best tours. Observers,
  /// islands and the objective belong to the whole run, whichever part they were set on.
  template <class Second>
  [[nodiscard, gnu::cold]] auto then(const Second& second) const {
    static_assert(std::same_as<T, typename Second::TourType>,
                  "subtour: then expects two GAs with the same tour type");
    detail::Joined<Ga, Second> both(data_);
    both.data_.nest(2, nullptr, {});
    both.data_.add_part(second.data_, "then");
    return both;
  }

  /// This algorithm `count` times in a row.
  [[nodiscard]] Ga repeat(std::int64_t count) const { return in_rounds<Ga>(count, nullptr, {}); }

  /// `vary(algorithm, round)` for each round from 0 to `count - 1`, in a row. To plan
  /// by the clock it may take a third argument: a span of the times at which this run began its
  /// rounds, the present one last.
  template <class Vary>
  [[nodiscard]] auto repeat(std::int64_t count, Vary vary) const {
    return in_rounds<RoundsOf<decltype(detail::call_vary(vary, *this, 0, {}))>>(
        count, detail::varied_round<Ga, Vary>, detail::share(new Vary(std::move(vary))));
  }

  /// The algorithm that `recipe(algorithm, plan)` returns when a run starts.
  template <class Recipe>
  [[nodiscard]] auto planned(Recipe recipe) const {
    return in_rounds<RoundsOf<std::invoke_result_t<const Recipe&, const Ga&, const Plan&>>>(
        1, detail::planned_round<Ga, Recipe>, detail::share(new Recipe(std::move(recipe))));
  }

  // Running. Both work on copies of the policies, so a GA can run again, and from several threads.

  /// Steps until a stop.
  template <Problem P>
  auto run(const P& problem, const Options& options = {}) const {
    if constexpr (detail::fits<Ga, P>()) {
      return detail::run_as_given(*this, problem, options);
    } else {
      return Result<Length<P>, T>{};
    }
  }

  /// Makes the first population, and returns the `Evolution` for the caller to step. A problem of
  /// a type of your own must outlive it, unless it is a temporary.
  template <class P, class Plain = std::remove_cvref_t<P>>
    requires Problem<Plain>
  [[nodiscard]] auto start(P&& problem, const Options& options = {}) const {
    if constexpr (detail::fits<Ga, Plain>()) {
      return detail::start_as_given(*this, std::forward<P>(problem), options);
    } else {
      return detail::start_of_misfit<Length<Plain>, T>();
    }
  }

  /// Does not compile: for a file, call `solve(instance, algorithm)`.
  template <std::same_as<Instance> I>
  void run(const I& /*instance*/, const Options& /*options*/ = {}) const {
    static_assert(std::is_void_v<I>,
                  "subtour: run expects a Problem; for a file call solve(instance, algorithm)");
  }

  /// Does not compile: for a file, call `start` inside `instance.visit`.
  template <std::same_as<Instance> I>
  void start(const I& /*instance*/, const Options& /*options*/ = {}) const {
    static_assert(std::is_void_v<I>,
                  "subtour: start expects a Problem; for a file call it inside instance.visit");
  }

 private:
  template <class, class...>
  friend class Ga;
  friend detail::Access;

  /// The type of an algorithm whose rounds are of the type `Made`.
  template <class Made>
  using RoundsOf =
      detail::WithUses<Ga, detail::added_uses, typename detail::UsesOf<Made>::Operators>;

  explicit Ga(const detail::AlgorithmData& data) : data_(data) {}

  template <class... U>
  void set_defaults(detail::Uses<U...> /*uses*/) {
    (data_.put(detail::policy_of<U::slot>(typename U::Type())), ...);
  }

  template <detail::Slot S, class Op>
  [[gnu::cold, gnu::noinline]] auto set(std::string_view key, const Op& op) const {
    if constexpr (detail::expect<S, detail::MayBePolicy<Op>>()) {
      detail::WithUses<Ga, S, detail::Uses<detail::Use<S, Op>>> next(data_);
      detail::FullName name;
      name.add(op);
      next.data_.put(detail::policy_of<S>(op), key, name);
      return next;
    } else {
      return *this;
    }
  }

  [[gnu::cold, gnu::noinline]] Ga ending(const detail::StageStops& stops) const {
    Ga next = *this;
    next.data_.stages.settings.stops.update(stops);
    return next;
  }

  template <class Whole>
  [[gnu::cold]] Whole in_rounds(std::int64_t count, detail::Stages::Make make,
                                detail::Shared maker) const {
    Whole whole(data_);
    whole.data_.nest(detail::checked_at_least(count, 0, "the number of rounds"), make,
                     std::move(maker));
    return whole;
  }

  detail::AlgorithmData data_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
