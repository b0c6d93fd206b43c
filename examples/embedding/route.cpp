#include "route.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <exception>
#include <span>

#include "subtour/compiled.hpp"
#include "subtour/problem/asymmetric.hpp"
#include "subtour/problem/matrix_problem.hpp"

namespace {

thread_local std::array<char, 500> last_error{};

int fail(int status, const char* why) {
  std::snprintf(last_error.data(), last_error.size(), "%s", why);
  return status;
}

bool is_symmetric(std::span<const double> table, std::size_t n) {
  for (std::size_t a = 0; a < n; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (table[a * n + b] != table[b * n + a]) return false;
    }
  }
  return true;
}

}  // namespace

// No exception may pass into C.
int route_solve(int n, const double* distances, double seconds, int* route, double* length) try {
  if (n < 1 || distances == nullptr || route == nullptr || length == nullptr)
    return fail(ROUTE_BAD_INPUT, "there must be at least one stop, and no null pointer");
  subtour::Options options;
  if (seconds != 0) options.time_limit = std::chrono::duration<double>(seconds);
  const std::span table(distances, static_cast<std::size_t>(n) * n);
  const auto result = is_symmetric(table, n)
                          ? subtour::solve(subtour::make_matrix_problem(n, table), options)
                          : subtour::solve(subtour::asymmetric(n, table), options);
  std::ranges::copy(result.tour, route);
  *length = result.length;
  return ROUTE_OK;
} catch (const subtour::InputError& error) {
  return fail(ROUTE_BAD_INPUT, error.what());
} catch (const std::exception& error) {
  return fail(ROUTE_FAILED, error.what());
}

const char* route_error() { return last_error.data(); }
