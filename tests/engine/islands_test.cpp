#include <barrier>
#include <stdexcept>
#include <thread>

#include "subtour/presets.hpp"

#include "support/files.hpp"
#include "support/probe.hpp"

namespace subtour::test {

namespace {

/// Ranks that are threads of this process.
class Ranks {
 public:
  explicit Ranks(int count) : post_(count), barrier_(count) {}

  void run(const std::function<void(Network&)>& work) {
    std::vector<std::thread> threads(post_.size());
    for (int rank = 0; rank < detail::size_of(post_); ++rank) {
      threads[rank] = std::thread([&, rank] {
        Rank network(*this, rank);
        work(network);
      });
    }
    for (std::thread& thread : threads) thread.join();
  }

 private:
  class Rank final : public Network {
   public:
    Rank(Ranks& all, int rank) : all_(all), rank_(rank) {}
    int rank() const override { return rank_; }
    int size() const override { return detail::size_of(all_.post_); }

   private:
    std::vector<std::string> transfer(std::vector<std::string> messages) override {
      all_.post_[rank_] = messages;
      all_.barrier_.arrive_and_wait();
      for (int from = 0; from < size(); ++from) messages[from] = all_.post_[from][rank_];
      all_.barrier_.arrive_and_wait();
      return messages;
    }

    Ranks& all_;
    int rank_;
  };

  std::vector<std::vector<std::string>> post_;
  std::barrier<> barrier_;
};

}  // namespace

TEST_CASE("migrants follow the topology, and replace only longer tours") {
  const Plane problem = line(12);
  const auto still = probe().population(1).crossover_rate(0).mutation_rate(0);
  const auto final_lead = [&](const Islands& islands, int generations) {
    double lead = 0;
    static_cast<void>(
        still.islands(islands)
            .on_generation([&](const Statistics& now) { lead = now.mean_length - now.best_length; })
            .run(problem, {.generations = generations}));
    return lead;
  };
  CHECK(final_lead({.count = 5, .interval = 1}, 4) > 0);
  CHECK(final_lead({.count = 5, .interval = 1}, 5) == 0);
  CHECK(
      final_lead(
          {.count = 5, .interval = 1, .topology = CompleteTopology{}, .migrants = RandomMigrants{}},
          2) == 0);
  CHECK_REFUSED(
      "the topology's island is 9",
      final_lead({.count = 2, .interval = 1, .topology = [](int, int) { return std::vector{9}; }},
                 3));
}

TEST_CASE("an island takes no migrant whose cycle it has, but takes another of the same length") {
  const Cities worst{0, 4, 1, 5, 2, 6, 3, 7};
  const Cities other_optimum{0, 1, 2, 3, 4, 5, 7, 6};
  const Replace keeps_all = [](auto&&...) {};
  // Each of the two islands starts with its own optimum and two poor tours.
  const auto optima_after_migrations = [&](const Cities& second) {
    const std::vector<Cities> tours{identity(8), worst, worst, second, worst, worst};
    std::size_t next = 0;
    const Change in_turn = [&](Cities& tour, const Plane&, Rng&) { tour = tours.at(next++); };
    const auto result = idle()
                            .population(3)
                            .initialization(in_turn)
                            .replacement(keeps_all)
                            .islands({.count = 2, .interval = 1})
                            .run(line(8), {.generations = 4, .keep_population = true});
    return std::ranges::count(result.population, 14, &Member::length);
  };
  CHECK(optima_after_migrations(mirrored(identity(8))) == 2);
  CHECK(optima_after_migrations(other_optimum) == 4);
}

TEST_CASE("islands give one tour on any number of ranks, and resume on another number") {
  const Plane problem = plane(90);
  const auto algorithm = two_stages().islands({.count = 4, .interval = 2});
  const Cities expected = algorithm.run(problem).tour;
  for (const int count : {2, 3, 5}) {
    const Scratch folder;
    Ranks(count).run([&](Network& network) {
      CHECK(algorithm
                .run(problem, {.generations = 7, .checkpoint = folder / "run", .network = &network})
                .stop == Stop::generations);
    });
    Ranks(count - 1).run([&](Network& network) {
      CHECK(algorithm
                .run(problem, {.checkpoint = folder / "run", .resume = true, .network = &network})
                .tour == expected);
    });
  }
}

TEST_CASE("every rank gets the populations of all islands, and the sum of their evaluations") {
  const Plane problem = plane(12);
  const auto algorithm = probe(by_disorder).population(3).islands({.count = 5, .interval = 2});
  const auto expected = algorithm.run(problem, {.generations = 5, .keep_population = true});
  CHECK((expected.population.size() == 15 && expected.evaluations == 90));
  Ranks(2).run([&](Network& network) {
    const auto result =
        algorithm.run(problem, {.generations = 5, .network = &network, .keep_population = true});
    CHECK((result.cost == expected.cost && result.evaluations == 90));
    CHECK(std::ranges::equal(result.population, expected.population, {}, &Member::tour,
                             &Member::tour));
    for (const Member& member : result.population) CHECK(member.cost == disorder(member.tour));
  });
}

TEST_CASE("an exception on one rank ends all with its message") {
  const Plane problem = plane(20);
  Ranks(3).run([&](Network& network) {
    const Change fails_on_rank_2 = [&](auto&&...) {
      if (network.rank() == 2) throw std::runtime_error("rank 2 broke");
    };
    CHECK(message_of<std::exception>([&] {
            return probe()
                .mutation(fails_on_rank_2)
                .islands({.count = 3})
                .run(problem, {.network = &network});
          }) == "rank 2 broke");
    CHECK(probe()
              .islands({.count = 3})
              .run(problem, {.generations = 2, .network = &network})
              .generations == 2);
  });
}

}  // namespace subtour::test
