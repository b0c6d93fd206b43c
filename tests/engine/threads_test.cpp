#include <atomic>
#include <stdexcept>

#include "subtour/presets.hpp"

#include "support/probe.hpp"

namespace subtour::test {

TEST_CASE("a seed fixes the tour on any number of threads, compilers and standard libraries") {
  const Plane problem = plane(70);
  // These are not right answers, only the same ones everywhere. They change when an operator does.
  const auto fingerprint = [&](const auto& algorithm, int threads) {
    std::uint64_t hash = 0;
    for (const City city :
         algorithm.run(problem, {.seed = 5, .threads = threads, .generations = 9}).tour)
      hash = detail::hash_in(hash, city);
    return hash % 1'000'000;
  };
  for (const int threads : {1, 2, 7}) {
    CAPTURE(threads);
    CHECK(fingerprint(probe(), threads) == 635486);
    CHECK(fingerprint(two_stages(), threads) == 617686);
    CHECK(fingerprint(probe().islands({.count = 3, .interval = 2}), threads) == 865635);
  }
}

TEST_CASE("matings are observed in one order on any number of threads") {
  const auto seen = [](int threads) {
    std::vector<Cities> tours;
    const Watch watch = [&](const Cities& a, const Cities& b, std::span<const Cities> children) {
      tours.insert(tours.end(), {a, b, children[1]});
    };
    static_cast<void>(probe()
                          .on_mating(watch)
                          .islands({.count = 3})
                          .run(plane(20), {.threads = threads, .generations = 4}));
    return tours;
  };
  CHECK(seen(1).size() > 150);
  CHECK(seen(3) == seen(1));
}

TEST_CASE("an exception from any thread reaches the caller, and the GA runs again") {
  std::atomic<int> fuse{0};
  const auto burn = [&] {
    if (--fuse == 0) throw std::logic_error("burnt");
  };
  const Plane base = plane(30);
  const auto problem = make_problem(30, [&](int a, int b) { return burn(), base.distance(a, b); });
  const auto in_distance = ga().population(10);
  const auto in_operator = probe().mutation(Change([&](auto&&...) { burn(); }));
  const auto in_observer = probe().on_generation([&](const Statistics&) { burn(); });
  const auto check = [&](const auto& algorithm, const auto& solved, int delay) {
    for (const int islands : {1, 4}) {
      const auto run = [&] {
        return algorithm.islands({.count = islands, .interval = 1})
            .run(solved, {.threads = 4, .generations = 12})
            .tour;
      };
      const Cities undisturbed = run();
      fuse = delay;
      CHECK_THROWS_WITH_AS(run(), "burnt", std::logic_error);
      CHECK(run() == undisturbed);
    }
  };
  for (const int delay : {1, 400, 2500}) check(in_distance, problem, delay);
  check(in_operator, base, 33);
  check(in_observer, base, 5);
}

TEST_CASE("a run has one thread on a network that allows no more") {
  struct Alone : Network {
    int rank() const override { return 0; }
    int size() const override { return 1; }
    bool allows_threads() const override { return false; }
    std::vector<std::string> transfer(std::vector<std::string> messages) override {
      return messages;
    }
  } alone;
  std::atomic<int> most = 0;
  const Change note = [&](Cities&, const Plane&, Rng&) {
    most = std::max(most.load(), detail::available_threads());
  };
  const auto algorithm = probe().initialization(note).population(1).generations(0);
  algorithm.run(plane(9), {.threads = 3, .network = &alone});
  CHECK(most == 1);
  algorithm.run(plane(9), {.threads = 3});
  CHECK(most == 3);
}

}  // namespace subtour::test
