// Only a good tour: good_tour FILE
#include <chrono>
#include <cstdio>

#include "subtour/subtour.hpp"

int main(int argc, char** argv) {
  using namespace std::chrono_literals;
  try {
    const auto instance = subtour::load(argc == 2 ? argv[1] : "stops.csv");
    const auto best = subtour::solve(instance, {.time_limit = 1s});
    for (const int city : best.tour) std::puts(instance.city_name(city).c_str());
    std::printf("length %.1f\n", best.length);
  } catch (const subtour::Error& error) {
    std::puts(error.what());
    return 2;
  }
}
