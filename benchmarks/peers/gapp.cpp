// Our crossovers and gapp's on the same random parents, two children a call. gapp's are called
// directly, without its GA round them. So is its sorting into fronts.
#include <string>
#include <vector>

#include <gapp/algorithm/nd_sort.hpp>
#include <gapp/crossover/crossover_impl.hpp>
#include <gapp/encoding/gene_types.hpp>

#include "harness.hpp"

#include "subtour/crossover/cx.hpp"
#include "subtour/crossover/er.hpp"
#include "subtour/crossover/ox.hpp"
#include "subtour/crossover/pmx.hpp"
#include "subtour/replacement/nsga2.hpp"

namespace {

using namespace subtour;
namespace theirs = gapp::crossover::dtl;
using Candidate = gapp::Candidate<gapp::PermutationGene>;

template <class Op, class Call>
void add_pair(const std::string& name, Op ours, Call call) {
  for (const int n : {100, 1000, 10'000}) {
    benchmark::RegisterBenchmark(
        detail::text(name, "/subtour/", n).c_str(),
        [=](benchmark::State& state) { bench::measure(state, n, 0, ours); });
    benchmark::RegisterBenchmark(
        detail::text(name, "/gapp/", n).c_str(), [=](benchmark::State& state) {
          std::vector<Candidate> parents;
          for (const auto& tour : bench::Workload::get(n, 0).tours)
            parents.emplace_back(gapp::Chromosome<gapp::PermutationGene>(tour.begin(), tour.end()));
          Rng rng(3);
          std::size_t next = 0;
          for ([[maybe_unused]] auto iteration : state) {
            const Segment cuts = detail::random_segment(rng, n);
            const Candidate& first = parents[next];
            next = (next + 1) % parents.size();
            auto kept = call(first, parents[next], cuts.first, cuts.last + 1);
            benchmark::DoNotOptimize(kept);
          }
          state.counters["per_city"] = benchmark::Counter(
              n, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert);
        });
  }
}

/// Random points in a cube. Our time also has the crowding distances, which gapp finds later.
void add_sorting(int objectives, int count) {
  Rng rng(4);
  std::vector points(count, std::vector<double>(objectives));
  gapp::FitnessMatrix matrix(count, objectives);
  for (int point = 0; point < count; ++point) {
    for (int cost = 0; cost < objectives; ++cost)
      matrix[point][cost] = -(points[point][cost] = random_unit(rng));
  }
  const auto add = [&](const char* side, auto sort) {
    benchmark::RegisterBenchmark(detail::text("fronts/", side, '/', objectives, '/', count).c_str(),
                                 [=](benchmark::State& state) mutable {
                                   for ([[maybe_unused]] auto iteration : state) {
                                     auto kept = sort();
                                     benchmark::DoNotOptimize(kept);
                                   }
                                 });
  };
  add("subtour", [points, nsga2 = Nsga2{}]() mutable { return nsga2.standings(points); });
  add("gapp", [matrix] { return gapp::algorithm::dtl::nonDominatedSort(matrix); });
}

[[maybe_unused]] const bool registered = [] {
  for (const int objectives : {2, 3}) {
    for (const int count : {200, 2000, 20'000}) add_sorting(objectives, count);
  }
  using Parent = const Candidate&;
  add_pair("ox", Ox{}, [](Parent a, Parent b, int first, int end) {
    return std::pair(theirs::order1CrossoverImpl(a, b, first, end),
                     theirs::order1CrossoverImpl(b, a, first, end));
  });
  add_pair("pmx", Pmx{}, [](Parent a, Parent b, int first, int end) {
    return std::pair(theirs::pmxCrossoverImpl(a, b, first, end),
                     theirs::pmxCrossoverImpl(b, a, first, end));
  });
  add_pair("cx", Cx{}, [](Parent a, Parent b, int /*first*/, int /*end*/) {
    return theirs::cycleCrossoverImpl(a, b);
  });
  add_pair("er", Er{}, [](Parent a, Parent b, int /*first*/, int /*end*/) {
    return std::pair(theirs::edgeCrossoverImpl(a, b), theirs::edgeCrossoverImpl(b, a));
  });
  return true;
}();

}  // namespace
