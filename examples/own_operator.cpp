// An operator of your own, through the library's law checks and its benchmark.
// It is built with the benchmarks, and takes Google Benchmark's options.
#include <algorithm>

#include "harness.hpp"

#include "subtour/crossover/each_child.hpp"
#include "subtour/laws.hpp"

namespace {

/// The first parent, turned so that it starts where the second does.
const subtour::EachChild align([](const auto& a, const auto& b, auto& child,
                                  const auto& /*problem*/, auto& /*rng*/) {
  std::rotate_copy(a.begin(), std::find(a.begin(), a.end(), b[0]), a.end(), child.begin());
});

[[maybe_unused]] const bool registered = [] {
  subtour::laws::check_crossover(align);
  subtour::bench::add_crossover("align", align);
  return true;
}();

}  // namespace
