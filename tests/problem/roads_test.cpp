#include "subtour/problem/roads.hpp"

#include <limits>

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("roads give the shortest ways between their stops, and the places along them") {
  constexpr int places = 25;
  Rng rng(1);
  for (int round = 0; round < 20; ++round) {
    std::vector<Road> roads;
    std::vector direct(places, std::vector(places, std::numeric_limits<double>::infinity()));
    for (int road = 0; road < 2 * places; ++road) {
      const int from = road % places;
      const int to = road < places ? (road + 1) % places : random_below(rng, places);
      roads.push_back(
          {from, to, 1.0 * random_below(rng, 20), round % 2 == 0 && random_below(rng, 2) == 0});
      direct[from][to] = std::min(direct[from][to], roads.back().length);
      if (!roads.back().is_one_way)
        direct[to][from] = std::min(direct[to][from], roads.back().length);
    }
    auto shortest = direct;
    for (int via = 0; via < places; ++via) {
      for (auto& row : shortest) {
        for (int to = 0; to < places; ++to)
          row[to] = std::min(row[to], row[via] + shortest[via][to]);
      }
    }
    Cities stops = shuffled(places, rng);
    stops.resize(8);
    const Roads problem(places, roads, stops);
    for (int pair = 0; pair < 64; ++pair) {
      if (pair / 8 != pair % 8)
        REQUIRE(problem.distance(pair / 8, pair % 8) == shortest[stops[pair / 8]][stops[pair % 8]]);
    }
    const Cities way = problem.expand(identity(8));
    double length = 0;
    for (std::size_t step = 1; step < way.size(); ++step)
      length += direct[way[step - 1]][way[step]];
    CHECK(length == tour_length(identity(8), problem));
    CHECK((way.front() == stops[0] && way.back() == stops[0] &&
           problem.expand(identity(8), true).back() == stops[7]));
  }
}

TEST_CASE("the ways on a grid are the shortest, though its roads differ a millionfold") {
  constexpr int side = 30;
  constexpr int places = side * side;
  Rng rng(2);
  std::vector<Road> roads;
  for (int place = 0; place < places; ++place) {
    const auto length = [&] { return 1.0 * random_below(rng, place < places / 2 ? 4 : 1 << 22); };
    if (place % side > 0) roads.push_back({place - 1, place, length()});
    if (place >= side) roads.push_back({place - side, place, length()});
  }
  const Cities stops{places - 1, 0, side - 1, places / 2, places - side};
  const Roads problem(places, roads, stops);
  for (int from = 0; from < problem.size(); ++from) {
    std::vector<double> shortest(places, 1e18);
    shortest[stops[from]] = 0;
    for (std::vector<double> before; before != shortest;) {
      before = shortest;
      for (const Road& road : roads) {
        shortest[road.to] = std::min(shortest[road.to], shortest[road.from] + road.length);
        shortest[road.from] = std::min(shortest[road.from], shortest[road.to] + road.length);
      }
    }
    for (int to = 0; to < problem.size(); ++to)
      CHECK(problem.distance(from, to) == shortest[stops[to]]);
  }
}

TEST_CASE("roads refuse a stop that none reaches, a negative length and an unknown place") {
  const std::vector<Road> roads{{0, 1, 2}, {1, 2, 2}, {3, 4, 1}};
  CHECK(Roads(5, roads, {0, 2}).distance(1, 0) == 4);
  CHECK_THROWS_WITH(Roads(5, roads, {0, 4}), "no road leads from place 0 to place 4, or back");
  CHECK_THROWS_AS(Roads(4, roads, {0, 1}), InputError);
  CHECK_THROWS_AS(Roads(5, roads, {0, 5}), InputError);
  CHECK_THROWS_WITH(Roads(2, std::vector<Road>{{0, 1, -1}}),
                    doctest::Contains("from place 0 to place 1 has the length -1"));
}

}  // namespace subtour::test
