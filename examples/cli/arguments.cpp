#include "arguments.hpp"

#include <getopt.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "text.hpp"

#include "subtour/io/numbers.hpp"

namespace cli {
namespace {

struct OptionSpec {
  const char* name;
  /// Empty for a flag.
  std::string_view value;
  /// The initials of the commands that take it: solve, length, compare, bound.
  std::string_view commands;
  std::string_view help;
  std::string_view heading{};
};

constexpr auto specs = std::to_array<OptionSpec>({
    {"preset", "NAME", "sc", "auto (the default), spx, eax, paper-ga or paper-hybrid",
     "Algorithm (each option changes one thing in the preset)"},
    {"crossover", "NAME", "sc", "see the list command"},
    {"reseed", "NAME|none", "sc", "the local search that reseeds when parents are the same"},
    {"mutation", "NAME|none", "sc", ""},
    {"local-search", "NAME|none", "sc", "applied to every offspring"},
    {"selection", "NAME", "sc", "an operator's parameter follows a colon, as in tournament:5"},
    {"replacement", "NAME", "sc", ""},
    {"population", "N", "sc", "tours in the population, or on each island"},
    {"crossover-rate", "P", "sc", "from 0 to 1"},
    {"mutation-rate", "P", "sc", "from 0 to 1"},
    {"islands", "N", "sc", "populations that exchange tours"},
    {"seed", "N", "sc", "default 1", "Run"},
    {"threads", "N", "sc", "0 is all cores; the tour does not depend on it"},
    {"time-limit", "SECONDS", "scb", "reading the file included"},
    {"target", "LENGTH", "sc", "stop at a tour this short or, under rules, this cheap"},
    {"bound", "", "s", "also find a lower bound, and say how good the tour is"},
    {"gap", "PERCENT", "s", "stop this close to the lower bound; implies --bound"},
    {"generations", "N", "sc", "stop after N generations"},
    {"evaluations", "N", "sc", "stop after N tours have been evaluated"},
    {"stall", "N", "sc", "end each stage after N generations without a better tour"},
    {"initial", "TOUR", "sc", "start from this tour"},
    {"checkpoint", "FILE", "s", "save the run every 10 seconds and on stopping"},
    {"resume", "", "s", "continue from the checkpoint"},
    {"input", "points|matrix|edges", "slcb", "what a table holds", "Problem"},
    {"columns", "ROLE=COLUMN,...", "slcb",
     "x y z lat lon name from to distance reverse; a heading, or from 1"},
    {"header", "yes|no", "slcb", "whether a first row of numbers is a header"},
    {"no-edge", "VALUE", "slcb", "an entry that marks a missing road, such as 0 or -1"},
    {"directed", "yes|no", "slcb", "whether each listed distance holds for one direction only"},
    {"metric", "NAME", "slcb", "see the list command"},
    {"decimal", "point|comma", "slcb", "the decimal mark, where the file leaves doubt"},
    {"open", "", "slcb", "a path that does not return to its start"},
    {"start", "CITY", "slcb", "a name, or a number from 1"},
    {"end", "CITY", "slcb", "the end of a path; implies --open"},
    {"rules", "", "slcb", "use the columns earliest latest service load prize group after",
     "Rules and roads"},
    {"stops", "FILE", "slcb", "a table that names stops, with those columns"},
    {"speed", "V", "slcb", "the distance in an hour or, if times are bare numbers, in their unit"},
    {"capacity", "LOAD", "slcb", "the greatest load"},
    {"budget", "LENGTH", "slcb", "the greatest length of a route that collects prizes"},
    {"revisit", "", "slcb", "roads may be used again; only the places of --stops must be visited"},
    {"tour", "OUT", "s", "a TSPLIB tour, or the stops in order if OUT ends in .csv", "Output"},
    {"svg", "OUT", "sc", "a picture of the tour; for compare, of the convergence"},
    {"history", "OUT.csv", "s", "the lengths and evaluations of each generation"},
    {"diversity", "", "s", "add the population's diversity to the history"},
    {"json", "", "slcb", "print one JSON object"},
    {"quiet", "", "slcb", "no progress, and of solve's result only the length"},
    {"runs", "N", "c", "seeds for each row; default 10",
     "Only for compare, whose algorithm options take lists, as in --crossover spx,dpx"},
    {"optimum", "LENGTH,...", "c",
     "one for each file: gives gaps, and stops a run that reaches it"},
    {"reference", "LENGTH,...", "c",
     "one for each file, such as the best known: gives gaps, and stops no run"},
    {"baseline", "VARIANT", "c", "the row that the others are tested against; default the first"},
    {"journal", "FILE", "c", "keep each finished run, and skip those that it has"},
    {"race", "SHARE", "c", "drop losers early, with at most this share of the runs, such as 0.25"},
    {"layout", "NAME", "c", "the table's: rows (the default), across, ranks, runs or improvements"},
    {"figures", "COLUMN,...", "c", "the table's columns, by their names in its CSV"},
    {"csv", "OUT", "c", "the table as CSV"},
    {"markdown", "OUT", "c", "the table in Markdown"},
    {"latex", "OUT", "c", "the table in LaTeX"},
    {"ranks", "OUT", "c", "ranks and tests across the files; .csv, .json, .md, .tex or text"},
    {"all-runs", "OUT", "c", "a line for each run, in the same forms"},
    {"improvements", "OUT", "c", "a line for each better tour, in the same forms"},
    {"ioh", "FOLDER", "c", "the improvements as IOHanalyzer reads them"},
    {"anytime", "OUT.svg", "c", "a plot of the share of targets reached"},
    {"against", "NAME", "c", "the plots' axis: evaluations (the default), seconds or generations"},
    {"help", "", "", ""},
    {"version", "", "", ""},
});

constexpr int first_code = 256;

std::vector<option> getopt_table() {
  std::vector<option> table;
  table.reserve(specs.size() + 1);
  for (const OptionSpec& spec : specs) {
    table.push_back({spec.name, spec.value.empty() ? no_argument : required_argument, nullptr,
                     first_code + static_cast<int>(table.size())});
  }
  table.push_back({});
  return table;
}

/// The option that getopt has just read. An abbreviation is refused, because a later option could
/// make it ambiguous and so break a script.
const OptionSpec& spec_of(int code, std::string_view written) {
  const int known = code >= first_code ? code : optopt;
  const std::string_view name = written.substr(0, written.find('='));
  if (known < first_code || name.substr(2) != specs[known - first_code].name)
    refuse("unknown option ", in_quotes(name), "; see --help");
  const OptionSpec& spec = specs[known - first_code];
  if (code == '?') refuse(name, " takes no value");
  const std::string_view value = code == ':' || optarg == nullptr ? "" : optarg;
  if (!spec.value.empty() && (value.empty() || value.starts_with("--")))
    refuse(name, " needs a value: ", spec.value);
  return spec;
}

template <class Integer>
std::optional<Integer> parse_integer(const std::string& word) {
  Integer value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value)
                                                                  : std::nullopt;
}

}  // namespace

Arguments::Arguments(int argc, char** argv) {
  const std::vector<option> table = getopt_table();
  opterr = 0;
  while (optind < argc) {
    const std::string_view written = argv[optind];
    const int code = getopt_long(argc, argv, "-:h", table.data(), nullptr);
    if (code == -1) break;
    if (code == 1) {
      operands_.emplace_back(optarg);
    } else if (code == 'h') {
      values_["help"] = "";
    } else {
      const OptionSpec& spec = spec_of(code, written);
      const std::string& value = values_[spec.name] = spec.value.empty() ? "" : optarg;
      std::string& all = lists_[spec.name];
      all += (all.empty() ? "" : ",") + value;
    }
  }
  operands_.insert(operands_.end(), argv + optind, argv + argc);
  if (has("help") || has("version")) {
    command_ = has("help") ? "help" : "version";
    return;
  }
  if (operands_.empty())
    refuse("a command is needed: solve, length, bound, compare or list; see --help");
  command_ = operands_.front();
  operands_.erase(operands_.begin());
  constexpr std::array commands{"solve", "length", "bound", "compare", "list", "help"};
  if (std::ranges::find(commands, command_) == commands.end()) {
    refuse("unknown command ", in_quotes(command_),
           "; the commands are solve, length, bound, compare and list");
  }
  for (const OptionSpec& spec : specs) {
    const bool applies =
        command_ != "list" && spec.commands.find(command_[0]) != std::string_view::npos;
    if (has(spec.name) && !applies) refuse("--", spec.name, " is not an option of ", command_);
  }
}

std::optional<std::string> Arguments::text(const std::string& option) const {
  const auto found = values_.find(option);
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> Arguments::number(const std::string& option) const {
  const auto word = text(option);
  if (!word) return {};
  const auto value = subtour::parse_number(*word);
  if (!value || !std::isfinite(*value) || word->find(',') != std::string::npos)
    refuse("--", option, " needs a number, not ", in_quotes(*word));
  return value;
}

std::optional<std::int64_t> Arguments::whole_number(const std::string& option, std::int64_t least,
                                                    std::int64_t most) const {
  const auto word = text(option);
  if (!word) return {};
  const auto value = parse_integer<std::int64_t>(*word);
  if (!value || *value < least || *value > most)
    refuse("--", option, " needs a whole number from ", least, " to ", most, ", not ",
           in_quotes(*word));
  return value;
}

std::optional<std::uint64_t> Arguments::seed() const {
  const auto word = text("seed");
  if (!word) return {};
  const auto value = parse_integer<std::uint64_t>(*word);
  if (!value) refuse("--seed needs a whole number from 0 to 2^64 - 1, not ", in_quotes(*word));
  return value;
}

std::vector<std::string> Arguments::list(const std::string& option) const {
  std::vector<std::string> parts;
  const std::string whole = has(option) ? lists_.at(option) : "";
  for (std::size_t first = 0; has(option) && first <= whole.size();
       first += parts.back().size() + 1) {
    parts.push_back(whole.substr(first, whole.find(',', first) - first));
  }
  return parts;
}

Arguments Arguments::with(const std::string& option, const std::string& value) const {
  Arguments changed = *this;
  changed.values_[option] = changed.lists_[option] = value;
  return changed;
}

std::string help_text(std::string_view program) {
  std::string help =
      program == "subtour"
          ? "Usage:\n"
            "  subtour solve FILE [OPTIONS]       find a short tour\n"
            "  subtour length FILE TOUR           check a tour and print its length\n"
            "  subtour bound FILE [OPTIONS]       a length that no tour can beat\n"
            "  subtour compare FILE... [OPTIONS]  operators side by side, over many seeds\n"
            "  subtour list                       the operators, presets and metrics\n"
            "  subtour --help | --version\n"
          : text("Usage: mpirun -n RANKS ", program,
                 " FILE [OPTIONS]\n\nAs subtour solve. Unless --islands says otherwise, each "
                 "rank has one island;\nbut auto shares out the regions of more than 25,000 "
                 "points.\n");
  help +=
      "\nFILE is a TSPLIB problem, or a table of points, of strokes, of edges or of a matrix; - "
      "is\nstandard input.\n";
  for (const OptionSpec& spec : specs) {
    if (spec.commands.empty() || (program != "subtour" && spec.commands[0] != 's')) continue;
    if (!spec.heading.empty()) help += text('\n', spec.heading, ":\n");
    std::string line = text("  --", spec.name, ' ', spec.value);
    if (!spec.help.empty()) line.resize(31, ' ');
    help += text(line, spec.help, '\n');
  }
  return help +
         "\nThe exit status is 0, or 2 for bad input or usage, or 1 for any other failure.\n"
         "SIGINT or SIGTERM stops a run, which then writes its best tour and its checkpoint.\n";
}

}  // namespace cli
