#include "solver.hpp"

#include <optional>
#include <string>
#include <utility>

#include "any_operator.hpp"
#include "names.hpp"
#include "terminal.hpp"

#include "subtour/solve.hpp"

namespace cli {
namespace {

namespace detail = subtour::detail;
using detail::Access;

/// What the options change in a preset.
struct Changes {
  explicit Changes(const Arguments& arguments)
      : crossover_rate(arguments.number("crossover-rate")),
        mutation_rate(arguments.number("mutation-rate")),
        islands(arguments.whole_number("islands", 1, subtour::limits::islands).value_or(1)) {
    if (const auto name = arguments.text("crossover")) crossover = crossover_named(*name);
    if (const auto name = arguments.text("reseed")) reseed = search_named(*name);
    if (const auto name = arguments.text("mutation")) mutation = mutation_named(*name);
    if (const auto name = arguments.text("local-search")) search = search_named(*name);
    if (const auto name = arguments.text("selection")) selection = selection_named(*name);
  }

  std::optional<AnyCrossover> crossover;
  std::optional<AnySearch> reseed;
  std::optional<AnyMutation> mutation;
  std::optional<AnySearch> search;
  std::optional<AnySelection> selection;
  std::optional<double> crossover_rate;
  std::optional<double> mutation_rate;
  std::int64_t islands;
};

template <class Any, detail::Slot S, class G>
Any erased_policy(const G& ga) {
  return {detail::name_of(Access::policy<S>(ga)), Access::policy<S>(ga)};
}

template <class G>
auto erased_replacement(const G& ga) {
  if constexpr (detail::Declares<decltype(Access::policy<detail::replacement_slot>(ga)),
                                 subtour::JudgesEdits>) {
    return Access::policy<detail::replacement_slot>(ga);
  } else {
    return erased_policy<AnyReplacement, detail::replacement_slot>(ga);
  }
}

/// One GA of a preset, with policies that can be exchanged without changing its type.
template <class G>
auto erased(const G& ga) {
  return Access::with_policies(ga, erased_policy<AnyMutation, detail::initialization_slot>(ga),
                               erased_policy<AnySelection, detail::selection_slot>(ga),
                               erased_policy<AnyCrossover, detail::crossover_slot>(ga),
                               erased_policy<AnyMutation, detail::mutation_slot>(ga),
                               erased_policy<AnySearch, detail::local_search_slot>(ga),
                               erased_replacement(ga), detail::NoMatingObserver{});
}

template <class Algorithm>
bool mutates(const Algorithm& algorithm) {
  bool any = false;
  Access::map(algorithm, [&](const auto& ga) {
    any |= !Access::policy<detail::mutation_slot>(ga).is_none();
    return ga;
  });
  return any;
}

template <class Algorithm>
Solver changed(Algorithm first, const Changes& changes, bool warns) {
  std::optional<Algorithm> algorithm(std::move(first));
  if (changes.crossover) algorithm.emplace(algorithm->crossover(*changes.crossover));
  if (changes.mutation) algorithm.emplace(algorithm->mutation(*changes.mutation));
  if (changes.search) algorithm.emplace(algorithm->local_search(*changes.search));
  if (changes.selection) algorithm.emplace(algorithm->selection(*changes.selection));
  if (changes.crossover_rate) algorithm.emplace(algorithm->crossover_rate(*changes.crossover_rate));
  if (changes.mutation_rate) algorithm.emplace(algorithm->mutation_rate(*changes.mutation_rate));
  if (warns && changes.mutation_rate > 0 && !mutates(*algorithm))
    say("warning: --mutation-rate has no effect, as there is no mutation; see --mutation");
  if (const auto& search = changes.reseed) {
    algorithm.emplace(Access::map(*algorithm, [&](const auto& ga) {
      return ga.crossover(reseeded(Access::policy<detail::crossover_slot>(ga), *search));
    }));
    Access::run_policies(*algorithm).settings.set("reseed", search->name);
  }
  return
      [ready = algorithm->islands({.count = static_cast<int>(changes.islands)})](
          const subtour::Instance& instance, subtour::Options options, const Observer& observer) {
        options.threads = detail::threads_to_solve(options, instance.size());
        return subtour::solve(instance, observer ? ready.on_generation(observer) : ready, options);
      };
}

template <class F>
void for_each_preset(const F& f) {
  namespace presets = subtour::presets;
  f("auto", "a good tour early, then better ones; chosen by size and time", presets::automatic());
  f("spx", "a memetic GA on SPX", presets::spx());
  f("eax", "edge assembly with entropy-preserving replacement", presets::eax());
  f("paper-ga", "experiment 1 of Soak, Lee and Byun: SPX in a plain GA", presets::paper_ga());
  f("paper-hybrid", "their experiment 2: SPX with MLK", presets::paper_hybrid());
}

}  // namespace

Solver make_solver(const Arguments& arguments, bool warns) {
  const std::string wanted = arguments.text("preset").value_or("auto");
  const Changes changes(arguments);
  Solver solver;
  for_each_preset([&](std::string_view name, std::string_view /*summary*/, const auto& preset) {
    if (same_name(name, wanted))
      solver =
          changed(Access::map(preset, [](const auto& ga) { return erased(ga); }), changes, warns);
  });
  if (!solver) detail::refuse("unknown preset ", detail::cited(wanted), "; see subtour list");
  return solver;
}

std::string list_of_presets() {
  std::string list = "Presets (--preset):\n";
  for_each_preset([&](std::string_view name, std::string_view summary, const auto& /*preset*/) {
    list += list_line(name, summary);
  });
  return list;
}

}  // namespace cli
