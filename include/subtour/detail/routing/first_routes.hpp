#pragma once

#include <algorithm>

#include "subtour/construction/cheapest_insertion.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/route/beam_search.hpp"

namespace subtour::detail {

/// Cheapest insertion or, where precedences alone decide much of the order, a beam search.
class FirstRoutes : public SeesRules, public Own<FirstRoutes> {
 public:
  explicit FirstRoutes(double width) : width_(width) {}

  template <class T, class P>
  void operator()(T& tour, const P& problem, Rng& rng) {
    insertion_(tour, problem, rng);
    const auto& model = model_of(problem);
    const Shape& shape = model.shape;
    if (shape.chooses || shape.has_ties || model.rules.has_segments() ||
        shape.order.density() < 0.5)
      return;
    const auto* terrain = Terrain<typename std::remove_cvref_t<decltype(model)>::Base>::of(model);
    if (terrain == nullptr) return;
    // Members differ by how far they trust the reduced lengths.
    const double trust = random_unit(rng);
    const auto length = [&](City from, City to) {
      return terrain->legs(from, to) + product(trust, terrain->candidates.reduction(from, to));
    };
    const int width = static_cast<int>(std::min(width_, most_steps / shape.cities));
    const std::span<const City> route = beam_.run(shape, length, width, rng());
    if (!route.empty()) view(tour).assign(route);
  }

  void list_parameters(Parameters& list) const { list.add(width_); }

 private:
  /// Each takes 8 bytes.
  static constexpr double most_steps = 8e6;

  double width_;
  CheapestInsertion insertion_;
  Scratch<BeamSearch> beam_;
};

}  // namespace subtour::detail
