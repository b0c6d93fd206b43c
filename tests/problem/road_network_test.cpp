#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/floyd_warshall_shortest.hpp>

#include "subtour/local_search/iterated.hpp"
#include "subtour/local_search/or_opt.hpp"
#include "subtour/mutation/double_bridge.hpp"
#include "subtour/problem/matrix_problem.hpp"
#include "subtour/problem/subproblem.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

// Also an example: distances from a Boost.Graph table of shortest paths.
TEST_CASE("stops on a ring road with a shortcut are visited round the ring") {
  using Roads =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                            boost::property<boost::edge_weight_t, int>>;
  constexpr int junctions = 30;
  Roads roads(junctions);
  for (int junction = 0; junction < junctions; ++junction)
    boost::add_edge(junction, (junction + 1) % junctions, 10, roads);
  boost::add_edge(0, 15, 40, roads);
  std::vector<std::vector<int>> shortest(junctions, std::vector<int>(junctions));
  boost::floyd_warshall_all_pairs_shortest_paths(roads, shortest);

  Cities route{0, 21, 6, 15, 27, 3, 18, 9, 24, 12};
  const auto stops = subproblem(make_matrix_problem(shortest), route);
  Cities order = identity(stops.size());
  Rng rng;
  Iterated{DoubleBridge{}, OrOpt{}}(order, stops, rng);
  stops.write_route(order, route);

  CHECK(shortest[1][15] == 50);
  CHECK(same_cycle(route, Cities{0, 3, 6, 9, 12, 15, 18, 21, 24, 27}));
}

}  // namespace subtour::test
