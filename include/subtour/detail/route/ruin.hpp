#pragma once

#include <algorithm>
#include <span>

#include "subtour/detail/route/scratch.hpp"

namespace subtour::detail {

/// One step of ruin and recreate on a loaded route.
template <class Model, class G>
class Ruin {
 public:
  Ruin(RouteScratch<Model>& scratch, G& rng)
      : scratch_(scratch),
        route_(scratch.route),
        shape_(route_.shape),
        rebuilder_(scratch.rebuilder),
        rng_(rng) {}

  /// Removes up to `most` stops, and the partners that rules give them.
  void strike(int most) { strike(pick_site(), most); }

  void strike_at_violation() { strike(std::max(site_of_violation(), 0), usual_size()); }

  void strike(int site, int most) {
    const City centre = route_[site];
    if (site == 0 && shape_.is_closed) change_first();
    const int wanted = 1 + random_below(rng_, most);
    if (shape_.has_optional_stops && chance(rng_, 0.4)) return grow(wanted);
    remove_strings(centre, wanted);
    if (!shape_.order.empty() && chance(rng_, route_.has_segments ? 0.8 : 0.3))
      remove_partners(2 * wanted);
    if (shape_.has_optional_stops) add_candidates(centre);
    recreate(centre);
  }

  /// Where stops are chosen, a good part of a route must go before another choice can win.
  int usual_size() const {
    return shape_.has_optional_stops ? 35 : shape_.chooses || !shape_.order.empty() ? 20 : 12;
  }

  /// Exchanges two stretches in a row, if it finds two that may be.
  void exchange_stretches() {
    const int site = pick_site();
    // No other move changes the direction in which the route takes a fixed edge at its first city.
    if (site == 0 && shape_.has_ties && route_.last() > 2 &&
        scratch_.mover.force({{route_.last() - 1, 1}}))
      return;
    const int reach = shape_.chooses || Route<Model>::has_cost ? 60 : 30;
    for (int tries = 1; tries <= 10; ++tries) {
      const int first = site - random_below(rng_, reach / tries + 1);
      const int last = site + 1 + random_below(rng_, reach / tries + 1);
      if (first >= 1 && last < route_.last() &&
          scratch_.mover.force({{site + 1, last}, {first, site}}))
        return;
    }
  }

 private:
  int pick_site() {
    if (route_.has_segments && coin(rng_)) {
      if (const int site = site_of_violation(); site >= 0) return site;
    }
    if (route_.length() > route_.leg.barred() / 2 && coin(rng_)) return site_of_barred_edge();
    return random_below(rng_, route_.last() + static_cast<int>(!shape_.is_closed));
  }

  /// A stop at which the violation of the route so far grows, with a chance that follows the
  /// growth.
  int site_of_violation() {
    const double all = route_.penalty(route_.sums.whole());
    if (all <= 0) return -1;
    const double share = product(all, random_unit(rng_));
    int low = 0;
    for (int high = route_.last(); low < high;) {
      const int middle = (low + high) / 2;
      route_.penalty(route_.sums.prefix(middle)) > share ? high = middle : low = middle + 1;
    }
    return low;
  }

  int site_of_barred_edge() {
    int site = random_below(rng_, route_.last());
    for (int steps = route_.last(); steps > 0 && route_.leg_after(site) < route_.leg.barred();
         --steps)
      site = after(site, route_.last());
    return site + static_cast<int>(coin(rng_));
  }

  void change_first() {
    const std::span<const City> members = shape_.members(shape_.group_of(route_[0]));
    const City city = members[random_below(rng_, members.size())];
    if (city != route_[0] && scratch_.mover.keeps_order(city, -1, 1)) route_.begin_at(city);
  }

  /// Strings through the centre and through the stops near it (Christiaens and Vanden Berghe,
  /// 2020).
  void remove_strings(City centre, int wanted) {
    const int longest = 1 + random_below(rng_, wanted);
    const auto remove_at = [&](int group) {
      if (route_.position(group) < 0) return;
      const int count = 1 + random_below(rng_, std::min(longest, wanted));
      const int first = route_.arrival(group) - random_below(rng_, count);
      wanted -= rebuilder_.remove(first, first + count);
    };
    remove_at(shape_.group_of(centre));
    for (const auto [bound, group] : route_.candidates[shape_.group_of(centre)]) {
      if (wanted <= 0) return;
      remove_at(group);
    }
    for (int done = 0; wanted > 0 && done < size_of(rebuilder_.waiting_cities()); ++done) {
      for (const auto [bound, group] :
           route_.candidates[shape_.group_of(rebuilder_.waiting_cities()[done])]) {
        if (wanted > 0) remove_at(group);
      }
    }
  }

  /// A pickup can move far only with its delivery.
  void remove_partners(int most) {
    for (int index = size_of(rebuilder_.waiting_cities()) - 1; index >= 0 && most > 0; --index) {
      const City city = rebuilder_.waiting_cities()[index];
      for (const std::span<const City> partners :
           {shape_.order.before(city), shape_.order.after(city)}) {
        if (partners.empty()) continue;
        const int position =
            route_.position(shape_.group_of(partners[random_below(rng_, partners.size())]));
        if (position >= 0) most -= rebuilder_.remove(position, position + 1);
      }
    }
  }

  void add_candidates_of(City city, int most) {
    for (const auto [bound, other] : route_.candidates[city]) {
      if (most-- == 0) return;
      if (route_.position(other) < 0 && shape_.is_optional(other)) rebuilder_.add_near(other, city);
    }
  }

  void add_candidates(City centre) {
    const int removed = size_of(rebuilder_.waiting_cities());
    add_candidates_of(centre, 20);
    for (int index = 0; index < removed; ++index)
      add_candidates_of(rebuilder_.waiting_cities()[index], 5);
  }

  /// A cluster may pay though none of its stops does alone, so some come in whatever they cost.
  void grow(int wanted) {
    City seed = random_below(rng_, shape_.cities);
    for (int tries = 0; tries < 10 && route_.position(seed) >= 0; ++tries)
      seed = random_below(rng_, shape_.cities);
    if (route_.position(seed) < 0 && shape_.is_optional(seed)) rebuilder_.add_near(seed, no_city);
    for (int done = 0; done < size_of(rebuilder_.waiting_cities()) &&
                       size_of(rebuilder_.waiting_cities()) < wanted;
         ++done)
      add_candidates_of(rebuilder_.waiting_cities()[done], 3 + random_below(rng_, 5));
    rebuilder_.insert_all([&](City city) { return route_.leg(seed, city); }, 1e30);
  }

  /// The stops return far ones first, or by narrow windows, by high prizes, or at random.
  void recreate(City centre) {
    const double favour = 1 + random_unit(rng_);
    const int way = random_below(rng_, 8);
    rebuilder_.insert_all(
        [&](City city) -> double {
          if (way == 0) return -route_.leg(centre, city);
          if (way == 1 && !shape_.intervals.empty())
            return shape_.intervals[city].due - shape_.intervals[city].left;
          if (way < 5 && shape_.has_optional_stops)
            return -product(shape_.prize(city), 1 + random_unit(rng_));
          return random_unit(rng_);
        },
        favour);
  }

  RouteScratch<Model>& scratch_;
  Route<Model>& route_;
  const Shape& shape_;
  Rebuilder<Model>& rebuilder_;
  G& rng_;
};

}  // namespace subtour::detail
