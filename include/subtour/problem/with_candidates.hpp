#pragma once

#include "subtour/detail/host/begin.inc"

#include <memory>
#include <utility>
#include <vector>

#include "subtour/detail/core/links.hpp"
#include "subtour/detail/problem/distance_source.hpp"
#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/penalty.hpp"
#include "subtour/detail/problem/with_neighbours.hpp"

namespace subtour {

/// A problem with lists of the cities that may well be next to each city in a good tour.
template <Problem P>
class WithCandidates : public detail::WithNeighbours<WithCandidates<P>, Length<P>>,
                       public detail::WithPenalty<WithCandidates<P>, detail::DistanceOf<P>>,
                       public detail::HasCandidates {
  static_assert(!detail::is_constrained<P>,
                "subtour: give the candidates first, and then the constraints or the direction");

 public:
  /// For the library.
  WithCandidates(std::shared_ptr<const P> base, detail::CandidateLists lists)
      : detail::WithPenalty<WithCandidates, detail::DistanceOf<P>>(detail::cities_of(*base)),
        base_(std::move(base)) {
    if (detail::size_of(lists) != size())
      detail::refuse("there are ", lists.size(), " lists of candidates for ", size(), " cities");
    for (City city = 0; city < size(); ++city) {
      for (const City other : lists[city]) detail::check_index(other, size(), "the candidate");
      std::erase(lists[city], city);
    }
    lists_ = detail::hold(std::move(lists));
  }

  /// The number of cities.
  int size() const { return detail::cities_of(*base_); }
  /// The distance between two different cities, whether or not they are candidates.
  auto distance(City a, City b) const { return base_->distance(a, b); }

  friend detail::DistanceSource own_source(const WithCandidates& problem) {
    return {detail::source_of(*problem.base_).is_stored, problem.lists_.get()};
  }

 private:
  std::shared_ptr<const P> base_;
  std::shared_ptr<const detail::CandidateLists> lists_;
};

/// `problem`, whose neighbour lists come from `candidates` and not from a look at every distance.
/// For each city it has a range of some others, such as the ten nearest by a cheaper measure. A
/// tour may still use any edge. `problem` must outlive the result unless it is a temporary.
template <class P, std::ranges::range Lists>
  requires Problem<std::remove_cvref_t<P>>
auto with_candidates(P&& problem, const Lists& candidates) {
  detail::CandidateLists lists;
  for (const auto& own : candidates) {
    lists.emplace_back();
    for (const auto city : own)
      lists.back().push_back(std::in_range<City>(city) ? static_cast<City>(city) : detail::no_city);
  }
  return WithCandidates<std::remove_cvref_t<P>>(detail::hold(std::forward<P>(problem)),
                                                std::move(lists));
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
