// two_objectives [FILE FILE [OUT.svg]]: the tours that are best by two kinds of distance at once.
// Weighted sums give a few of them, and a Pareto local search finds those between (Lust and Teghem,
// 2010). NSGA-II then gets as much time.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <map>
#include <utility>
#include <vector>

#include "scatter.hpp"

#include "subtour/core/pareto.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/io/file.hpp"
#include "subtour/io/load.hpp"
#include "subtour/lab/front_plot.hpp"
#include "subtour/local_search/iterated.hpp"
#include "subtour/local_search/lin_kernighan.hpp"
#include "subtour/mutation/double_bridge.hpp"
#include "subtour/problem/function_problem.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/replacement/nsga2.hpp"

using Costs = std::array<double, 2>;
using Table = std::vector<std::vector<Costs>>;

Costs costs_of(const std::vector<int>& tour, const Table& table) {
  Costs sum{};
  for (int from = tour.back(); const int to : tour) {
    sum = {sum[0] + table[from][to][0], sum[1] + table[from][to][1]};
    from = to;
  }
  return sum;
}

/// The tours that no other dominates. Their first costs rise, so their second costs fall.
struct Archive {
  bool wants(Costs costs) const {
    const auto later = tours.upper_bound(costs);
    return later == tours.begin() || std::prev(later)->first[1] > costs[1];
  }

  void add(Costs costs, std::vector<int> tour) {
    if (!wants(costs)) return;
    auto later = tours.upper_bound(costs);
    while (later != tours.end() && later->first[1] >= costs[1]) later = tours.erase(later);
    tours.emplace(costs, std::move(tour));
    unexplored.push_back(costs);
  }

  std::map<Costs, std::vector<int>> tours;
  std::vector<Costs> unexplored;
};

void add_weighted_sums(const Table& table, Archive& archive) {
  const int n = static_cast<int>(table.size());
  subtour::Iterated search{subtour::DoubleBridge{}, subtour::LinKernighan{}, 3 * n};
  subtour::Rng rng(1);
  std::vector<int> tour(n);
  for (int step = 0; step <= n; ++step) {
    const auto weighted = subtour::make_problem(
        n, [&](int a, int b) { return (n - step) * table[a][b][0] + step * table[a][b][1]; });
    if (step == 0) subtour::RandomTour{}(tour, weighted, rng);
    search(tour, weighted, rng);
    archive.add(costs_of(tour, table), tour);
  }
}

/// Offers each 2-opt neighbour of each tour to the archive, until all of its tours are explored.
void search_pareto(const Table& table, Archive& archive) {
  const int n = static_cast<int>(table.size());
  for (std::size_t next = 0; next < archive.unexplored.size(); ++next) {
    const auto found = archive.tours.find(archive.unexplored[next]);
    if (found == archive.tours.end()) continue;
    const auto [costs, tour] = *found;
    for (int first = 1; first < n; ++first) {
      for (int last = first + 1; last < n; ++last) {
        const auto cost = [&](int k) {
          const auto edge = [&](int one, int other) {
            return table[tour[one]][tour[other % n]][k];
          };
          return edge(first - 1, last) + edge(first, last + 1) - edge(first - 1, first) -
                 edge(last, last + 1);
        };
        const Costs change{cost(0), cost(1)};
        if (std::min(change[0], change[1]) >= 0 ||
            !archive.wants({costs[0] + change[0], costs[1] + change[1]}))
          continue;
        std::vector<int> neighbour = tour;
        std::reverse(neighbour.begin() + first, neighbour.begin() + last + 1);
        archive.add(costs_of(neighbour, table), neighbour);
      }
    }
  }
}

Table table_of(int n, const auto& costs) {
  Table table(n, std::vector<Costs>(n));
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < n; ++b) table[a][b] = costs(a, b);
  }
  return table;
}

Table read_table(const subtour::Instance& one, const subtour::Instance& other) {
  return table_of(std::min(one.size(), other.size()),
                  [&](int a, int b) { return Costs{one.between(a, b), other.between(a, b)}; });
}

Table sample_table() {
  const auto plane = subtour::make_point_problem(scatter(40));
  return table_of(20, [&](int a, int b) {
    return Costs{std::round(plane.distance(a, b)), std::round(plane.distance(20 + a, 20 + b))};
  });
}

int main(int argc, char** argv) {
  const Table table =
      argc > 2 ? read_table(subtour::load(argv[1]), subtour::load(argv[2])) : sample_table();

  const auto start = std::chrono::steady_clock::now();
  Archive archive;
  add_weighted_sums(table, archive);
  search_pareto(table, archive);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::vector<Costs> front;
  for (const auto& [costs, tour] : archive.tours) front.push_back(costs);

  const auto both = [&](const auto& tour, const auto& /*problem*/) {
    return costs_of(tour, table);
  };
  const auto mean = subtour::make_problem(
      table.size(), [&](int a, int b) { return table[a][b][0] + table[a][b][1]; });
  const auto nsga2 =
      subtour::ga().objective(both).replacement(subtour::Nsga2{}).run(mean, {.time_limit = time});

  // The reference point has the worse cost of each end of the front.
  const Costs corner{front.back()[0], front.front()[1]};
  const double ours = subtour::hypervolume(front, corner);
  const double theirs = subtour::hypervolume(nsga2.front, corner);
  std::printf("%zu tours in %.1f s, from %.0f to %.0f, hypervolume %.5g\n", front.size(),
              time.count(), front.front()[0], front.back()[1], ours);
  std::printf("NSGA-II: %zu tours, hypervolume %.5g\n", nsga2.front.size(), theirs);
  subtour::lab::FrontPlot plot({"first length", "second length"});
  plot.add("Pareto local search", front);
  plot.add("NSGA-II", nsga2.front);
  if (argc > 3) subtour::write_file(argv[3], plot.svg());
  return ours > 0.99 * theirs && front.size() > 20 ? 0 : 1;
}
