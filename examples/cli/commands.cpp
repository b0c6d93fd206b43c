#include "commands.hpp"

#include <cmath>
#include <exception>
#include <functional>
#include <string>
#include <vector>

#include "bound.hpp"
#include "inputs.hpp"
#include "names.hpp"
#include "route_report.hpp"
#include "routes.hpp"
#include "solver.hpp"
#include "terminal.hpp"

#include "subtour/core/machine.hpp"
#include "subtour/core/version.hpp"
#include "subtour/engine/history.hpp"
#include "subtour/io/load_options.hpp"

namespace cli {
namespace {

std::string as_json(const subtour::Reading& reading) {
  std::string columns;
  for (const auto& [role, number, heading] : reading.columns) {
    columns += text(columns.empty() ? "" : ", ", R"({"role": )", json_string(role),
                    R"(, "column": )", number, R"(, "heading": )", json_string(heading), '}');
  }
  return text(R"({"input": )", json_string(to_string(reading.input)), R"(, "form": )",
              json_string(reading.form), R"(, "columns": [)", columns, R"(], "metric": )",
              reading.metric ? json_string(to_string(*reading.metric)) : "null", R"(, "unit": )",
              reading.unit.empty() ? "null" : json_string(reading.unit), R"(, "asymmetric": )",
              reading.asymmetric ? "true" : "false", R"(, "forbidden_edges": )",
              reading.forbidden_edges, '}');
}

std::string bound_as_json(double length, double bound) {
  const auto gap = gap_percent(length, bound);
  return text(R"(, "bound": )", bound, R"(, "gap_percent": )", gap ? text(*gap) : "null");
}

std::string bound_in_words(double length, double bound) {
  const auto gap = gap_percent(length, bound);
  const std::string excess =
      gap ? fixed(std::ceil(*gap * 1000) / 1000, 3) + " %" : readable(length - bound);
  return text("lower bound ", readable(bound), ": the tour is at most ", excess,
              " above the optimum\n");
}

std::string as_json(const subtour::Instance& instance, const subtour::Result<double>& result,
                    std::uint64_t seed, std::optional<double> bound) {
  std::string numbers;
  std::string names;
  bool has_names = false;
  for (const subtour::City city : result.tour) {
    numbers += text(numbers.empty() ? "" : ", ", city + 1);
    has_names = has_names || instance.city_name(city) != text(city + 1);
  }
  for (std::size_t stop = 0; has_names && stop < result.tour.size(); ++stop)
    names += text(stop > 0 ? ", " : "", json_string(instance.city_name(result.tour[stop])));
  return text(R"({"name": )", json_string(instance.name()), R"(, "cities": )", instance.size(),
              R"(, "length": )", result.length, bound ? bound_as_json(result.length, *bound) : "",
              R"(, "generations": )", result.generations, R"(, "evaluations": )",
              result.evaluations, R"(, "seconds": )", fixed(result.seconds, 6), R"(, "seed": )",
              seed, R"(, "stop": )", json_string(to_string(result.stop)), R"(, "open": )",
              instance.constraints().open ? "true" : "false", R"(, "tour": [)", numbers,
              has_names ? R"(], "names": [)" : "", names, ']',
              RouteReport(instance, result.tour).json, R"(, "reading": )",
              as_json(instance.reading()), "}\n");
}

std::string summary(const Arguments& arguments, const subtour::Instance& instance,
                    const subtour::Result<double>& result, const subtour::Options& options) {
  std::optional<double> bound = options.lower_bound;
  // From 2^53 up a length is rounded, perhaps upwards.
  const bool is_exact = std::abs(result.length) < 0x1p53;
  if (bound && result.stop == subtour::Stop::optimal && is_exact) bound = result.length;
  if (arguments.has("json")) return as_json(instance, result, options.seed, bound);
  if (arguments.has("quiet")) return readable(result.length) + '\n';
  return text(on_one_line(instance.name()), ": ", instance.size(), " cities, length ",
              readable(result.length), " (", result.generations, " generations, ",
              fixed(result.seconds, 2), " s, stop: ", to_string(result.stop), ")\n",
              RouteReport(instance, result.tour).words,
              bound ? bound_in_words(result.length, *bound) : "");
}

void refuse_bound_under_rules(const subtour::Instance& instance) {
  if (instance.has_rules())
    refuse(on_one_line(instance.name()), ": there is no lower bound for a file with rules");
}

/// One output that fails must not cost the others.
void attempt_all(const std::vector<std::function<void()>>& outputs) {
  std::exception_ptr failure;
  for (const auto& output : outputs) {
    try {
      output();
    } catch (const subtour::WriteError&) {
      if (!failure) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

void solve(const Arguments& arguments, subtour::Network* network, int ranks_on_host) {
  if (arguments.operands().size() != 1) refuse("solve takes one FILE; see --help");
  if (arguments.has("diversity") && !arguments.has("history"))
    refuse("--diversity needs --history OUT.csv");
  const bool leads = network == nullptr || network->rank() == 0;
  subtour::Options options = run_options(arguments);
  options.started = std::chrono::steady_clock::now();
  options.network = network;
  if (options.memory_limit) *options.memory_limit /= ranks_on_host;
  if (network != nullptr && leads && options.threads > subtour::available_cores())
    say(text("warning: ", *options.threads, " threads share the cores of one rank, which has only ",
             subtour::available_cores(), "; see mpirun's --bind-to none and --map-by"));
  const Solver solver = make_solver(arguments, leads);
  if (leads) check_outputs(arguments);
  // While we wait for standard input there is nothing to save, so a signal may just end us.
  const bool reads_file = arguments.operands()[0] != "-";
  if (reads_file) catch_interrupts();
  ProgressLine progress(arguments.has("quiet") || !leads);
  if (reads_file) progress.show("reading");
  const Inputs inputs(arguments, network);
  const subtour::Instance instance = inputs.instance(arguments.operands()[0]);
  if (const auto path = arguments.text("initial"))
    options.initial.push_back(inputs.tour(*path, instance));
  options.stop = &catch_interrupts();
  if (arguments.has("bound") || options.gap) {
    refuse_bound_under_rules(instance);
    progress.show("finding a lower bound");
    // On a matrix the solver needs the penalties too.
    options.lower_bound =
        find_bound(instance, options, 0.3, instance.metric() ? nullptr : &options.node_penalties);
  }

  const auto history =
      arguments.has("diversity") ? subtour::History::with_diversity() : subtour::History();
  const bool keeps_history = arguments.has("history");
  const Observer observer = [&](const subtour::Statistics& now) {
    if (keeps_history) history(now);
    if (progress.is_on())
      progress.show(text("generation ", now.generation, "  best ",
                         readable(instance.has_rules() ? now.best_cost : now.best_length)));
  };
  progress.show(options.resume ? "resuming" : "making the first tours");
  const subtour::Result<double> result =
      solver(instance, options, keeps_history || progress.is_on() ? observer : nullptr);
  progress.end();
  if (!leads) return;

  std::vector<std::function<void()>> outputs;
  if (const auto path = arguments.text("tour"))
    outputs.emplace_back([&, path] { save_route(*path, instance, result.tour); });
  if (const auto path = arguments.text("svg"))
    outputs.emplace_back([&, path] { save_picture(*path, instance, result.tour); });
  if (const auto path = arguments.text("history"))
    outputs.emplace_back([&, path] { history.save(*path); });
  outputs.emplace_back([&] { print(summary(arguments, instance, result, options)); });
  if (!result.checkpoint_error.empty())
    outputs.emplace_back([&] { throw subtour::WriteError(result.checkpoint_error); });
  attempt_all(outputs);
  // In a log it comes last, so that a failure stays one line.
  if (!is_on_terminal()) inputs.say_reading(arguments.operands()[0], instance);
}

void length(const Arguments& arguments) {
  if (arguments.operands().size() != 2) refuse("length takes a FILE and a TOUR; see --help");
  const Inputs inputs(arguments);
  const subtour::Instance instance = inputs.instance(arguments.operands()[0]);
  const std::vector<subtour::City> tour = inputs.tour(arguments.operands()[1], instance);
  try {
    const RouteReport report(instance, tour);
    print(arguments.has("json")
              ? text(R"({"cities": )", instance.size(), R"(, "length": )", report.length,
                     report.json, R"(, "reading": )", as_json(instance.reading()), "}\n")
              : text(report.length, '\n'));
  } catch (const subtour::InputError& error) {
    refuse(arguments.operands()[1], ": ", error.what());
  }
}

void bound(const Arguments& arguments) {
  if (arguments.operands().size() != 1) refuse("bound takes one FILE; see --help");
  subtour::Options options = run_options(arguments);
  options.started = std::chrono::steady_clock::now();
  const subtour::Instance instance = Inputs(arguments).instance(arguments.operands()[0]);
  refuse_bound_under_rules(instance);
  options.stop = &catch_interrupts();
  ProgressLine progress(arguments.has("quiet"));
  progress.show("finding a lower bound");
  const double found = find_bound(instance, options, 0.97);
  progress.end();
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - *options.started;
  print(arguments.has("json")
            ? text(R"({"name": )", json_string(instance.name()), R"(, "cities": )", instance.size(),
                   R"(, "bound": )", found, R"(, "seconds": )", fixed(spent.count(), 6),
                   R"(, "reading": )", as_json(instance.reading()), "}\n")
            : text(found, '\n'));
}

void list(const Arguments& arguments) {
  if (!arguments.operands().empty()) refuse("list takes no arguments");
  std::string metrics = "\nMetrics (--metric):\n";
  for (const auto& entry : subtour::metric_names) {
    const bool on_globe = entry.metric == subtour::Metric::great_circle;
    const char* real = on_globe ? "kilometres, from latitude and longitude" : "real distances";
    metrics += list_line(entry.name, entry.axes > 0 ? "whole numbers, as TSPLIB defines it" : real);
  }
  print(list_of_algorithms() + list_for_routes() + metrics);
}

void version() {
  print(text("subtour ", SUBTOUR_VERSION_MAJOR, '.', SUBTOUR_VERSION_MINOR, '.',
             SUBTOUR_VERSION_PATCH, '\n'));
}

}  // namespace cli
