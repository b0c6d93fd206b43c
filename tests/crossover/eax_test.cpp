#include <array>

#include "subtour/crossover/eax.hpp"
#include "subtour/local_search/two_opt.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("AB-cycles use each edge that only one parent has exactly once, in turn") {
  for_each_family(
      [](Family& f) {
        detail::AbCycles cycles;
        cycles.reserve(f.size());
        const LinkedTour a = linked(f.a, f.problem);
        const LinkedTour b = linked(f.b, f.problem);
        cycles.start(a, b);
        cycles.find(1, f.rng);
        cycles.start(a, b);
        f.size() % 2 == 0 ? cycles.find_all(f.rng)
                          : static_cast<void>(cycles.find(f.size(), f.rng));
        std::array<EdgeSet, 2> left{edges_of(f.a), edges_of(f.b)};
        for (int index = 0; index < cycles.size(); ++index) {
          const auto cycle = cycles[index];
          for (std::size_t i = 0; i < cycle.size(); ++i)
            CHECK(left[i % 2].erase(edge(cycle[i], cycle[(i + 1) % cycle.size()])) == 1);
        }
        CHECK(left[0] == left[1]);
        CHECK(std::ssize(left[0]) == std::ranges::count_if(edges_of(f.a), [&](auto e) {
                return f.is_shared(e.first, e.second);
              }));
      },
      60);
}

TEST_CASE("each edit of eax makes one tour, shorter by exactly its gain") {
  std::size_t edit_count = 0;
  for_each_family(
      [&](Family& f) {
        for (const auto choice : {Eax::Choice::single, Eax::Choice::random, Eax::Choice::block2,
                                  Eax::Choice::gaining}) {
          EditList<std::int64_t> edits;
          Eax{choice}.propose(linked(f.a, f.problem), linked(f.b, f.problem), 8, edits, f.problem,
                              f.rng);
          edit_count += edits.size();
          for (std::size_t index = 0; index < edits.size(); ++index) {
            LinkedTour child = linked(f.a, f.problem);
            detail::TourEditor{}.apply(child, edits[index], f.problem);
            check_tour(child, f.size());
            CHECK(edits[index].gain > 0);
            CHECK(tour_length(child, f.problem) == tour_length(f.a, f.problem) - edits[index].gain);
            for (int position = 0; position < f.size(); ++position)
              CHECK(child.position(child[position]) == position);
          }
        }
      },
      120);
  CHECK(edit_count > 500);
}

TEST_CASE("edits are combined unless they share a city, or together split the tour") {
  const LinkedTour tour = linked(identity(12), plane(12));
  detail::EditCombiner<std::int64_t> combiner;
  combiner.reserve(12);
  combiner.start(tour);
  const auto reverse = [&](City first, City last, std::int64_t gain) {
    const std::array removed{Edge{first - 1, first}, Edge{last, last + 1}};
    const std::array added{Edge{first - 1, last}, Edge{first, last + 1}};
    combiner.offer({removed, added, gain});
  };
  reverse(1, 4, 1);
  reverse(3, 6, 10);
  reverse(5, 8, 100);
  reverse(9, 10, 1000);
  const auto edit = combiner.combined();
  CHECK(edit.gain == 1001);
  LinkedTour child = tour;
  detail::TourEditor{}.apply(child, edit, plane(12));
  CHECK(same_cycle(child, Cities{0, 4, 3, 2, 1, 5, 6, 7, 8, 10, 9, 11}));
}

TEST_CASE("eax makes tours of clusters that lie far apart") {
  std::vector<Point> points = random_points(60, 4, 10);
  for (int city = 0; city < 60; ++city) points[city].x += city < 30 ? 0 : 1e6;
  const Plane problem = make_point_problem<Metric::rounded_euclidean>(points);
  Cities b = identity(60);
  std::rotate(b.begin() + 10, b.begin() + 30, b.begin() + 50);
  Family f{identity(60), b, problem, Rng(1)};
  for (const Cities& child : f.children(Eax{}, 12)) CHECK_NOTHROW(check_tour(child, 60));
  check_keeps_one_cycle(Eax{Eax::Choice::block2});
}

TEST_CASE("eax tries cycles over its budget less often, but not never") {
  const Plane problem = plane(300);
  const auto long_edits = [&](Eax::Budget budget) {
    Rng rng(1);
    int count = 0;
    for (int mating = 0; mating < 200; ++mating) {
      const LinkedTour a = linked(shuffled(300, rng), problem);
      const LinkedTour b = linked(shuffled(300, rng), problem);
      EditList<std::int64_t> edits;
      Eax{budget}.propose(a, b, 9, edits, problem, rng);
      for (std::size_t index = 0; index < edits.size(); ++index)
        count += edits[index].added.size() > 20 ? 1 : 0;
    }
    return count;
  };
  const int unbounded = long_edits({});
  for (const int bounded : {long_edits({.edges = 4}), long_edits({.cities = 4})}) {
    CHECK(bounded > 0);
    CHECK(3 * bounded < unbounded);
  }
  CHECK_REFUSED("the budget of edges", Eax(Eax::Budget{.edges = 1}));
  CHECK_REFUSED("the budget of gains", Eax(Eax::Budget{.gains = 0}));
  CHECK_REFUSED("the generations of the opening", Eax(Eax::Budget{.opening = -1}));
  CHECK_REFUSED("the budget of cities", Eax(Eax::Budget{.cities = 0}));
}

TEST_CASE("eax finds the cycles of huge parents, whether they are many or one") {
  constexpr int n = 20'002;
  std::vector<Point> line(n);
  for (City city = 0; city < n; ++city) line[city].x = city;
  const Plane problem = make_point_problem<Metric::rounded_euclidean>(line);
  const LinkedTour straight = linked(identity(n), problem);
  Rng rng(1);
  for (const int swaps : {1, 2000}) {
    Cities crooked = identity(n);
    for (int first = 5; first < 10 * swaps; first += 10)
      std::swap(crooked[first], crooked[first + 1]);
    EditList<std::int64_t> edits;
    Eax{}.propose(linked(crooked, problem), straight, 8, edits, problem, rng);
    REQUIRE(edits.size() == std::min(swaps, 8));
    for (std::size_t index = 0; index < edits.size(); ++index) CHECK(edits[index].gain == 2);

    edits.clear();
    Eax{Eax::Budget{.gains = 3}}.propose(linked(crooked, problem), straight, 8, edits, problem,
                                         rng);
    CHECK(edits.size() == std::min(swaps, 3));

    edits.clear();
    Eax{Eax::Choice::gaining}.propose(linked(crooked, problem), straight, 8, edits, problem, rng);
    REQUIRE(edits.size() == 1);
    CHECK(edits[0].gain == 2 * swaps);

    for (const int age : {2, 3}) {
      const detail::RunContext context{.stage_age = age};
      const detail::ContextScope scope(&context);
      edits.clear();
      Eax{Eax::Budget{.opening = 3}}.propose(linked(crooked, problem), straight, 8, edits, problem,
                                             rng);
      REQUIRE(edits.size() > 0);
      CHECK(edits[0].gain == (age < 3 ? 2 * swaps : 2));
    }
  }
}

TEST_CASE("EAX proposes no edit that changes nothing, whatever the rounding") {
  const auto problem = make_point_problem(random_points(60, 1));
  Rng rng(1);
  std::array parents{identity(60), identity(60)};
  std::array<LinkedTour, 2> tours;
  int empty = 0;
  for (int round = 0; round < 300; ++round) {
    for (Cities& parent : parents) {
      subtour::shuffle(parent, rng);
      TwoOpt{}(parent, problem, rng);
    }
    for (const int side : {0, 1}) tours[side].assign(parents[side], problem);
    EditList<double> edits;
    Eax{}.propose(tours[0], tours[1], 30, edits, problem, rng);
    for (std::size_t index = 0; index < edits.size(); ++index)
      empty += static_cast<int>(edits[index].removed.empty());
  }
  CHECK(empty == 0);
}

}  // namespace subtour::test
