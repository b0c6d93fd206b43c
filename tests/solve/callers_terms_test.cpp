#include "subtour/catalogue.hpp"
#include "subtour/subtour.hpp"

#include "support/files.hpp"
#include "support/probe.hpp"

namespace subtour::test {

TEST_CASE("under solve, observers and the objective see the caller's cities and distances") {
  const auto problem = make_point_problem(random_points(30, 4));
  Rng rng;
  const Cities given = shuffled(30, rng);
  int matings = 0;
  const auto algorithm =
      ga().population(1)
          .crossover([](auto&&...) {}, 1)
          .mutation(None{})
          .on_mating([&](const Cities& a, const Cities& b, std::span<const Cities> children) {
            matings += static_cast<int>(a == given && b == given && children[0] == given);
          })
          .on_generation([&](const Statistics& now) {
            CHECK((same_cycle(now.best_tour, given) && same_cycle(now.population[0].tour, given)));
            CHECK(now.population[0].length == doctest::Approx(tour_length(given, problem)));
          })
          .objective([&](const Cities& tour, const auto& own) {
            CHECK(same_cycle(tour, given));
            return tour_length(tour, own) + 1;
          });
  const auto result =
      solve(problem, algorithm, {.generations = 3, .initial = {given}, .keep_population = true});
  CHECK(matings == 3);
  CHECK((result.cost == result.length + 1 && result.population[0].tour == result.tour));
}

TEST_CASE("the objective of a file's open path sees the route that is returned") {
  const Instance path =
      parse_instance("x,y\n0,0\n5,0\n1,0\n4,0\n2,0\n3,0\n").with({.open = true, .start = 0});
  const auto ends_at_4 = [](const auto& route, const auto& problem) {
    return tour_length(route, problem) + (route.back() == 4 ? 0 : 100);
  };
  const auto result = solve(path, ga().objective(ends_at_4), {.population = 30, .generations = 30});
  CHECK((result.tour.front() == 0 && result.tour.back() == 4));
  CHECK((result.length == 8 && result.cost == 8));
}

TEST_CASE("the checkpoint of a file's problem is resumed only under the same constraints") {
  const Instance cycle = parse_instance("x,y\n0,0\n5,0\n1,0\n4,0\n2,0\n3,0\n");
  const Instance from_0 = cycle.with({.open = true, .start = 0});
  const Scratch folder;
  static_cast<void>(solve(from_0, {.checkpoint = folder / "run"}));
  const Options resuming{.checkpoint = folder / "run", .resume = true};
  CHECK_REFUSED("other constraints", solve(cycle.with({.open = true, .start = 1}), resuming));
  CHECK(solve(from_0, resuming).length == 5);
}

namespace {

/// Counts the cities whose point is not the one that the caller gave that number.
struct CountStrangers {
  const std::vector<Point>* points;
  int* strangers;

  template <class T, class P>
  void operator()(T& /*tour*/, const P& problem, Rng& /*rng*/) const {
    for (City city = 0; city < detail::size_of(*points); ++city)
      *strangers +=
          static_cast<int>(city >= problem.size() || problem.point(city) != (*points)[city]);
  }
};

struct CountStrangersAnyhow : CountStrangers, IgnoresCityNumbers {};

}  // namespace

TEST_CASE(
    "under solve, a user's operator sees the caller's numbers unless it says that it ignores "
    "them") {
  for (const int n : {40, 300}) {
    std::vector<Point> points = random_points(n, 3);
    std::copy_n(points.begin(), n / 4, points.end() - n / 4);
    const Plane problem = make_point_problem<Metric::rounded_euclidean>(std::vector(points));
    int strangers = 0;
    const CountStrangers count{&points, &strangers};
    const auto base = ga().crossover(None{}).population(4).generations(1).mutation_rate(1);
    solve(problem, base.mutation(count).named("mine"));
    const Constraints fixed{.fixed_edges = {{1, 7}}};
    const auto path = solve(constrained(problem, fixed), base.mutation(count));
    CHECK(edges_of(path.tour).contains({1, 7}));
    CHECK(strangers == 0);
    solve(problem, base.mutation(CountStrangersAnyhow{count, {}}));
    CHECK(strangers > 0);
  }
}

TEST_CASE("an operator is the library's only if it and all that it wraps are") {
  struct Derived : Ox {};
  using detail::ignores_city_numbers;
  static_assert(ignores_city_numbers<Mix<Spx<>, Reseeding<Er, Chain<OrOpt, None>>>>);
  static_assert(ignores_city_numbers<Mix<Swap, CountStrangersAnyhow>>);
  static_assert(!ignores_city_numbers<Derived> && !ignores_city_numbers<Reseeding<Derived>>);
  static_assert(!ignores_city_numbers<Iterated<CountStrangers, TwoOpt>>);
  const auto check = []<class Op>(const catalogue::Entry& entry, const Op& /*op*/) {
    CHECK_MESSAGE(ignores_city_numbers<Op>, entry.name);
  };
  catalogue::for_each_crossover(check);
  catalogue::for_each_mutation(check);
  catalogue::for_each_local_search(check);
  CHECK(detail::liberties_of(presets::automatic()).renumbering);
  CHECK(detail::liberties_of(presets::eax().then(presets::spx()).then(presets::paper_hybrid()))
            .renumbering);
}

TEST_CASE("a time limit that is past already gives a tour at once") {
  const Plane problem = plane(300);
  const auto result = solve(problem, {.time_limit = std::chrono::seconds(-5)});
  CHECK(result.stop == Stop::time_limit);
  CHECK(result.length == tour_length(result.tour, problem));
  CHECK_REFUSED("not a number",
                solve(problem, {.time_limit = std::chrono::duration<double>(std::nan(""))}));
}

TEST_CASE("a path through some stops is written back with its own ends") {
  const Plane whole = line(9);
  const Cities stops{4, 8, 5, 7, 3};
  const auto part = subproblem(whole, stops);
  const auto path = constrained(part, {.open = true, .start = 1});
  const Cities order = solve(path).tour;
  Cities route(5);
  path.write_route(order, route);
  CHECK(route == Cities{8, 7, 5, 4, 3});
  route = order;
  part.write_path(route, route);
  CHECK(route == Cities{8, 7, 5, 4, 3});
  CHECK(path.original(1) == 8);
}

}  // namespace subtour::test
