#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <string_view>
#include <vector>

#include "subtour/problem/linked_tour.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

/// A tour written as the literature does, "3 1 2", with cities from `first`.
inline Cities tour_of(std::string_view digits, int first = 1) {
  Cities tour;
  for (const char digit : digits) {
    if (digit != ' ') tour.push_back(digit - '0' - first);
  }
  return tour;
}

// Parents that recur in the published examples.
inline Cities parent_u() { return tour_of("1 2 3 4 5 6 7 8"); }
inline Cities parent_v() { return tour_of("2 4 6 8 7 5 3 1"); }
inline Cities parent_w() { return tour_of("3 7 5 1 6 8 2 4"); }
inline Cities parent_p() { return tour_of("1 2 3 4 5 6 7 8 9"); }
inline Cities parent_q() { return tour_of("9 3 7 8 2 6 5 1 4"); }

inline LinkedTour linked(const Cities& tour, const Plane& problem) {
  LinkedTour result;
  result.assign(tour, problem);
  return result;
}

struct Family {
  Cities a;
  Cities b;
  Plane problem;
  Rng rng;

  int size() const { return problem.size(); }
  Segment segment() { return detail::random_segment(rng, size()); }
  bool is_shared(City x, City y) const {
    return edges_of(a).contains(edge(x, y)) && edges_of(b).contains(edge(x, y));
  }

  /// A city's neighbours in either parent.
  std::set<City> neighbours(City city) const {
    std::set<City> found;
    for (const Cities* parent : {&a, &b}) {
      const int at = position_in(*parent, city);
      found.insert({(*parent)[detail::after(at, size())], (*parent)[detail::before(at, size())]});
    }
    return found;
  }

  /// Those that are not among the first `placed` cities of a child.
  std::set<City> unvisited_neighbours(City city, const Cities& child, int placed) const {
    std::set<City> found = neighbours(city);
    std::erase_if(found, [&](City other) { return position_in(child, other) < placed; });
    return found;
  }

  City nearest(City from, const std::set<City>& choices) const {
    return *std::ranges::min_element(choices, {},
                                     [&](City city) { return problem.distance(from, city); });
  }

  int foreign_edges(const Cities& child) const {
    return static_cast<int>(std::ranges::count_if(
        edges_of(child), [&](auto e) { return !neighbours(e.first).contains(e.second); }));
  }

  bool keeps_shared_edges(const Cities& child) const {
    const EdgeSet own = edges_of(child);
    return std::ranges::all_of(
        edges_of(a), [&](auto e) { return own.contains(e) || !is_shared(e.first, e.second); });
  }

  template <class Op>
  std::vector<Cities> children(Op op, int count = 2) {
    std::vector<Cities> made(count, a);
    op(a, b, made, problem, rng);
    return made;
  }
};

/// Parents that are different cycles: unrelated, or a few reversals apart.
inline void for_each_family(const std::function<void(Family&)>& check, int max_cities = 30,
                            int count = 150) {
  for (int seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Rng rng(seed);
    const int n = 4 + random_below(rng, max_cities - 3);
    Family family{shuffled(n, rng), shuffled(n, rng), plane(n, seed), rng};
    if (seed % 2 == 1) family.b = rotated(family.a, random_below(rng, n));
    for (int change = 0; (seed % 2 == 1 && change < 1 + seed % 5) || same_cycle(family.a, family.b);
         ++change) {
      const Segment part = family.segment();
      std::reverse(family.b.begin() + part.first, family.b.begin() + part.last + 1);
    }
    check(family);
  }
}

template <class Op, class... Choices>
Cities applied(Op op, const Cities& a, const Cities& b, Choices&&... choices) {
  Cities child(a.size());
  op.apply(a, b, child, std::forward<Choices>(choices)...);
  return child;
}

/// Every child that `make(rng)` gives over many seeds.
inline std::set<Cities> outcomes(const std::function<Cities(Rng&)>& make) {
  std::set<Cities> found;
  for (int seed = 0; seed < 500; ++seed) {
    Rng rng(seed);
    found.insert(make(rng));
  }
  return found;
}

inline bool is_subsequence(const Cities& part, const Cities& whole) {
  return std::ranges::is_sorted(part, {}, [&](City city) { return position_in(whole, city); });
}

inline Cities slice(const Cities& tour, int first, int end) {
  return {tour.begin() + first, tour.begin() + end};
}

inline Cities joined(Cities head, const Cities& tail) {
  head.insert(head.end(), tail.begin(), tail.end());
  return head;
}

/// Parents that are one cycle, rotated and perhaps mirrored, give that cycle.
template <class Op>
void check_keeps_one_cycle(const Op& op, bool also_mirrored = true) {
  for_each_family([&](Family& f) {
    f.b = rotated(also_mirrored && f.size() % 2 == 0 ? mirrored(f.a) : f.a, f.segment().first);
    for (const Cities& child : f.children(op)) CHECK(same_cycle(child, f.a));
  });
}

/// The children must be the two shortest candidates, or copies if there is none.
inline void check_two_shortest(Family& f, const std::vector<Cities>& children,
                               std::vector<Cities> candidates) {
  if (candidates.empty()) {
    CHECK(children == std::vector{f.a, f.b});
    return;
  }
  const auto length = [&](const Cities& tour) { return tour_length(tour, f.problem); };
  std::ranges::sort(candidates, {}, length);
  for (const int rank : {0, 1}) {
    CHECK(length(children[rank]) == length(candidates[rank]));
    CHECK(std::ranges::any_of(
        candidates, [&](const Cities& tour) { return same_cycle(tour, children[rank]); }));
  }
}

}  // namespace subtour::test
