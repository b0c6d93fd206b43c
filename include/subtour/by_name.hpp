#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <optional>
#include <string>

#include "subtour/automatic.hpp"
#include "subtour/catalogue.hpp"
#include "subtour/detail/solve/lookup.hpp"

// Algorithms that are chosen at run time, as from a command line or a file of settings.
namespace subtour {

namespace catalogue {

/// The presets that `by_name` knows.
inline constexpr std::array<Entry, 5> presets{{
    {"auto", "a good tour early, then better ones; chosen by size and time"},
    {"spx", "a memetic GA that keeps the parents' subtours"},
    {"eax", "edge assembly with entropy-preserving replacement"},
    {"paper-ga", "experiment 1 of Soak, Lee and Byun: SPX in a plain GA"},
    {"paper-hybrid", "their experiment 2: SPX with MLK"},
}};

}  // namespace catalogue

/// A preset and the operators that take the places of its own, by their names in the catalogue.
/// Case, hyphens and underscores do not matter. An operator's parameter may follow a colon, as in
/// "tournament:5".
struct Names {
  /// One of `catalogue::presets`.
  std::string preset = "auto";
  /// In place of the preset's crossover.
  std::optional<std::string> crossover{};
  /// The local search that the crossover reseeds with, or "none".
  std::optional<std::string> reseed{};
  /// In place of the preset's mutation, or "none".
  std::optional<std::string> mutation{};
  /// In place of the preset's local search, or "none".
  std::optional<std::string> local_search{};
  /// In place of the preset's selection.
  std::optional<std::string> selection{};
  /// In place of the preset's replacement.
  std::optional<std::string> replacement{};
};

namespace detail {

using AnyPreset =
    Joined<Joined<decltype(presets::automatic()), decltype(presets::eax())>,
           Joined<decltype(presets::spx()),
                  Joined<decltype(presets::paper_ga()), decltype(presets::paper_hybrid())>>>;

using NamedUses = Uses<Use<selection_slot, Precompiled>, Use<crossover_slot, Precompiled>,
                       Use<crossover_slot, Reseeded>, Use<mutation_slot, Precompiled>,
                       Use<local_search_slot, Precompiled>, Use<replacement_slot, Precompiled>>;

template <Slot S>
void set_named(AlgorithmData& algorithm, std::string_view key, const Precompiled& op) {
  algorithm.change(key, op.name);
  algorithm.put(policy_of<S>(op));
}

}  // namespace detail

/// What `by_name` returns for any names.
using NamedAlgorithm = detail::Adding<detail::AnyPreset, detail::NamedUses>;

/// An algorithm for `solve`, on a file or on points. It has the usual setters, but takes no
/// objective. Each call of an operator is one virtual call. Throws `InputError` for an unknown
/// name.
///
/// It compiles every operator of the catalogue, so call it from one source file only.
template <class T = std::vector<City>>
NamedAlgorithm by_name(const Names& names) {
  using Lookup = detail::Lookup<T>;
  const std::string_view preset =
      detail::find_entry(catalogue::presets, names.preset, "preset").name;
  const auto data_of = [](const auto& own) { return detail::Access::data(own); };
  detail::AlgorithmData data = preset == "auto"       ? data_of(presets::automatic())
                               : preset == "eax"      ? data_of(presets::eax())
                               : preset == "spx"      ? data_of(presets::spx())
                               : preset == "paper-ga" ? data_of(presets::paper_ga())
                                                      : data_of(presets::paper_hybrid());
  bool has_spx = preset.starts_with("paper");
  if (names.crossover) {
    const detail::Precompiled crossover = Lookup::crossover(*names.crossover);
    detail::set_named<detail::crossover_slot>(data, "crossover", crossover);
    has_spx = crossover.name == "spx";
  }
  if (names.reseed) {
    const detail::Precompiled search = Lookup::local_search(*names.reseed);
    data.change("reseed", search.name);
    // Only SPX has a reseeding to turn off; the others must stay as they are.
    if (has_spx || search.name != "none")
      detail::reseed_with(detail::policy_of<detail::local_search_slot>(search), data.stages);
  }
  if (names.mutation)
    detail::set_named<detail::mutation_slot>(data, "mutation", Lookup::mutation(*names.mutation));
  if (names.local_search) {
    detail::set_named<detail::local_search_slot>(data, "local-search",
                                                 Lookup::local_search(*names.local_search));
  }
  if (names.selection)
    detail::set_named<detail::selection_slot>(data, "selection",
                                              Lookup::selection(*names.selection));
  if (names.replacement) {
    const detail::Precompiled replacement = Lookup::replacement(*names.replacement);
    detail::set_named<detail::replacement_slot>(data, "replacement", replacement);
    if (replacement.name == Entropy::name)
      data.put(detail::policy_of<detail::replacement_slot>(Entropy{}));
  }
  return detail::Access::make<NamedAlgorithm>(data);
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
