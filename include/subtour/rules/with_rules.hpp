#pragma once

#include "subtour/detail/host/begin.inc"

#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"
#include "subtour/detail/rules/decoder.hpp"
#include "subtour/detail/rules/proofs.hpp"

namespace subtour {

namespace detail {

/// What operators see that know no rules.
template <class Model, class L = Length<typename Model::Base>>
class WithoutRules : public WithNeighbours<WithoutRules<Model>, L>,
                     public WithPenalty<WithoutRules<Model>, L> {
 public:
  explicit WithoutRules(std::shared_ptr<const Model> model)
      : WithPenalty<WithoutRules, L>(model->shape.tour_size()), model_(std::move(model)) {}

  /// The number of cities in the tours that operators see.
  int size() const { return model_->shape.tour_size(); }

  /// What operators see that know no rules: a symmetric distance, the shorter of the two ways.
  L distance(City a, City b) const {
    if (std::max(a, b) == model_->shape.nowhere) return 0;
    const L there = as_length(model_->base->distance(a, b));
    return model_->shape.rules.is_directed()
               ? std::min(there, as_length(model_->base->distance(b, a)))
               : there;
  }

 protected:
  std::shared_ptr<const Model> model_;
};

}  // namespace detail

/// A problem under rules, from `with_rules`. `run` and `solve` take and return routes, which list
/// the cities that are visited, from the first on. Operators see tours. A tour is the same as a
/// route unless stops are chosen: it then goes on with the number n, and the cities left out.
/// Copies share their data.
template <Problem P, Rule... Rules>
class Ruled : public detail::WithoutRules<detail::RouteModel<P, Rules...>>,
              public detail::HoldsRules {
  using Model = detail::RouteModel<P, Rules...>;
  using Plain = detail::WithoutRules<Model>;

 public:
  /// For the library.
  explicit Ruled(std::shared_ptr<const Model> model) : Plain(std::move(model)) {}

  /// The distances alone, each from its first city to its second.
  const P& base() const { return *model_->base; }
  /// The constraints as they were given.
  const Constraints& constraints() const { return shape().rules.given(); }

  /// The route for any tour. It has the right ends, stops and fixed edges, and keeps the
  /// precedences if it can. It may break other rules.
  template <Tour T>
  std::vector<City> to_route(const T& tour) const {
    check_tour(tour, this->size());
    detail::Decoder decoder;
    const std::span<const City> route = decoder.route_of(detail::view(tour), shape());
    return {route.begin(), route.end()};
  }

  /// The tour for a route, mended in the same way.
  template <Tour T>
  std::vector<City> to_cycle(const T& route) const {
    std::vector<City> tour(this->size());
    detail::Decoder decoder;
    decoder.write(checked(route), detail::view(tour), shape());
    decoder.write(decoder.route_of(detail::view(tour), shape()), detail::view(tour), shape());
    return tour;
  }

  /// Each stop of a route with its times and load, and then the return of a closed one.
  template <Tour T>
  std::vector<Visit> timetable(const T& route) const {
    std::vector<Visit> visits;
    static_cast<void>(model_->walk(checked(route), visits));
    return visits;
  }

  /// The first rule that a route breaks, if any.
  template <Tour T>
  std::optional<Breach> breach(const T& route) const {
    std::vector<Visit> visits;
    return model_->walk(checked(route), visits);
  }

  /// The true length of a route. Throws a `RouteError` if it breaks a rule.
  template <Tour T>
  Length<P> route_length(const T& route) const {
    return detail::true_length(detail::view(allowed(route)), base(), constraints().open);
  }

  /// What the search minimizes. Throws a `RouteError` if the route breaks a rule.
  template <Tour T>
  double route_cost(const T& route) const {
    return model_->judge(allowed(route)).cost;
  }

  friend const Model& model_of(const Ruled& problem) { return *problem.model_; }

  /// For `tour_length`, which takes a route or a tour.
  template <class T>
  friend Length<P> length_under_rules(const T& tour, const Ruled& problem) {
    const bool is_tour = detail::size_of(tour) > problem.shape().cities;
    return detail::true_length(
        detail::view(is_tour ? problem.to_route(tour) : problem.checked(tour)), problem.base(),
        problem.constraints().open);
  }

  /// For the engine. Returns whether the tour was not yet that of its route.
  template <class T>
  friend bool mend_tour(T& tour, const Ruled& problem) {
    const std::vector<City> given = detail::to_cities(tour);
    detail::Decoder decoder;
    decoder.write(decoder.route_of(detail::view(given), problem.shape()), detail::view(tour),
                  problem.shape());
    return !std::equal(given.begin(), given.end(), std::ranges::begin(tour),
                       [](City a, auto b) { return a == static_cast<City>(b); });
  }

  template <class T>
  friend detail::Standing standing_of(const T& tour, const Ruled& problem) {
    return problem.model_->judge(detail::Decoder().route_of(detail::view(tour), problem.shape()));
  }

  /// Runs a search that may see only distances, and undoes its work if the route got worse. Since
  /// such a search knows no direction, the mirror image of its tour is tried too.
  template <class T, class Search>
  friend Length<P> unless_worse(T& tour, const Ruled& problem, const Search& search) {
    const std::vector<City> before = detail::to_cities(tour);
    const detail::Standing old = standing_of(before, problem);
    static_cast<void>(search());
    std::vector<City> mirror = detail::to_cities(tour);
    std::reverse(mirror.begin(), std::find(mirror.begin(), mirror.end(), problem.shape().nowhere));
    if (standing_of(mirror, problem).rank() < standing_of(tour, problem).rank())
      detail::view(tour).assign(detail::view(mirror));
    const detail::Standing now = standing_of(tour, problem);
    if (now.rank() > old.rank()) detail::view(tour).assign(detail::view(before));
    mend_tour(tour, problem);
    return now.rank() > old.rank() ? 0 : static_cast<Length<P>>(std::max(old.cost - now.cost, 0.0));
  }

  /// For the library's searches that see only distances.
  template <class Search, class T, class G>
  friend Length<P> search_under_rules(Search& search, T& tour, const Ruled& problem, G& rng) {
    detail::check_input(tour, problem.size(), "the tour");
    return unless_worse(tour, problem,
                        [&] { search(tour, static_cast<const Plain&>(problem), rng); });
  }

 private:
  using Plain::model_;

  const detail::Shape& shape() const { return model_->shape; }

  template <class T>
  std::vector<City> checked(const T& route) const {
    std::vector<City> cities = detail::to_cities(route);
    detail::check_stops(cities, shape(), "the route");
    return cities;
  }

  template <class T>
  std::vector<City> allowed(const T& route) const {
    std::vector<City> cities = checked(route);
    if (const std::optional<Breach> found = breach(cities)) {
      detail::fail_with(
          RouteError(shape().demands.name.prefix + "the route is not allowed: " + found->message,
                     *found, cities, true));
    }
    return cities;
  }
};

namespace detail {

template <class P, class... Rules>
Ruled<P, Rules...> make_ruled(std::shared_ptr<const P> base, RouteRules constraints,
                              StopNames names, Rules... rules) {
  return Ruled<P, Rules...>(std::make_shared<const RouteModel<P, Rules...>>(
      std::move(base), std::move(constraints), std::move(names), std::move(rules)...));
}

/// Whether they are rules that go together. If not, it is the one compile error.
template <class... Rules>
constexpr bool expect_rules() {
  constexpr bool all_join = (JoinsSegments<Rules> && ...);
  constexpr bool all_count = (Rule<Rules> && ...);
  constexpr bool has_one_cost = (0 + ... + static_cast<int>(HasCost<Rules>)) <= 1;
  static_assert(all_join,
                "subtour: the rule needs a type Segment, and the const members segment(city) and "
                "join(a, b, distance)");
  static_assert(!all_join || all_count,
                "subtour: the rule needs a const member violation(route) or cost(route)");
  static_assert(has_one_cost, "subtour: the rules have two costs; add them up in one rule");
  return all_count && has_one_cost;
}

}  // namespace detail

/// `problem`, which may be `constrained` or `asymmetric`, under these rules. Throws if a rule does
/// not fit it. `problem` must outlive the result unless it is a temporary.
template <class P, class... Rules>
  requires Problem<std::remove_cvref_t<P>>
auto with_rules(P&& problem, Rules... rules) {
  const auto held = detail::hold(std::forward<P>(problem));
  using Base = std::remove_cvref_t<decltype(detail::base_of(*held))>;
  const std::shared_ptr<const Base> base(held, std::addressof(detail::base_of(*held)));
  if constexpr (detail::expect_rules<Rules...>()) {
    return detail::make_ruled(base, detail::rules_for(*held), {}, std::move(rules)...);
  } else {
    return detail::make_ruled(base, detail::rules_for(*held), {});
  }
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
