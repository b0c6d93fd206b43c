#pragma once

#include <cstring>
#include <span>

#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/generation/operators.hpp"
#include "subtour/detail/generation/policy.hpp"

namespace subtour::detail {

struct Binders;

/// Makes a copy of a policy of one type that is bound to a problem of one type.
struct Binder {
  const PolicyType* type;
  /// Null for `None`.
  Operator* (*bind)(const void* op, const Binders& binders);
  bool judges_edits = false;
};

/// A problem, and a binder for each type of policy that a GA may hold.
struct Binders {
  const void* problem = nullptr;
  std::span<const Binder> table{};

  [[gnu::cold, gnu::noinline]] const Binder& find(const Policy& policy) const {
    const Binder* namesake = nullptr;
    int namesakes = 0;
    for (const Binder& binder : table) {
      if (binder.type == policy.type) return binder;
      if (std::strcmp(binder.type->name, policy.type->name) != 0) continue;
      namesake = &binder;
      ++namesakes;
    }
    if (namesakes != 1) refuse("a GA from another library has a policy of an unknown type");
    return *namesake;
  }

  [[gnu::cold, gnu::noinline]] std::unique_ptr<Operator> bind(const Policy& policy) const {
    const auto make = policy.op ? find(policy).bind : nullptr;
    return std::unique_ptr<Operator>(make != nullptr ? make(policy.op.get(), *this) : nullptr);
  }
};

/// Where costs come from: an objective, the caller, or else the lengths.
struct Costs {
  Policy objective{};
  /// An objective may see another problem than the operators do.
  Binders binders{};
  Shared problem_owner{};
  bool are_told = false;
  /// Whether tours are orders, and not cycles.
  bool are_of_orders = false;
  /// How many tours a cache is to hold, if there is one.
  std::int64_t cache_size = 0;

  bool are_lengths() const { return !objective.op; }
};

template <class T, class L>
class Generation;
template <class T, class L>
class Meter;

/// A problem and the policies of an algorithm, with the types of both hidden.
template <class T, class L>
struct Binding {
  int cities = 0;
  Binders operators{};
  /// What the problem offers to operators.
  RunContext context{};
  Shared neighbour_cache{};
  /// The length as searches see it, with a penalty for each forbidden edge.
  FunctionRef<L(const T&)> measure{};
  /// For a problem on which not every tour is valid. Returns whether it changed the tour.
  FunctionRef<bool(T&)> repair{};
  /// Null unless one of the replacements judges edits.
  Generation<T, L>* (*new_edit_generation)(const Breeding&, const Binding&) = nullptr;

  /// Null unless a search calls the objective, or that has a cache.
  Meter<T, L>* (*new_meter)(const Costs&, std::vector<double>& cache, int threads) = nullptr;

  Generation<T, L>* new_generation(const Breeding& breeding) const {
    const Policy& replacement = breeding.operators[replacement_slot];
    return replacement.op && operators.find(replacement).judges_edits
               ? new_edit_generation(breeding, *this)
               : new Generation<T, L>(breeding, *this);
  }
};

template <class T>
concept Resizable = requires(T tour) { tour.resize(std::size_t{}); };

/// Gives a tour of the engine room for n cities.
template <class T>
void size_tour(T& tour, int n) {
  if constexpr (requires { tour.max_size(); }) {
    if (std::cmp_less(tour.max_size(), n))
      refuse("the tour type holds at most ", tour.max_size(), " cities, but the problem has ", n);
  }
  if constexpr (Resizable<T>) tour.resize(n);
  check_size(tour, n, "the tour type");
}

/// The same cities in a tour of another type.
template <class T>
T tour_as(std::vector<City> cities) {
  if constexpr (std::same_as<T, std::vector<City>>) {
    return cities;
  } else {
    T tour{};
    size_tour(tour, size_of(cities));
    view(tour).assign(view(cities));
    return tour;
  }
}

}  // namespace subtour::detail
