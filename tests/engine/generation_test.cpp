#include <algorithm>
#include <set>

#include "subtour/mutation/swap.hpp"
#include "subtour/replacement/replace_worst.hpp"

#include "support/probe.hpp"

namespace subtour::test {

namespace {

/// Mates 0 with 1, 2 with 3, and so on round the population.
const Select in_order = [](std::span<const std::int64_t> costs, std::span<std::size_t> chosen,
                           Rng&) {
  for (std::size_t place = 0; place < chosen.size(); ++place) chosen[place] = place % costs.size();
};

Cross always(const Cities& tour) {
  return [tour](const Cities&, const Cities&, std::span<Cities> children, const Plane&, Rng&) {
    for (Cities& child : children) child = tour;
  };
}

/// Changes nothing, and notes where it was asked to start.
struct StartRecorder : StartsFromCities {
  std::vector<std::set<City>>* starts;

  int operator()(Cities& /*tour*/, const Plane& /*problem*/, Rng& /*rng*/) const {
    starts->push_back({-1});
    return 0;
  }
  int operator()(Cities& /*tour*/, std::span<const City> cities, const Plane& /*problem*/,
                 Rng& /*rng*/) const {
    starts->emplace_back(cities.begin(), cities.end());
    return 0;
  }
};

}  // namespace

TEST_CASE("a generation has the offspring that it is given, each with its own two parents") {
  const Plane problem = plane(12);
  Cities parents;
  const Replace record = [&](std::span<Member> population, std::span<Member> offspring,
                             const Plane&, Rng&) {
    parents.clear();
    for (const Member& child : offspring) {
      CHECK(child.tour == population[child.parent].tour);
      CHECK(child.length == population[child.parent].length);
      parents.insert(parents.end(), {static_cast<int>(child.parent), static_cast<int>(child.mate)});
    }
  };
  const auto copying = idle().population(4).selection(in_order).replacement(record);
  CHECK(copying.run(problem, {.generations = 1}).evaluations == 8);
  CHECK(parents == Cities{0, 1, 1, 0, 2, 3, 3, 2});
  CHECK(copying.offspring(1).run(problem, {.generations = 3}).evaluations == 7);
  CHECK(parents == Cities{0, 1});
  CHECK(copying.offspring(7).children(3).run(problem, {.generations = 2}).evaluations == 18);
  CHECK(parents == Cities{0, 1, 1, 0, 0, 1, 2, 3, 3, 2, 2, 3, 0, 1});
}

TEST_CASE("a step of a steady state asks for no distances but those of its offspring") {
  long calls = 0;
  const auto problem = make_problem(50, [&](int a, int b) { return ++calls, std::abs(a - b); });
  auto evolution = ga().crossover(None{})
                       .mutation(Swap{}, 1)
                       .offspring(2)
                       .replacement(ReplaceWorst{})
                       .start(problem);
  calls = 0;
  for (int step = 0; step < 10; ++step) evolution.step();
  CHECK(calls == 10 * 2 * 50);
}

TEST_CASE("the local search starts from the whole first tours, and then from what has changed") {
  std::vector<std::set<City>> starts;
  const auto starts_of = [&](const auto& algorithm) {
    starts.clear();
    static_cast<void>(algorithm.population(1)
                          .local_search(StartRecorder{{}, &starts})
                          .run(line(10), {.generations = 1, .initial = {identity(10)}}));
    REQUIRE(starts.size() == 2);
    CHECK(starts[0] == std::set{-1});
    return starts[1];
  };
  const Cities reversed_2_to_5{0, 1, 5, 4, 3, 2, 6, 7, 8, 9};
  const auto reports = [](Cities& tour, const Plane&, Rng&) {
    return Inversion::apply(tour, 7, 8);
  };
  const Change silent = reports;
  const auto crossing = idle().crossover(always(reversed_2_to_5), 1);
  CHECK(starts_of(idle()).empty());
  CHECK(starts_of(crossing) == std::set{1, 2, 5, 6});
  CHECK(starts_of(idle().mutation(silent, 1)) == std::set{6, 7, 8, 9});
  CHECK(starts_of(idle().mutation(reports, 1)) == std::set{6, 7, 8, 9});
  CHECK(starts_of(crossing.mutation(reports, 1)) == std::set{1, 2, 5, 6, 7, 8, 9});
}

TEST_CASE(
    "under a judge the best child replaces its first parent, unless it only copies the other") {
  const Plane problem = line(8);
  const Cities worst{0, 4, 1, 5, 2, 6, 3, 7};
  const Cities fair{0, 2, 1, 3, 4, 6, 5, 7};
  const Cities other_optimum{0, 1, 2, 3, 4, 5, 7, 6};
  const auto first_after = [&](const Cross& cross) {
    const auto judged =
        idle().population(2).selection(in_order).crossover(cross, 1).replacement(Entropy{});
    const auto result = judged.run(
        problem, {.generations = 1, .initial = {worst, identity(8)}, .keep_population = true});
    CHECK((result.population[1].tour == identity(8) && result.evaluations == 2 + 4));
    return result.population[0].tour;
  };
  CHECK(same_cycle(first_after(always(fair)), fair));
  CHECK(same_cycle(first_after(always(identity(8))), worst));
  CHECK(same_cycle(first_after(always(other_optimum)), other_optimum));
}

TEST_CASE("a search works on the edits that a crossover proposes, and no child is made") {
  struct ProposesOneSwap : ProposesEdits {
    void operator()(const Cities& /*a*/, const Cities& /*b*/, std::span<Cities> /*children*/,
                    const Plane& /*problem*/, Rng& /*rng*/) const {
      FAIL("whole children were made");
    }
    static void propose(const LinkedTour& a, const LinkedTour& /*b*/, int /*count*/,
                        EditList<std::int64_t>& edits, const Plane& /*problem*/, Rng& /*rng*/) {
      if (!a.has_edge(0, 2)) return;
      const std::array removed{Edge{0, 2}, Edge{1, 3}};
      const std::array added{Edge{0, 1}, Edge{2, 3}};
      edits.add({removed, added, 2});
    }
  };
  const auto length_after = [](const auto& algorithm) {
    auto evolution = algorithm.start(line(8));
    evolution.replace(0, Cities{0, 2, 1, 3, 5, 4, 6, 7});
    evolution.replace(1, Cities{0, 1, 2, 3, 5, 4, 6, 7});
    evolution.step();
    const auto& member = evolution.population()[0];
    CHECK(member.length == tour_length(member.tour, line(8)));
    return member.length;
  };
  const auto judged = idle()
                          .population(2)
                          .selection(in_order)
                          .crossover(ProposesOneSwap{}, 1)
                          .replacement(Entropy{});
  // Alone the edit would only copy the second parent.
  CHECK(length_after(judged) == 18);
  CHECK(length_after(judged.local_search(TwoOpt{})) == 14);
}

TEST_CASE("without its crossover the preset spx still improves, by kicks at its members") {
  const Plane problem = plane(80);
  const auto kicked = presets::spx().population(2).crossover_rate(0).stall(60);
  const auto still = kicked.mutation_rate(0).run(problem);
  const auto improved = kicked.mutation_rate(1).run(problem);
  CHECK(still.generations == 60);
  CHECK(improved.length < still.length);
  CHECK(improved.length == tour_length(improved.tour, problem));
}

TEST_CASE("the preset spx judges edits by length, and whole children by an objective") {
  const Plane problem = plane(9);
  const auto length = [](const auto& tour, const auto& own) { return tour_length(tour, own); };
  CHECK(presets::spx().run(problem).length == brute_force_optimum(problem));
  const auto doubled = presets::spx().objective(
      [&](const auto& tour, const auto& own) { return 2 * length(tour, own); });
  CHECK(doubled.run(problem).cost == 2.0 * static_cast<double>(brute_force_optimum(problem)));
}

TEST_CASE("a judge's highest score wins, and a member takes one edit in a generation") {
  struct SmallestGain : JudgesEdits {
    static void start(const detail::ToursOf<Cities, std::int64_t>& /*tours*/) {}
    static double score(const Edit<std::int64_t>& edit) {
      return 1 / static_cast<double>(edit.gain);
    }
    void accept(const Edit<std::int64_t>& /*edit*/) const { ++*accepted; }
    int* accepted;
  };
  const Cities worst{0, 4, 1, 5, 2, 6, 3, 7};
  const Cities fair{0, 2, 1, 3, 4, 6, 5, 7};
  const Cross three = [&](const Cities&, const Cities&, std::span<Cities> children, const Plane&,
                          Rng&) {
    std::ranges::fill(children, identity(8));
    children[1] = fair;
  };
  int accepted = 0;
  const auto result = idle()
                          .population(1)
                          .children(3)
                          .offspring(12)
                          .crossover(three, 1)
                          .replacement(SmallestGain{{}, &accepted})
                          .run(line(8), {.generations = 1, .initial = {worst}});
  CHECK(same_cycle(result.tour, fair));
  CHECK((accepted == 1 && result.evaluations == 13));
}

TEST_CASE("lengths are true although the replacement changes tours or lengths") {
  const Plane problem = plane(40);
  const Replace scrambles = [](std::span<Member> population, std::span<Member> offspring,
                               const Plane& own, Rng& rng) {
    ReplaceWorst{}(population, offspring, own, rng);
    for (Member& member : population) subtour::shuffle(member.tour, rng);
  };
  const Replace flatters = [](std::span<Member> population, std::span<Member>, const Plane&,
                              Rng& rng) {
    population[random_below(rng, population.size())].length = 1;
  };
  for (const Replace& replacement : {scrambles, flatters}) {
    for (const int offspring : {20, 2}) {
      auto evolution = probe().offspring(offspring).replacement(replacement).start(problem);
      for (int step = 0; step < 15; ++step) {
        evolution.step();
        CHECK(evolution.best().length == tour_length(evolution.best().tour, problem));
        for (const Member& member : evolution.population().first(offspring == 20 ? 20 : 0))
          CHECK(member.length == tour_length(member.tour, problem));
      }
      const auto result = probe()
                              .offspring(offspring)
                              .replacement(replacement)
                              .run(problem, {.generations = 15, .keep_population = true});
      CHECK(result.length == evolution.best().length);
      for (const Member& member : result.population)
        CHECK(member.length == tour_length(member.tour, problem));
    }
  }
  const Replace empties = [](std::span<Member> population, std::span<Member>, const Plane&, Rng&) {
    population[9].tour.clear();
  };
  CHECK_REFUSED("a tour that the replacement kept has 0 cities",
                probe().offspring(1).replacement(empties).run(problem));
}

TEST_CASE(
    "in a steady state a changed member is measured again within one turn of the population") {
  const Plane problem = plane(30);
  bool has_changed = false;
  const Replace once = [&](std::span<Member> population, std::span<Member>, const Plane&,
                           Rng& rng) {
    if (std::exchange(has_changed, true)) return;
    for (Member& member : population) subtour::shuffle(member.tour, rng);
  };
  auto evolution = probe().offspring(4).replacement(once).start(problem);
  for (int step = 0; step < 5; ++step) evolution.step();
  for (const Member& member : evolution.population())
    CHECK(member.length == tour_length(member.tour, problem));
}

TEST_CASE(
    "a replacement that updates only lengths steers the library's, when there is no objective") {
  const Plane problem = line(30);
  const Replace improves = [](std::span<Member> population, std::span<Member> offspring,
                              const Plane& own, Rng& rng) {
    const auto worst = std::ranges::max_element(offspring, {}, &Member::length);
    worst->tour = identity(30);
    worst->length = 58;
    ReplaceWorst{}(population, offspring, own, rng);
  };
  CHECK(idle()
            .population(2)
            .offspring(12)
            .replacement(improves)
            .run(problem, {.generations = 1})
            .length == 58);
}

}  // namespace subtour::test
