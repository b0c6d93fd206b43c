#include "subtour/lab/compare.hpp"
#include "subtour/subtour.hpp"

#include <atomic>
#include <set>
#include <stdexcept>

#include "support/files.hpp"
#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

using PlaneComparison = lab::Comparison<Plane>;

/// A tour of `line(n)` with an even length from 2 (n - 1) up: it turns back once on its way out.
Cities tour_of_length(int n, double length) {
  Cities tour = identity(n);
  const int detour = static_cast<int>(length) / 2 - (n - 1);
  std::reverse(tour.begin() + 1, tour.begin() + 2 + detour);
  return tour;
}

/// A method for `line(n)` whose result is known: `first` at 10 evaluations, and a tenth less at 20,
/// plus twice the seed.
auto scripted(double first, std::atomic<int>* calls = nullptr) {
  return
      [=](const Plane& problem, const Options& options, const PlaneComparison::Observer& observer) {
        if (calls != nullptr) ++*calls;
        const double more = 2 * static_cast<double>(options.seed);
        const double last = first * 9 / 10 + more;
        observer({.best_length = first + more, .seconds = 1, .evaluations = 10});
        observer({.generation = 1, .best_length = last, .seconds = 2, .evaluations = 20});
        return Result<double>{.tour = tour_of_length(problem.size(), last),
                              .length = last,
                              .generations = 3,
                              .seconds = 4,
                              .evaluations = 40};
      };
}

/// Processor times are the one thing in a report that varies.
lab::Report without_cpu_times(lab::Report report) {
  for (lab::Row& row : report.rows) {
    for (lab::Run& run : row.runs) run.cpu_seconds = 0;
  }
  return report;
}

bool has_words(const std::string& text, const std::string& words) {
  return text.find(words) != std::string::npos;
}

}  // namespace

TEST_CASE("a comparison's table has the figures of its runs") {
  PlaneComparison comparison("line", line(45), {.optimum = 50, .target = 94});
  comparison.add("slow", scripted(120));
  comparison.add("a_b|c", scripted(100));
  const lab::Report report = without_cpu_times(comparison.run({.runs = 3}));
  CHECK(report.table(lab::Format::csv) ==
        "instance,variant,runs,minimum,mean,maximum,gap_percent,generations,cpu_seconds,deviation,"
        "interval95,"
        "median,evaluations,gap_to,success_percent,target_seconds,target_evaluations,p_value,"
        "effect_size,expected_evaluations,expected_seconds\n" +
            detail::text("line,slow,3,110,112,114,124,3,0,2,", 4.303 * 2 / std::sqrt(3),
                         ",112,40,optimum,0,,,,,,\n", "line,a_b|c,3,92,94,96,88,3,0,2,",
                         4.303 * 2 / std::sqrt(3), ",94,40,optimum,", 200.0 / 3,
                         ",2,20,0.1,1,40,4\n"));
  CHECK(has_words(report.table(lab::Format::markdown),
                  "| line | a\\_b\\|c | 3 | 92 | 94.000000 | 96 | 88.000 |"));
  CHECK(has_words(report.table(lab::Format::latex), "line & a\\_b$|$c & 3 & 92 &"));
  CHECK(has_words(report.table(lab::Format::json),
                  R"("p_value": null, "effect_size": null, "expected_evaluations": null)"));
  CHECK(lab::Report{}.table(lab::Format::json) == "{\"rows\": []}\n");

  const auto curve =
      detail::median_curve(report.rows[1], [](const lab::Moment& now) { return now.seconds; });
  CHECK(curve.points.front() == std::pair(1.0, 108.0));
  CHECK(curve.points.back() == std::pair(4.0, 88.0));
  CHECK(curve.band.front().second == 106);
  CHECK(curve.band.back().second == 110);
  CHECK(has_words(report.plot(lab::Against::seconds), ">seconds<"));
}

TEST_CASE("a plot shows a run that meets a bound but for rounding at zero") {
  const lab::Run run{.moments = {{.seconds = 1, .cost = 100}}};
  const lab::Row row{.problem = "p", .variant = "v", .runs = {run}, .reference = 100 - 1e-11};
  const auto curve = detail::median_curve(row, [](const lab::Moment& now) { return now.seconds; });
  CHECK(curve.points.back().second == 0);
}

TEST_CASE("each row is tested against the baseline on its own problem, corrected for all tests") {
  PlaneComparison comparison("one", line(45));
  comparison.add_problem("two", line(46));
  comparison.add("better", scripted(100));
  comparison.add("base", scripted(120));
  comparison.add("same", scripted(120));
  const lab::Report report = comparison.run({.runs = 5, .baseline = "base"});
  REQUIRE(report.rows.size() == 6);
  CHECK(*report.rows[3].p_value == doctest::Approx(4 * 2.0 / 252));
  CHECK(report.rows[3].effect_size == 1);
  CHECK_FALSE(report.rows[4].p_value);
  CHECK(report.rows[5].p_value == 1);
  CHECK(report.rows[5].effect_size == 0.5);
  // Without an optimum, gaps are to the bound.
  CHECK(report.rows[3].reference == 90);
  CHECK(has_words(report.table(lab::Format::csv), ",bound,"));
  CHECK(has_words(report.plot(), "gap to a lower bound"));
}

TEST_CASE("a comparison makes the runs that each GA makes alone, on any number of threads") {
  const Plane problem = plane(30);
  std::atomic<int> observed = 0;
  const auto own =
      ga().population(10).on_generation([&](const Statistics& /*now*/) { ++observed; });
  PlaneComparison comparison("plane", problem);
  comparison.add("spx", own);
  for (const int threads : {1, 3}) {
    observed = 0;
    std::int64_t reported = 0;
    const lab::Report report =
        comparison.run({.runs = 4,
                        .options = {.seed = 7, .threads = threads, .evaluations = 60},
                        .progress = [&](std::int64_t finished, std::int64_t total) {
                          reported += finished * total;
                        }});
    CHECK(reported == (1 + 2 + 3 + 4) * 4);
    CHECK(observed == 4 * 6);
    for (const lab::Run& run : report.rows[0].runs) {
      CHECK(run.moments.back().evaluations == 60);
      CHECK(run.moments.back().cost ==
            own.run(problem, {.seed = run.seed, .evaluations = 60}).cost);
    }
    CHECK(report.rows[0].runs[3].seed == 10);
  }
}

TEST_CASE("under an objective a comparison is of costs, and has no bound") {
  PlaneComparison comparison("plane", plane(8));
  comparison.add("first", ga().objective([](const auto& tour, const auto& /*problem*/) {
    return tour[0] + 3;
  }));
  const lab::Row row = comparison.run({.runs = 1, .options = {.generations = 1}}).rows[0];
  CHECK(row.costs() == std::vector{3.0});
  CHECK_FALSE(row.reference);
}

TEST_CASE("a comparison that cannot be made is refused") {
  PlaneComparison comparison;
  CHECK_REFUSED("no problem", comparison.run());
  comparison.add_problem("line", line(45));
  CHECK_REFUSED("no variant", comparison.run());
  comparison.add("one", scripted(1));
  CHECK_REFUSED("a variant named \"one\" already", comparison.add("one", scripted(2)));
  CHECK_REFUSED("a problem named \"line\" already", comparison.add_problem("line", line(46)));
  CHECK_REFUSED("the number of runs", comparison.run({.runs = 0}));
  CHECK_REFUSED("the baseline \"two\"", comparison.run({.baseline = "two"}));
  CHECK_REFUSED("takes no checkpoint", comparison.run({.options = {.checkpoint = "a"}}));
}

TEST_CASE("a run that throws is named, and the finished runs are kept") {
  const Scratch folder;
  std::atomic<int> calls = 0;
  bool is_mended = false;
  PlaneComparison comparison("line", line(45));
  comparison.add("fragile",
                 [&](const Plane& problem, const Options& options, const auto& observer) {
                   if (options.seed == 3 && !is_mended) throw std::out_of_range("too far");
                   return scripted(100, &calls)(problem, options, observer);
                 });
  const lab::CompareOptions options{
      .runs = 5, .options = {.threads = 1}, .journal = folder / "journal"};
  try {
    comparison.run(options);
    FAIL("nothing was thrown");
  } catch (const lab::RunError& error) {
    CHECK(std::string(error.what()) == "\"fragile\" on \"line\" with the seed 3: too far");
    CHECK(error.finished().rows[0].costs() == std::vector{92.0, 94.0});
    CHECK_THROWS_AS(std::rethrow_exception(error.cause()), std::out_of_range);
  }
  is_mended = true;
  CHECK(comparison.run(options).rows[0].costs() == std::vector{92.0, 94.0, 96.0, 98.0, 100.0});
  CHECK(calls == 5);
}

TEST_CASE("a journal resumes a comparison that was stopped or killed, and no other") {
  const Scratch folder;
  std::atomic<int> calls = 0;
  std::atomic<bool> stop = false;
  PlaneComparison comparison("line", line(45));
  comparison.add("one", scripted(100, &calls));
  lab::CompareOptions options{
      .runs = 4, .options = {.threads = 1, .stop = &stop}, .journal = folder / "journal"};
  options.progress = [&](std::int64_t finished, std::int64_t /*total*/) { stop = finished == 3; };
  CHECK(comparison.run(options).rows[0].runs.size() == 3);

  const std::string whole = content_of(options.journal);
  write_file(options.journal, whole.substr(0, whole.size() - 5));
  stop = false;
  options.progress = {};
  const lab::Report resumed = comparison.run(options);
  CHECK(calls == 5);
  CHECK(resumed.rows[0].costs() == std::vector{92.0, 94.0, 96.0, 98.0});
  CHECK(comparison.run(options).table(lab::Format::csv) == resumed.table(lab::Format::csv));
  CHECK(calls == 5);

  PlaneComparison other("line", line(46));
  other.add("one", scripted(100));
  CHECK_REFUSED("other settings or distances", other.run(options));
  options.options.evaluations = 9;
  CHECK_REFUSED("other settings or distances", comparison.run(options));
  write_file(options.journal, "x,y\n1,2\n");
  CHECK_REFUSED("not the journal of a comparison", comparison.run(options));
  CHECK(content_of(options.journal) == "x,y\n1,2\n");
}

TEST_CASE("a result that is wrong fails its run") {
  const auto error_of = [](const auto& spoil) {
    PlaneComparison comparison("line", line(45));
    comparison.add("liar", [&](const Plane& problem, const Options& options, const auto& observer) {
      Result<double> result = scripted(100)(problem, options, observer);
      spoil(result);
      return result;
    });
    return message_of<lab::RunError>(
        [&] { comparison.run({.runs = 1, .options = {.generations = 3, .evaluations = 40}}); });
  };
  using Spoil = void (*)(Result<double>&);
  const std::vector<std::pair<const char*, Spoil>> faults{
      {"(nothing was thrown)", [](Result<double>& /*result*/) {}},
      {"has city 0 twice", [](Result<double>& result) { result.tour.assign(45, 0); }},
      {"has 0 cities", [](Result<double>& result) { result.tour.clear(); }},
      {"a length of 91 for a tour of 92", [](Result<double>& result) { result.length = 91; }},
      {"41 evaluations on a budget of 40", [](Result<double>& result) { ++result.evaluations; }},
      {"4 generations under a limit of 3", [](Result<double>& result) { ++result.generations; }},
      {"negative", [](Result<double>& result) { result.seconds = -1; }},
      {"of a tour of 92, but returned one of 94",
       [](Result<double>& result) { result = {tour_of_length(45, 94), 94}; }}};
  for (const auto& [words, spoil] : faults) CHECK_MESSAGE(has_words(error_of(spoil), words), words);
}

TEST_CASE("a reference gives gaps and stops no run, and runs that met their stop are tied") {
  const auto rows_with = [](const lab::ProblemOptions& given, std::optional<double> target = {}) {
    PlaneComparison comparison("line", line(45), given);
    comparison.add("base", scripted(120));
    comparison.add("other",
                   [&](const Plane& problem, const Options& options, const auto& observer) {
                     CHECK(options.lower_bound == given.optimum);
                     return scripted(100)(problem, options, observer);
                   });
    return comparison.run({.runs = 5, .options = {.threads = 1, .target = target}});
  };
  const lab::Report report = rows_with({.reference = 120});
  CHECK(report.rows[1].gap(96) == -20);
  CHECK(report.rows[1].effect_size == 1);
  CHECK(has_words(report.table(lab::Format::csv), ",reference,100,"));
  CHECK(has_words(report.plot(), "gap to the reference"));
  for (const lab::Report& stopped : {rows_with({.optimum = 120}), rows_with({}, 120)}) {
    CHECK(stopped.rows[1].p_value == 1);
    CHECK(stopped.rows[1].effect_size == 0.5);
    CHECK(stopped.rows[1].costs()[0] == 92);
  }
}

TEST_CASE("the bound of a comparison has the time limit of one run") {
  PlaneComparison comparison("line", line(45));
  comparison.add("one", scripted(100));
  CHECK(comparison.run({.runs = 1, .options = {.time_limit = std::chrono::seconds(0)}})
            .rows[0]
            .reference == 0);
}

TEST_CASE("a journal is refused once a parameter has changed") {
  const Scratch folder;
  const auto run = [&](const auto& algorithm) {
    PlaneComparison comparison("plane", plane(8));
    comparison.add("mine", algorithm);
    return comparison.run(
        {.runs = 1, .options = {.generations = 1}, .journal = folder / "journal"});
  };
  run(ga().selection(Tournament{2}));
  CHECK(run(ga().selection(Tournament{2})).rows.size() == 1);
  CHECK_REFUSED("other settings", run(ga().selection(Tournament{20})));
}

TEST_CASE(
    "every parameter of an operator, and every setting of a GA, changes what a journal sees") {
  std::set<std::uint64_t> seen;
  const auto are_new = [&](const auto&... items) {
    const auto is_new = [&]<class Item>(const Item& item) {
      detail::Parameters parameters;
      if constexpr (detail::IsAlgorithm<Item>) {
        detail::AlgorithmParameters::list(item, parameters);
      } else {
        parameters.add(item);
      }
      return seen.insert(parameters.hash()).second;
    };
    return (is_new(items) && ...);
  };
  const Neighbourhood few{.count = 5};
  CHECK(are_new(Spx{}, Spx{DeadEnd::nearest}, Spx{TwoOpt{few}}, Dpx{},
                Dpx{Dpx::Joins::foreign_edges}, Csex{}, Csex{Csex::Paths::all}));
  CHECK(are_new(Eax{}, Eax{Eax::Choice::block2}, Eax{Eax::Budget{.edges = 9}},
                Eax{Eax::Budget{.cities = 9}}, Eax{Eax::Budget{.opening = 9}}));
  CHECK(are_new(Hx{}, Hx{Hx::Fallback::other_successor}, Gx{}, Gx{DeadEnd::nearest},
                CoinTossGreedy{}, CoinTossGreedy{0.1}, InverOver{}, InverOver{0.1}));
  CHECK(are_new(Natural{}, Natural{3}, Voronoi{}, Voronoi{3}, BuiMoon{}, BuiMoon{3},
                LocalDoubleBridge{}, LocalDoubleBridge{9}));
  CHECK(are_new(NearbyDoubleBridge{}, NearbyDoubleBridge{9}, NearbyDoubleBridge{50, few}, OrOpt{},
                OrOpt{{.spread = false}}));
  CHECK(are_new(LinKernighan{}, LinKernighan{3}, LinKernighan{10, few}, LongEdges{},
                LongEdges{LinKernighan{5}, 0.5}, LongEdges{LinKernighan{3}}));
  CHECK(are_new(Iterated{Swap{}, Mlk{}}, Iterated{Swap{}, Mlk{}, 9}, Iterated{Swap{}, Mlk{few}},
                Chain{TwoOpt{}}, Chain{TwoOpt{few}}, Improved{RandomTour{}, TwoOpt{}},
                Improved{RandomTour{}, TwoOpt{few}}));
  CHECK(are_new(Rank{}, Rank{1.2}, Generational{}, Generational{2}, PaperElitism{}, PaperElitism{2},
                Thermodynamical{}, Thermodynamical{2}));
  CHECK(are_new(Mix{Weighted{Rank{}, 1}}, Mix{Weighted{Rank{}, 2}}, Mix{Weighted{Rank{1.2}, 1}},
                AdaptiveMix{Swap{}}, AdaptiveMix{Swap{}}.rate(0.5)));
  CHECK(are_new(Regions{ga()}, Regions{ga().stall(3)}, Regions{ga(), {.cities = 99}}));
  CHECK(are_new(ga(), ga().stall(3), ga().generations(3), ga().convergence(0.5), ga().repeat(2),
                ga().repeat(3), ga().keep_best(), ga().node_penalties()));
  CHECK(are_new(ga().islands({.count = 2}), ga().islands({.count = 2, .migrants = BestMigrants{3}}),
                ga().islands({.count = 2, .topology = CompleteTopology{}})));
  CHECK(are_new(ga().named("mine"), ga().selection(Tournament{3}).named("mine"), ga().then(ga()),
                ga().then(ga().stall(3))));
  CHECK(are_new(presets::eax(), presets::eax().crossover(Eax{}),
                presets::eax().crossover(Eax{Eax::Choice::random})));
}

}  // namespace subtour::test
