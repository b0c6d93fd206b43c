#include "subtour/lab/compare.hpp"
#include "subtour/lab/front_plot.hpp"

#include <atomic>
#include <sstream>

#include "support/files.hpp"
#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

using lab::Format;
using lab::Layout;

/// Each run begins at 1,000, and finds its last cost at the tenth of its 50 evaluations.
lab::Row row_of(std::string problem, std::string variant, const std::vector<double>& costs) {
  lab::Row row{.problem = std::move(problem),
               .variant = std::move(variant),
               .reference = 100,
               .target = 100,
               .cities = 7};
  for (const double cost : costs)
    row.runs.push_back(
        {row.runs.size() + 1, 0.5, {{0, 1, 0.25, 1000}, {1, 10, 1, cost}, {5, 50, 2, cost}}});
  return row;
}

lab::Report small_report() {
  return {{row_of("a", "x", {100, 104}), row_of("a", "y_1", {110, 110}),
           row_of("b", "x", {120, 140}), row_of("b", "y_1", {130, 130})}};
}

std::size_t widest_line(const std::string& table) {
  std::size_t widest = 0;
  std::istringstream lines(table);
  for (std::string line; std::getline(lines, line);) widest = std::max(widest, line.size());
  return widest;
}

}  // namespace

TEST_CASE("a table for a paper has the variants across, the best in bold, and a summary") {
  CHECK(small_report().table(Format::latex, Layout::across) == R"(\begin{tabular}{lrr}
\hline
instance & x & y\_1 \\
\hline
a & \textbf{102.0 $\pm$ 2.8} & 110.0 $\pm$ 0.0 \\
b & \textbf{130.0 $\pm$ 14.1} & \textbf{130.0 $\pm$ 0.0} \\
\hline
mean gap \% & \textbf{16.000} & 20.000 \\
mean rank & \textbf{1.25} & 1.75 \\
\hline
\end{tabular}
)");
  CHECK(small_report()
            .table(Format::markdown, Layout::across, {"success_percent", "maximum"})
            .starts_with(
                "| instance | x success % | x worst | y\\_1 success % | y\\_1 worst |\n| --- | "
                "---: | ---: | ---: | ---: |\n"
                "| a | **50** | **104** | 0 | 110 |\n| b | **0** | 140 | **0** | **130** |\n"));
  CHECK(small_report()
            .table(Format::csv, Layout::rows, {"median", "expected_evaluations"})
            .starts_with("instance,variant,median,expected_evaluations\na,x,102,60\na,y_1,110,\n"));
  CHECK_REFUSED("a table has no column", small_report().table(Format::text, Layout::rows, {"avg"}));
  CHECK_REFUSED("only for the layouts", small_report().table(Format::text, Layout::runs, {"mean"}));
  for (const Layout layout : {Layout::across, Layout::ranks, Layout::runs, Layout::improvements})
    CHECK(lab::Report{}.table(Format::json, layout) == "{\"rows\": []}\n");
}

TEST_CASE("a text table fits a terminal, in parts if it must") {
  const std::string usual = small_report().table();
  CHECK(
      usual.starts_with("instance  variant  runs  best   mean  worst   gap %  gens  CPU s  p\n"
                        "a         x           2   100  102.0    104   2.000     5  0.500  -\n"));
  lab::Report wide;
  for (int variant = 0; variant < 12; ++variant)
    wide.rows.push_back(row_of("instance", detail::text("variant", variant), {12345678, 23456789}));
  CHECK(std::ranges::count(wide.table(), '\n') == 13);
  CHECK(widest_line(wide.table()) <= 80);
  const std::string across = wide.table(Format::text, Layout::across, {"mean"});
  CHECK((widest_line(across) <= 80 && across.find("variant11\n") != std::string::npos));
}

TEST_CASE("runs and improvements are tidy tables, and files for IOHanalyzer") {
  const lab::Report report{{row_of("a/b", "x", {100, 104})}};
  CHECK(report.table(Format::csv, Layout::runs) ==
        "instance,variant,seed,generation,evaluations,seconds,cost,gap_percent,cpu_seconds,target_"
        "evaluations,target_seconds\n"
        "a/b,x,1,5,50,2,100,0,0.5,10,1\na/b,x,2,5,50,2,104,4,0.5,,\n");
  CHECK(report.table(Format::csv, Layout::improvements) ==
        "instance,variant,seed,generation,evaluations,seconds,cost,gap_percent\n"
        "a/b,x,1,0,1,0.25,1000,900\na/b,x,1,1,10,1,100,0\na/b,x,2,0,1,0.25,1000,900\na/"
        "b,x,2,1,10,1,104,4\n");
  const Scratch scratch;
  report.save_for_iohanalyzer(scratch / "new");
  CHECK(content_of(scratch / "new/1-x/data_f1_a-b/IOHprofiler_f1_DIM7.dat") ==
        "evaluations raw_y\n1 1000\n10 100\n50 100\nevaluations raw_y\n1 1000\n10 104\n50 104\n");
  const std::string about = content_of(scratch / "new/1-x/IOHprofiler_f1_a-b.json");
  for (const char* part :
       {R"("function_name": "a/b")", R"("path": "data_f1_a-b/IOHprofiler_f1_DIM7.dat")",
        R"({"instance": 1, "evals": 50, "best": {"evals": 10, "y": 104,)"})
    CHECK(about.find(part) != std::string::npos);
}

// The expected values are those of SciPy's friedmanchisquare, rankdata, norm and chi2.
TEST_CASE("ranks, Friedman's test and the tests after it are right with ties") {
  const std::vector<std::vector<double>> means{{10, 12, 12, 15}, {7, 7, 7, 9},     {20, 18, 25, 25},
                                               {5, 6, 7, 8},     {30, 31, 29, 40}, {3, 3, 4, 4},
                                               {11, 13, 14, 12}};
  lab::Report report{{row_of("only one ran", "v0", {1})}, "v0"};
  for (int problem = 0; problem < 7; ++problem) {
    for (int variant = 0; variant < 4; ++variant)
      report.rows.push_back(
          row_of(detail::text(problem), detail::text('v', variant), {means[problem][variant]}));
  }
  report.rows.back().p_value = 0.01;
  report.rows.back().effect_size = 0.1;
  const lab::Ranking ranking = report.ranking();
  CHECK(ranking.problems == 7);
  CHECK(ranking.statistic == doctest::Approx(11.177419354838717));
  CHECK(ranking.p_value == doctest::Approx(0.010804186570657933));
  const std::vector ranks{1.5, 2.14285714, 2.78571429, 3.57142857};
  const std::vector p_values{-1.0, 0.3515492259117503, 2 * 0.06243736625547258,
                             3 * 0.0026840150452621062};
  for (int variant = 0; variant < 4; ++variant) {
    CHECK(ranking.variants[variant].mean_rank == doctest::Approx(ranks[variant]));
    CHECK(ranking.variants[variant].p_value.value_or(-1) == doctest::Approx(p_values[variant]));
  }
  CHECK(
      report.table(Format::markdown, Layout::ranks)
          .ends_with(
              "| v1 | 2.14 | 1 | 2 | 4 | 0 | 0 | 0.35 |\n| v2 | 2.79 | 1 | 1 | 5 | 0 | 0 | 0.12 |\n"
              "| v3 | 3.57 | 0 | 0 | 7 | 0 | 1 | 0.0081 |\n\nFriedman's test on 7 instances: "
              "statistic 11.18, p = 0.011.\n"));
  CHECK(detail::chi_squared_tail(3.841, 1) == doctest::Approx(0.050013683763956804));
  CHECK(detail::chi_squared_tail(5.991, 2) == doctest::Approx(0.05001161502657909));
  CHECK(detail::chi_squared_tail(50, 31) == doctest::Approx(0.016757268937175076));
  CHECK(detail::chi_squared_tail(2000, 1900) == doctest::Approx(0.054206673889018606));
}

TEST_CASE("the anytime plot counts the targets of every run") {
  // Of the 52 targets, 1,000 reaches one, and 104 the 24 from 5.01 % up.
  const lab::Report report{{row_of("a", "x", {100, 104})}};
  const auto series = detail::share_of_targets("x", report.rows,
                                               [](const lab::Moment& now) { return now.seconds; });
  REQUIRE(series.points.size() == 3);
  CHECK((series.points[0].first == 0.25 && series.points[0].second == doctest::Approx(100.0 / 52)));
  CHECK((series.points[1].first == 1 &&
         series.points[1].second == doctest::Approx(100.0 * 76 / 104)));
  CHECK(series.points[2] == std::pair(2.0, series.points[1].second));
  CHECK(report.anytime_plot().find(">targets reached, %<") != std::string::npos);
}

TEST_CASE("a picture of a front has a dot for each member in each pair of objectives") {
  lab::FrontPlot plot({"km", "toll", "time"});
  plot.add("front", std::vector<std::array<int, 3>>{{1, 5, 3}, {2, 4, 9}});
  const std::string svg = plot.svg();
  int dots = 0;
  for (std::size_t at = 0; (at = svg.find("h0.01", at + 1)) != std::string::npos;) ++dots;
  CHECK(dots == 6);
  CHECK_REFUSED("the plot has 3 objectives",
                plot.add("flat", std::vector<std::array<int, 2>>{{1, 2}}));
}

TEST_CASE("a race finds one of the best of 32 settings in a quarter of the runs, and resumes") {
  // A setting's tour of the line turns back by its number, and by up to 11 more at random.
  std::atomic<int> calls = 0;
  lab::Comparison<Plane> comparison("line", line(50), {.reference = 98});
  comparison.add_problem("longer", line(55), {.reference = 108});
  for (int index = 0; index < 32; ++index) {
    const int setting = (index * 13 + 7) % 32;
    comparison.add(
        detail::text(setting),
        [&calls, setting](const Plane& problem, const Options& options, const auto& /*observer*/) {
          ++calls;
          Rng rng(options.seed * 10'000 + std::uint64_t{100} * setting + problem.size());
          Cities tour = identity(problem.size());
          std::reverse(tour.begin() + 1, tour.begin() + 2 + setting + random_below(rng, 12));
          return Result<std::int64_t>{.tour = tour, .length = tour_length(tour, problem)};
        });
  }
  const Scratch scratch;
  for (const std::uint64_t seed : {100, 200, 300, 400}) {
    calls = 0;
    const lab::CompareOptions options{
        .runs = 12, .options = {.seed = seed}, .journal = scratch / "journal", .race = 0.25};
    const lab::Report report = comparison.run(options);
    CHECK((calls > 32 && calls <= 32 * 24 / 4));
    CHECK((std::stoi(report.survivors.at(0)) < 4 && report.baseline == report.survivors[0]));
    calls = 0;
    CHECK(comparison.run(options).table(Format::json) == report.table(Format::json));
    CHECK(calls == 0);
  }
  CHECK_REFUSED("the share of a race", comparison.run({.race = 0}));
}

}  // namespace subtour::test
