#include "inputs.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "names.hpp"
#include "terminal.hpp"

#include "subtour/core/machine.hpp"
#include "subtour/io/file.hpp"
#include "subtour/io/find_city.hpp"
#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"

namespace cli {
namespace {

std::string shown_name(const std::string& path) { return path == "-" ? "standard input" : path; }

template <class Value>
std::optional<Value> one_of(const Arguments& arguments, const char* option,
                            std::initializer_list<std::pair<const char*, Value>> choices) {
  const auto word = arguments.text(option);
  if (!word) return {};
  std::string names;
  for (const auto& choice : choices) {
    if (same_name(*word, choice.first)) return choice.second;
    if (!names.empty()) names += &choice == choices.end() - 1 ? " or " : ", ";
    names += choice.first;
  }
  refuse("--", option, " is ", names, ", not ", in_quotes(*word));
}

std::optional<bool> yes_or_no(const Arguments& arguments, const char* option) {
  return one_of<bool>(arguments, option, {{"yes", true}, {"no", false}});
}

const subtour::MetricName* chosen_metric(const Arguments& arguments) {
  const auto word = arguments.text("metric");
  if (!word) return nullptr;
  for (const auto& entry : subtour::metric_names) {
    if (same_name(entry.name, *word)) return &entry;
  }
  refuse("unknown metric ", in_quotes(*word), "; see subtour list");
}

/// A name comes before a number.
std::optional<subtour::City> chosen_city(const Arguments& arguments, const char* option,
                                         const subtour::Instance& instance) {
  const auto word = arguments.text(option);
  if (!word) return {};
  try {
    if (const auto found = subtour::find_city(instance, *word)) return found;
  } catch (const subtour::InputError& error) {
    refuse("--", option, ": ", error.what(), "; give a number");
  }
  const double number = subtour::parse_number(*word).value_or(0);
  if (number < 1 || number > instance.size() || number != std::floor(number)) {
    refuse("--", option, ": ", in_quotes(*word),
           " is neither a city's name nor a number from 1 to ", instance.size());
  }
  return static_cast<subtour::City>(number) - 1;
}

bool same_file(const std::string& one, const std::string& other) {
  std::error_code ignored;
  const auto resolved = [&](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
  };
  // Several outputs may go to one pipe or device, such as /dev/stdout.
  const bool is_stream = std::filesystem::is_other(one, ignored) ||
                         ((one.starts_with("/dev/") || one.starts_with("/proc/")) &&
                          std::filesystem::is_symlink(one, ignored));
  return !is_stream &&
         (resolved(one) == resolved(other) ||
          (other == "/dev/stdin" && std::filesystem::equivalent(one, other, ignored)));
}

}  // namespace

std::string Inputs::bytes(const std::string& path) const {
  std::string read;
  if (path == "-") read_input_as_bytes();
  if (leads())
    read = path == "-" ? subtour::read_file(stdin, shown_name(path)) : subtour::read_file(path);
  return network_ == nullptr || network_->size() == 1 ? std::move(read) : network_->broadcast(read);
}

subtour::Instance Inputs::instance(const std::string& path) const {
  using subtour::Decimal;
  using subtour::Input;
  const subtour::MetricName* metric = chosen_metric(arguments_);
  const subtour::LoadOptions options{
      .input = one_of<Input>(
          arguments_, "input",
          {{"points", Input::points}, {"matrix", Input::matrix}, {"edges", Input::edges}}),
      .metric = metric != nullptr ? std::optional(metric->metric) : std::nullopt,
      .decimal = one_of<Decimal>(arguments_, "decimal",
                                 {{"point", Decimal::point}, {"comma", Decimal::comma}}),
      .columns = arguments_.text("columns").value_or(""),
      .no_edge = arguments_.text("no-edge"),
      .header = yes_or_no(arguments_, "header"),
      .directed = yes_or_no(arguments_, "directed"),
      .rules = arguments_.has("rules"),
      .stops = arguments_.text("stops").value_or(""),
      .speed = arguments_.number("speed"),
      .capacity = arguments_.number("capacity"),
      .budget = arguments_.number("budget"),
      .revisit = arguments_.has("revisit")};
  const subtour::Instance read = subtour::parse_instance(bytes(path), options, shown_name(path));
  if (metric != nullptr && metric->axes == 2 &&
      std::ranges::any_of(read.points(),
                          [](const subtour::Point& point) { return point.z != 0; })) {
    refuse(shown_name(path), ": its points have three coordinates, but the metric ", metric->name,
           " takes two");
  }
  const subtour::Constraints& own = read.constraints();
  subtour::Constraints constraints{own.open || arguments_.has("open") || arguments_.has("end"),
                                   own.start, own.end};
  if (arguments_.has("start")) constraints.start = chosen_city(arguments_, "start", read);
  if (arguments_.has("end")) constraints.end = chosen_city(arguments_, "end", read);
  subtour::Instance constrained = read.with(std::move(constraints));
  if (is_on_terminal()) say_reading(path, read);
  warn(read.warnings());
  return constrained;
}

void Inputs::say_reading(const std::string& path, const subtour::Instance& instance) const {
  if (leads() && !arguments_.has("quiet") && !arguments_.has("json"))
    say(text(shown_name(path), ": read as ", to_string(instance.reading())));
}

void Inputs::warn(const std::vector<std::string>& warnings) const {
  for (const std::string& warning : warnings) {
    if (leads()) say("warning: " + warning);
  }
}

std::vector<subtour::City> Inputs::tour(const std::string& path,
                                        const subtour::Instance& instance) const {
  std::vector<std::string> warnings;
  auto read = subtour::parse_tour(bytes(path), instance, shown_name(path), &warnings);
  warn(warnings);
  return read;
}

subtour::Options run_options(const Arguments& arguments) {
  constexpr std::int64_t most = std::int64_t{1} << 62;
  subtour::Options options;
  options.population = arguments.whole_number("population", 1, subtour::limits::population);
  options.seed = arguments.seed().value_or(options.seed);
  if (const auto threads = arguments.whole_number("threads", 0, subtour::limits::threads))
    options.threads = static_cast<int>(*threads);
  if (const auto seconds = arguments.number("time-limit")) {
    if (*seconds < 0) refuse("the time limit must be at least 0 seconds, not ", *seconds);
    options.time_limit = std::chrono::duration<double>(*seconds);
  }
  options.target = arguments.number("target");
  options.gap = arguments.number("gap");
  if (options.gap && *options.gap < 0)
    refuse("the gap must be at least 0 percent, not ", *options.gap);
  options.generations = arguments.whole_number("generations", 0, most);
  options.evaluations = arguments.whole_number("evaluations", 1, most);
  options.stall = arguments.whole_number("stall", 1, most);
  options.checkpoint = arguments.text("checkpoint").value_or("");
  options.resume = arguments.has("resume");
  if (options.resume && options.checkpoint.empty()) refuse("--resume needs --checkpoint FILE");
  options.memory_limit = subtour::available_memory();
  return options;
}

void check_outputs(const Arguments& arguments) {
  std::vector<std::pair<std::string, std::string>> taken;
  // Standard input may be a file, too.
  const auto file_of = [](const std::string& input) { return input == "-" ? "/dev/stdin" : input; };
  for (const std::string& input : arguments.operands())
    taken.emplace_back("the problem", file_of(input));
  if (const auto stops = arguments.text("stops")) taken.emplace_back("--stops", *stops);
  for (const char* option : {"tour", "svg", "history", "checkpoint", "csv", "markdown", "latex",
                             "journal", "ranks", "all-runs", "improvements", "anytime"}) {
    const auto path = arguments.text(option);
    if (!path) continue;
    // Only a tour may take the initial tour's place.
    if (const auto initial = arguments.text("initial");
        initial && option != std::string_view("tour"))
      taken.emplace_back("--initial", file_of(*initial));
    for (const auto& [owner, other] : taken) {
      if (same_file(*path, other)) refuse(*path, ": --", option, " would overwrite ", owner);
    }
    subtour::check_writable(*path);
    taken.emplace_back(text("--", option), *path);
  }
}

}  // namespace cli
