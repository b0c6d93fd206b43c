// The eax preset rebuilt from public parts, and the same GA with SPX in EAX's place.
#include <cstdio>

#include "scatter.hpp"

#include "subtour/presets.hpp"
#include "subtour/problem/point_problem.hpp"

int main() {
  using namespace subtour;
  const auto stage = ga().population(100)
                         .initialization(Improved{RandomWalk{}, LinKernighan{1, {.count = 20}}})
                         .selection(Ring{})
                         .crossover_rate(1)
                         .mutation(None{})
                         .replacement(Entropy{});
  const auto singles = stage.crossover(Eax{Eax::Budget{.edges = 30, .gains = 3, .opening = 10}})
                           .children(30)
                           .stall(25, 0.1)
                           .convergence(0.2);
  const auto blocks =
      stage.crossover(Eax{Eax::Choice::block2}).children(8).stall(4, 0.1).convergence(0.3);
  const auto rebuilt = singles.then(blocks);

  const auto problem = make_point_problem(scatter(150));
  const Options options{.population = 12};
  const auto with_eax = rebuilt.run(problem, options);
  const auto with_spx = rebuilt.crossover(Spx{}).run(problem, options);
  std::printf("EAX: %.1f in %.2f s\nSPX: %.1f in %.2f s\n", with_eax.length, with_eax.seconds,
              with_spx.length, with_spx.seconds);
  return with_eax.tour == presets::eax().run(problem, options).tour ? 0 : 1;
}
