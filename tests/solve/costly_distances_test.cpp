#include "subtour/subtour.hpp"

#include <atomic>
#include <cmath>
#include <functional>

#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

using Measure = std::function<double(City, City)>;

/// Counts its calls, and asks for a stop after some.
struct CountedPlane {
  explicit CountedPlane(int n) : points(plane(n)) {}

  FunctionProblem<Measure> problem() {
    return make_problem(points.size(), Measure([this](City a, City b) {
                          if (++calls == stop_after) stop = true;
                          return static_cast<double>(points.distance(a, b));
                        }));
  }

  double calls_a_pair() const { return calls / (0.5 * points.size() * (points.size() - 1)); }

  double excess_of(double length) const {
    Cities good(points.size());
    Rng rng(1);
    Improved{GreedyEdge{}, LinKernighan{}}(good, points, rng);
    return length / static_cast<double>(tour_length(good, points));
  }

  Plane points;
  int calls = 0;
  int stop_after = -1;
  std::atomic<bool> stop = false;
};

/// Roads between some pairs of cities. `has_tour` tries every order.
struct Roads {
  Roads(int n, double density, bool one_way, Rng& rng) : lengths(n, std::vector(n, HUGE_VAL)) {
    for (City a = 0; a < n; ++a) {
      for (City b = 0; b < n; ++b) {
        if (random_unit(rng) < density) add(a, b, one_way, rng);
      }
    }
  }

  void add(City a, City b, bool one_way, Rng& rng) {
    lengths[a][b] = 1 + random_below(rng, 100);
    if (!one_way) lengths[b][a] = lengths[a][b];
  }

  bool has_tour(bool is_open, Cities path = {0}) const {
    if (path.size() == lengths.size()) return is_open || lengths[path.back()][0] < HUGE_VAL;
    for (City next = 0; next < detail::size_of(lengths); ++next) {
      if (lengths[path.back()][next] == HUGE_VAL || std::ranges::count(path, next) > 0) continue;
      Cities longer = path;
      longer.push_back(next);
      if (has_tour(is_open, longer)) return true;
    }
    return false;
  }

  FunctionProblem<Measure> problem() const {
    return make_problem(lengths.size(), Measure([this](City a, City b) { return lengths[a][b]; }));
  }

  std::vector<std::vector<double>> lengths;
};

}  // namespace

TEST_CASE("a run that is stopped already asks for few distances, whatever its constraints") {
  for (const int n : {9, 300, 6000}) {
    CountedPlane own(n);
    own.stop = true;
    const Options stopped{.stop = &own.stop};
    CHECK(solve(own.problem(), stopped).stop == Stop::requested);
    CHECK(std::exchange(own.calls, 0) <= 4 * n);
    CHECK(solve(asymmetric(own.problem(), {.open = true, .start = 2}), stopped).tour[0] == 2);
    CHECK(std::exchange(own.calls, 0) <= 4 * n);
  }
}

TEST_CASE("a stop in the pass over the distances ends it at once, with a sensible tour") {
  CountedPlane own(400);
  own.stop_after = 20 * 400;
  const auto result = solve(own.problem(), {.stop = &own.stop});
  CHECK(own.calls <= own.stop_after + 2);
  CHECK((own.excess_of(result.length) < 1.7 &&
         result.length == static_cast<double>(tour_length(result.tour, own.points))));
}

TEST_CASE("a whole run asks once for each pair, with a table or without, and with observers") {
  for (const int n : {150, 1100}) {
    CountedPlane own(n);
    const auto algorithm = presets::automatic().node_penalties(n < 1000).on_generation(
        [](const Statistics& /*now*/) {});
    const auto result = solve(own.problem(), algorithm, {.threads = 1, .generations = 2});
    CHECK((own.calls_a_pair() >= 1 && own.calls_a_pair() < 1.05));
    CHECK(own.excess_of(result.length) < 1.02);
  }
}

TEST_CASE("the cache for distances that do not all fit gives each pair's own or none") {
  const detail::DistanceMemo<std::int64_t> memo(300, false, 1000);
  REQUIRE_FALSE(memo.is_whole());
  int kept = 0;
  detail::for_each_pair(300, [&](City a, City b) { memo.add(a, b, 1000 * a - b); });
  detail::for_each_pair(300, [&](City a, City b) {
    kept += memo.find(a, b) ? 1 : 0;
    if (memo.find(a, b).value_or(1000 * a - b) != 1000 * a - b) FAIL("another pair's distance");
  });
  CHECK((kept > 300 * 15 && kept <= 300 * 16));
}

TEST_CASE("with candidates most pairs are never asked for, by solve or by an operator") {
  CountedPlane own(1000);
  std::vector<std::span<const City>> nearest(1000);
  for (City city = 0; city < 1000; ++city)
    nearest[city] = own.points.neighbours({.count = 8}).cities(city);
  const auto problem = with_candidates(own.problem(), nearest);
  CHECK(own.excess_of(solve(problem, {.threads = 1, .generations = 1}).length) < 1.02);
  CHECK(own.calls_a_pair() < 0.25);

  own.calls = 0;
  CHECK(std::ranges::equal(problem.neighbours({.count = 8}).cities(7), nearest[7]));
  CHECK(own.calls == 8 * 1000);
  CHECK(std::set(problem.neighbours().cities(7).begin(), problem.neighbours().cities(7).end())
            .size() == 10);
  CHECK_REFUSED("1 lists of candidates for 1000",
                with_candidates(own.problem(), std::vector<Cities>{{1}}));
  CHECK_REFUSED("the candidate", with_candidates(own.problem(), std::vector(1000, Cities{1000})));
}

TEST_CASE("a function that is not symmetric is refused, however large the problem") {
  for (const int n : {5, 200}) {
    const Measure uphill = [](City a, City b) { return std::abs(a - b) + (a < b ? 0.5 : 0); };
    CHECK_REFUSED("not symmetric", solve(make_problem(n, uphill)));
  }
}

TEST_CASE("a sparse graph's tour is found if there is one, and is never said not to exist") {
  Rng rng(3);
  std::array<int, 2> seen{};
  for (int trial = 0; trial < 60; ++trial) {
    const bool one_way = trial % 2 == 0;
    const bool is_open = trial % 3 == 0;
    const Roads roads(14, one_way ? 0.25 : 0.13, one_way, rng);
    const Constraints ends{.open = is_open, .start = 0};
    const std::string message = message_of<Error>([&] {
      const Options brief{.generations = 0};
      one_way ? solve(asymmetric(roads.problem(), ends), brief)
              : solve(constrained(roads.problem(), ends), brief);
    });
    const bool has_tour = roads.has_tour(is_open);
    CHECK_MESSAGE((message.find("no tour") == std::string::npos) == has_tour, message);
    ++seen[has_tour ? 1 : 0];
  }
  CHECK((seen[0] > 10 && seen[1] > 10));
}

TEST_CASE("a tour that is hidden among decoys is found, with a table or without") {
  Rng rng(4);
  for (const int n : {120, 1100}) {
    for (const bool one_way : {false, true}) {
      Roads roads(n, (one_way ? 1.0 : 0.5) / n, one_way, rng);
      const Cities hidden = shuffled(n, rng);
      for (int stop = 0; stop < n; ++stop)
        roads.add(hidden[stop], hidden[(stop + 1) % n], one_way, rng);
      const Options brief{.generations = 0};
      const auto result = one_way ? solve(asymmetric(roads.problem()), brief)
                                  : solve(constrained(roads.problem(), {}), brief);
      CHECK(result.length <= 100 * n);
    }
  }
}

}  // namespace subtour::test
