#include <array>
#include <limits>

#include "subtour/detail/generation/edit_finder.hpp"
#include "subtour/detail/mutation/bridge.hpp"
#include "subtour/detail/solve/planar_problem.hpp"
#include "subtour/detail/solve/table_problem.hpp"
#include "subtour/detail/tour/edited_tour.hpp"

#include "support/parents.hpp"

namespace subtour::test {

namespace {

Cities cycle_in(const detail::Workspace& workspace) {
  Cities cycle{0};
  while (std::ssize(cycle) < workspace.tour().size())
    cycle.push_back(workspace.tour().next(cycle.back()));
  return cycle;
}

/// Returns how many of 3,000 random questions the test answered with no.
template <class P>
int check_screen(const P& problem) {
  Rng rng(1);
  int dismissed = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const auto [city, one, other, end] =
        detail::four_different(random_below(rng, problem.size()), problem.size(), rng,
                               [&](City /*last*/) { return random_below(rng, problem.size()); });
    const auto via = [&](City mate) { return problem.distance(city, mate); };
    // Most questions are close ones.
    const std::int64_t gain = problem.distance(one, end) - via(one) + random_below(rng, 5) - 3;
    const std::int64_t record = trial % 2 == 0 ? std::numeric_limits<std::int64_t>::max()
                                               : gain + via(other) + random_below(rng, 5) - 1;
    const auto exceeds = [&](City mate) {
      return gain + via(mate) > std::min(record, problem.distance(mate, end));
    };
    const bool may = problem.may_exceed(gain, city, {{one, other}}, record, end);
    REQUIRE((may || (!exceeds(one) && !exceeds(other))));
    dismissed += static_cast<int>(!may);
  }
  return dismissed;
}

}  // namespace

TEST_CASE("an edit turns a parent under search into its child, and is then taken back") {
  for_each_family(
      [](Family& f) {
        const LinkedTour parent = linked(f.a, f.problem);
        detail::EditFinder finder;
        const auto edit = finder.between(parent, detail::view(f.b), 0);
        detail::EditedTour edited;
        edited.load(parent);
        for (int turn = 0; turn < 2; ++turn) {
          const detail::Workspace& workspace = edited.apply(edit.removed, edit.added);
          CHECK(same_cycle(cycle_in(workspace), f.b));
          CHECK(detail::turns_into(parent, edited.take<int>(), linked(f.b, f.problem)));
          CHECK(same_cycle(cycle_in(workspace), f.a));
        }
      },
      40, 80);
}

TEST_CASE("an edit that makes no tour is not searched") {
  const LinkedTour parent = linked(identity(8), plane(8));
  const auto apply = [&](std::array<Edge, 2> removed, std::array<Edge, 2> added) {
    detail::EditedTour edited;
    edited.load(parent);
    edited.apply(removed, added);
  };
  CHECK_REFUSED("one tour", apply({{{0, 1}, {4, 5}}}, {{{1, 4}, {5, 0}}}));
  CHECK_REFUSED("one tour", apply({{{0, 1}, {1, 0}}}, {{{0, 4}, {1, 5}}}));
  CHECK_REFUSED("one tour", apply({{{0, 2}, {4, 5}}}, {{{0, 4}, {2, 5}}}));
  CHECK_REFUSED("one tour", apply({{{0, 1}, {4, 5}}}, {{{0, 3}, {1, 5}}}));
}

TEST_CASE("a problem's quick test never dismisses a step that matters") {
  for (const int side : {12, 1000, 2'000'000'000}) {
    const std::vector<Point> points = random_points(60, 3, side);
    detail::PlanarProblem planar(60, [&](City city) { return points[city]; }, 0.5);
    CHECK(check_screen(planar) > 50);
    const auto between = [&](City a, City b) { return planar.distance(a, b); };
    CHECK(check_screen(detail::TableProblem(detail::rules_for(planar), 2.0 * side, between, {})) >
          50);
    planar.apply_node_penalties(nullptr);
    check_screen(planar);
  }
}

}  // namespace subtour::test
