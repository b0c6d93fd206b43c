// bench-paper TSPLIB RESULTS [quick]: the paper's two experiments, as tables and figures.
#include <algorithm>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "experiments.hpp"
#include "plot.hpp"
#include "summary.hpp"

#include "subtour/detail/io/escape.hpp"
#include "subtour/io/file.hpp"

namespace paper {
namespace {

using subtour::detail::fixed;

class Paper {
 public:
  Paper(const std::filesystem::path& library, std::filesystem::path results, bool quick)
      : results_(std::move(results)), quick_(quick), journal_(results_ / "runs.txt") {
    for (const char* name : table1_instances)
      benchmarks_.emplace(name, load_benchmark(library, name));
    for (const Table2Row& row : table2)
      benchmarks_.emplace(row.instance, load_benchmark(library, row.instance));
  }

  void run() {
    plan_table1();
    plan_table2();
    for (const char* name : census_instances) {
      want(text("census/", name), runs(30), [this, name](int seed) {
        return run_census(benchmarks_.at(name), census_generations(), seed);
      });
    }
    journal_.run();
    const std::string tables = text("Table 1, mean gap in %: ours (the paper's)\n\n",
                                    table1_text(false), "\nTable 1 with reseeding for all\n\n",
                                    table1_text(true), "\nTable 2\n\n", table2_text());
    cli::print(tables);
    write("tables.md", tables);
    write("tables.csv", all_columns());
    write("figure1.svg", cli::plot_svg({census_panel("Number of subtours", 0, true),
                                        census_panel("Cities in a subtour", 1, true)}));
    write("figure2.svg",
          cli::plot_svg({census_panel("Crossovers of identical parents, of about 60", 2, false)}));
    write("figure6.svg", figure6());
  }

 private:
  static constexpr std::array census_instances{"kroA100", "kroB200"};

  int runs(int full) const { return quick_ ? 2 : full; }
  int census_generations() const { return quick_ ? 200 : 1000; }
  void write(const char* name, const std::string& content) const {
    subtour::write_file(results_ / name, content);
  }

  template <class Job>
  void want(const std::string& key, int count, const Job& job) {
    counts_[key] = count;
    for (int seed = 1; seed <= count; ++seed)
      journal_.want(text(key, '/', seed), [=] { return job(seed); });
  }

  void want_ga(const std::string& key, int count, const char* name, const cli::Arguments& arguments,
               subtour::Options options) {
    if (quick_) options.stall = 20;
    want(key, count, [this, name, arguments, options](int seed) {
      subtour::Options seeded = options;
      seeded.seed = seed;
      return run_ga(benchmarks_.at(name), arguments, seeded);
    });
  }

  /// SPX reseeds in the paper's table already, so there the variant is SPX without.
  static std::string key1(const Table1Row& row, const char* name, bool variant) {
    return text("table1/", row.name, variant ? "+variant/" : "/", name);
  }
  static bool is_spx(const Table1Row& row) { return row.crossover == std::string_view("spx"); }

  void plan_table1() {
    for (const Table1Row& row : table1) {
      for (const char* name : table1_instances) {
        if (row.crossover == nullptr) {
          want(key1(row, name, false), row.population, [this, name](int seed) {
            return run_without_ga(benchmarks_.at(name),
                                  subtour::Improved{subtour::RandomTour{}, subtour::TwoOpt{}},
                                  seed);
          });
          continue;
        }
        const auto arguments =
            cli::Arguments().with("preset", "paper-ga").with("crossover", row.crossover);
        const subtour::Options options{.population = row.population,
                                       .target = benchmarks_.at(name).optimum};
        want_ga(key1(row, name, false), runs(30), name, arguments, options);
        want_ga(key1(row, name, true), runs(30), name,
                arguments.with("reseed", is_spx(row) ? "none" : "2-opt"), options);
      }
    }
  }

  void plan_table2() {
    for (const Table2Row& row : table2) {
      const char* name = row.instance;
      want_ga(text("table2/hybrid/", name), runs(20), name,
              cli::Arguments().with("preset", "paper-hybrid"),
              {.target = benchmarks_.at(name).optimum});
      want_ga(text("table2/spx/", name), runs(20), name, cli::Arguments().with("preset", "spx"),
              {});
      want(text("table2/NN+MLK/", name), runs(20), [this, name](int seed) {
        return run_without_ga(benchmarks_.at(name),
                              subtour::Improved{subtour::NearestNeighbour{}, subtour::Mlk{}}, seed);
      });
    }
  }

  cli::Summary summary(const std::string& key, std::size_t figure = gap_figure) const {
    std::vector<double> values;
    for (int seed = 1; seed <= counts_.at(key); ++seed)
      values.push_back(journal_[text(key, '/', seed)].at(figure));
    return cli::Summary(values);
  }

  std::string table1_text(bool reseeding) const {
    std::string table = "| Crossover |";
    for (const char* name : table1_instances) table += text(' ', name, " |");
    table += "\n| --- | --- | --- | --- | --- |\n";
    const auto add = [&](const Table1Row& row, const char* note, bool variant) {
      table += text("| ", row.name, note, " |");
      for (std::size_t column = 0; column < table1_instances.size(); ++column) {
        const cli::Summary gaps = summary(key1(row, table1_instances[column], variant));
        table += text(' ', fixed(gaps.mean, 2), " \u00b1 ", fixed(gaps.interval, 2),
                      reseeding ? "" : text(" (", row.gaps[column], ')'), " |");
      }
      table += '\n';
    };
    for (const Table1Row& row : table1) {
      if (!reseeding || row.crossover != nullptr) add(row, "", reseeding && !is_spx(row));
      if (reseeding && row.crossover != nullptr && is_spx(row)) add(row, ", not reseeding", true);
    }
    return table;
  }

  std::string table2_text() const {
    std::string table =
        "| Instance | Hybrid: least, mean, most | The paper's mean | Generations | Seconds | "
        "NN+MLK (the paper's) | `spx`: mean | Seconds |\n"
        "| --- | --- | --- | --- | --- | --- | --- | --- |\n";
    for (const Table2Row& row : table2) {
      const std::string hybrid = text("table2/hybrid/", row.instance);
      const std::string spx = text("table2/spx/", row.instance);
      const cli::Summary gaps = summary(hybrid);
      table += text("| ", row.instance, " | ", fixed(gaps.minimum, 3), ", ", fixed(gaps.mean, 4),
                    ", ", fixed(gaps.maximum, 3), " | ", fixed(row.hybrid_gap, 4), " | ",
                    fixed(summary(hybrid, generations_figure).mean, 0), " | ",
                    fixed(summary(hybrid, seconds_figure).mean, 2), " | ",
                    fixed(summary(text("table2/NN+MLK/", row.instance)).mean, 2), " (",
                    row.lone_tour_gap, ") | ", fixed(summary(spx).mean, 4), " | ",
                    fixed(summary(spx, seconds_figure).mean, 2), " |\n");
    }
    return table;
  }

  std::string all_columns() const {
    std::string csv =
        "experiment,runs,minimum_gap,mean_gap,maximum_gap,generations,cpu_seconds,deviation,"
        "interval95\n";
    for (const auto& [key, count] : counts_) {
      if (key.starts_with("census")) continue;
      const cli::Summary gaps = summary(key);
      csv += text(key, ',', count, ',', gaps.minimum, ',', gaps.mean, ',', gaps.maximum, ',',
                  summary(key, generations_figure).mean, ',', summary(key, seconds_figure).mean,
                  ',', gaps.deviation, ',', gaps.interval, '\n');
    }
    return csv;
  }

  cli::Panel census_panel(const char* title, int figure, bool logarithmic) const {
    cli::Panel panel{title, "generation", text("mean of ", runs(30), " runs"), false, logarithmic};
    for (const char* name : census_instances) {
      cli::Series series{name};
      for (int generation = 0; generation < census_generations(); ++generation) {
        series.points.emplace_back(
            generation + 1,
            summary(text("census/", name), census_figures * generation + figure).mean);
      }
      panel.series.push_back(series);
    }
    return panel;
  }

  std::string figure6() const {
    std::vector<cli::Panel> panels;
    for (const char* name : table1_instances) {
      panels.push_back({name, "generation", "gap of the best run, %", true, true});
      for (const Table1Row& row : table1) {
        if (row.crossover == nullptr) continue;
        const std::string key = key1(row, name, false);
        int seed = 1;
        while (journal_[text(key, '/', seed)][gap_figure] > summary(key).minimum) ++seed;
        const Figures& best = journal_[text(key, '/', seed)];
        cli::Series series{row.name, {}, true};
        for (std::size_t at = first_improvement; at < best.size(); at += 2)
          series.points.emplace_back(best[at], best[at + 1]);
        panels.back().series.push_back(series);
      }
    }
    return cli::plot_svg(panels);
  }

  std::filesystem::path results_;
  bool quick_;
  Journal journal_;
  std::map<std::string, Benchmark> benchmarks_;
  std::map<std::string, int> counts_;
};

}  // namespace
}  // namespace paper

int main(int argc, char** argv) {
  return cli::exit_status_of([&] {
    if (argc < 3) subtour::detail::refuse("usage: bench-paper TSPLIB RESULTS [quick]");
    const bool quick = argc > 3;
    const std::filesystem::path results = std::string(argv[2]) + (quick ? "-quick" : "");
    std::filesystem::create_directories(results);
    paper::Paper(argv[1], results, quick).run();
  });
}
