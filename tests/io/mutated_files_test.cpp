#include "fuzz/targets.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("no damage to a sample file does more than get it refused") {
  Rng rng(1);
  int accepted = 0;
  for (const fuzz::Target& target : fuzz::targets) {
    for (const std::string& sample : target.samples()) {
      CHECK_MESSAGE(target.accepts(sample), sample);
      for (int round = 0; round < 300; ++round) {
        std::string file = sample;
        for (int edits = 1 + round % 3; edits > 0; --edits) {
          const std::string piece =
              round % 2 == 0 ? sample.substr(random_below(rng, sample.size()), random_below(rng, 9))
                             : std::string(1, static_cast<char>(rng()));
          file.replace(random_below(rng, file.size() + 1), random_below(rng, 4), piece);
        }
        accepted += static_cast<int>(target.accepts(file));
      }
    }
  }
  CHECK(accepted > 200);
}

}  // namespace subtour::test
