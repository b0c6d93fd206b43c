#include <cmath>

#include "support/probe.hpp"

namespace subtour::test {

namespace {

auto told_probe() { return probe().selection(Tournament{}).objective(AskAndTell{}); }

std::vector<double> disorders(const std::vector<Cities>& tours) {
  std::vector<double> costs(tours.size());
  std::ranges::transform(tours, costs.begin(), disorder);
  return costs;
}

}  // namespace

TEST_CASE("telling the costs gives what an objective gives, through stages and to a budget") {
  const Plane problem = plane(16);
  const auto stages = [](const auto& first) {
    return first.generations(3).then(first.population(8).offspring(5));
  };
  const auto expected = stages(probe(by_disorder)).run(problem, {.evaluations = 100});
  auto evolution = stages(told_probe()).start(problem, {.evaluations = 100});
  Cities sizes;
  while (!evolution.stop()) {
    const std::vector<Cities> tours = evolution.ask();
    sizes.push_back(detail::size_of(tours));
    evolution.tell(disorders(tours));
  }
  CHECK(sizes == Cities{20, 20, 20, 20, 8, 5, 5, 2});
  CHECK((evolution.best().tour == expected.tour && evolution.best().cost == expected.cost));
  CHECK((evolution.best().length == expected.length && evolution.evaluations() == 100));
}

TEST_CASE("a wrong tell is refused, and the right one can still be made") {
  const Plane problem = plane(7);
  auto evolution = told_probe().start(problem, {.population = 3});
  CHECK((evolution.population().empty() && evolution.evaluations() == 0));
  CHECK_REFUSED("no tour has a cost yet", evolution.best());
  CHECK_REFUSED("call ask and tell, not step", evolution.step());
  for (int turn = 0; turn < 2; ++turn) {
    CHECK_REFUSED("tell is out of turn", evolution.tell({1.0, 2.0, 3.0}));
    const std::vector<Cities> tours = evolution.ask();
    CHECK_REFUSED("tell has 2 costs for 3 tours", evolution.tell({1.0, 2.0}));
    CHECK_REFUSED("it must be a finite number", evolution.tell({1.0, std::nan(""), 3.0}));
    CHECK_REFUSED("replace is out of turn", evolution.replace(0, identity(7), 1));
    CHECK(evolution.ask() == tours);
    evolution.tell(Cities{5, 4 - turn, 6});
    CHECK((evolution.best().tour == tours[1] && evolution.best().cost == 4 - turn));
    CHECK(evolution.generation() == turn);
  }
  CHECK_REFUSED("replace(index, tour, cost)", evolution.replace(0, identity(7)));
  evolution.replace(0, identity(7), -1);
  CHECK((evolution.best().cost == -1 &&
         evolution.best().length == tour_length(identity(7), problem)));
  CHECK_REFUSED("call start, and then ask and tell", told_probe().run(problem));
}

}  // namespace subtour::test
