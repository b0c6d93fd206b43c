#include "routes.hpp"

#include <span>
#include <string_view>

#include "names.hpp"

#include "subtour/crossover/cx.hpp"
#include "subtour/crossover/obx.hpp"
#include "subtour/crossover/ox.hpp"
#include "subtour/crossover/pbx.hpp"
#include "subtour/crossover/pmx.hpp"
#include "subtour/mutation/insertion.hpp"
#include "subtour/mutation/swap.hpp"
#include "subtour/routing.hpp"

namespace cli {
namespace {

using Tour = std::vector<subtour::City>;

/// An operator that is chosen at run time.
template <class... Tours>
struct Named {
  using Call = std::function<void(Tours..., const Routes&, subtour::Rng&)>;

  std::string_view name;
  Call call;

  void operator()(Tours... tours, const Routes& routes, subtour::Rng& rng) const {
    call(tours..., routes, rng);
  }

  template <class... Ops>
  static Named among(const Arguments& arguments, const std::string& option, const Ops&... ops) {
    const std::string wanted = arguments.text(option).value_or("");
    for (const Named& own : {Named{ops.name, ops}...}) {
      if (same_name(own.name, wanted)) return own;
    }
    refuse("with rules, --", option, " is one of", text(' ', ops.name)..., ", not ",
           in_quotes(wanted));
  }
};

bool names(const Arguments& arguments, const char* option, std::string_view name) {
  return std::ranges::any_of(arguments.list(option),
                             [&](const std::string& own) { return same_name(own, name); });
}

template <class Algorithm>
RouteSolver solver_of(Algorithm algorithm, const Arguments& arguments) {
  if (const auto rate = arguments.number("crossover-rate"))
    algorithm = algorithm.crossover_rate(*rate);
  if (const auto rate = arguments.number("mutation-rate"))
    algorithm = algorithm.mutation_rate(*rate);
  const auto islands = arguments.whole_number("islands", 1, subtour::limits::islands);
  return [algorithm, islands](const Routes& routes, subtour::Options options,
                              const Observer& observer) {
    if (!options.threads) options.threads = routes.size() >= least_cities_for_threads ? 0 : 1;
    auto own = observer ? algorithm.on_generation(observer) : algorithm;
    const auto count = islands.value_or(options.network != nullptr ? options.network->size() : 1);
    try {
      return subtour::solve(routes, own.islands({.count = static_cast<int>(count)}), options);
    } catch (const subtour::RouteError& error) {
      if (error.is_proved) throw;
      throw subtour::Error(text(error.what(), "; a longer --time-limit may help"));
    }
  };
}

template <class Algorithm>
RouteSolver with_mutation(const Algorithm& algorithm, const Arguments& arguments) {
  using namespace subtour;
  if (!arguments.has("mutation")) return solver_of(algorithm, arguments);
  return solver_of(
      algorithm.mutation(Named<Tour&>::among(arguments, "mutation", RuinAndRecreate{}, Insertion{},
                                             Inversion{}, Swap{}, None{})),
      arguments);
}

template <class Algorithm>
RouteSolver with_crossover(const Algorithm& algorithm, const Arguments& arguments) {
  using namespace subtour;
  if (!arguments.has("crossover")) return with_mutation(algorithm, arguments);
  return with_mutation(algorithm.crossover(Named<const Tour&, const Tour&, std::span<Tour>>::among(
                           arguments, "crossover", DirectedSpx{}, Ox{}, Obx{}, Pbx{}, Pmx{}, Cx{})),
                       arguments);
}

}  // namespace

bool asks_for_routing(const Arguments& arguments) {
  return names(arguments, "preset", "routing") ||
         names(arguments, "crossover", subtour::DirectedSpx::name) ||
         names(arguments, "mutation", subtour::RuinAndRecreate::name) ||
         names(arguments, "local-search", subtour::RouteSearch::name);
}

RouteSolver make_route_solver(const Arguments& arguments) {
  const std::string preset = arguments.text("preset").value_or("auto");
  if (!same_name(preset, "auto") && !same_name(preset, "routing"))
    refuse("with rules, --preset is auto or routing, not ", in_quotes(preset));
  for (const char* option : {"reseed", "selection", "replacement"}) {
    if (arguments.has(option)) refuse("--", option, " does not go with rules");
  }
  const std::string search = arguments.text("local-search").value_or("route-search");
  const auto usual = subtour::presets::routing();
  if (same_name(search, "none"))
    return with_crossover(usual.local_search(subtour::None{}), arguments);
  if (!same_name(search, "route-search"))
    refuse("with rules, --local-search is route-search or none, not ", in_quotes(search));
  return with_crossover(usual, arguments);
}

std::string list_for_routes() {
  return "\nFor a file with rules (also the crossovers ox, obx, pbx, pmx and cx, and the "
         "mutations\n"
         "insertion, inversion and swap):\n" +
         list_line("routing", "--preset: what auto runs on such a file") +
         list_line(subtour::DirectedSpx::name,
                   "--crossover: SPX that joins its subtours by the rules") +
         list_line(subtour::RuinAndRecreate::name,
                   "--mutation: removes near stops, and puts them back") +
         list_line(subtour::RouteSearch::name,
                   "--local-search: Or-opt, 2-opt and exchanges that see the rules");
}

}  // namespace cli
