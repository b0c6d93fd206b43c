#pragma once

#include <functional>
#include <span>
#include <vector>

#include "subtour/engine/history.hpp"
#include "subtour/presets.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

// Slots that hold any function, so that many tests share one instantiation of the engine.
using Change = std::function<void(Cities&, const Plane&, Rng&)>;
using Cross =
    std::function<void(const Cities&, const Cities&, std::span<Cities>, const Plane&, Rng&)>;
using Select = std::function<void(std::span<const std::int64_t>, std::span<std::size_t>, Rng&)>;
using Watch = std::function<void(const Cities&, const Cities&, std::span<const Cities>)>;
using Member = Individual<Cities, std::int64_t>;
using Replace = std::function<void(std::span<Member>, std::span<Member>, const Plane&, Rng&)>;
using Objective = std::function<double(const Cities&, const Plane&)>;

inline auto probe() {
  return ga()
      .population(20)
      .initialization(Change(RandomTour{}))
      .selection(Select(Tournament{}))
      .crossover(Cross(Spx{}), 0.7)
      .mutation(Change(Inversion{}), 0.3);
}

/// A GA in which no offspring differs from its parent.
inline auto idle() { return probe().crossover_rate(0).mutation_rate(0); }

/// The probe under an objective, whose selection sees real costs.
inline auto probe(Objective objective) {
  return probe().selection(Tournament{}).objective(std::move(objective));
}

/// A cost that has nothing to do with the length. It is 0 for the tour 0..n-1 alone.
inline double disorder(const Cities& tour) {
  double sum = 0;
  for (int position = 0; position < detail::size_of(tour); ++position)
    sum += std::abs(tour[position] - position);
  return sum;
}

inline const Objective by_disorder = [](const Cities& tour, const Plane& /*problem*/) {
  return disorder(tour);
};

/// The generations that each stage of a run has made.
inline Cities generations_by_stage(const History& history) {
  Cities counts;
  std::int64_t last = 0;
  for (const Statistics& row : history.rows()) {
    counts.resize(row.stage + 1);
    counts.back() += static_cast<int>(row.generation - std::exchange(last, row.generation));
  }
  return counts;
}

/// Two stages, one of whole children and one of edits.
inline auto two_stages() { return probe().generations(6).then(presets::eax().population(12)); }

inline detail::AnyState first_island_in(const std::filesystem::path& checkpoint) {
  const detail::File stream = detail::open_for_reading(checkpoint);
  detail::CheckpointFile file(stream.get(), std::filesystem::file_size(checkpoint));
  std::string bytes;
  file.pass_island([&](std::string_view piece) { bytes += piece; });
  return detail::read_island(bytes, file.header().format, file.header().cities,
                             [](Cities& /*cycle*/) {});
}

}  // namespace subtour::test
