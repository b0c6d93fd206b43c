#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/solve/near_cities.hpp"

namespace subtour::detail {

/// Gives nearly every city of a directed problem its own successor, at little more than the least
/// cost (Bertsekas, 1988). A city bids for those at the ends of its known edges, and reads its row
/// again only when all of them have become dear. Where distances are far from symmetric, such
/// successors are nearly a tour, and a much better one than greedy edge finds.
template <class L>
class Auction {
 public:
  [[gnu::cold]] Auction(const CallersDistances<L>& distances, const NearCities<L>& near,
                        const RouteRules& rules)
      : distances_(distances),
        rules_(rules),
        n_(rules.cities()),
        bidders_(n_),
        prices_(n_),
        owners_(n_, no_city),
        cities_(n_),
        row_(n_) {
    view(cities_).set_identity();
    for (City city = 0; city < n_; ++city) {
      const auto own = near.of(rules.departure(city));
      for (const auto [length, node] : own) offer(city, rules.city_of(node), length);
      for (const auto [length, node] : near.of(rules.arrival(city)))
        offer(rules.city_of(node), city, length);
      if (own.empty()) continue;
      bidders_[city].limit = static_cast<double>(own[std::min(size_of(own), 6) - 1].length);
      spread_ += (bidders_[city].limit - static_cast<double>(own[0].length)) / n_;
    }
  }

  /// The edges between nodes that have been sold when all are content, or the work is used up.
  [[gnu::cold]] Buffer<Edge> run() {
    Buffer<City> waiting = cities_;
    for (int bids = 0; spread_ > 0 && !waiting.empty() && bids / 200 < n_; ++bids) {
      if (bids % 64 == 0 && must_stop(current_signal())) break;
      waiting.back() = bid(waiting.back());
      if (waiting.back() == no_city) waiting.pop_back();
    }
    Buffer<Edge> sold;
    for (const City city : cities_) {
      if (owners_[city] != no_city)
        sold.push_back({rules_.departure(owners_[city]), rules_.arrival(city)});
    }
    return sold;
  }

 private:
  // In spreads: the least that a bid raises a price by, and how stale a list may become.
  static constexpr double increment = 0.15;
  static constexpr double slack = 9;

  struct Offer {
    double length;
    City city;
  };

  struct Bidder {
    Buffer<Offer> offers;
    /// No other city was cheaper than this when the row was read.
    double limit = 0;
  };

  void offer(City from, City to, L length) {
    Buffer<Offer>& offers = bidders_[from].offers;
    for (const Offer& known : offers) {
      if (known.city == to) return;
    }
    offers.push_back({static_cast<double>(length), to});
  }

  /// Returns the city that must bid next because of it, if any.
  City bid(City bidder) {
    double best = bidders_[bidder].limit + product(slack, spread_);
    double second = best;
    City wanted = no_city;
    for (const auto [length, city] : bidders_[bidder].offers) {
      const double cost = length + prices_[city];
      second = std::min(second, std::max(cost, best));
      wanted = cost < best ? city : wanted;
      best = std::min(best, cost);
    }
    if (wanted == no_city) return read_again(bidder) ? bidder : no_city;
    prices_[wanted] += second - best + product(increment, spread_);
    return std::exchange(owners_[wanted], bidder);
  }

  /// Returns false if the city gives up.
  bool read_again(City bidder) {
    if (++rows_read_ > 2 * n_) return false;
    distances_.read_others(bidder, cities_, row_.data());
    cheapest_.reset(12);
    for (const City city : cities_) {
      if (row_[city] != forbidden_length<L>)
        cheapest_.offer(static_cast<double>(row_[city]) + prices_[city], city);
    }
    for (const auto& entry : cheapest_.entries()) {
      offer(bidder, entry.item, row_[entry.item]);
      bidders_[bidder].limit = entry.key;
    }
    return !cheapest_.entries().empty();
  }

  const CallersDistances<L>& distances_;
  const RouteRules& rules_;
  int n_;
  std::vector<Bidder> bidders_;
  Buffer<double> prices_;
  Buffer<City> owners_;
  /// The mean difference between a city's first and sixth choice.
  double spread_ = 0;
  int rows_read_ = 0;
  Buffer<City> cities_;
  Buffer<L> row_;
  Shortlist<double> cheapest_;
};

}  // namespace subtour::detail
