// bench-inside SECTION...: the solver in another optimizer's loop, on one thread.
#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "places.hpp"

#include "subtour/construction/nearest_neighbour.hpp"
#include "subtour/problem/with_candidates.hpp"

namespace inside {
namespace {

using Seconds = std::chrono::duration<double>;

double gap(double length, double best) { return 100 * (length / best - 1); }

/// The same distances as points, and as a function that counts its calls.
struct Counted {
  Counted(int n, bool in_towns, double seconds_a_call)
      : points(places(n, 1, in_towns)),
        pace(seconds_a_call),
        best(static_cast<double>(subtour::solve(plane(), {.threads = 1}).length)) {}

  subtour::PointProblem<subtour::Metric::rounded_euclidean, std::vector<subtour::Point>> plane()
      const {
    return subtour::make_point_problem<subtour::Metric::rounded_euclidean>(points);
  }

  auto function() {
    return subtour::make_problem(points.size(), [this](int a, int b) {
      ++calls;
      if (pace > 0) {
        for (const Stopwatch watch; watch.seconds() < pace;) continue;
      }
      return between(points[a], points[b]);
    });
  }

  std::vector<subtour::Point> points;
  double pace;
  double calls = 0;
  double best;
};

void calls() {
  for (const auto& [n, in_towns] : {std::pair{2'000, false}, {5'000, true}, {10'000, false}}) {
    Counted own(n, in_towns, 0);
    const std::atomic<bool> stop = true;
    subtour::solve(own.function(), {.stop = &stop});
    std::printf("%5d cities: stopped, %.1f calls for each city", n,
                std::exchange(own.calls, 0) / n);
    const auto whole = [&](const char* name, const auto& problem) {
      const Stopwatch watch;
      const double length = subtour::solve(problem, {.threads = 1}).length;
      std::printf("; %s, %.3f for each pair in %.1f s, gap %.2f %%", name,
                  std::exchange(own.calls, 0) / (0.5 * n * (n - 1)), watch.seconds(),
                  gap(length, own.best));
    };
    whole("whole", own.function());
    const auto plane = own.plane();
    std::vector<std::span<const int>> nearest(n);
    for (int city = 0; city < n; ++city) nearest[city] = plane.neighbours().cities(city);
    whole("with candidates", subtour::with_candidates(own.function(), nearest));
    std::puts("");
  }
}

void costly() {
  Counted own(500, false, 20e-6);
  std::vector<int> given(500);
  subtour::Rng rng(1);
  subtour::NearestNeighbour{}(given, own.plane(), rng);
  std::printf("500 items at 20 us a call; the initial tour has a gap of %.1f %%\n",
              gap(static_cast<double>(subtour::tour_length(given, own.plane())), own.best));
  for (const double limit : {0.03, 0.1, 0.3, 1.0}) {
    std::printf("limit %.2f s:", limit);
    for (const auto& initial : {std::vector<std::vector<int>>{}, {given}}) {
      const Stopwatch watch;
      const double length =
          subtour::solve(own.function(), {.time_limit = Seconds(limit), .initial = initial}).length;
      std::printf("  %s %.3f s, gap %.1f %%", initial.empty() ? "alone" : "from that tour",
                  watch.seconds(), gap(length, own.best));
    }
    std::puts("");
  }
}

void limits() {
  std::puts(
      "matrices of 2,000: the longest time and the mean gap of five seeds, to the tour of 5 s");
  for (const char* kind : {"plane", "towns", "random", "one-way", "crane", "one-way-random"}) {
    const Matrix matrix = matrix_of(kind, 2'000, 1);
    with_problem(kind, matrix, [&](const auto& problem) {
      const double best = subtour::solve(problem, {.threads = 1, .time_limit = Seconds(5)}).length;
      std::printf("%-15s", kind);
      for (const double limit : {0.005, 0.02, 0.05, 0.2}) {
        double longest = 0;
        double sum = 0;
        for (std::uint64_t seed = 1; seed <= 5; ++seed)
          longest = std::max(
              longest, seconds_for([&] {
                sum += subtour::solve(problem, {.seed = seed, .time_limit = Seconds(limit)}).length;
              }));
        std::printf(" | %.0f ms: %5.1f ms %7.1f %%", 1e3 * limit, 1e3 * longest,
                    gap(sum / 5, best));
      }
      std::puts("");
    });
  }
}

/// The excess is over the better of that tour and a larger GA's.
void short_routes() {
  constexpr int routes = 40;
  for (const char* kind :
       {"plane", "towns", "one-way", "one-way-towns", "crane", "one-way-random"}) {
    std::printf("%-15s", kind);
    for (const int n : {20, 50, 100}) {
      double seconds = 0;
      double excess = 0;
      for (int seed = 0; seed < routes; ++seed) {
        const Matrix matrix = matrix_of(kind, n, seed);
        with_problem(kind, matrix, [&](const auto& problem) {
          double length = 0;
          seconds += seconds_for([&] { length = subtour::solve(problem).length; });
          excess +=
              gap(length,
                  std::min(length, subtour::solve(problem, {.population = 60, .seed = 2}).length));
        });
      }
      std::printf(" | %3d stops: %6.2f ms %.4f %%", n, 1e3 * seconds / routes, excess / routes);
    }
    std::puts("");
  }
}

}  // namespace
}  // namespace inside

int main(int argc, char** argv) {
  using namespace inside;
  constexpr std::array<std::pair<std::string_view, void (*)()>, 7> sections{
      {{"graphs", graphs},
       {"calls", calls},
       {"costly", costly},
       {"limits", limits},
       {"short", short_routes},
       {"cheap", cheap_call},
       {"changes", changes}}};
  for (const auto& [name, section] : sections) {
    if (argc == 1 || std::find(argv + 1, argv + argc, name) != argv + argc) section();
  }
  return 0;
}
