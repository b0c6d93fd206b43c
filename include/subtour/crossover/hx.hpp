#pragma once

#include "subtour/detail/host/begin.inc"

#include <cstdint>
#include <string_view>

#include "subtour/detail/crossover/greedy_walk.hpp"

namespace subtour {

/// Heuristic crossover (Grefenstette, Gopal, Rosmaita and Van Gucht, 1985). Goes to the nearer of
/// the city's two successors in the parents or, if that one is visited, to a random city. O(n).
class Hx : public detail::GreedyWalk<Hx> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "hx";

  /// Where to go if the nearer successor is visited.
  enum class Fallback : std::uint8_t {
    /// To a random city.
    random,
    /// To the other successor, or to a random city if that is visited too.
    other_successor,
  };

  /// With `Fallback::random`.
  Hx() = default;
  /// With this fallback.
  explicit Hx(Fallback fallback) : fallback_(fallback) {}

  void list_parameters(detail::Parameters& list) const { list.add(fallback_); }

 private:
  friend GreedyWalk;

  template <class P, class G>
  City next_city(City city, const P& problem, G& rng) {
    const City one = first_[city].to[1];
    const City other = second_[city].to[1];
    const City nearer = nearest(city, {{one, other}, one == other ? 1 : 2}, problem);
    if (unvisited_.has(nearer)) return nearer;
    const City farther = nearer == one ? other : one;
    if (fallback_ == Fallback::other_successor && unvisited_.has(farther)) return farther;
    return unvisited_.random(rng);
  }

  Fallback fallback_ = Fallback::random;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
