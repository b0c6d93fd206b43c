#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/local_search/kicks.hpp"
#include "subtour/detail/local_search/queue_search.hpp"
#include "subtour/detail/mutation/bridge.hpp"
#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/local_search/on_fast_tour.hpp"

namespace subtour {

/// Iterated local search (Martin, Otto and Felten, 1991): kicks the tour, searches from the cities
/// that the kick touched, and undoes both if the tour got longer.
///
/// If the kick is one of the library's double bridges or an `OnFastTour`, and the search one of its
/// neighbour-list searches or an `OnFastTour`, then the tour stays in a `FastTour` and no kick
/// costs O(n). Any other mutation or search works too, at a copy of the tour for each kick.
template <class Kick, class Search>
class Iterated : public StartsFromCities, public detail::Own<Iterated<Kick, Search>> {
  static_assert(detail::expect_no_learning<Kick, Search>());
  static_assert(!detail::calls_objective<Search>,
                "subtour: Iterated follows lengths; to iterate a Descent, give it to a GA of one "
                "member, with the kick as its mutation and the replacement OwnParent");

 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "iterated";

  /// One call makes `kicks` kicks, or one for each city if that is 0.
  Iterated(Kick kick, Search search, int kicks = 0)
      : kick_(std::move(kick)),
        search_(std::move(search)),
        kicks_(detail::checked_at_least(kicks, 0, "the number of kicks")) {}

  void name_parts(detail::FullName& full) const { full.add_parts(kick_, search_); }

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    detail::reserve(kick_, problem);
    if constexpr (in_place) {
      workspace_of(tour_).reserve(detail::cities_of(problem));
      workspace_of(tour_).reserve_journal();
    }
    if constexpr (in_place && !is_on_fast_tour<Search>) {
      detail::Descent::reserve(search_, problem);
    } else {
      detail::reserve(search_, problem);
    }
    copy_.resize(detail::cities_of(problem));
  }

  /// Shortens the tour if it can, and returns the gain.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, const P& problem, G& rng) {
    detail::check_input(tour, detail::cities_of(problem), "the tour");
    reserve(problem);
    detail::view(copy_).assign(detail::view(tour));
    return run(tour, copy_, problem, rng);
  }

  /// The search before the first kick starts from `cities` alone.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, std::span<const City> cities, const P& problem, G& rng) {
    detail::check_input(tour, detail::cities_of(problem), "the tour");
    for (const City city : cities)
      detail::check_index(city, detail::cities_of(problem), "a city to start from");
    reserve(problem);
    return run(tour, cities, problem, rng);
  }

  void list_parameters(detail::Parameters& list) const { list.add(kick_, search_, kicks_); }

 private:
  template <class Op>
  static constexpr bool is_on_fast_tour = detail::Declares<Op, detail::WorksOnFastTour>;
  static constexpr bool in_place =
      (detail::Declares<Kick, detail::PicksBridge> || is_on_fast_tour<Kick>) &&
      (detail::Declares<Search, detail::SearchesWorkspace> || is_on_fast_tour<Search>);

  int kick_count(int n) const { return kicks_ > 0 ? kicks_ : n; }

  template <class T, class P, class G>
  Length<P> run(T& tour, [[maybe_unused]] std::span<const City> cities, const P& problem, G& rng) {
    if (detail::cities_of(problem) < 4) return 0;
    if constexpr (detail::HasRules<P>) {
      return run_under_rules(tour, problem, rng);
    } else if constexpr (in_place) {
      return run_in_place(detail::view(tour), cities, problem, rng);
    } else {
      return run_on_copies(tour, cities, problem, rng);
    }
  }

  template <class View, class P, class G>
  Length<P> run_in_place(const View& tour, std::span<const City> cities, const P& problem, G& rng) {
    detail::Workspace& workspace = workspace_of(tour_);
    const auto descend = bound_search(problem, rng);
    const auto kick = bound_kick(problem, rng);
    workspace.load(tour);
    for (const City city : cities) workspace.enqueue(city);
    Length<P> total = descend();
    for (int done = 0; done < kick_count(tour.size()) && !stop_requested(rng); ++done)
      total += detail::try_kick(workspace, kick, descend);
    workspace.store(tour);
    return total;
  }

  // These two give a function that changes `tour_` and returns the gain.

  template <class P, class G>
  auto bound_search(const P& problem, G& rng) {
    if constexpr (is_on_fast_tour<Search>) {
      return [this, &problem, &rng] { return search_(tour_, problem, rng); };
    } else {
      return detail::Descent::bind(search_, workspace_of(tour_), problem);
    }
  }

  template <class P, class G>
  auto bound_kick(const P& problem, G& rng) {
    if constexpr (is_on_fast_tour<Kick>) {
      return [this, &problem, &rng] { return kick_(tour_, problem, rng); };
    } else {
      detail::Workspace& workspace = workspace_of(tour_);
      return [&workspace, &problem, &rng,
              pick = detail::PicksBridge::bind(kick_, workspace.tour(), problem, rng)] {
        return detail::make_bridge(workspace, pick(kick_site(workspace.tour(), problem, rng)),
                                   problem);
      };
    }
  }

  /// Much of a good tour's excess is in a few long edges. So the site is the longest of k random
  /// edges. k is a random power of two, so short edges are sometimes chosen too.
  template <class P, class G>
  static City kick_site(const detail::WorkingTour& tour, const P& problem, G& rng) {
    const auto edge_from = [&](City city) {
      return detail::distance(problem, city, tour.next(city));
    };
    int scales = 1;
    while (scales < 9 && (128 << scales) < tour.size()) ++scales;
    City site = random_below(rng, tour.size());
    auto longest = edge_from(site);
    for (int rivals = (1 << random_below(rng, scales)) - 1; rivals > 0; --rivals) {
      const City rival = random_below(rng, tour.size());
      const auto length = edge_from(rival);
      site = length > longest ? rival : site;
      longest = std::max(longest, length);
    }
    return site;
  }

  template <class T, class P, class G>
  Length<P> run_on_copies(T& tour, std::span<const City> cities, const P& problem, G& rng) {
    detail::expect_reference<Kick, detail::Buffer<City>, P, G>();
    detail::expect_reference<Search, T, P, G>();
    const auto kept = detail::view(tour);
    const Length<P> first_length = detail::closed_length(kept, problem);
    detail::search_from(search_, tour, cities, problem, rng);
    Length<P> length = detail::closed_length(kept, problem);
    for (int kick = 0; kick < kick_count(kept.size()) && !stop_requested(rng); ++kick) {
      detail::view(copy_).assign(kept);
      const Changed changed = detail::mutate(kick_, copy_, problem, rng);
      if (changed.known()) {
        detail::search_from(search_, copy_, changed.cities(), problem, rng);
      } else {
        search_(copy_, problem, rng);
      }
      const Length<P> trial = detail::closed_length(detail::view(copy_), problem);
      if (trial > length) continue;
      length = trial;
      kept.assign(copy_);
    }
    return first_length - length;
  }

  /// A kick stays if the rules like its route no less.
  template <class T, class P, class G>
  Length<P> run_under_rules(T& tour, const P& problem, G& rng) {
    const auto first = standing_of(tour, problem);
    unless_worse(tour, problem, [&] { search_(tour, problem, rng); });
    auto best = standing_of(tour, problem);
    for (int kick = 0; kick < kick_count(detail::size_of(tour)) && !stop_requested(rng); ++kick) {
      detail::view(copy_).assign(detail::view(tour));
      detail::mutate(kick_, copy_, problem, rng);
      search_(copy_, problem, rng);
      const auto trial = standing_of(copy_, problem);
      if (trial.rank() > best.rank()) continue;
      best = trial;
      detail::view(tour).assign(copy_);
    }
    mend_tour(tour, problem);
    return static_cast<Length<P>>(first.cost - best.cost);
  }

  Kick kick_;
  Search search_;
  int kicks_;
  detail::Scratch<FastTour> tour_;
  detail::Buffer<City> copy_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
