#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <concepts>
#include <cstddef>
#include <vector>

#include "subtour/core/tour.hpp"

namespace subtour {

/// A type of tour that carries data of your own, such as a mutation rate or an age. Pass it to
/// `Ga::tour`. A child begins with the payload of its own parent.
template <class Data, class Cities = std::vector<City>>
struct TourWith : Cities {
  using Cities::Cities;
  using Cities::operator=;

  /// The type of the data.
  using Payload = Data;

  /// Any operator may read it, and one that may change the tour may change it too.
  Data payload{};
};

namespace detail {

template <class Data, class Cities>
void derives_from_tour_with(const TourWith<Data, Cities>&);

template <class T>
concept HasPayload = requires(const T& tour) { derives_from_tour_with(tour); };

template <class Data, class Cities>
TourWith<Data, Cities> known_base_of(const TourWith<Data, Cities>&);
template <class Value, class Allocator>
std::vector<Value, Allocator> known_base_of(const std::vector<Value, Allocator>&);
template <class Value, std::size_t Size>
std::array<Value, Size> known_base_of(const std::array<Value, Size>&);

/// A type that is derived from a container, and adds members of which the library knows nothing.
template <class T>
concept HasUnknownMembers =
    requires(const T& tour) { requires sizeof(T) > sizeof(known_base_of(tour)); };

/// Whether a tour is more than its cities.
template <class T>
concept CarriesData = HasPayload<T> || HasUnknownMembers<T>;

/// The type of a route, which need not have as many cities as a tour of type `T`.
template <class T>
struct RouteFor {
  using Type = std::vector<City>;
};

template <class Data, class Cities>
struct RouteFor<TourWith<Data, Cities>> {
  using Type = TourWith<Data>;
};

}  // namespace detail
}  // namespace subtour

#include "subtour/detail/host/end.inc"
