// A program against what release 1.2 added to the public interface for GAs, problems and the lab,
// and against files that it stored. Like interface_test.cpp it is never changed, and uses nothing
// of subtour::detail and none of the tests' helpers. Rules are in interface_1_2_rules_test.cpp.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "subtour/by_name.hpp"
#include "subtour/core/pareto.hpp"
#include "subtour/core/tour_with.hpp"
#include "subtour/crossover/many_parents.hpp"
#include "subtour/crossover/sax.hpp"
#include "subtour/engine/cached.hpp"
#include "subtour/engine/stop.hpp"
#include "subtour/io/find_city.hpp"
#include "subtour/lab/compare.hpp"
#include "subtour/lab/front_plot.hpp"
#include "subtour/lab/ranking.hpp"
#include "subtour/local_search/descent.hpp"
#include "subtour/local_search/dynamic_tour.hpp"
#include "subtour/local_search/improve_route.hpp"
#include "subtour/problem/permutations.hpp"
#include "subtour/problem/road.hpp"
#include "subtour/problem/roads.hpp"
#include "subtour/problem/with_candidates.hpp"
#include "subtour/replacement/entropy_or_best.hpp"
#include "subtour/replacement/nsga2.hpp"
#include "subtour/subtour.hpp"

namespace {

using namespace subtour;
using Cities = std::vector<int>;
constexpr int n = 12;

// Twelve stops along a road, whose shortest round trip is 22.
auto make_road() {
  return make_problem(n, [](int a, int b) { return a > b ? a - b : b - a; });
}
using Road12 = decltype(make_road());

Cities mother() { return {0, 5, 2, 9, 4, 1, 6, 11, 8, 3, 10, 7}; }
Cities in_order() { return {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}; }

auto plain_ga() { return ga().crossover(Ox{}).population(6); }

/// The length, and the place of city 0.
const auto two_costs = [](const auto& tour, const auto& problem) {
  return std::array{static_cast<double>(tour_length(tour, problem)),
                    static_cast<double>(std::ranges::find(tour, 0) - tour.begin())};
};

/// Its members count their mutations.
auto ageing_ga() {
  const auto age = [](auto& tour, const auto& problem, auto& rng) {
    Swap{}(tour, problem, rng);
    ++tour.payload;
  };
  return plain_ga()
      .tour<TourWith<int>>()
      .mutation(age, 1)
      .objective(Cached{two_costs})
      .replacement(Nsga2{});
}

/// A file or folder that is removed afterwards.
struct TemporaryPath {
  std::filesystem::path path = std::filesystem::temp_directory_path() /
                               ("subtour-interface-" + std::to_string(std::random_device{}()));
  ~TemporaryPath() { std::filesystem::remove_all(path); }
};

std::string stored(const char* name) {
  return read_file(std::filesystem::path(__FILE__).parent_path() / "data/release1.2" / name);
}

static_assert(SUBTOUR_VERSION >= 10200);
static_assert(Crossover<Sax, Cities, Road12> && std::derived_from<Sax, ProposesEdits> &&
              std::derived_from<Regions<TwoOpt>, IgnoresCityNumbers>);
static_assert(std::same_as<TourWith<double, std::array<int, n>>::Payload, double> &&
              MutableTour<TourWith<int>>);
static_assert(requires { by_name({.preset = "eax", .replacement = "best-distinct"}); });

TEST_CASE("1.2: crossovers that propose edits") {
  const Road12 road = make_road();
  Rng rng(1);
  const auto shortens = [&](auto op) {
    op.reserve(road);
    std::array<Cities, 2> children{Cities(n), Cities(n)};
    op(mother(), in_order(), children, road, rng);
    LinkedTour a;
    LinkedTour b;
    a.assign(mother(), road);
    b.assign(in_order(), road);
    EditList<std::int64_t> edits;
    for (int round = 0; round < 20; ++round) op.propose(a, b, 3, edits, road, rng);
    return std::ranges::is_permutation(children[0], mother()) && edits.size() > 0 &&
           edits[0].gain > 0;
  };
  CHECK((shortens(Sax{}) && shortens(Sax{4}) && Sax::name == "sax"));
  CHECK(shortens(Eax{Eax::Choice::gaining}));
  CHECK(shortens(Eax{Eax::Choice::single, {.edges = 30, .cities = 100, .gains = 2, .opening = 5}}));
  CHECK(plain_ga()
            .crossover(Sax{})
            .replacement(EntropyOrBest{})
            .local_search(OrOpt{})
            .run(road, {.generations = 3})
            .length == 22);
  std::vector<std::string> replacements;
  catalogue::for_each_replacement(
      [&](const auto& entry, const auto& /*op*/) { replacements.emplace_back(entry.name); });
  CHECK(std::ranges::count(replacements, "best-distinct") == 1);
}

TEST_CASE("1.2: many parents, orders and a search on the objective") {
  std::size_t seen = 0;
  const ManyParents last_of{
      3, [&](const auto& parents, auto& children, const auto& /*problem*/, auto& /*rng*/) {
        seen = parents.size();
        for (auto& child : children) child = parents[2];
      }};
  static_cast<void>(plain_ga().crossover(last_of, 1).run(make_road(), {.generations = 1}));
  CHECK((seen == 3 && last_of.count() == 3));

  const auto displacement = [](const auto& order, const auto& /*problem*/) {
    double sum = 0;
    for (int place = 0; place < n; ++place) sum += (order[place] - place) * (order[place] - place);
    return sum;
  };
  Cached cached{displacement, 1000};
  const Permutations orders = permutations(n);
  CHECK((cached.capacity() == 1000 && cached(in_order(), orders) == 0 && orders.size() == n));
  CHECK(plain_ga()
            .objective(cached)
            .local_search(Descent{Swap{}})
            .run(orders, {.generations = 0})
            .tour == in_order());

  Cities tour = mother();
  Rng rng(1);
  const auto before = static_cast<double>(tour_length(tour, make_road()));
  Descent descent{Inversion{}};
  descent.reserve(make_road());
  CHECK(descent(tour, make_road(), rng) == before - 22);
}

TEST_CASE("1.2: several costs") {
  const auto result = ageing_ga().run(make_road(), {.generations = 5});
  REQUIRE(!result.front.empty());
  CHECK((result.front[0].costs.size() == 2 && result.front[0].costs[0] == result.cost));
  CHECK(pareto_front(result.front).size() == result.front.size());

  const std::vector<std::vector<double>> points{{1, 3}, {2, 2}, {3, 3}};
  CHECK((pareto_front(points).size() == 2 && hypervolume(points, {4, 4}) == 5));
  lab::FrontPlot plot({"length", "place"});
  plot.add("ga", result.front);
  plot.add("points", points);
  CHECK(plot.svg().find("place") != std::string::npos);

  auto told = plain_ga().objective(AskAndTell{}).replacement(Nsga2{}).start(make_road());
  std::vector<std::array<double, 2>> costs;
  for (const Cities& tour : told.ask()) costs.push_back(two_costs(tour, make_road()));
  told.tell(costs);
  told.replace(0, in_order(), std::vector{22.0, 0.0});
  CHECK(told.best().costs == std::vector{22.0, 0.0});
  CHECK(Nsga2{}.standings(told.population())[0] < 1);
  REQUIRE(!told.ask().empty());
  told.tell(0, {50, 1});
  CHECK(told.state().cache.empty());
}

TEST_CASE("1.2: improvements, and costs that change") {
  double fee = 0;
  std::vector<Improvement> improvements;
  auto evolution = plain_ga()
                       .objective([&](const auto& tour, const auto& problem) {
                         return static_cast<double>(tour_length(tour, problem)) + fee;
                       })
                       .on_generation([&](const Statistics& now) {
                         improvements.insert(improvements.end(), now.improvements.begin(),
                                             now.improvements.end());
                       })
                       .start(make_road());
  const double first = evolution.best().cost;
  CHECK((improvements.at(0).evaluation == 1 && improvements.back().cost == first));
  fee = 100;
  evolution.reevaluate();
  CHECK(evolution.best().cost == first + 100);
  CHECK(Plan{.cities = 5, .stops = 3}.stops == 3);
}

TEST_CASE("1.2: inside another optimizer") {
  const Road12 road = make_road();
  Cities route{0, 8, 2, 6, 4};
  CHECK(improve_route(route, road) == 8);

  DynamicTour tour(road, route);
  tour.add(11);
  tour.remove(0);
  CHECK((tour.size() == 5 && tour.contains(11) && tour.route().size() == 5 && tour.length() == 18));

  std::vector<Cities> lists(n);
  for (int city = 0; city < n; ++city) lists[city] = {(city + 1) % n, (city + n - 1) % n};
  const auto listed = with_candidates(road, lists);
  std::vector<double> penalties;
  CHECK(lower_bound(road, {.node_penalties = &penalties}) <= 22);
  CHECK((listed.size() == n && listed.distance(0, 5) == 5 && penalties.size() == n));
  CHECK(solve(listed, plain_ga().local_search(OrOpt{}).node_penalties(),
              {.generations = 1, .node_penalties = penalties})
            .length == 22);

  Cities path{3, 7, 5, 9};
  const auto part = subproblem(road, path);
  part.write_path(Cities{0, 2, 1, 3}, path);
  CHECK(path == Cities{3, 5, 7, 9});
}

TEST_CASE("1.2: networks and strokes") {
  const std::vector<Road> roads{{0, 1, 2}, {.from = 1, .to = 2, .length = 3, .is_one_way = false}};
  const Roads network(3, roads, {0, 2});
  CHECK((network.size() == 2 && network.distance(0, 1) == 5));
  CHECK((network.expand(Cities{0, 1}) == Cities{0, 1, 2, 1, 0} &&
         network.expand(Cities{0, 1}, true) == Cities{0, 1, 2}));

  const Instance star =
      parse_instance("from,to,distance\nHub,Mill,1\nHub,Inn,2\nHub,Quay,3\n", {.revisit = true});
  CHECK((find_city(star, "mill") == 1 && !find_city(star, "Farm") && !star.has_rules()));
  const Cities round = parse_tour("1 2 3 4\n", star);
  CHECK((star.length(round) == 12 && places_along(star, round).size() == 7));
  CHECK(parse_instance("x1,y1,x2,y2\n0,0,1,0\n2,2,3,3\n").reading().has_strokes);
}

TEST_CASE("1.2: the lab across problems") {
  lab::Comparison comparison("road", make_road(), {.reference = 22});
  comparison.add_problem("the same road", make_road(), {.optimum = 22});
  comparison.add("plain", plain_ga());
  comparison.add("searched", plain_ga().local_search(OrOpt{}));
  const lab::Report report = comparison.run({.runs = 6, .options = {.generations = 1}});
  CHECK((report.baseline == "plain" && report.rows.at(0).is_reference &&
         report.rows.at(0).cities == n && report.rows.at(2).stopping_cost == 22));

  const lab::Ranking ranking = report.ranking();
  const lab::Standing& second = ranking.variants.at(1);
  CHECK((ranking.problems == 2 && ranking.statistic > 0 && ranking.p_value < 1));
  CHECK((second.variant == "searched" && second.mean_rank == 1 && second.wins == 2 &&
         second.ties + second.losses == 0));
  CHECK((second.significant_wins == 2 && second.significant_losses == 0 && second.p_value));

  using lab::Format, lab::Layout;
  for (const Layout layout :
       {Layout::rows, Layout::across, Layout::ranks, Layout::runs, Layout::improvements})
    CHECK(report.table(Format::csv, layout).find("searched") != std::string::npos);
  CHECK(report.table(Format::csv, Layout::rows, {"minimum"}).find("maximum") == std::string::npos);
  CHECK(report.anytime_plot(lab::Against::generations).find("<svg") != std::string::npos);
  const TemporaryPath folder;
  report.save_for_iohanalyzer(folder.path);
  CHECK(!std::filesystem::is_empty(folder.path));

  const lab::Report race = comparison.run({.runs = 20, .options = {.generations = 1}, .race = 0.5});
  CHECK(race.survivors.at(0) == "searched");
}

TEST_CASE("1.2: a stored journal") {
  const TemporaryPath file;
  write_file(file.path, stored("journal.txt"));
  lab::Comparison comparison("road", make_road(), {.reference = 22});
  comparison.add("ox", plain_ga(), "label");
  const std::atomic<bool> make_no_run{true};
  const lab::Report report = comparison.run(
      {.runs = 3, .options = {.generations = 4, .stop = &make_no_run}, .journal = file.path});
  CHECK(report.rows.at(0).costs() == std::vector<double>{36, 40, 30});
}

// It has all that format 3 added: several costs, data in the tours, and a cache.
TEST_CASE("1.2: a stored checkpoint") {
  const TemporaryPath file;
  write_file(file.path, stored("data.ckpt"));
  const auto result = ageing_ga().run(
      make_road(),
      {.generations = 5, .checkpoint = file.path, .resume = true, .keep_population = true});
  CHECK(static_cast<const Cities&>(result.tour) == Cities{8, 0, 3, 7, 1, 2, 5, 4, 6, 10, 11, 9});
  Cities ages;
  for (const auto& member : result.population) {
    ages.push_back(member.tour.payload);
    CHECK(std::ranges::equal(member.costs, two_costs(member.tour, make_road())));
  }
  CHECK((ages == Cities{2, 1, 3, 3, 4, 1} && result.evaluations == 36));
  CHECK(ageing_ga()
            .run(make_road(), {.generations = 9, .checkpoint = file.path, .resume = true})
            .generations == 9);
}

}  // namespace
