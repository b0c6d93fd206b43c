// The one source file of a program that compiles `load` and the default `solve` once.
#ifndef SUBTOUR_SEPARATE_COMPILATION
#define SUBTOUR_SEPARATE_COMPILATION
#endif

#include "subtour/detail/host/begin.inc"

#include <utility>

#include "subtour/detail/io/instance_reader.hpp"
#include "subtour/problem/asymmetric.hpp"
#include "subtour/problem/constrained.hpp"
#include "subtour/solve.hpp"

namespace subtour {
namespace {

const auto& automatic() {
  static const auto algorithm = presets::automatic();
  return algorithm;
}

/// The lengths of points are exact as doubles.
template <class L>
Result<L> with_lengths_as(Result<double> result) {
  Result<L> converted{std::move(result.tour),
                      static_cast<L>(result.length),
                      result.generations,
                      result.stop,
                      result.seconds,
                      std::move(result.checkpoint_error),
                      result.cost,
                      result.evaluations};
  for (auto& member : result.population) {
    converted.population.push_back({std::move(member.tour), static_cast<L>(member.length),
                                    member.parent, member.cost, member.mate, member.source});
  }
  return converted;
}

template <class L>
Result<L> solve_erased(detail::CompiledProblem<L>&& problem, const Options& options) {
  const Constraints& given = problem.rules.given();
  if (problem.points.empty()) {
    if (problem.rules.is_directed())
      return solve(asymmetric(problem.distances, given), automatic(), options);
    return solve(constrained(problem.distances, given), automatic(), options);
  }
  detail::InstanceData data;
  data.cities = problem.distances.size();
  data.points = std::move(problem.points);
  data.reading.metric = problem.metric;
  data.reading.asymmetric = problem.rules.is_directed();
  return with_lengths_as<L>(solve(Instance(std::move(data)).with(given), options));
}

}  // namespace

Result<std::int64_t> detail::solve_compiled(CompiledProblem<std::int64_t> problem,
                                            const Options& options) {
  return solve_erased(std::move(problem), options);
}

Result<double> detail::solve_compiled(CompiledProblem<double> problem, const Options& options) {
  return solve_erased(std::move(problem), options);
}

Result<double> detail::solve_plain(const Instance& instance, const Options& options) {
  return subtour::solve(instance, automatic(), options);
}

Instance compiled::parse_instance(std::string bytes, const LoadOptions& options,
                                  const std::string& name) {
  return detail::read_instance(std::move(bytes), options, name);
}

Instance compiled::load(const std::filesystem::path& path, const LoadOptions& options) {
  return parse_instance(detail::read_input(path), options, path.string());
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
