#include "solver.hpp"

#include <optional>
#include <string>

#include "names.hpp"
#include "operators.hpp"
#include "terminal.hpp"

#include "subtour/solve.hpp"

namespace cli {
namespace {

/// Smaller problems are done before threads would pay.
constexpr int least_cities_for_threads = 500;

bool has_mutation(const subtour::Names& names) {
  if (names.mutation) return !same_name(*names.mutation, "none");
  return !same_name(names.preset, "auto") && !same_name(names.preset, "eax");
}

}  // namespace

Solver make_solver(const Arguments& arguments, bool warns) {
  const subtour::Names names{.preset = arguments.text("preset").value_or("auto"),
                             .crossover = arguments.text("crossover"),
                             .reseed = arguments.text("reseed"),
                             .mutation = arguments.text("mutation"),
                             .local_search = arguments.text("local-search"),
                             .selection = arguments.text("selection")};
  subtour::NamedAlgorithm algorithm = algorithm_named(names);
  if (const auto rate = arguments.number("crossover-rate"))
    algorithm = algorithm.crossover_rate(*rate);
  if (const auto rate = arguments.number("mutation-rate")) {
    algorithm = algorithm.mutation_rate(*rate);
    if (warns && *rate > 0 && !has_mutation(names))
      say("warning: --mutation-rate has no effect, as there is no mutation; see --mutation");
  }
  if (const auto count = arguments.whole_number("islands", 1, subtour::limits::islands))
    algorithm = algorithm.islands({.count = static_cast<int>(*count)});
  return [algorithm](const subtour::Instance& instance, subtour::Options options,
                     const Observer& observer) {
    // Every operator of the catalogue is safe on all cores.
    if (!options.threads) options.threads = instance.size() >= least_cities_for_threads ? 0 : 1;
    return subtour::solve(instance, observer ? algorithm.on_generation(observer) : algorithm,
                          options);
  };
}

}  // namespace cli
