#include <array>
#include <boost/random/linear_congruential.hpp>
#include <boost/random/taus88.hpp>
#include <random>

#include "subtour/core/random.hpp"
#include "subtour/detail/core/portable_math.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("the generator is SplitMix64") {
  Rng rng(0);
  CHECK(rng() == 0xe220a8397b1dcdaf);
  CHECK(rng() == 0x6e789e6aa1b965f4);
}

TEST_CASE_TEMPLATE("bounded integers are uniform from any generator", G, Rng, std::mt19937,
                   std::mt19937_64, std::minstd_rand, std::ranlux24_base, boost::random::taus88,
                   boost::random::rand48) {
  G rng(42);
  std::array<int, 7> counts{};
  int upper_half = 0;
  for (int draw = 0; draw < 14'000; ++draw) {
    ++counts.at(random_below(rng, 7));
    upper_half += static_cast<int>(random_below(rng, 4'000'000'000U) >= 2'000'000'000U);
  }
  for (const int count : counts) CHECK(std::abs(count - 2000) < 200);
  CHECK(std::abs(upper_half - 7000) < 300);
  CHECK_FALSE(stop_requested(rng));
  if (detail::debug_checks) CHECK_REFUSED("not 4294967296", random_below(rng, 1ULL << 32));
}

TEST_CASE("the portable functions agree with the C library's") {
  for (int step = -720; step <= 720; ++step) {
    const double degrees = step * 0.49;
    CHECK(std::abs(detail::sine_of_degrees(degrees) - std::sin(degrees * std::numbers::pi / 180)) <
          1e-14);
    CHECK(std::abs(detail::cosine_of_degrees(degrees) -
                   std::cos(degrees * std::numbers::pi / 180)) < 1e-14);
    CHECK(std::abs(detail::logarithm(step + 721) - std::log(step + 721)) < 1e-14);
    CHECK(std::abs(detail::angle_of_chord(std::abs(step) / 360.0) -
                   2 * std::asin(std::abs(step) / 720.0)) < 1e-14);
  }
}

}  // namespace subtour::test
