#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "subtour/core/random.hpp"
#include "subtour/detail/core/owner.hpp"
#include "subtour/detail/engine/evaluator.hpp"
#include "subtour/detail/engine/stage_rules.hpp"
#include "subtour/detail/engine/workers.hpp"

// The line between an `Evolution` and the policies of a GA, whose types it does not know. It is
// crossed three times a generation, and never for a single operator.
namespace subtour::detail {

template <class T>
using MatingObserver = std::function<void(const T& a, const T& b, std::span<const T> children)>;

/// The tours that are made in one go: a first population, or a generation's offspring.
template <class T, class L>
struct Batch {
  /// Those that were finished.
  std::vector<Individual<T, L>> members{};
  std::int64_t evaluations = 0;
  /// False if the budget or a stop has cut the batch short.
  bool is_whole = false;
};

/// The members of a first population that have tours already.
struct Given {
  int count = 0;
  bool are_searched = true;
};

enum class Purpose : std::uint8_t { populating, breeding, migrating };

/// The root of the random numbers of one batch or migration. As it needs only these counters, a
/// resumed run draws what an unbroken one would.
inline std::uint64_t stream_key(std::uint64_t seed, int stage, std::int64_t generation,
                                Purpose purpose) {
  return hash_in(hash_in(hash_in(seed, stage), generation), static_cast<std::uint64_t>(purpose));
}

/// What the making of one batch may use.
template <class T, class L>
struct Step {
  Workers& workers;
  const RunContext& context;
  const Evaluator<T, L>& evaluator;
  const MatingObserver<T>& on_mating;
  const EvolutionState<L, T>& state;
  /// The one part of the state, besides the population, that a stage changes.
  Learned& learned;
  /// The evaluations that the budget has left.
  std::int64_t allowed;
  std::uint64_t key;

  static constexpr int selection_task = -1;
  static constexpr int replacement_task = -2;

  /// Random numbers depend on the task and never on the thread that takes it.
  Rng stream(int task) const { return Rng(hash_in(key, static_cast<std::uint64_t>(task))); }
  bool was_stopped() const { return context.signal != nullptr && context.signal->raised(); }
  int affordable(int wanted) const { return wanted < allowed ? wanted : static_cast<int>(allowed); }
};

/// One GA at work on one problem.
template <class T, class L>
class Stage {
 public:
  using Member = Individual<T, L>;
  using Population = std::vector<Member>;

  explicit Stage(const StageRules& given) : rules(given) {}
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  virtual ~Stage() = default;

  /// Finishes a first population, whose first members may be `given`.
  virtual void populate(Batch<T, L>& first, Given given, const Step<T, L>& step) = 0;

  /// Sets `learned` to what the operators know before they have learnt anything.
  virtual void begin_learning(Learned& learned) const = 0;

  // The steps of a generation. Only the last changes the population.
  virtual void select(const Population& population, const Step<T, L>& step) = 0;
  virtual void breed(const Population& population, Batch<T, L>& offspring,
                     const Step<T, L>& step) = 0;
  virtual void replace(Population& population, Batch<T, L>& offspring, const Step<T, L>& step) = 0;

  /// Says that a newcomer is about to take a member's place, between two generations.
  virtual void announce(const Member& /*newcomer*/, const Population& /*population*/,
                        int /*index*/) {}

  StageRules rules;
  /// The memory that the stage needs, in bytes.
  double bytes = 0;
};

template <class T, class L>
using StagePointer = Owner<Stage<T, L>>;

/// Gives a tour of the engine room for n cities.
template <class T>
void size_tour(T& tour, int n) {
  if constexpr (requires { tour.max_size(); }) {
    if (std::cmp_less(tour.max_size(), n))
      refuse("the tour type holds at most ", tour.max_size(), " cities, but the problem has ", n);
  }
  if constexpr (requires { tour.resize(std::size_t{}); }) tour.resize(n);
  check_size(tour, n, "the tour type");
}

/// A copy of a tour in another container.
template <class T, class Source>
T tour_as(const Source& source) {
  if constexpr (std::same_as<T, Source>) {
    return source;
  } else {
    T tour{};
    size_tour(tour, size_of(source));
    view(tour).assign(view(source));
    return tour;
  }
}

}  // namespace subtour::detail
