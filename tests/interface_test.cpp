// A program against the whole public interface of release 1.0. It is the proof that later releases
// keep that interface, so it is never changed: what they add is tested in other files. It uses
// nothing of subtour::detail and none of the tests' helpers.
#include <doctest/doctest.h>

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <numeric>
#include <random>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "subtour/laws.hpp"
#include "subtour/subtour.hpp"

namespace {

using namespace subtour;
using namespace std::chrono_literals;
using Cities = std::vector<int>;
constexpr int n = 12;

// Twelve stops along a road, whose shortest round trip is 22.
const auto road = make_problem(n, [](int a, int b) { return a > b ? a - b : b - a; });
using Road = decltype(road);
const Cities mother{0, 5, 2, 9, 4, 1, 6, 11, 8, 3, 10, 7};
const Cities father{3, 10, 7, 0, 2, 9, 4, 8, 1, 6, 11, 5};

constexpr std::array version{SUBTOUR_VERSION_MAJOR, SUBTOUR_VERSION_MINOR, SUBTOUR_VERSION_PATCH};
static_assert(SUBTOUR_VERSION == version[0] * 10000 + version[1] * 100 + version[2]);
static_assert(Tour<const Cities> && MutableTour<std::span<short>> &&
              Children<std::array<Cities, 2>> && Generator<Rng> && Problem<Road>);
static_assert(Crossover<Spx<>, Cities, Road> && Mutation<Swap, Cities, Road> &&
              LocalSearch<TwoOpt, Cities, Road>);
static_assert(Initialization<RandomTour, Cities, Road> && Selection<Rank, double> &&
              Replacement<OwnParent, Cities, Road>);
static_assert(std::same_as<Length<Road>, std::int64_t> && std::same_as<City, int>);
static_assert(std::derived_from<InputError, Error> && std::derived_from<WriteError, Error> &&
              std::derived_from<laws::Violation, Error>);
static_assert(std::derived_from<Eax, ProposesEdits> && std::derived_from<Entropy, JudgesEdits>);
static_assert(std::derived_from<InverOver, SeesPopulation> &&
              std::derived_from<OrOpt, StartsFromCities>);
static_assert(limits::cities >= 100'000'000 && limits::matrix_cities >= 20'000 &&
              limits::population >= 10'000'000 && limits::threads >= 1024);
static_assert(limits::islands >= 100'000 && limits::line_bytes >= 1 << 26 &&
              limits::file_bytes >= 1ULL << 34 && HeldKarp::max_cities >= 20);

bool is_tour(const Cities& tour) { return std::ranges::is_permutation(tour, mother); }

template <class... Ops>
void cross_with(Ops... ops) {
  Rng rng(1);
  std::array<Cities, 2> children{Cities(n), Cities(n)};
  const auto cross = [&](auto& op) {
    op(mother, father, children, road, rng);
    CHECK(is_tour(children[1]));
  };
  (cross(ops), ...);
}

template <class... Ops>
void change_with(Ops... ops) {
  Rng rng(1);
  Cities tour = mother;
  const auto change = [&](auto& op) {
    op(tour, road, rng);
    CHECK(is_tour(tour));
  };
  (change(ops), ...);
}

template <class... Choices, class... Ops>
void apply_with(const std::tuple<Choices...>& choices, Ops... ops) {
  const auto apply = [&](auto& op) {
    Cities child(n);
    std::apply([&](auto&... each) { op.apply(mother, father, child, each...); }, choices);
    CHECK(is_tour(child));
  };
  (apply(ops), ...);
}

struct Solo : Network {
  int rank() const override { return 0; }
  int size() const override { return 1; }
  std::vector<std::string> transfer(std::vector<std::string> messages) override { return messages; }
};

TEST_CASE("1.0: tours, random numbers and problems") {
  Rng rng(Rng::max() - Rng::min());
  Cities tour = mother;
  shuffle(tour, rng);
  check_tour(tour, n);
  CHECK((random_below(rng, 3) < 3 && random_unit(rng) < 1 && !stop_requested(rng) &&
         same_cycle(tour, tour)));
  const std::vector<Point> points{{.x = 0, .y = 0, .z = 0}, {3, 4}, {3, 0}};
  const auto plane = make_point_problem(points);
  CHECK((plane.size() == 3 && plane.distance(0, 1) == 5 && plane.point(1) == points[1] &&
         decltype(plane)::metric == Metric::euclidean));
  const NeighbourLists<double>& lists =
      plane.neighbours(Neighbourhood{.count = 1, .spread = false});
  CHECK((lists.width() == 1 && lists.cities(0)[0] == 2 && lists.distances(0)[0] == 3));
  CHECK(tour_length(Cities{0, 1, 2}, make_point_problem<Metric::rounded_manhattan>(points)) == 14);
  CHECK(make_matrix_problem(std::vector<Cities>{{0, 2}, {2, 0}}).distance(1, 0) == 2);
  Cities route{9, 2, 5};
  const auto part = subproblem(road, route);
  part.write_route(Cities{0, 2, 1}, route);
  CHECK((part.original(1) == 2 && route == Cities{9, 5, 2}));
  const auto path = constrained(
      road,
      Constraints{.open = true, .start = 0, .end = 11, .fixed_edges = {Edge{.a = 3, .b = 4}}});
  CHECK((path.base().size() == n && path.constraints().open &&
         path.route_length(path.to_route(path.to_cycle(mother))) >= 11));
  CHECK(solve(path).length == 11);
}

TEST_CASE("1.0: operators") {
  cross_with(Spx{}, Spx{DeadEnd::nearest}, Spx{OrOpt{}, DeadEnd::nearest}, Spx{}.reseeding(None{}),
             Dpx{Dpx::Joins::any_edge}, Dpx{Dpx::Joins::foreign_edges}, Sxx{},
             Csex{Csex::Paths::opposite}, Csex{Csex::Paths::all}, Gpx{}, Eax{Eax::Choice::random},
             Eax{Eax::Choice::block2}, Eax{Eax::Budget{.edges = 9, .cities = 30}}, Pmx{}, Ox{},
             Eox{}, Cx{}, Pbx{}, Obx{}, Tbx{}, Mpx{}, Schx{}, Rox{}, Hx{}, Gx{DeadEnd::random},
             Gsx{}, CoinTossGreedy{0.3}, Er{}, Eer{}, Edge3{}, Exx{}, Union{}, Intersection{},
             InverOver{0.1}, Reseeding{Ox{}}, Reseeding{Ox{}, OrOpt{}},
             Mix{Weighted{Ox{}, 1}, Weighted{Cx{}, 2}},
             EachChild([](const auto& a, const auto& /*b*/, auto& child, const auto& /*problem*/,
                          auto& /*rng*/) { child = a; }));
  change_with(Swap{}, Inversion{}, Insertion{}, DoubleBridge{}, LocalDoubleBridge{3},
              NearbyDoubleBridge{3, {}}, None{}, TwoOpt{Neighbourhood{}}, OrOpt{Neighbourhood{}},
              Mlk{Neighbourhood{}}, LinKernighan{3, {}}, HeldKarp{}, Chain{TwoOpt{}, OrOpt{}},
              Iterated{DoubleBridge{}, TwoOpt{}, 5}, RandomTour{}, RandomWalk{}, NearestNeighbour{},
              GreedyEdge{}, Improved{RandomTour{}, TwoOpt{}});
  Rng rng;
  const Subtours subtours(mother, father);
  const City start = subtours[0].front();
  CHECK((subtours.size() > 1 && mother[subtours.position(0)] == start));
  apply_with(std::tuple(Segment{.first = 2, .last = 5}), Pmx{}, Ox{}, Eox{}, Rox{});
  apply_with(std::tuple(std::vector<bool>(n)), Pbx{}, Obx{});
  apply_with(std::tuple(Segment{2, 5}, father), Tbx{});
  apply_with(std::tuple(3, 4), Mpx{});
  apply_with(std::tie(start, road, rng), Spx{}, Dpx{}, Hx{}, Gx{}, Gsx{}, CoinTossGreedy{});
  apply_with(std::tie(start, rng), Er{}, Eer{}, Edge3{});
  std::array<Cities, 2> children{mother, mother};
  Union{}.apply(mother, father, children[0], {2, 5}, rng);
  Schx{}.apply(mother, father, children, 2, 3);
  Exx{}.apply(mother, father, children, 2);
  InverOver{}(mother, father, std::vector{mother, father}, children, road, rng);
  Cities& tour = children[0];
  InverOver::apply(tour, 1, 2);
  NearestNeighbour{}.apply(tour, 4, road, rng);
  Changed changed = Swap::apply(tour, 1, 5);
  changed.add(changed.cities()[0]);
  CHECK(Inversion::apply(tour, 1, 5).known());
  CHECK((Insertion::apply(tour, 1, 5).known() && DoubleBridge::apply(tour, {0, 2, 4, 6}).known() &&
         Changed{1, 2}.known() && !Changed::unknown().known()));
  TwoOpt search;
  search.reserve(road);
  CHECK(
      (search(tour, changed.cities(), road, rng) >= 0 && is_tour(tour) && TwoOpt::name == "2-opt"));
  SpaceFillingCurve{}(tour, make_point_problem(std::vector<Point>(n)), rng);
  CHECK(laws::share_of_parent_edges(mother, father, mother) == 1);
}

TEST_CASE("1.0: edits, selections, replacements, laws and the catalogue") {
  Rng rng;
  std::array<LinkedTour, 2> linked;
  linked[0].assign(mother, road);
  linked[1].assign(father, road);
  CHECK((linked[0].position(5) == 1 && linked[0].next(5) == 2 && linked[0].previous(5) == 0 &&
         linked[0].has_edge(7, 0) && linked[0][1] == 5));
  EditList<std::int64_t> edits;
  Eax{}.propose(linked[0], linked[1], 4, edits, road, rng);
  edits.clear();
  const std::array<Edge, 2> out{{{0, 5}, {2, 9}}};
  const std::array<Edge, 2> in{{{0, 2}, {5, 9}}};
  edits.add(Edit<std::int64_t>{.removed = out, .added = in, .gain = 6});
  Entropy entropy;
  entropy.start(linked);
  CHECK(entropy.score(edits[edits.size() - 1]) > 0);
  entropy.accept(edits[0]);

  const laws::Settings few{.max_cities = 5, .rounds = 1, .seed = 2};
  laws::check_crossover<Cities, int>(Ox{}, few);
  laws::check_mutation(Swap{}, few);
  laws::check_local_search(TwoOpt{}, few);
  std::apply([&](auto... ops) { (laws::check_selection(ops, few), ...); },
             std::tuple(Tournament{3}, Roulette{}, Rank{1.5}, StochasticUniversal{}, Ring{}));
  std::vector<Individual<Cities, std::int64_t>> old{{.tour = mother, .length = 9, .parent = 0}};
  auto young = old;
  young[0].length = 8;
  std::apply([&](auto... ops) { (ops(std::span(old), std::span(young), road, rng), ...); },
             std::tuple(Generational{1}, PaperElitism{1}, BestDistinct{}, OwnParent{}));
  CHECK(old[0].length == 8);

  int entries = 0;
  const auto count = [&](const catalogue::Entry& entry, const auto& /*op*/) {
    entries += static_cast<int>(entry.quadratic || entry.name != entry.summary);
  };
  catalogue::for_each_crossover(count);
  catalogue::for_each_mutation(count);
  catalogue::for_each_local_search(count);
  catalogue::for_each_selection(count);
  CHECK(entries >= 46);
}

TEST_CASE("1.0: the engine, presets and files") {
  const auto folder = std::filesystem::temp_directory_path() /
                      ("subtour-interface-" +
                       std::to_string(std::chrono::steady_clock::now().time_since_epoch().count()));
  std::filesystem::create_directory(folder);
  History history;
  Solo solo;
  const std::atomic<bool> stop{false};
  const auto first = ga().tour<std::vector<std::uint16_t>>()
                         .initialization(RandomTour{})
                         .selection(Ring{})
                         .crossover(Ox{}, 0.5)
                         .crossover(Pmx{})
                         .mutation(Swap{}, 0.5)
                         .mutation(Inversion{})
                         .local_search(TwoOpt{})
                         .replacement(OwnParent{})
                         .crossover_rate(0.6)
                         .mutation_rate(0.2)
                         .children(2)
                         .population(6)
                         .stall(5, 0.1)
                         .generations(4)
                         .convergence(0.9)
                         .on_mating([](const auto&, const auto&, const auto&) {});
  const auto both = first.then(first)
                        .on_generation(std::ref(history))
                        .islands({.count = 2,
                                  .interval = 2,
                                  .topology = RingTopology{},
                                  .migrants = BestMigrants{.count = 1}});
  const Result<std::int64_t, std::vector<std::uint16_t>> result =
      both.run(road, {.population = 4,
                      .seed = 2,
                      .threads = 2,
                      .time_limit = 60s,
                      .target = 0,
                      .generations = 3,
                      .stall = 9,
                      .stop = &stop,
                      .initial = {mother},
                      .checkpoint = folder / "run",
                      .resume = false,
                      .checkpoint_interval = 5s,
                      .label = "mine",
                      .started = std::chrono::steady_clock::now(),
                      .memory_limit = 1 << 30,
                      .network = &solo});
  CHECK((result.length == 22 && result.tour.size() == n && result.generations <= 3 &&
         result.seconds > 0 && result.checkpoint_error.empty()));
  const Statistics& row = history.rows().back();
  CHECK((row.generation >= 0 && row.stage >= 0 && row.best_length <= row.mean_length &&
         row.seconds > 0 && row.best_tour.empty()));
  history.save(folder / "history.csv");
  for (const Stop reason : {Stop::target, Stop::generations, Stop::stall, Stop::time_limit,
                            Stop::requested, Stop::optimal, result.stop})
    CHECK_FALSE(to_string(reason).empty());
  CHECK(solo.together([&] { return solo.broadcast("a", 0) + solo.exchange({"b"})[0]; }) == "ab");
  const Islands others{.topology = CompleteTopology{}, .migrants = RandomMigrants{.count = 2}};
  const auto at_once = [](const Statistics& now) {
    return now.generation > 0 ? Next::stop : Next::proceed;
  };
  CHECK(presets::paper_ga().islands(others).on_generation(at_once).run(road).generations == 1);
  for (const auto& solved : {presets::paper_hybrid().run(road, {.stall = 2}),
                             presets::spx().run(road), presets::eax().run(road)})
    CHECK(solved.length == 22);

  const Instance read = parse_instance(
      "name;x;y\nA;0;0\nB;3;4\nC;3,0;0\n",
      {.input = Input::points, .metric = Metric::euclidean, .decimal = Decimal::comma},
      "stops.csv");
  const Instance path = read.with({.open = true, .start = 1});
  CHECK((read.name() == "stops" && read.size() == 3 && read.city_name(1) == "B" &&
         read.points().size() == 3 && read.warnings().empty() && path.constraints().open));
  CHECK((path.unconstrained().between(0, 1) == 5 &&
         read.visit([](const auto& problem) { return problem.size(); }) == 3));
  for (const Metric metric :
       {Metric::manhattan, Metric::maximum, Metric::great_circle, Metric::rounded_euclidean,
        Metric::rounded_maximum, Metric::ceiled_euclidean, Metric::att, Metric::geo}) {
    CHECK(parse_instance("x,y\n1,2\n", {.metric = metric}).metric() == metric);
  }
  CHECK(parse_instance("0,1.5\n1.5,0\n", {.input = Input::matrix, .decimal = Decimal::point})
            .between(0, 1) == 1.5);
  const Result<double> best = solve(path, presets::automatic(), {.time_limit = 5s});
  save_tour(folder / "stops.csv", path, best.tour);
  save_svg(folder / "stops.svg", path, best.tour);
  CHECK(path.length(load_tour(folder / "stops.csv", 3)) == 7);
  CHECK((parse_tour("2 3 1", 3, "mine") == best.tour &&
         solve(load(folder / "stops.csv")).length == 12));
  const LoadOptions as_points{.input = Input::points};
  save_tour(folder / "stops.tour", read, best.tour);
  CHECK(load(folder / "stops.csv", as_points).size() == load_tour(folder / "stops.tour", 3).size());
  Options resuming{.generations = 2, .checkpoint = folder / "again"};
  const auto saved = presets::spx().run(road, resuming);
  resuming.resume = true;
  CHECK(presets::spx().run(road, resuming).tour == saved.tour);
  std::filesystem::remove_all(folder);
}

// The library's own operators change with its engine, so only a user's can hold the calls still.
struct OwnProblem {
  static int size() { return n; }
  static int distance(City a, City b) { return road.distance(a, b); }
};

struct OwnSearch : StartsFromCities {
  static constexpr const char* name = "own";
  void reserve(const OwnProblem& /*problem*/) {}
  int operator()(Cities& /*tour*/, const OwnProblem& /*problem*/, Rng& /*rng*/) const { return 0; }
  int operator()(Cities& /*tour*/, std::span<const City> /*cities*/, const OwnProblem& /*problem*/,
                 Rng& /*rng*/) const {
    return 0;
  }
};

struct OwnSocialCrossover : SeesPopulation {
  void operator()(const Cities& /*a*/, const Cities& /*b*/, const auto& population,
                  std::span<Cities> children, const OwnProblem& /*problem*/, Rng& /*rng*/) const {
    for (Cities& child : children) child = population[population.size() - 1];
  }
};

struct OwnEditor : ProposesEdits {
  void operator()(const Cities& /*a*/, const Cities& /*b*/, std::span<Cities> /*children*/,
                  const OwnProblem& /*problem*/, Rng& /*rng*/) const {}
  static void propose(const LinkedTour& a, const LinkedTour& b, int count,
                      EditList<std::int64_t>& edits, const OwnProblem& problem, Rng& rng) {
    CHECK(a.size() == b.size());
    Eax{}.propose(a, b, count, edits, problem, rng);
  }
};

struct OwnJudge : JudgesEdits {
  static void start(const auto& tours) { CHECK(is_tour(tours[0])); }
  static double score(const Edit<std::int64_t>& edit) { return static_cast<double>(edit.gain); }
  static void accept(const Edit<std::int64_t>& edit) {
    CHECK(edit.removed.size() == edit.added.size());
  }
};

TEST_CASE("1.0: a user's own problem and policies") {
  using Members = std::span<Individual<Cities, std::int64_t>>;
  const History history;
  const auto plain = ga<Cities>()
                         .initialization([](Cities& tour, const OwnProblem& /*problem*/, Rng& rng) {
                           shuffle(tour, rng);
                         })
                         .selection([](std::span<const std::int64_t> costs,
                                       std::span<std::size_t> chosen, Rng& rng) {
                           for (std::size_t& index : chosen)
                             index = random_below(rng, costs.size());
                         })
                         .crossover(OwnSocialCrossover{})
                         .mutation([](Cities& tour, const OwnProblem& /*problem*/,
                                      Rng& /*rng*/) { std::ranges::sort(tour); },
                                   0.4)
                         .local_search(OwnSearch{})
                         .replacement([](Members population, Members offspring,
                                         const OwnProblem& /*problem*/, Rng& /*rng*/) {
                           std::swap(population[offspring[0].parent], offspring[0]);
                         })
                         .stall(30);
  const auto edited =
      plain.crossover(OwnEditor{}).mutation(None{}).local_search(None{}).replacement(OwnJudge{});
  const Islands pairs{
      .count = 2,
      .topology = [](int island, int count) { return std::vector{count - 1 - island}; },
      .migrants = [](std::span<const double> costs,
                     Rng& /*rng*/) { return std::vector{costs.size() - 1}; }};
  CHECK(plain.then(edited)
            .islands(pairs)
            .on_generation(history)
            .run(OwnProblem{}, {.population = 6})
            .length == 22);
  CHECK(history.rows().back().stage == 1);
}

TEST_CASE("1.0: other generators, tours, points and formats") {
  std::mt19937 rng{1};
  std::array<std::array<std::uint16_t, n>, 2> children{};
  Spx{}(std::span(mother), father, children, road, rng);
  CHECK(TwoOpt{}(std::span(children[0]), road, rng) >= 0);
  Subtours subtours;
  subtours.assign(children[0], children[0]);
  const Weighted<Ox> part{.op = Ox{}, .weight = 2};
  CHECK((subtours.size() == 1 && part.weight == 2 && Edge{1, 2} == Edge{2, 1} &&
         Neighbourhood{} == Neighbourhood{}));
  static_assert(std::same_as<Rng::result_type, std::uint64_t>);
  CHECK(make_point_problem(std::vector<std::pair<int, int>>{{0, 0}, {3, 4}}).distance(0, 1) == 5);
  CHECK(
      make_point_problem(std::vector<std::array<float, 3>>{{0, 0, 0}, {0, 3, 4}}).distance(0, 1) ==
      5);
  CHECK(parse_instance("DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n")
            .between(0, 1) == 5);
  CHECK(Solo{}.broadcast("a") == "a");
  CHECK(solve(road, presets::automatic<Cities>()).stop == Stop::optimal);
}

}  // namespace
