#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/core/tour_with.hpp"
#include "subtour/detail/core/shared.hpp"
#include "subtour/detail/generation/binding.hpp"
#include "subtour/detail/replacement/member_order.hpp"
#include "subtour/engine/evolution_state.hpp"

// Members in one form for all types of tours and lengths. What only looks at a population now and
// then takes this form, and so need not be a template.
namespace subtour::detail {

/// A length of either type, exactly. The part for the other type is 0.
struct AnyLength {
  std::int64_t whole = 0;
  double real = 0;

  AnyLength() = default;
  AnyLength(std::int64_t length) : whole(length) {}
  AnyLength(double length) : real(length) {}

  template <class L>
  L as() const {
    return static_cast<L>(whole) + static_cast<L>(real);
  }

  friend bool operator==(AnyLength, AnyLength) = default;
  friend bool operator<(AnyLength a, AnyLength b) { return a.whole < b.whole || a.real < b.real; }
  friend bool is_shorter(AnyLength a, AnyLength b) {
    return a.whole < b.whole || is_shorter(a.real, b.real);
  }
};

/// The cities of a tour, and what it carries beside them.
struct AnyTour : std::vector<City> {
  AnyTour() = default;
  AnyTour(std::vector<City> cities) : vector(std::move(cities)) {}
  using vector::operator=;

  /// Null, or the `DataOf` its type.
  Shared data;
};

template <class T>
auto& carried_by(T& tour) {
  if constexpr (HasUnknownMembers<std::remove_const_t<T>>) {
    return tour;
  } else {
    return tour.payload;
  }
}

template <class T>
using DataOf = std::remove_cvref_t<decltype(carried_by(std::declval<T&>()))>;

template <class T>
T tour_with(const DataOf<T>& data, const std::vector<City>& cities) {
  T tour{};
  carried_by(tour) = data;
  size_tour(tour, size_of(cities));
  view(tour).assign(view(cities));
  return tour;
}

template <class T>
AnyTour any_tour(const T& tour) {
  AnyTour any(to_cities(tour));
  if constexpr (CarriesData<T>) any.data = share(new DataOf<T>(carried_by(tour)));
  return any;
}

template <class T>
T typed_tour(AnyTour any) {
  if constexpr (CarriesData<T>) {
    return any.data ? tour_with<T>(shared_as<DataOf<T>>(any.data), any) : tour_as<T>(any);
  } else {
    return tour_as<T>(std::move(any));
  }
}

using AnyMember = Individual<AnyTour, AnyLength>;
using AnyState = EvolutionState<AnyLength, AnyTour>;

/// What the members of a run have beside their cities and one cost. The functions come with the
/// types that need them, so that no other program compiles them.
struct Extras {
  /// The type of the data that tours carry, if they do.
  std::string data_type{};
  /// Both are null if that cannot be saved.
  std::string (*save)(const Shared& data) = nullptr;
  Shared (*load)(std::string_view bytes) = nullptr;
  /// For tours with members that the library does not know.
  bool is_unknown = false;
  /// Both are null unless there are several costs.
  std::vector<double> (*standings)(const std::vector<AnyMember>& members) = nullptr;
  std::vector<AnyMember> (*front)(const std::vector<AnyMember>& members) = nullptr;
};

}  // namespace subtour::detail
