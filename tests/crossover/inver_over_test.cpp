#include "subtour/crossover/inver_over.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("a round of inver-over gives the published tours") {
  const auto after_round = [](City next) {
    Cities tour = tour_of("2 3 9 4 1 5 8 6 7");
    return InverOver::apply(tour, 2, next) ? tour : Cities{};
  };
  CHECK(after_round(7) == tour_of("2 3 8 5 1 4 9 6 7"));
  CHECK(after_round(4) == tour_of("2 3 5 1 4 9 8 6 7"));
  CHECK(after_round(1).empty());
  CHECK(after_round(8).empty());
}

TEST_CASE("a round of inver-over is one 2-opt move that makes its edge") {
  for_each_family([](Family& f) {
    f.b = f.a;
    Cities tour = f.a;
    const auto [city, next] = f.segment();
    InverOver::apply(tour, city, next);
    CHECK(edges_of(tour).contains({city, next}));
    CHECK(f.foreign_edges(tour) <= 2);
  });
  check_keeps_one_cycle(InverOver{0});
}

TEST_CASE("inver-over takes its edges from the population and not from the mate") {
  Rng rng(5);
  const Cities a = shuffled(30, rng);
  std::vector<Cities> children(1, a);
  InverOver{0}(a, shuffled(30, rng), std::vector<Cities>{mirrored(a)}, children, plane(30), rng);
  CHECK(children[0] == a);
  InverOver{0}(a, a, std::vector<Cities>{identity(30)}, children, plane(30), rng);
  CHECK(children[0] != a);
}

}  // namespace subtour::test
