#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/detail/problem/neighbour_source.hpp"
#include "subtour/detail/tour/workspace.hpp"

namespace subtour::detail {

struct SearchesWorkspace {};

/// Ends a search whose gains are not real, as under distances that are not quite symmetric or that
/// change while it runs.
template <class P>
class ProgressCheck {
 public:
  /// Whether the tour is shorter than at the last call. O(n).
  bool holds(const WorkingTour& tour, const P& problem) {
    if constexpr (MayChange<P>) {
      Length<P> length = 0;
      for (City city = 0; city < tour.size(); ++city)
        length += detail::distance(problem, city, tour.next(city));
      return length < std::exchange(last_, length);
    } else {
      return true;
    }
  }

 private:
  Length<P> last_ = std::numeric_limits<Length<P>>::max();
};

/// The frame of a search that looks for an improving move at each queued city, by
/// `Derived::improve_at`, and queues the cities that a move touches.
template <class Derived>
class QueueSearch : public StartsFromCities, public SearchesWorkspace, public Own<Derived> {
 public:
  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  [[gnu::noinline]] void reserve(const P& problem) {
    workspace_.reserve(cities_of(problem));
    reserve_for_descent(problem);
  }

  /// Shortens the tour if it can, and returns the gain.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, const P& problem, G& rng) {
    if constexpr (HasRules<P>) return search_under_rules(*this, tour, problem, rng);
    if (!load(tour, problem)) return 0;
    const auto* lists = neighbours_.of(problem);
    const auto cities = view(tour);
    Length<P> total = 0;
    ProgressCheck<P> progress;
    // A move can open another far from its own cities, so only a pass without gain proves an
    // optimum.
    for (bool again = true; again;) {
      for (int position = 0; position < cities.size(); ++position)
        workspace_.enqueue(cities[position]);
      const Length<P> gain = descend(workspace_, lists, problem);
      total += gain;
      again = Derived::ends_with_clean_pass && gain > 0 && !stop_requested(rng) &&
              progress.holds(workspace_.tour(), problem);
    }
    if (total > 0) workspace_.store(cities);
    return total;
  }

  /// Looks only at `cities`, and then at those whose edges it changes.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, std::span<const City> cities, const P& problem,
                       [[maybe_unused]] G& rng) {
    if constexpr (HasRules<P>) return search_under_rules(*this, tour, problem, rng);
    check_size(tour, cities_of(problem), "the tour");
    reserve(problem);
    if (cities.empty() || !load(tour, problem)) return 0;
    for (const City city : cities) {
      check_index(city, cities_of(problem), "a city to start from");
      workspace_.enqueue(city);
    }
    const Length<P> gain = descend(workspace_, neighbours_.of(problem), problem);
    if (gain > 0) workspace_.store(view(tour));
    return gain;
  }

  void list_parameters(Parameters& list) const { list.add(neighbours_); }

 private:
  friend Derived;
  friend struct Descent;

  explicit QueueSearch(Neighbourhood neighbourhood) : neighbours_(neighbourhood) {}

  template <class P>
  void reserve_for_descent(const P& problem) {
    neighbours_.reserve(problem);
    static_cast<Derived&>(*this).prepare(cities_of(problem));
  }

  /// Below four cities all tours are one cycle.
  template <class T, class P>
  bool load(const T& tour, const P& problem) {
    check_input(tour, cities_of(problem), "the tour");
    if (cities_of(problem) < 4) return false;
    reserve(problem);
    workspace_.load(view(tour));
    return true;
  }

  template <class P>
  [[gnu::noinline]] Length<P> descend(Workspace& workspace, const NeighbourLists<Length<P>>* lists,
                                      const P& problem) {
    if (lists == nullptr) return 0;
    Length<P> gain = 0;
    ProgressCheck<P> progress;
    const std::int64_t long_descent = std::int64_t{128} * cities_of(problem);
    for (std::int64_t looked = 1; workspace.has_work(); ++looked) {
      if (looked % 128 == 0 && must_stop(current_signal())) break;
      if (looked % 128 == 0 && looked % long_descent == 0 &&
          !progress.holds(workspace.tour(), problem))
        break;
      gain +=
          static_cast<Derived&>(*this).improve_at(workspace.dequeue(), workspace, *lists, problem);
    }
    return gain;
  }

  NeighbourSource neighbours_;
  Scratch<Workspace> workspace_;
};

/// Lets `Iterated` run a search in a workspace that outlives the call.
struct Descent {
  template <class Derived, class P>
  static void reserve(QueueSearch<Derived>& search, const P& problem) {
    search.reserve_for_descent(problem);
  }

  /// A function that empties the workspace's queue and returns the gain.
  template <class Derived, class P>
  static auto bind(QueueSearch<Derived>& search, Workspace& workspace, const P& problem) {
    return [&search, &workspace, &problem, lists = search.neighbours_.of(problem)] {
      return search.descend(workspace, lists, problem);
    };
  }
};

}  // namespace subtour::detail
