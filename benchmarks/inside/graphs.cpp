// Sparse graphs that have a tour, as files.
#include <sys/resource.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "places.hpp"

#include "subtour/io/load.hpp"

namespace inside {
namespace {

using Roads = std::map<std::pair<int, int>, int>;

Roads grid(int n, subtour::Rng& rng) {
  const int side = static_cast<int>(std::sqrt(n)) / 2 * 2;
  Roads roads;
  for (int city = 0; city < side * side; ++city) {
    if (city % side > 0) roads[{city - 1, city}] = 1 + subtour::random_below(rng, 1000);
    if (city >= side) roads[{city - side, city}] = 1 + subtour::random_below(rng, 1000);
  }
  return roads;
}

/// A hidden tour among random roads, which as decoys are all cheaper than its own.
Roads hidden_tour(int n, std::size_t count, bool are_decoys, subtour::Rng& rng) {
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  subtour::shuffle(order, rng);
  const int spread = are_decoys ? 500 : 1000;
  Roads roads;
  for (int stop = 0; stop < n; ++stop)
    roads[{order[stop], order[(stop + 1) % n]}] = 1000 - subtour::random_below(rng, spread);
  while (roads.size() < count) {
    const int from = subtour::random_below(rng, n);
    const int to = subtour::random_below(rng, n);
    if (from != to && !roads.contains({to, from}))
      roads.try_emplace({from, to}, 1 + subtour::random_below(rng, spread));
  }
  return roads;
}

subtour::Instance graph_of(std::string_view kind, int n, int seed) {
  subtour::Rng rng(seed);
  const int count = is_one_way(kind) ? 2 * n : 3 * n / 2;
  std::string table = "from,to,distance\n";
  for (const auto& [ends, length] :
       kind == "grid" ? grid(n, rng) : hidden_tour(n, count, kind.ends_with("decoys"), rng))
    table += std::to_string(ends.first) + ',' + std::to_string(ends.second) + ',' +
             std::to_string(length) + '\n';
  return subtour::parse_instance(table, {.directed = is_one_way(kind)});
}

}  // namespace

/// The memory is the process's, so this section comes first. The largest graphs have fewer seeds.
void graphs() {
  for (const char* kind : {"one-way", "one-way-decoys", "decoys", "grid"}) {
    std::printf("%-15s", kind);
    for (const int n : {40, 400, 5'000}) {
      const int seeds = n < 5'000 ? 20 : 2;
      double seconds = 0;
      for (int seed = 0; seed < seeds; ++seed) {
        const subtour::Instance graph = graph_of(kind, n, seed);
        seconds += seconds_for([&] { graph.length(subtour::solve(graph, {.threads = 1}).tour); });
      }
      std::printf(" | %4d cities: all %d in %.2f s each", n, seeds, seconds / seeds);
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf(" | %ld MB\n", usage.ru_maxrss / 1024);
  }
}

}  // namespace inside
