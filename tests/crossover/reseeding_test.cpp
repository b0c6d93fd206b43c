#include "subtour/crossover/reseeding.hpp"
#include "subtour/crossover/dpx.hpp"
#include "subtour/local_search/or_opt.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("reseeding changes a crossover only for parents that are one cycle") {
  for_each_family([](Family& f) {
    Family twin = f;
    CHECK(f.children(Reseeding{Dpx{}}) == twin.children(Dpx{}));
  });
  Family f{identity(50), mirrored(identity(50)), plane(50), Rng()};
  for (Cities& child : f.children(Reseeding{Dpx{}, OrOpt{}}))
    CHECK(OrOpt{}(child, f.problem, f.rng) == 0);
}

}  // namespace subtour::test
