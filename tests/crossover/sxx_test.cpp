#include "subtour/crossover/sxx.hpp"

#include "support/parents.hpp"

namespace subtour::test {

namespace {

std::vector<Cities> all_exchanges(const Cities& a, const Cities& second) {
  const int n = detail::size_of(a);
  const Cities b = rotated(second, position_in(second, a[0]));
  std::vector<Cities> candidates;
  const auto put = [&](Cities host, int at, const Cities& run) {
    std::ranges::copy(run, host.begin() + at);
    candidates.push_back(host);
    std::ranges::reverse_copy(run, host.begin() + at);
    candidates.push_back(host);
  };
  for (int size = 2; size <= n - 2; ++size) {
    for (int i = 1; i + size <= n; ++i) {
      for (int j = 1; j + size <= n; ++j) {
        const Cities in_a = slice(a, i, i + size);
        const Cities in_b = slice(b, j, j + size);
        if (in_a == in_b || !std::ranges::is_permutation(in_a, in_b)) continue;
        put(a, i, in_b);
        put(b, j, in_a);
      }
    }
  }
  return candidates;
}

}  // namespace

TEST_CASE("sxx has four candidates on the worked example") {
  Family f{parent_u(), tour_of("1 6 8 4 2 5 3 7"), line(8), Rng()};
  const std::vector four{tour_of("1 4 2 5 3 6 7 8"), tour_of("1 3 5 2 4 6 7 8"),
                         tour_of("1 6 8 2 3 4 5 7"), tour_of("1 6 8 5 4 3 2 7")};
  CHECK(all_exchanges(f.a, f.b) == four);
  check_two_shortest(f, f.children(Sxx{}), four);
}

TEST_CASE("sxx agrees with brute force") {
  for_each_family(
      [](Family& f) { check_two_shortest(f, f.children(Sxx{}), all_exchanges(f.a, f.b)); }, 14,
      300);
  check_keeps_one_cycle(Sxx{});
}

}  // namespace subtour::test
