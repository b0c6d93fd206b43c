#include "subtour/crossover/each_child.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("a lambda for one child gets the parents in turn") {
  Family f{parent_u(), parent_v(), line(8), Rng()};
  const EachChild mirror([](const auto& a, const auto& /*b*/, auto& child, const auto& /*problem*/,
                            auto& /*rng*/) { child = mirrored(a); });
  CHECK(f.children(mirror, 3) == std::vector{mirrored(f.a), mirrored(f.b), mirrored(f.a)});
}

}  // namespace subtour::test
