#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "subtour/detail/core/links.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour::detail {

/// The chains of those edges of a small problem that are too cheap to drop, such as fixed edges.
/// Putting an edge into a tour exchanges at most three others for it and two more. So if all other
/// edges lie between `low` and `high`, every optimal tour has those below `3 low - 2 high`.
class ForcedChains {
 public:
  static constexpr int max_cities = 64;

  /// A single city is a chain, too.
  struct Chain {
    City first, last;
  };

  template <class P>
  explicit ForcedChains(const P& problem) : n_(cities_of(problem)) {
    if (!link_cheap_edges(problem)) links_ = {};
    for (const bool singles : {false, true}) {
      for (City city = 0; city < n_; ++city) {
        const City last = links_[city].has(no_city) ? walk(city, [](City) {}) : no_city;
        if (singles ? last == city : last > city) chains_[count_++] = {city, last};
      }
      if (!singles) long_count_ = count_;
    }
  }

  int count() const { return count_; }
  /// Those of several cities come first.
  int long_count() const { return long_count_; }
  Chain operator[](int index) const { return chains_[index]; }
  bool has_edge(City a, City b) const { return links_[a].has(b); }

  /// Calls `visit` for each city of a chain from one of its ends, and returns the other end.
  template <class Visit>
  City walk(City end, const Visit& visit) const {
    City previous = no_city;
    for (City city = end; city != no_city;
         previous = std::exchange(city, links_[city].other_than(previous)))
      visit(city);
    return previous;
  }

 private:
  struct Link {
    double length;
    City a, b;
  };

  /// Returns false if the cheap edges are no part of any tour.
  template <class P>
  bool link_cheap_edges(const P& problem) {
    std::array<Link, max_cities + 2> least;
    int kept = 0;
    auto high = static_cast<double>(distance(problem, 0, 1));
    for (City a = 1; a < n_; ++a) {
      for (City b = 0; b < a; ++b) {
        const Link link{static_cast<double>(distance(problem, a, b)), a, b};
        high = std::max(high, link.length);
        int place = kept;
        for (; place > 0 && link.length < least[place - 1].length; --place)
          least[place] = least[place - 1];
        least[place] = link;
        kept = std::min(kept + 1, n_ + 1);
      }
    }
    // The margin covers the rounding of these sums.
    const auto is_cheap = [&](double length, double low) {
      return low - length > 2.001 * (high - low) + 1e-12 * std::abs(low);
    };
    int cheap = kept - 1;
    while (cheap > 0 && !is_cheap(least[cheap - 1].length, least[cheap].length)) --cheap;
    for (int index = 0; index < cheap; ++index) {
      const auto [length, a, b] = least[index];
      if (!links_[a].has(no_city) || !links_[b].has(no_city)) return false;
      // A whole cycle of them stays one chain.
      if (walk(a, [](City) {}) == b) return index == n_ - 1;
      links_[a].replace(no_city, b);
      links_[b].replace(no_city, a);
    }
    return true;
  }

  int n_;
  std::array<Links, max_cities> links_{};
  std::array<Chain, max_cities> chains_{};
  int count_ = 0;
  int long_count_ = 0;
};

}  // namespace subtour::detail
