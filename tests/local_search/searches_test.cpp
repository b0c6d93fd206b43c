#include "subtour/local_search/chain.hpp"
#include "subtour/local_search/held_karp.hpp"
#include "subtour/local_search/iterated.hpp"
#include "subtour/local_search/lin_kernighan.hpp"
#include "subtour/local_search/mlk.hpp"
#include "subtour/local_search/or_opt.hpp"
#include "subtour/local_search/two_opt.hpp"
#include "subtour/mutation/double_bridge.hpp"
#include "subtour/mutation/local_double_bridge.hpp"
#include "subtour/mutation/nearby_double_bridge.hpp"
#include "subtour/mutation/swap.hpp"

#include "support/parents.hpp"

namespace subtour::test {

namespace {

constexpr Neighbourhood all_cities{.count = 1000};

/// Whether some way of joining the tour again after three cuts is shorter. With `pieces` 1, the
/// second piece is empty, which leaves the 2-opt moves.
bool has_improving_move(const Cities& tour, const Plane& problem, int pieces) {
  const int n = problem.size();
  const auto length = tour_length(tour, problem);
  for (int i = 1; i < n; ++i) {
    for (int j = i + 1; j <= n; ++j) {
      for (int k = j; k <= (pieces == 1 ? j : n); ++k) {
        for (int way = 0; way < 8; ++way) {
          const Cities x = (way & 1) != 0 ? mirrored(slice(tour, i, j)) : slice(tour, i, j);
          const Cities y = (way & 2) != 0 ? mirrored(slice(tour, j, k)) : slice(tour, j, k);
          const Cities middle = (way & 4) != 0 ? joined(y, x) : joined(x, y);
          if (tour_length(joined(joined(slice(tour, 0, i), middle), slice(tour, k, n)), problem) <
              length)
            return true;
        }
      }
    }
  }
  return false;
}

template <class Search>
std::int64_t length_after(Search search, const Plane& problem) {
  Rng rng(1);
  Cities tour = shuffled(problem.size(), rng);
  const auto before = tour_length(tour, problem);
  const auto gain = search(tour, problem, rng);
  CHECK(tour_length(tour, problem) == before - gain);
  return before - gain;
}

}  // namespace

TEST_CASE("with full lists, 2-opt and mlk leave no 2-opt move and or-opt no move of three edges") {
  for_each_family(
      [](Family& f) {
        Cities third = f.a;
        TwoOpt{all_cities}(f.a, f.problem, f.rng);
        CHECK_FALSE(has_improving_move(f.a, f.problem, 1));
        Mlk{all_cities}(f.b, f.problem, f.rng);
        CHECK_FALSE(has_improving_move(f.b, f.problem, 1));
        OrOpt{all_cities}(third, f.problem, f.rng);
        CHECK_FALSE(has_improving_move(third, f.problem, 2));
      },
      16, 40);
}

TEST_CASE("deeper searches end shorter, on a tour large enough to be in pieces") {
  const Plane problem = plane(2200);
  const auto two_opt = length_after(TwoOpt{}, problem);
  const auto or_opt = length_after(OrOpt{}, problem);
  const auto lin_kernighan = length_after(LinKernighan{}, problem);
  CHECK(or_opt < two_opt);
  CHECK(length_after(Mlk{}, problem) < two_opt);
  CHECK(length_after(Chain{TwoOpt{}, OrOpt{}}, problem) < two_opt);
  CHECK(lin_kernighan < or_opt);
  CHECK(length_after(Iterated{NearbyDoubleBridge{}, LinKernighan{}, 200}, problem) < lin_kernighan);
}

TEST_CASE("a search that starts from some cities looks only there") {
  const Plane problem = line(40);
  Cities tour = identity(40);
  std::swap(tour[5], tour[6]);
  std::swap(tour[30], tour[31]);
  Rng rng;
  CHECK(TwoOpt{}(tour, Cities{}, problem, rng) == 0);
  CHECK(TwoOpt{}(tour, Cities{4}, problem, rng) == 2);
  CHECK(tour_length(tour, problem) == 80);
  CHECK_REFUSED("a city to start from is 40", TwoOpt{}(tour, Cities{40}, problem, rng));
}

TEST_CASE("held-karp and iterated searches find the optimum of small problems") {
  for (int seed = 0; seed < 12; ++seed) {
    const Plane problem = plane(3 + seed % 6, seed);
    const auto optimum = brute_force_optimum(problem);
    CHECK(length_after(HeldKarp{}, problem) == optimum);
    CHECK(length_after(Iterated{DoubleBridge{}, TwoOpt{}, 100}, problem) == optimum);
    CHECK(length_after(Iterated{LocalDoubleBridge{}, Mlk{}, 100}, problem) == optimum);
    CHECK(length_after(Iterated{Swap{}, Chain{OrOpt{}}, 100}, problem) == optimum);
  }
  CHECK_REFUSED("at most 20 cities", length_after(HeldKarp{}, plane(21)));
}

TEST_CASE("a search sees a change to a problem type that keeps no lists") {
  struct Moving {
    const Plane* now;
    int size() const { return now->size(); }
    std::int64_t distance(City a, City b) const { return now->distance(a, b); }
  };
  const Plane first = plane(60, 1);
  const Plane second = plane(60, 2);
  Moving problem{&first};
  Cities tour = identity(60);
  Rng rng;
  TwoOpt search;
  search(tour, problem, rng);
  problem.now = &second;
  search(tour, problem, rng);
  CHECK(TwoOpt{}(tour, problem, rng) == 0);
}

}  // namespace subtour::test
