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

}  // namespace subtour::test
