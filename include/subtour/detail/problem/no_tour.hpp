#pragma once

#include <algorithm>
#include <initializer_list>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/erased_problem.hpp"
#include "subtour/detail/problem/route_rules.hpp"
#include "subtour/problem/problem.hpp"

// The errors for a problem whose forbidden edges leave no tour, or none that was found.
namespace subtour::detail {

/// How errors speak of a problem.
struct Wording {
  /// Begins each message.
  std::string prefix{};
  /// Null if cities have only numbers.
  FunctionRef<std::string(City)> name{};
  /// Ends a message that says that there is no tour.
  const char* advice = "";
};

/// Looks in the graph of the allowed edges for a simple reason why it has no tour. It takes O(n^2)
/// time, unless it is given those edges, and ends if this thread's run stops. Finding none does not
/// prove that there is a tour.
template <class L>
class Obstacles {
 public:
  Obstacles(ErasedProblem<L> problem, const RouteRules& rules, const Wording& wording)
      : problem_(problem), rules_(rules), wording_(wording), stops_(rules.stops()), all_(stops_) {
    view(all_).set_identity();
  }

  /// `allowed` are between nodes, and without the dummy's.
  [[gnu::cold]] Obstacles& among(std::span<const Edge> allowed) {
    near_.resize(rules_.cities());
    for (const auto [a, b] : allowed) {
      near_[rules_.city_of(a)].push_back(rules_.city_of(b));
      near_[rules_.city_of(b)].push_back(rules_.city_of(a));
    }
    for (Buffer<City>& own : near_) {
      if (rules_.given().open) own.push_back(rules_.cities());
      detail::sort(own);
    }
    return *this;
  }

  /// Throws if it finds a reason.
  [[gnu::cold]] void check() const {
    for (const Edge edge : rules_.given().fixed_edges) {
      if (!allows(edge.a, edge.b))
        refuse_for("the fixed edge from # to # is forbidden", {edge.a, edge.b});
    }
    if (stops_ < 2) return;
    if (rules_.is_directed()) {
      check_reach(true);
      check_reach(false);
    } else if (stops_ > 2) {
      check_degrees();
    }
    check_cut_cities();
  }

  [[noreturn]] void refuse_dead_end(City city) const {
    refuse_for("the edges that every tour would need leave too few at #", {city});
  }

 private:
  /// All that may be joined to a stop.
  std::span<const City> near(City city) const { return city < size_of(near_) ? near_[city] : all_; }

  bool is_stopped() const { return near_.empty() && must_stop(current_signal()); }

  /// Each `#` in the reason stands for the next of the cities.
  [[noreturn, gnu::noinline]] void refuse_for(std::string_view reason,
                                              std::initializer_list<City> cities) const {
    std::string message = text(wording_.prefix, "no tour exists: ");
    for (const City city : cities) {
      const std::size_t mark = reason.find('#');
      message.append(reason.substr(0, mark)).append(name(city));
      reason.remove_prefix(mark + 1);
    }
    refuse(message.append(reason), wording_.advice);
  }

  [[gnu::noinline]] std::string name(City city) const {
    if (rules_.is_dummy(city)) return text("the ends of the path");
    return wording_.name ? wording_.name(city) : text("city ", city);
  }

  /// The dummy's edges are all allowed, unless fixed ones take their place.
  [[gnu::noinline]] bool allows(City from, City to) const {
    if (from == to) return false;
    if (!rules_.is_dummy(std::max(from, to))) return !is_forbidden(problem_.distance(from, to));
    const City dummy = rules_.is_dummy(from) ? rules_.departure(from) : rules_.arrival(to);
    return rules_.is_fixed(from, to) || rules_.partners(dummy).has(no_city);
  }

  bool joins(City a, City b) const {
    return allows(a, b) || (rules_.is_directed() && allows(b, a));
  }

  /// A tour uses both edges of a city that has only two.
  void check_degrees() const {
    std::vector<int> forced(stops_);
    for (City city = 0; city < stops_; ++city) {
      Buffer<City> ends;
      if (is_stopped()) return;
      for (const City other : near(city)) {
        if (allows(city, other)) ends.push_back(other);
        if (ends.size() == 3) break;
      }
      if (ends.size() < 2)
        refuse_for(ends.empty() ? "# has no allowed edge" : "# has only one allowed edge", {city});
      for (const City end : ends) {
        if (ends.size() == 2 && ++forced[end] > 2)
          refuse_for("three cities would have to be next to #", {end});
      }
    }
  }

  /// From the first stop all others can be reached, or from all others the first.
  void check_reach(bool outwards) const {
    const City root = rules_.given().open ? rules_.given().start.value_or(0) : 0;
    Buffer<bool> is_reached;
    is_reached.resize(stops_);
    Buffer<City> reached;
    reached.push_back(root);
    is_reached[root] = true;
    for (std::size_t done = 0; done < reached.size() && size_of(reached) < stops_; ++done) {
      if (is_stopped()) return;
      for (const City other : near(reached[done])) {
        if (is_reached[other]) continue;
        is_reached[other] = outwards ? allows(reached[done], other) : allows(other, reached[done]);
        if (is_reached[other]) reached.push_back(other);
      }
    }
    for (City city = 0; city < stops_; ++city) {
      if (!is_reached[city]) outwards ? refuse_apart(root, city) : refuse_apart(city, root);
    }
  }

  /// The depth-first search of Hopcroft and Tarjan (1973) for a city that cuts the graph in two.
  void check_cut_cities() const {
    struct Visit {
      City city;
      /// Its place among the near stops.
      int next;
      /// The least depth that its subtree has an edge to.
      int low;
    };
    std::vector<int> depth(stops_, -1);
    Buffer<Visit> path;
    path.push_back({0, 0, 0});
    depth[0] = 0;
    City first_child = no_city;
    while (path.size() > 1 || path[0].next < size_of(near(0))) {
      Visit& visit = path.back();
      if (visit.next == 0 && is_stopped()) return;
      if (visit.next == size_of(near(visit.city))) {
        const Visit done = visit;
        path.pop_back();
        const City parent = path.back().city;
        if (parent != 0 && done.low >= depth[parent]) refuse_cut(parent, 0, done.city);
        path.back().low = std::min(path.back().low, done.low);
      } else if (const City other = near(visit.city)[visit.next++]; depth[other] >= 0) {
        if (depth[other] < visit.low && joins(visit.city, other)) visit.low = depth[other];
      } else if (joins(visit.city, other)) {
        if (visit.city == 0 && first_child != no_city) refuse_cut(0, first_child, other);
        if (visit.city == 0) first_child = other;
        depth[other] = size_of(path);
        path.push_back({other, 0, depth[other]});
      }
    }
    for (City city = 0; city < stops_; ++city) {
      if (depth[city] < 0) refuse_apart(0, city);
    }
  }

  [[noreturn]] void refuse_apart(City from, City to) const {
    refuse_for("no allowed edges lead from # to #", {from, to});
  }

  [[noreturn]] void refuse_cut(City cut, City one, City other) const {
    if (rules_.is_dummy(cut)) refuse_apart(one, other);
    refuse_for("every way between # and # leads through #, which a tour visits only once",
               {one, other, cut});
  }

  ErasedProblem<L> problem_;
  const RouteRules& rules_;
  const Wording& wording_;
  int stops_;
  Buffer<City> all_;
  std::vector<Buffer<City>> near_;
};

/// Throws if the best route of a run has a forbidden edge, a length that overflows, or an edge
/// longer than the `limit` up to which the search could tell distances apart.
template <class View, class P>
[[gnu::cold, gnu::noinline]] void check_route_is_allowed(const View& route, const P& problem,
                                                         const RouteRules& rules,
                                                         std::optional<double> limit,
                                                         bool is_optimal, const Wording& wording,
                                                         bool seeks_reason = true) {
  const int n = route.size();
  int forbidden = 0;
  double length = 0;
  double longest = 0;
  for (int position = 0; position < (rules.given().open || n == 1 ? n - 1 : n); ++position) {
    const auto value = problem.distance(route[position], route[after(position, n)]);
    forbidden += static_cast<int>(is_forbidden(value));
    if (is_forbidden(value)) continue;
    length += static_cast<double>(value);
    longest = std::max(longest, static_cast<double>(value));
  }
  if (forbidden > 0 && seeks_reason) Obstacles(erased_problem(problem), rules, wording).check();
  const auto most = static_cast<double>(std::numeric_limits<Length<P>>::max());
  if (longest > limit.value_or(most) || length >= 0.999 * most) {
    refuse(wording.prefix, "the best tour found needs a distance of ", longest,
           ", which is so large that sums would overflow");
  }
  if (forbidden == 0) return;
  if (is_optimal)
    refuse(wording.prefix, "no tour exists: every tour has a forbidden edge", wording.advice);
  fail_with(Error(text(
      wording.prefix, "no tour was found that avoids the forbidden edges, though one ",
      "may exist; the best has ", forbidden,
      " of them; try a longer time limit or another seed, or allow more edges", wording.advice)));
}

}  // namespace subtour::detail
