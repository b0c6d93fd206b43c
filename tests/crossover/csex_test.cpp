#include "subtour/crossover/csex.hpp"

#include "support/parents.hpp"

namespace subtour::test {

namespace {

void add_all_reversals(const Cities& parent, const Cities& mate, bool opposite_only,
                       std::vector<Cities>& candidates) {
  const int n = detail::size_of(parent);
  const EdgeSet shared = edges_of(mate);
  int offset = 0;
  while (shared.contains(edge(parent[detail::before(offset, n)], parent[offset]))) ++offset;
  std::vector<Cities> tours{rotated(parent, offset)};
  const Cities tour = tours[0];
  for (int first = 0, end = 1; first < n; first = end++) {
    while (end < n && shared.contains(edge(tour[end - 1], tour[end]))) ++end;
    if (end - first < 2 ||
        (opposite_only && rotated(mate, position_in(mate, tour[first]))[1] == tour[first + 1]))
      continue;
    for (Cities other : std::vector(tours)) {
      std::reverse(other.begin() + first, other.begin() + end);
      tours.push_back(other);
    }
  }
  candidates.insert(candidates.end(), tours.begin() + 1, tours.end());
}

}  // namespace

TEST_CASE("csex has six candidates on the worked example") {
  Family f{parent_u(), tour_of("3 2 1 6 8 5 4 7"), plane(8), Rng()};
  check_two_shortest(
      f, f.children(Csex{}),
      {tour_of("3 2 1 4 5 6 7 8"), tour_of("1 2 3 5 4 6 7 8"), tour_of("3 2 1 5 4 6 7 8"),
       tour_of("1 2 3 6 8 5 4 7"), tour_of("3 2 1 6 8 4 5 7"), tour_of("1 2 3 6 8 4 5 7")});
}

TEST_CASE("csex agrees with brute force") {
  for_each_family(
      [](Family& f) {
        for (const Csex::Paths paths : {Csex::Paths::opposite, Csex::Paths::all}) {
          std::vector<Cities> candidates;
          add_all_reversals(f.a, f.b, paths == Csex::Paths::opposite, candidates);
          add_all_reversals(f.b, f.a, paths == Csex::Paths::opposite, candidates);
          const auto children = f.children(Csex{paths});
          check_two_shortest(f, children, candidates);
          CHECK(f.keeps_shared_edges(children[0]));
        }
      },
      24, 300);
  check_keeps_one_cycle(Csex{});
}

}  // namespace subtour::test
