#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <string_view>

#include "subtour/detail/crossover/colouring.hpp"

namespace subtour {

/// Voronoi quantized crossover, a reconstruction after Seo and Moon (2002). Each city belongs to
/// the nearest of c random centres, and a coin gives each such cell to a parent. The child has each
/// parent's edges in that parent's cells, and joins the paths greedily. O(c n), and the joins of
/// `Natural`.
class Voronoi : public detail::ColouringCrossover<Voronoi> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "voronoi";

  /// With ten cells.
  Voronoi() = default;
  /// With this many cells, or one for each city if that is fewer.
  explicit Voronoi(int cells) : cells_(detail::checked_at_least(cells, 2, "the number of cells")) {}

  void list_parameters(detail::Parameters& list) const { list.add(cells_); }

 private:
  friend ColouringCrossover;

  struct Centre {
    City city;
    bool is_first;
  };

  template <class G>
  void draw_centres(int n, G& rng) {
    centres_.resize(std::min(cells_, n));
    unchosen_.reset(n);
    for (Centre& centre : centres_) {
      centre.city = unchosen_.random(rng);
      centre.is_first = detail::coin(rng);
      unchosen_.take(centre.city);
    }
  }

  template <class P, class G>
  void colour(const P& problem, G& rng) {
    draw_centres(detail::cities_of(problem), rng);
    for (City city = 0; city < detail::cities_of(problem); ++city) {
      Length<P> least = apart(problem, city, centres_[0].city);
      bool is_first = centres_[0].is_first;
      for (int index = 1; index < detail::size_of(centres_); ++index) {
        const Length<P> length = apart(problem, city, centres_[index].city);
        is_first = length < least ? centres_[index].is_first : is_first;
        least = std::min(least, length);
      }
      is_first_[city] = is_first;
    }
  }

  int cells_ = 10;
  detail::Buffer<Centre> centres_;
  detail::Unvisited unchosen_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
