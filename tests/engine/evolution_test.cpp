#include <memory>
#include <optional>
#include <stdexcept>

#include "subtour/replacement/replace_worst.hpp"

#include "support/probe.hpp"

namespace subtour::test {

namespace {

template <class Members>
std::vector<Cities> tours_in(const Members& members) {
  std::vector<Cities> tours;
  for (const auto& member : members) tours.push_back(member.tour);
  return tours;
}

}  // namespace

TEST_CASE("stepping gives what run gives, through stages and on any number of threads") {
  const Plane problem = plane(60);
  const auto algorithm = two_stages().then(probe().population(5).generations(0));
  const auto whole = algorithm.run(problem, {.seed = 3, .keep_population = true});
  const auto part = algorithm.run(problem, {.seed = 3, .generations = 9});
  REQUIRE(whole.population.size() == 5);
  for (const int threads : {1, 2, 7}) {
    auto evolution = algorithm.start(problem, {.seed = 3, .threads = threads});
    for (int generation = 0; generation < 9; ++generation) {
      REQUIRE(evolution.generation() == generation);
      evolution.step();
    }
    CHECK(evolution.best().tour == part.tour);
    while (!evolution.stop()) evolution.step();
    CHECK(*evolution.stop() == whole.stop);
    CHECK(evolution.generation() == whole.generations);
    CHECK(evolution.evaluations() == whole.evaluations);
    CHECK(evolution.best().tour == whole.tour);
    CHECK(tours_in(evolution.population()) == tours_in(whole.population));
  }
}

TEST_CASE("start makes the first population, and each member has its true length and cost") {
  const Plane problem = plane(30);
  auto evolution = probe().start(problem, {.population = 7});
  CHECK((evolution.generation() == 0 && evolution.evaluations() == 7 &&
         evolution.population().size() == 7));
  for (int step = 0; step < 4; ++step, evolution.step()) {
    for (const Member& member : evolution.population()) {
      CHECK(member.length == tour_length(member.tour, problem));
      CHECK(member.cost == static_cast<double>(member.length));
      CHECK(evolution.best().length <= member.length);
    }
  }
  CHECK(evolution.evaluations() == 35);
}

TEST_CASE("an evolution goes on past any stop for as long as it is stepped") {
  const std::atomic<bool> already{true};
  const std::vector<std::pair<Options, Stop>> cases{
      {{.stall = 2}, Stop::stall},
      {{.generations = 2}, Stop::generations},
      {{.evaluations = 60}, Stop::evaluations},
      {{.target = 1e9}, Stop::target},
      {{.time_limit = detail::Seconds(0)}, Stop::time_limit},
      {{.stop = &already}, Stop::requested}};
  for (const auto& [options, reason] : cases) {
    auto evolution = idle().start(plane(9), options);
    for (int step = 0; step < 5; ++step) evolution.step();
    CHECK(evolution.stop() == reason);
    CHECK((evolution.generation() == 5 && evolution.evaluations() == 120));
  }
}

TEST_CASE("an evolution can be moved, and outlives the GA and the problem that it came from") {
  struct Optimizer {
    Evolution<std::int64_t> evolution;
  };
  const auto make = [] {
    const auto problem = std::make_unique<Plane>(plane(40));
    return Optimizer{two_stages().start(*problem, {.threads = 2})};
  };
  Optimizer first = make();
  for (int step = 0; step < 7; ++step) first.evolution.step();
  Optimizer second = make();
  second = std::move(first);
  while (!second.evolution.stop()) second.evolution.step();
  CHECK(second.evolution.best().tour == two_stages().run(plane(40)).tour);
}

TEST_CASE("replace puts a tour in a member's place, and the best follows") {
  const Plane problem = line(30);
  auto evolution = probe().start(problem, {.target = 58});
  evolution.replace(3, identity(30));
  CHECK((evolution.population()[3].tour == identity(30) && evolution.population()[3].length == 58));
  CHECK((evolution.best().length == 58 && evolution.evaluations() == 21));
  CHECK(evolution.stop() == Stop::target);
  evolution.replace(3, evolution.population()[4].tour, evolution.population()[4].cost);
  CHECK(evolution.population()[3].tour == evolution.population()[4].tour);
  CHECK((evolution.best().length == 58 && evolution.evaluations() == 21));
}

TEST_CASE("after a restore, the target is met if the restored best meets it") {
  auto evolution = probe().start(line(30), {.target = 58});
  const auto short_of_it = evolution.state();
  evolution.replace(0, identity(30));
  const auto at_it = evolution.state();
  evolution.restore(short_of_it);
  CHECK(!evolution.stop());
  evolution.restore(at_it);
  CHECK(evolution.stop() == Stop::target);
}

TEST_CASE("a judge of edits hears of a replaced member, as if its tables were built afresh") {
  const Plane problem = plane(80);
  const auto algorithm = presets::eax().population(8).initialization(Change(RandomTour{}));
  auto evolution = algorithm.start(problem);
  evolution.step();
  for (const int index : {0, 1, 2}) evolution.replace(index, evolution.population()[7].tour);
  auto rebuilt = algorithm.start(problem);
  rebuilt.restore(evolution.state());
  for (int step = 0; step < 4; ++step) {
    evolution.step();
    rebuilt.step();
  }
  CHECK(tours_in(evolution.population()) == tours_in(rebuilt.population()));
  for (const Member& member : evolution.population())
    CHECK(member.length == tour_length(member.tour, problem));
}

TEST_CASE("wrong calls are refused, and the evolution goes on as if they had not been made") {
  const Plane problem = plane(6);
  bool fails = false;
  const auto algorithm = probe().mutation(Change([&](Cities& tour, const Plane& own, Rng& rng) {
    if (fails) throw std::logic_error("broken");
    Inversion{}(tour, own, rng);
  }));
  auto evolution = algorithm.start(problem);
  CHECK_REFUSED("the tour has 0 cities, but the problem has 6", evolution.replace(0, Cities{}));
  CHECK_REFUSED("the tour has 0 cities", evolution.replace(0, {}));
  CHECK_REFUSED("the tour has city 1 twice", evolution.replace(0, Cities{0, 1, 1, 3, 4, 5}));
  CHECK_REFUSED("there is no member 20 in a population of 20", evolution.replace(20, identity(6)));
  CHECK_REFUSED("objective(subtour::AskAndTell{})", evolution.ask());
  CHECK_REFUSED("tell is out of turn", evolution.tell({1.0}));
  auto damaged = evolution.state();
  damaged.population[2].tour[0] = 9;
  CHECK_REFUSED("has city 9", evolution.restore(damaged));
  fails = true;
  CHECK_THROWS_AS(evolution.step(), std::logic_error);
  fails = false;
  for (int step = 0; step < 3; ++step) evolution.step();
  const auto undisturbed = algorithm.run(problem, {.generations = 3, .keep_population = true});
  CHECK(tours_in(evolution.population()) == tours_in(undisturbed.population));
  CHECK(evolution.evaluations() == undisturbed.evaluations);

  CHECK_REFUSED("the number of offspring must be between 1 and", probe().offspring(0));
  CHECK_REFUSED("for islands call run", probe().islands({.count = 2}).start(problem));
  CHECK_REFUSED("start writes no checkpoint", probe().start(problem, {.checkpoint = "run"}));
  CHECK_REFUSED("with 9000000 offspring",
                probe().offspring(9'000'000).start(problem, {.memory_limit = 1 << 20}));
}

TEST_CASE("under constraints an evolution shows and takes routes, with their true lengths") {
  const auto path = constrained(line(8), {.open = true, .start = 0, .fixed_edges = {{2, 3}}});
  auto evolution = ga().start(path, {.population = 6});
  for (int step = 0; step < 3; ++step, evolution.step()) {
    for (const auto& member : evolution.population())
      CHECK(member.length == path.route_length(member.tour));
  }
  CHECK(evolution.best().tour == ga().run(path, {.population = 6, .generations = 3}).tour);
  evolution.replace(1, identity(8));
  CHECK(evolution.population()[1].tour == identity(8));
  CHECK((evolution.best().length == 7 && evolution.best().cost == 7));
}

TEST_CASE("the routes are those of the new stage, although its first generation threw") {
  const auto fails = [](auto& /*tour*/, const auto& /*problem*/, Rng&) {
    throw std::logic_error("broken");
  };
  const auto first = ga().population(10).generations(0).mutation(fails, 1);
  auto evolution =
      first.then(first.population(4).generations(1)).start(constrained(line(8), {.open = true}));
  CHECK(evolution.population().size() == 10);
  CHECK_THROWS_AS(evolution.step(), std::logic_error);
  CHECK(evolution.population().size() == 4);
}

TEST_CASE("observers see each step, with the population and the evaluations") {
  const Plane problem = plane(25);
  std::vector<Cities> seen;
  const History history = History::with_diversity();
  const auto watch = [&](const Statistics& now) {
    history(now);
    seen = tours_in(now.population);
    CHECK(now.best_tour[0] == 0);
    CHECK(now.best_length == static_cast<double>(tour_length(now.best_tour, problem)));
    double sum = 0;
    for (const auto& member : now.population) sum += member.length;
    CHECK(now.mean_length == doctest::Approx(sum / 20));
    return now.generation == 2 ? Next::stop : Next::proceed;
  };
  auto evolution = probe().offspring(3).on_generation(watch).start(problem);
  while (!evolution.stop()) evolution.step();
  CHECK(evolution.stop() == Stop::requested);
  CHECK(seen == tours_in(evolution.population()));
  REQUIRE(history.rows().size() == 3);
  CHECK((history.rows()[0].evaluations == 20 && history.rows()[2].evaluations == 26));
  CHECK(history.rows()[2].population.empty());
  CHECK(history.diversities().back() == diversity(evolution.population()));
}

}  // namespace subtour::test
