#include <list>
#include <map>
#include <string>

#include "support/files.hpp"
#include "support/probe.hpp"

#include "subtour/core/tour_with.hpp"
#include "subtour/crossover/ox.hpp"

namespace subtour::test {

namespace {

/// Counts a member's ancestors, and remembers which tour it was set for.
struct Lineage {
  int depth = 0;
  std::int64_t length = 0;
};

using Traced = TourWith<Lineage>;

template <class T = Traced>
auto tracing() {
  const auto descend = [](T& tour, const auto& problem, Rng& rng) {
    Inversion{}(tour, problem, rng);
    tour.payload = {tour.payload.depth + 1, tour_length(tour, problem)};
  };
  return ga<T>().population(8).crossover(Ox{}).mutation(descend, 1).replacement(Generational{0});
}

struct Diary {
  std::map<int, int> entries;
};

struct SavedDiary : Diary {
  std::string save() const { return std::to_string(entries.at(0)); }
  void load(std::string_view text) { entries[0] = std::stoi(std::string(text)); }
};

struct Smuggled : Cities {
  double rate = 0;
};

template <class Data>
Data through_bytes(const Data& data) {
  detail::Extras extras;
  detail::describe_data<TourWith<Data>>(extras);
  return detail::shared_as<Data>(extras.load(extras.save(detail::share(new Data(data)))));
}

}  // namespace

TEST_CASE("a child inherits its parent's payload, through stages, checkpoints and islands") {
  const Plane problem = plane(12);
  const Scratch scratch;
  const auto stages = tracing().generations(3).then(tracing());
  for (const auto& algorithm : {stages, stages.islands({.count = 3, .interval = 2})}) {
    algorithm.run(problem, {.generations = 4, .checkpoint = scratch / "run"});
    const auto result = algorithm.run(problem, {.threads = 2,
                                                .generations = 6,
                                                .checkpoint = scratch / "run",
                                                .resume = true,
                                                .keep_population = true});
    CHECK(result.tour.payload.length == result.length);
    for (const auto& member : result.population)
      CHECK((member.tour.payload.depth == 6 && member.tour.payload.length == member.length));
  }
  tracing().run(problem, {.generations = 1, .checkpoint = scratch / "one"});
  const auto plain = ga().population(8)
                         .crossover(Ox{})
                         .mutation(Change(Inversion{}), 1)
                         .replacement(Generational{0});
  CHECK_REFUSED("only one of the two runs has several costs or data",
                plain.run(problem, {.checkpoint = scratch / "one", .resume = true}));
}

TEST_CASE("a route keeps its payload, for the objective and in the result") {
  const auto path = constrained(plane(9), {.open = true, .start = 2});
  const auto deepest = [](const auto& route, const auto& /*problem*/) {
    return -route.payload.depth;
  };
  const auto result = tracing<TourWith<Lineage, std::array<int, 10>>>().objective(deepest).run(
      path, {.generations = 5});
  CHECK((result.tour.size() == 9 && result.tour[0] == 2));
  CHECK((result.cost == -5 && result.tour.payload.depth == 5));
}

TEST_CASE("a member that an edit changes gets its child's payload") {
  const auto result = tracing().selection(Ring{}).replacement(Entropy{}).run(
      plane(20), {.generations = 10, .keep_population = true});
  for (const auto& member : result.population)
    CHECK((member.tour.payload.depth > 0 && member.tour.payload.length == member.length));
}

TEST_CASE("replace takes a tour's payload with it") {
  auto evolution = tracing().start(plane(6));
  Traced tour{5, 4, 3, 2, 1, 0};
  tour.payload.depth = 70;
  evolution.replace(3, tour);
  CHECK(evolution.population()[3].tour.payload.depth == 70);
  evolution.replace(3, identity(6));
  CHECK(evolution.population()[3].tour.payload.depth == 0);
}

TEST_CASE("plain values, lists, tuples and types with save and load become bytes") {
  CHECK(through_bytes(Lineage{3, -7}).length == -7);
  const std::vector<std::pair<std::string, std::list<double>>> nested{{"a", {1.5, 2}}, {"", {}}};
  CHECK(through_bytes(nested) == nested);
  CHECK(through_bytes(std::vector{true, false, true}) == std::vector{true, false, true});
  CHECK(through_bytes(SavedDiary{{{{0, 41}}}}).entries.at(0) == 41);
  static_assert(!detail::can_be_saved<Diary>() && !detail::can_be_saved<const int*>() &&
                !detail::can_be_saved<std::string_view>() &&
                !detail::can_be_saved<std::vector<int*>>() &&
                !detail::can_be_saved<std::reference_wrapper<int>>());
  detail::Extras extras;
  detail::describe_data<TourWith<int>>(extras);
  CHECK_REFUSED("data of another type than int", extras.load("12345678"));
  CHECK_REFUSED("ends too soon", extras.load("12"));
}

TEST_CASE("data that cannot be saved are refused by name, but migrate within a process") {
  const Plane problem = plane(8);
  const Scratch scratch;
  const Options saving{.generations = 2, .checkpoint = scratch / "run"};
  detail::Extras extras;
  detail::describe_data<TourWith<Diary>>(extras);
  CHECK_REFUSED("Diary: give it the members", detail::check_can_be_saved(extras, "a checkpoint"));

  const auto marked = ga<Smuggled>().population(4).crossover(Ox{}).initialization(
      [](Smuggled& tour, const Plane& /*problem*/, Rng& rng) {
        subtour::shuffle(tour, rng);
        tour.rate = 0.25;
      });
  CHECK_REFUSED("Smuggled: keep the members that it adds", marked.run(problem, saving));
  CHECK(scratch.file_count() == 0);
  const auto result = marked.islands({.count = 3, .interval = 1})
                          .run(problem, {.generations = 5, .keep_population = true});
  for (const auto& member : result.population) CHECK(member.tour.rate == 0.25);

  // A file as release 1.1 wrote it for such a type.
  ga().population(4).crossover(Ox{}).initialization(Change(RandomTour{})).run(problem, saving);
  CHECK(marked.run(problem, {.generations = 3, .checkpoint = scratch / "run", .resume = true})
            .generations == 3);
}

}  // namespace subtour::test
