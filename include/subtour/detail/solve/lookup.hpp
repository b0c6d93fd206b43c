#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "subtour/catalogue.hpp"
#include "subtour/detail/core/number_parser.hpp"
#include "subtour/detail/core/words.hpp"
#include "subtour/detail/solve/precompiled.hpp"

// From a name to the operator that the catalogue has under it.
namespace subtour::detail {

/// Whatever the case, the hyphens and the underscores: 2opt is 2-opt.
inline bool is_same_name(std::string_view one, std::string_view other) {
  const auto bare = [](std::string_view name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char c) { return c == '-' || c == '_'; });
    return letters;
  };
  return bare(one) == bare(other);
}

[[noreturn]] inline void refuse_name(const char* kind, std::string_view name) {
  refuse("unknown ", kind, ' ', cited(name), "; see subtour list");
}

inline const catalogue::Entry& find_entry(std::span<const catalogue::Entry> entries,
                                          std::string_view name, const char* kind) {
  for (const catalogue::Entry& entry : entries) {
    if (is_same_name(entry.name, name)) return entry;
  }
  refuse_name(kind, name);
}

/// An operator with the parameter that follows the colon of its name.
template <class Op>
Op with_parameter(std::string_view name, std::string_view parameter) {
  const std::optional<double> real = NumberParser(parameter, '.').parse();
  [[maybe_unused]] const auto whole = [&] {
    if (!real || !is_within(*real, -1e9, 1e9) || *real != std::floor(*real))
      refuse("the parameter of ", name, " is a whole number, not ", cited(parameter));
    return static_cast<int>(*real);
  };
  if constexpr (requires(double value) { Op{value}; }) {
    if (!real) refuse("the parameter of ", name, " is a number, not ", cited(parameter));
    return Op(*real);
  } else if constexpr (requires(int value) { Op{value}; }) {
    return Op(whole());
  } else if constexpr (requires(Neighbourhood value) { Op{value}; }) {
    return Op(Neighbourhood{whole()});
  } else {
    refuse(name, " takes no parameter");
  }
}

/// A template, so that only a program that looks a name up compiles the operators.
template <class Unused>
class Lookup {
 public:
  static Precompiled crossover(std::string_view name) {
    return find<crossover_slot>(name, "crossover",
                                [](const auto& f) { catalogue::for_each_crossover(f); });
  }

  static Precompiled mutation(std::string_view name) {
    return find<mutation_slot>(name, "mutation", [](const auto& f) {
      f(none, None{});
      catalogue::for_each_mutation(f);
    });
  }

  static Precompiled local_search(std::string_view name) {
    return find<local_search_slot>(name, "local search", [](const auto& f) {
      f(none, None{});
      catalogue::for_each_local_search(f);
    });
  }

  static Precompiled selection(std::string_view name) {
    return find<selection_slot>(name, "selection",
                                [](const auto& f) { catalogue::for_each_selection(f); });
  }

  /// One that judges edits has no operator here: it needs its own type.
  static Precompiled replacement(std::string_view name) {
    return find<replacement_slot>(name, "replacement",
                                  [](const auto& f) { catalogue::for_each_replacement(f); });
  }

 private:
  static constexpr catalogue::Entry none{"none", ""};

  template <Slot S, class ForEach>
  static Precompiled find(std::string_view name, const char* kind, const ForEach& for_each) {
    std::optional<Precompiled> found;
    const std::size_t colon = name.find(':');
    for_each([&]<class Op>(const catalogue::Entry& entry, const Op& op) {
      if (!is_same_name(entry.name, name.substr(0, colon))) return;
      const std::string whole = text(entry.name, name.substr(std::min(colon, name.size())));
      const Op own = colon == std::string_view::npos
                         ? op
                         : with_parameter<Op>(entry.name, name.substr(colon + 1));
      if constexpr (Declares<Op, JudgesEdits>) {
        found = Precompiled::of<S>(whole, None{});
      } else {
        found = Precompiled::of<S>(whole, own);
      }
    });
    if (!found) refuse_name(kind, name);
    return std::move(*found);
  }
};

}  // namespace subtour::detail
