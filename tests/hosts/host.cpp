// A host's program: `host FILE` solves, and `host FILE TOUR` measures a tour. hosts.sh compiles it
// under the flags and macros of many hosts.
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string_view>

#ifdef _WIN32
#include <windows.h>
#elif defined(AFTER_WINDOWS_MACROS)
#include "windows_macros.hpp"
#endif

#ifdef HANDLES_ERRORS
[[noreturn]] static void report(const std::exception& error) {
  std::printf("refused: %s\n", error.what());
  static_cast<void>(std::fflush(stdout));
  std::_Exit(3);
}
#define SUBTOUR_ON_ERROR report
#endif

#include "subtour/routing.hpp"
#include "subtour/subtour.hpp"

#if defined(_WIN32) || defined(AFTER_WINDOWS_MACROS)
#if !defined(near) || (!defined(NOMINMAX) && !defined(max))
#error "the host's macros are gone"
#endif
#endif

static void work(const char* file, const char* tour) {
  const auto instance = subtour::load(file, {.rules = std::string_view(file) == "van.csv"});
  if (tour != nullptr) {
    std::printf("%.10g\n", instance.length(subtour::load_tour(tour, instance.size())));
    return;
  }
  subtour::solve(instance, {.threads = 2, .generations = 1, .checkpoint = "run.ckpt"});
  const auto best = subtour::solve(instance, {.checkpoint = "run.ckpt", .resume = true});
  subtour::save_tour("found.tour", instance, best.tour);
  std::printf("%.10g\n", best.length);
}

int main(int argc, char** argv) {
  if (argc < 2) return 2;
#ifdef __cpp_exceptions
  try {
    work(argv[1], argv[2]);
  } catch (const subtour::Error& error) {
    std::printf("refused: %s\n", error.what());
    return 3;
  }
#else
  work(argv[1], argv[2]);
#endif
}
