#include "subtour/crossover/sax.hpp"

#include "support/parents.hpp"

namespace subtour::test {

TEST_CASE("sax keeps every shared edge, in whole children and in edits") {
  std::size_t edit_count = 0;
  int foreign = 0;
  for_each_family(
      [&](Family& f) {
        for (const Cities& child : f.children(Sax{}, 4)) {
          CHECK(f.keeps_shared_edges(child));
          foreign += f.foreign_edges(child);
        }
        EditList<std::int64_t> edits;
        Sax{4}.propose(linked(f.a, f.problem), linked(f.b, f.problem), 2, edits, f.problem, f.rng);
        CHECK(edits.size() <= 2);
        edit_count += edits.size();
        for (std::size_t index = 0; index < edits.size(); ++index) {
          LinkedTour child = linked(f.a, f.problem);
          detail::TourEditor{}.apply(child, edits[index], f.problem);
          CHECK(f.keeps_shared_edges({child.begin(), child.end()}));
          CHECK(tour_length(child, f.problem) == tour_length(f.a, f.problem) - edits[index].gain);
        }
      },
      40, 80);
  CHECK(edit_count > 50);
  CHECK(foreign > 50);
  check_keeps_one_cycle(Sax{});
  CHECK_REFUSED("the number of tries", Sax{0});
}

}  // namespace subtour::test
