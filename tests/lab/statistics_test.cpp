#include "subtour/detail/lab/statistics.hpp"
#include "subtour/detail/lab/rank_test.hpp"

#include "support/fixtures.hpp"

// The expected values are from SciPy 1.10, NumPy and statsmodels, or else from the
// definitions, in exact fractions.
namespace subtour::test {

TEST_CASE("the rank test is exact for small samples, with ties or without") {
  const detail::RankTest plain({19, 22, 16, 29, 24}, {20, 11, 17, 12});
  CHECK(plain.p_value() == doctest::Approx(0.1111111111));
  CHECK(plain.chance_of_less() == doctest::Approx(0.15));
  const detail::RankTest tied({1, 2, 2, 3, 3, 3, 5}, {3, 3, 4, 5, 5, 6, 7, 7});
  CHECK(tied.p_value() == doctest::Approx(0.01181041181).scale(0));
  CHECK(tied.chance_of_less() == doctest::Approx(0.875));
  CHECK(detail::RankTest({4}, {4}).p_value() == 1);
}

TEST_CASE("the rank test is exact for large samples with few different values") {
  detail::Sample first;
  detail::Sample second;
  for (int i = 0; i < 40; ++i) first.push_back(i * i % 11);
  for (int i = 0; i < 35; ++i) second.push_back(1 + i * 7 % 10);
  CHECK(detail::RankTest(first, second).p_value() == doctest::Approx(0.03151099833).scale(0));
  CHECK(detail::RankTest(first, second).chance_of_less() == doctest::Approx(0.6432142857));
  CHECK(detail::RankTest(detail::Sample(40, 2), detail::Sample(40, 2)).p_value() == 1);
}

TEST_CASE("four misses beside none are no significant difference, however many runs there are") {
  for (const int runs : {30, 31, 100, 5000}) {
    detail::Sample misses(runs, 426);
    for (int miss = 0; miss < 4; ++miss) misses[miss] = miss < 2 ? 427 : 428;
    // The chance that all four fall on one side or on the other.
    double expected = 2;
    for (int miss = 0; miss < 4; ++miss)
      expected *= static_cast<double>(runs - miss) / (2 * runs - miss);
    CHECK(detail::RankTest(misses, detail::Sample(runs, 426)).p_value() ==
          doctest::Approx(expected));
  }
}

TEST_CASE("the rank test of many different values takes the normal distribution") {
  detail::Sample first;
  detail::Sample second;
  for (int i = 0; i < 150; ++i) {
    first.push_back(3 * i);
    second.push_back(3 * i + 40);
  }
  CHECK(detail::RankTest(first, second).p_value() == doctest::Approx(0.01006133909).scale(0));
}

TEST_CASE("Holm's correction keeps the order of the p-values") {
  const detail::Sample corrected = detail::corrected_by_holm({0.04, 0.01, 0.03, 0.6, 0.005, 0.7});
  const detail::Sample expected{0.12, 0.05, 0.12, 1, 0.03, 1};
  for (int index = 0; index < 6; ++index)
    CHECK(corrected[index] == doctest::Approx(expected[index]));
}

TEST_CASE("quartiles, deviations and Student's t") {
  const detail::Sample values{7, 1, 4, 10, 2, 15};
  CHECK(detail::quantile_of(values, 0.25) == 2.5);
  CHECK(detail::quantile_of(values, 0.5) == 5.5);
  CHECK(detail::quantile_of(values, 0.75) == 9.25);
  CHECK(*detail::deviation_of(values) == doctest::Approx(5.319774431));
  CHECK_FALSE(detail::interval_of({3}));
  for (const auto& [freedom, point] :
       {std::pair{1, 12.7062}, {5, 2.5706}, {9, 2.2622}, {10, 2.2281}, {29, 2.0452}, {120, 1.9799}})
    CHECK(std::abs(detail::student_quantile(freedom) - point) < 0.001);
}

}  // namespace subtour::test
