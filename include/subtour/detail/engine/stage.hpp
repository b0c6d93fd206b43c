#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "subtour/core/individual.hpp"
#include "subtour/core/random.hpp"
#include "subtour/detail/engine/run_clock.hpp"
#include "subtour/detail/engine/workers.hpp"
#include "subtour/engine/result.hpp"

// The line between a composed GA and the code that runs it. It is crossed once a generation.
namespace subtour::detail {

/// What one generation may use. Its random streams depend on the task and never on the thread.
struct Step {
  Workers& workers;
  const RunContext& context;
  std::uint64_t key;

  static constexpr int selection_task = -1;
  static constexpr int replacement_task = -2;

  Rng stream(int task) const { return Rng(hash_in(key, static_cast<std::uint64_t>(task))); }
  bool interrupted() const { return context.signal->raised(); }

  /// As `Workers::for_each`, but tasks are dropped once the run is to stop.
  template <class Task>
  void for_each(int tasks, const Task& task) const {
    workers.for_each(tasks, [&](int index, int worker) {
      const ContextScope scope(&context);
      if (!context.signal->poll()) task(index, worker);
    });
  }
};

struct Rates {
  double crossover = 0.9;
  double mutation = 0.1;
  int children = 2;
};

struct StageRules {
  int population = 100;
  /// Generations without a better tour that end the stage, or this share of its generations so
  /// far if that is more.
  std::optional<std::int64_t> stall{};
  double stall_share = 0;
  std::optional<std::int64_t> generations{};
  /// What to report if those end the run.
  Stop after_generations = Stop::generations;
  /// The share of the population that ends the stage by being as short as its best.
  std::optional<double> convergence{};
  /// A time on the run's clock that ends the stage.
  std::optional<Seconds> deadline{};
  /// Whether the stage drops the population that it is left.
  bool restarts = false;
  /// Whether it starts from the best tour so far.
  bool takes_best = false;
};

/// What an algorithm may look at when it chooses its stages.
struct Plan {
  /// The caller's, without the dummy of a path.
  int cities = 0;
  std::optional<std::int64_t> population{};
  std::optional<std::int64_t> stall{};
  std::optional<Seconds> time_limit{};
  bool has_target = false;
  bool has_generation_limit = false;
  /// Whether no other algorithm follows this one.
  bool is_last = true;
};

/// The length of an individual whose tour is not ready.
template <class L>
inline constexpr L unfinished = std::numeric_limits<L>::max();

template <class T, class L>
class Stage {
 public:
  using Member = Individual<T, L>;
  using Population = std::vector<Member>;

  explicit Stage(StageRules rules) : rules_(rules) {}
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  virtual ~Stage() = default;

  const StageRules& rules() const { return rules_; }
  StageRules& rules() { return rules_; }

  /// Memory for each member and city.
  virtual int bytes_per_city() const = 0;

  /// Makes a first population, whose first `given` members already have tours.
  virtual void populate(Population& population, int given, const Step& step) = 0;
  /// Makes the next generation and returns true or, if interrupted, changes nothing.
  virtual bool breed(Population& population, const Step& step) = 0;
  /// Offspring of an interrupted generation.
  virtual const Population& leftovers() const = 0;
  virtual void replace(Population& population, int index, Member newcomer) = 0;

 private:
  StageRules rules_;
};

template <class T, class L>
using StagePointer = std::unique_ptr<Stage<T, L>>;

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

}  // namespace subtour::detail
