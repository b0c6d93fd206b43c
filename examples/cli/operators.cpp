#include <optional>
#include <string>

#include "any_operator.hpp"
#include "names.hpp"

#include "subtour/catalogue.hpp"

namespace cli {
namespace {

template <class Any, class ForEach>
Any named(const std::string& name, const char* kind, const ForEach& for_each) {
  std::optional<Any> found;
  for_each([&](const subtour::catalogue::Entry& entry, auto op) {
    if (same_name(entry.name, name)) found.emplace(entry.name, std::move(op));
  });
  if (!found)
    subtour::detail::refuse("unknown ", kind, ' ', subtour::detail::cited(name),
                            "; see subtour list");
  return std::move(*found);
}

}  // namespace

AnyCrossover crossover_named(const std::string& name) {
  return named<AnyCrossover>(name, "crossover",
                             [](const auto& f) { subtour::catalogue::for_each_crossover(f); });
}

AnyMutation mutation_named(const std::string& name) {
  if (same_name(name, "none")) return {"none", subtour::None{}};
  return named<AnyMutation>(name, "mutation",
                            [](const auto& f) { subtour::catalogue::for_each_mutation(f); });
}

AnySearch search_named(const std::string& name) {
  if (same_name(name, "none")) return {"none", subtour::None{}};
  return named<AnySearch>(name, "local search",
                          [](const auto& f) { subtour::catalogue::for_each_local_search(f); });
}

AnySelection selection_named(const std::string& name) {
  return named<AnySelection>(name, "selection",
                             [](const auto& f) { subtour::catalogue::for_each_selection(f); });
}

AnyCrossover reseeded(AnyCrossover crossover, AnySearch search) {
  // Only SPX has a reseeding to turn off; the others must stay as they are.
  if (search.is_none() && crossover.name != "spx") return crossover;
  const std::string name = crossover.name + '+' + search.name;
  return {name, subtour::Reseeding(std::move(crossover), std::move(search))};
}

std::string list_of_operators() {
  std::string list;
  const auto line = [&](const subtour::catalogue::Entry& entry, const auto& /*op*/) {
    list += list_line(entry.name, entry.summary);
  };
  list += "\nCrossovers (--crossover):\n";
  subtour::catalogue::for_each_crossover(line);
  list += "\nMutations (--mutation, or none):\n";
  subtour::catalogue::for_each_mutation(line);
  list += "\nLocal searches (--local-search and --reseed, or none):\n";
  subtour::catalogue::for_each_local_search(line);
  list += "\nSelections (--selection):\n";
  subtour::catalogue::for_each_selection(line);
  return list;
}

}  // namespace cli
