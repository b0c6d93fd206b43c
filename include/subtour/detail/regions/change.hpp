#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/bytes.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/regions/region.hpp"
#include "subtour/problem/neighbours.hpp"

namespace subtour::detail {

/// Replaces the edges (a, after_a) and (b, after_b) by (a, b) and (after_a, after_b).
struct Patch {
  City a, after_a, b, after_b;
};

/// A better tour of a region, in the whole problem's numbers.
struct Change {
  Buffer<Edge> removed{};
  Buffer<Edge> added{};
  /// Cheap ways to join its paths, the cheapest first. Another region's change may have paired its
  /// ports anew, and this one would then leave several loops.
  Buffer<Patch> patches{};
  /// Before any patch. It is known only in a pass that has a target.
  double expected_gain = 0;

  /// Or 0, if it has none.
  template <class P>
  Length<P> gain(const P& problem) const {
    const auto length = [&](Edge edge) { return detail::distance(problem, edge.a, edge.b); };
    Length<P> sum = 0;
    Length<P> size = 0;
    for (int index = 0; index < size_of(removed); ++index) {
      sum += length(removed[index]) - length(added[index]);
      size += magnitude(length(removed[index]));
    }
    return is_gain(sum, size) ? sum : 0;
  }

  [[gnu::cold]] void put(std::string& bytes) const {
    Buffer<City> cities;
    for (const auto* edges : {&removed, &added}) {
      for (const auto [a, b] : *edges) cities.append(std::array{a, b});
    }
    for (const auto [a, after_a, b, after_b] : patches)
      cities.append(std::array{a, after_a, b, after_b});
    put_real(bytes, expected_gain);
    put_number(bytes, removed.size());
    put_number(bytes, patches.size());
    put_tour(bytes, view(cities));
  }

  [[gnu::cold]] static Change read(ByteReader& reader) {
    const auto city = [&] { return static_cast<City>(load_little<4>(reader.take(4).data())); };
    Change change;
    change.expected_gain = reader.real();
    const int count = reader.small_number();
    change.patches.resize(reader.small_number());
    for (auto* edges : {&change.removed, &change.added}) {
      for (int edge = 0; edge < count; ++edge) edges->push_back({city(), city()});
    }
    for (Patch& patch : change.patches) patch = {city(), city(), city(), city()};
    return change;
  }
};

/// Tells a region's better tour as a change.
class ChangeMaker {
 public:
  ChangeMaker(const Region& region, const std::vector<City>& better)
      : region_(region), outer_(region.cities()), path_of_(region.size()) {
    fill_links(view(region.tour()), old_);
    fill_links(view(better), new_);
    for (int position = 0, path = 0; position < region.size(); ++position) {
      const City city = better[position];
      path_of_[city] = path < region.pairs() ? path : 0;
      path += static_cast<int>(region.is_fixed(city, new_[city].to[1]));
    }
  }

  template <class Form>
  [[gnu::cold]] Change make(const Form& form) const {
    Change change{edges_of(old_, new_), edges_of(new_, old_)};
    if (region_.pairs() > 1) change.patches = spanning(offers(form, form.neighbours()));
    return change;
  }

 private:
  struct Offer {
    std::int64_t cost;
    Patch patch;

    /// Each offer is of another city.
    bool operator<(const Offer& other) const {
      return cost != other.cost ? cost < other.cost : patch.a < other.patch.a;
    }
  };

  Buffer<Edge> edges_of(const Buffer<Links>& tour, const Buffer<Links>& without) const {
    Buffer<Edge> edges;
    for (City city = 0; city < region_.size(); ++city) {
      const City next = tour[city].to[1];
      if (!without[city].has(next)) edges.push_back({outer_[city], outer_[next]});
    }
    return edges;
  }

  /// For each city, its cheapest patch to a neighbour on another path.
  template <class Form>
  Buffer<Offer> offers(const Form& form, const NeighbourLists<std::int64_t>& lists) const {
    Buffer<Offer> all;
    for (City a = 0; a < region_.size(); ++a) {
      Offer best{std::numeric_limits<std::int64_t>::max(), {no_city, 0, 0, 0}};
      for (const City b : lists.cities(a)) {
        if (path_of_[a] < path_of_[b] && !region_.is_fixed(a, b)) try_patches(best, a, b, form);
      }
      if (best.patch.a != no_city) all.push_back(best);
    }
    detail::sort(all);
    return all;
  }

  template <class Form>
  void try_patches(Offer& best, City a, City b, const Form& form) const {
    for (const City after_a : new_[a].to) {
      for (const City after_b : new_[b].to) {
        if (region_.is_fixed(a, after_a) || region_.is_fixed(b, after_b) ||
            region_.is_fixed(after_a, after_b))
          continue;
        const std::int64_t cost = form.distance(a, b) + form.distance(after_a, after_b) -
                                  form.distance(a, after_a) - form.distance(b, after_b);
        if (cost < best.cost) best = {cost, {a, after_a, b, after_b}};
      }
    }
  }

  /// However the paths form loops, a least spanning forest has the cheapest patches for them.
  [[gnu::cold]] Buffer<Patch> spanning(const Buffer<Offer>& offers) const {
    DisjointSets paths;
    paths.reset(region_.pairs());
    Buffer<bool> is_used(region_.size());
    Buffer<Patch> patches;
    for (const Offer& offer : offers) {
      const auto [a, after_a, b, after_b] = offer.patch;
      if ((is_used[a] && is_used[after_a]) || (is_used[b] && is_used[after_b]) ||
          !paths.unite(path_of_[a], path_of_[b]))
        continue;
      is_used[a] = is_used[after_a] = is_used[b] = is_used[after_b] = true;
      patches.push_back({outer_[a], outer_[after_a], outer_[b], outer_[after_b]});
    }
    return patches;
  }

  const Region& region_;
  std::span<const City> outer_;
  Buffer<Links> old_;
  Buffer<Links> new_;
  Buffer<int> path_of_;
};

}  // namespace subtour::detail
