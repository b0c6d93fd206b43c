#include "subtour/detail/front/settings.hpp"
#include "subtour/crossover/ox.hpp"
#include "subtour/mix.hpp"
#include "subtour/presets.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("settings read the same in whatever order they were made") {
  detail::Settings settings;
  settings.set("mutation-rate", "0.5");
  settings.set("mutation", "swap");
  settings.set("crossover", "a=b");
  settings.set("islands", "2/25");
  settings.set("mutation", "inversion");
  settings.erase("islands");
  settings.erase("absent");
  CHECK(settings.describe() == " crossover=a=b mutation=inversion mutation-rate=0.5");
  CHECK(settings.size() == 3);
  detail::Settings both;
  both.set("z", "");
  both.merge(settings, "then1.");
  CHECK(both.describe() ==
        " then1.crossover=a=b then1.mutation=inversion then1.mutation-rate=0.5 z=");
}

TEST_CASE("a wrapper's name in a checkpoint has those of its parts") {
  detail::FullName name;
  name.add(Mix{Weighted{Reseeding{Ox{}, Chain{OrOpt{}, TwoOpt{}}}, 1},
               Weighted{Spx{DeadEnd::nearest}, 1}});
  CHECK(name.view() == "mix(reseeding(ox chain(or-opt 2-opt)) spx(subtours 2-opt))");
}

}  // namespace subtour::test
