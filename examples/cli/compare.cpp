#include "subtour/lab/compare.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "commands.hpp"
#include "compare_report.hpp"
#include "inputs.hpp"
#include "routes.hpp"
#include "solver.hpp"
#include "terminal.hpp"
#include "text.hpp"

namespace cli {
namespace {

namespace lab = subtour::lab;

constexpr std::array algorithm_options{"preset",        "crossover", "reseed",     "mutation",
                                       "local-search",  "selection", "population", "crossover-rate",
                                       "mutation-rate", "islands",   "replacement"};

struct Variant {
  std::string label;
  Arguments arguments;
};

/// Every combination of the options that are lists.
std::vector<Variant> variants_of(const Arguments& arguments) {
  std::vector<Variant> variants{{"", arguments}};
  for (const std::string option : algorithm_options) {
    const std::vector<std::string> values = arguments.list(option);
    if (values.size() < 2) continue;
    std::vector<Variant> combined;
    for (const Variant& variant : variants) {
      for (const std::string& value : values) {
        const std::string word =
            option == "preset" || option == "crossover" ? value : text(option, '=', value);
        combined.push_back({variant.label.empty() ? word : text(variant.label, ' ', word),
                            variant.arguments.with(option, value)});
      }
    }
    variants = std::move(combined);
  }
  if (variants.size() == 1)
    variants[0].label =
        arguments.text("crossover").value_or(arguments.text("preset").value_or("auto"));
  return variants;
}

/// Two files may have one name, and a list may repeat a value.
std::string unique(const std::string& name, std::set<std::string>& taken) {
  std::string free = name;
  for (int count = 2; !taken.insert(free).second; ++count) free = text(name, '#', count);
  return free;
}

/// The file's own value in an option that lists one for each.
std::optional<double> length_for(std::size_t file, const char* option, const Arguments& arguments) {
  const std::vector<std::string> lengths = arguments.list(option);
  if (lengths.empty()) return {};
  if (lengths.size() != arguments.operands().size())
    refuse("--", option, " has ", lengths.size(), " lengths for ", arguments.operands().size(),
           " files");
  const auto length = arguments.with(option, lengths[file]).number(option);
  if (length == 0) refuse("--", option, " cannot be 0, since gaps are relative to it");
  return length;
}

struct File {
  std::string name;
  subtour::Instance instance;
  lab::ProblemOptions options;
};

std::vector<File> read_files(const Arguments& arguments) {
  const std::vector<std::string>& paths = arguments.operands();
  if (paths.empty()) refuse("compare takes at least one FILE; see --help");
  const Inputs inputs(arguments);
  std::set<std::string> names;
  std::vector<File> files;
  for (std::size_t file = 0; file < paths.size(); ++file) {
    lab::ProblemOptions options{.optimum = length_for(file, "optimum", arguments),
                                .reference = length_for(file, "reference", arguments)};
    const subtour::Instance instance = inputs.instance(paths[file]);
    if (const auto path = arguments.text("initial"))
      options.initial.push_back(inputs.tour(*path, instance));
    files.push_back({unique(instance.name(), names), instance, options});
  }
  return files;
}

/// `solver_for(arguments, is_first)` gives the solver of a variant.
template <class P, class SolverFor>
void add_variants(const Arguments& arguments, lab::Comparison<P>& comparison,
                  const SolverFor& solver_for) {
  std::set<std::string> names;
  for (const auto& [label, own] : variants_of(arguments)) {
    std::string settings;
    for (const std::string option : algorithm_options) {
      // The journals of release 1.1 know no replacement.
      if (option != "replacement" || own.has(option))
        settings += own.text(option).value_or("") + ',';
    }
    const auto run = [solver = solver_for(own, names.empty()),
                      population = run_options(own).population](
                         const P& problem, subtour::Options options, const Observer& observer) {
      options.population = population;
      return solver(problem, std::move(options), observer);
    };
    comparison.add(unique(label, names), run, settings);
  }
}

/// If any file has rules, all are solved as routes.
std::function<lab::Report(const lab::CompareOptions&)> comparison_of(const Arguments& arguments) {
  const std::vector<File> files = read_files(arguments);
  if (std::ranges::any_of(files, &subtour::Instance::has_rules, &File::instance)) {
    lab::Comparison<Routes> comparison;
    for (const auto& [name, instance, options] : files)
      comparison.add_problem(name, subtour::with_rules(instance), options);
    add_variants(arguments, comparison,
                 [](const Arguments& own, bool /*is_first*/) { return make_route_solver(own); });
    return [comparison](const lab::CompareOptions& options) { return comparison.run(options); };
  }
  lab::Comparison comparison;
  for (const auto& [name, instance, options] : files)
    comparison.add_problem(name, instance, options);
  add_variants(arguments, comparison, make_solver);
  return [comparison](const lab::CompareOptions& options) { return comparison.run(options); };
}

/// The same message, with the exit status of its cause.
[[noreturn]] void pass_on(const lab::RunError& error) {
  try {
    std::rethrow_exception(error.cause());
  } catch (const subtour::InputError&) {
    refuse(error.what());
  } catch (...) {
    throw subtour::Error(error.what());
  }
}

}  // namespace

void compare(const Arguments& arguments) {
  lab::CompareOptions options{
      .runs = static_cast<int>(arguments.whole_number("runs", 1, 1'000'000).value_or(10)),
      // Each variant has its own population.
      .options = run_options(arguments.with("population", "1")),
      .baseline = arguments.text("baseline").value_or(""),
      .journal = arguments.text("journal").value_or(""),
      .race = arguments.number("race")};
  const ReportWriter write_report(arguments);
  check_outputs(arguments);
  const auto run = comparison_of(arguments);

  options.options.stop = &catch_interrupts();
  ProgressLine progress(arguments.has("quiet"));
  options.progress = [&](std::int64_t finished, std::int64_t total) {
    progress.show(text(finished, " of ", total, " runs"));
  };
  try {
    const lab::Report report = run(options);
    progress.end();
    write_report(report);
  } catch (const lab::RunError& error) {
    progress.end();
    if (!error.finished().rows.empty()) write_report(error.finished());
    pass_on(error);
  }
}

}  // namespace cli
