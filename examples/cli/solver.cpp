#include "solver.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "names.hpp"
#include "operators.hpp"
#include "routes.hpp"
#include "terminal.hpp"

#include "subtour/solve.hpp"

namespace cli {
namespace {

bool has_mutation(const subtour::Names& names) {
  if (names.mutation) return !same_name(*names.mutation, "none");
  return !same_name(names.preset, "auto") && !same_name(names.preset, "eax");
}

/// Whether `auto` would make passes of regions, which ranks can share without islands.
bool has_regions(const Arguments& arguments, const subtour::Instance& instance) {
  constexpr std::array changes{"crossover",      "reseed",      "mutation",   "local-search",
                               "selection",      "replacement", "population", "mutation-rate",
                               "crossover-rate", "stall"};
  return instance.size() > 25'000 && instance.metric() &&
         same_name(arguments.text("preset").value_or("auto"), "auto") &&
         std::ranges::none_of(changes, [&](const char* option) { return arguments.has(option); });
}

}  // namespace

Solver make_solver(const Arguments& arguments, bool warns) {
  if (asks_for_routing(arguments)) {
    return
        [solver = make_route_solver(arguments)](
            const subtour::Instance& instance, subtour::Options options, const Observer& observer) {
          return solver(subtour::with_rules(instance), std::move(options), observer);
        };
  }
  const subtour::Names names{.preset = arguments.text("preset").value_or("auto"),
                             .crossover = arguments.text("crossover"),
                             .reseed = arguments.text("reseed"),
                             .mutation = arguments.text("mutation"),
                             .local_search = arguments.text("local-search"),
                             .selection = arguments.text("selection"),
                             .replacement = arguments.text("replacement")};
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
  return [algorithm, arguments](const subtour::Instance& instance, subtour::Options options,
                                const Observer& observer) {
    if (instance.has_rules())
      return make_route_solver(arguments)(subtour::with_rules(instance), std::move(options),
                                          observer);
    // Every operator of the catalogue is safe on all cores.
    if (!options.threads) options.threads = instance.size() >= least_cities_for_threads ? 0 : 1;
    auto own = observer ? algorithm.on_generation(observer) : algorithm;
    if (options.network != nullptr && !arguments.has("islands") &&
        !has_regions(arguments, instance))
      own = own.islands({.count = options.network->size()});
    return subtour::solve(instance, own, options);
  };
}

}  // namespace cli
