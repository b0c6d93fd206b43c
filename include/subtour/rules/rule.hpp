#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/rules/demands.hpp"

namespace subtour {

namespace detail {

template <class R>
concept JoinsSegments = std::copyable<typename R::Segment> &&
                        requires(const R& rule, const typename R::Segment& segment, City city) {
                          { rule.segment(city) } -> std::convertible_to<typename R::Segment>;
                          {
                            rule.join(segment, segment, 0.0)
                          } -> std::convertible_to<typename R::Segment>;
                        };

template <class R>
concept HasCost = requires(const R& rule, const typename R::Segment& route) {
  { rule.cost(route) } -> Number;
};

template <class R>
concept HasViolation = requires(const R& rule, const typename R::Segment& route) {
  { rule.violation(route) } -> Number;
};

/// The segment of a closed route's first city, where that stands again at its end.
template <class R>
typename R::Segment last_segment(const R& rule, City city) {
  if constexpr (requires { rule.last(city); }) {
    return rule.last(city);
  } else {
    return rule.segment(city);
  }
}

}  // namespace detail

/// A rule sums up any stretch of a route in a small `Segment`, so that a search can price a move
/// without walking the route (Vidal, Crainic, Gendreau and Prins, 2014). It has
///  - `segment(city)`, for a stretch of one city;
///  - `join(a, b, distance)`, for stretch a and then stretch b, that far apart;
///  - `violation(route)`, which must be 0, or `cost(route)`, which replaces the length, or both;
///  - if it likes, `last(city)`, for the return to the first city, and a `name` for errors;
///  - to speed the search, `certain_violation(stretch)`: no route has less than the sum of
///    this over stretches of it that do not overlap.
template <class R>
concept Rule =
    std::copy_constructible<R> && detail::JoinsSegments<R> &&
    (detail::HasCost<R> || detail::HasViolation<R> || std::derived_from<R, detail::ShapesRoute>);

/// One stop of a route, as a plain walk finds it. A figure is 0 unless a rule gives it.
struct Visit {
  /// The stop.
  City city = 0;
  /// The length of the route up to here.
  double distance = 0;
  /// The time of arrival.
  double arrival = 0;
  /// The time from then until its window opens.
  double wait = 0;
  /// By how much its service begins after its window has closed.
  double lateness = 0;
  /// The load on leaving.
  double load = 0;
};

/// How a route breaks a rule.
struct Breach {
  /// The rule's name, such as "time windows".
  std::string rule{};
  /// The first stop at which it is broken.
  City stop = 0;
  /// By how much: a time, a load, a length or a count.
  double amount = 0;
  /// The same in words.
  std::string message{};
};

/// No route keeps the rules, or none was found, or a given one breaks them.
class RouteError : public InputError {
 public:
  /// For the library.
  RouteError(const std::string& message, Breach how, std::vector<City> route, bool is_certain)
      : InputError(message),
        breach(std::move(how)),
        attempt(std::move(route)),
        is_proved(is_certain) {}

  /// What is wrong with the attempt.
  Breach breach;
  /// The route that came nearest to keeping the rules.
  std::vector<City> attempt;
  /// False if a longer search may yet find a route.
  bool is_proved;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
