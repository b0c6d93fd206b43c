// A crossover of your own from a lambda that makes one child, checked and then run.
#include <algorithm>
#include <cstdio>

#include "scatter.hpp"

#include "subtour/crossover/each_child.hpp"
#include "subtour/engine/ga.hpp"
#include "subtour/laws.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  // The first parent up to a random cut, then the other cities in the second's order.
  const subtour::EachChild one_cut(
      [](const auto& a, const auto& b, auto& child, const auto& /*problem*/, auto& rng) {
        const auto cut = a.begin() + subtour::random_below(rng, std::ssize(a));
        const auto rest = std::copy(a.begin(), cut, child.begin());
        std::copy_if(b.begin(), b.end(), rest,
                     [&](auto city) { return std::find(a.begin(), cut, city) == cut; });
      });
  subtour::laws::check_crossover(one_cut);

  const auto problem = subtour::make_point_problem(scatter(50));
  const subtour::Options options{.population = 40, .generations = 100};
  const double plain = subtour::ga().crossover(one_cut).run(problem, options).length;
  const double reseeded =
      subtour::ga().crossover(subtour::Reseeding{one_cut}).run(problem, options).length;
  std::printf("plain: %.1f, with reseeding: %.1f\n", plain, reseeded);
  return reseeded < plain ? 0 : 1;
}
