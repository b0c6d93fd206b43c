#include "operators.hpp"

#include <string>

#include "names.hpp"

namespace cli {

subtour::NamedAlgorithm algorithm_named(const subtour::Names& names) {
  return subtour::by_name(names);
}

std::string list_of_algorithms() {
  std::string list = "Presets (--preset):\n";
  const auto line = [&](const subtour::catalogue::Entry& entry, const auto&... /*op*/) {
    list += list_line(entry.name, entry.summary);
  };
  for (const auto& entry : subtour::catalogue::presets) line(entry);
  list += "\nCrossovers (--crossover):\n";
  subtour::catalogue::for_each_crossover(line);
  list += "\nMutations (--mutation, or none):\n";
  subtour::catalogue::for_each_mutation(line);
  list += "\nLocal searches (--local-search and --reseed, or none):\n";
  subtour::catalogue::for_each_local_search(line);
  list += "\nSelections (--selection):\n";
  subtour::catalogue::for_each_selection(line);
  list += "\nReplacements (--replacement):\n";
  subtour::catalogue::for_each_replacement(line);
  return list;
}

}  // namespace cli
