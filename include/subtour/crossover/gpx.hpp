#pragma once

#include <string_view>
#include <utility>

#include "subtour/crossover/subtours.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/disjoint_sets.hpp"

namespace subtour {

/// Partition crossover (Whitley, Hains and Howe, 2009). The edges that only one parent has fall
/// into components. In each that just two subtours lead out of, the child takes the shorter
/// parent's edges; all other components are one more choice. So the child has no foreign edge and
/// is never longer than either parent. The children differ only where the parents tie. O(n).
class Gpx : public detail::CrossoverFrame<Gpx> {
 public:
  static constexpr std::string_view name = "gpx";

 private:
  friend CrossoverFrame;

  void prepare(int n) {
    subtours_.reserve(n);
    components_.reserve(2 * n);
    exits_.reserve(std::size_t{2} * n);
    first_longer_by_.reserve(2 * n + 1);
    links_.reserve(n);
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& /*rng*/) {
    subtours_.cut(a, b);
    if (subtours_.size() == 1) return detail::copy_parents(a, b, children);
    subtours_.index_ends();
    find_components();
    const auto& first_longer_by = compare_parents(problem);
    for (int index = 0; index < children.size(); ++index) {
      detail::fill_links(a, links_);
      for (int end = 0; end < 2 * subtours_.size(); ++end) {
        const auto difference = first_longer_by[choice(end)];
        const City city = subtours_.city(end);
        if (difference > 0 || (difference == 0 && index % 2 == 1))
          links_[city] = subtours_.in_second_parent(city);
      }
      detail::follow_links(links_, a[0], a[1], children[index]);
    }
  }

  /// The city that the second parent joins to an end. A single city has one at each "end".
  City joined_in_second(int end) const {
    const detail::Links& links = subtours_.in_second_parent(subtours_.city(end));
    return subtours_.is_single(end / 2) ? links.to[end & 1]
                                        : links.other_than(subtours_.inner_neighbour(end));
  }

  void find_components() {
    const int ends = 2 * subtours_.size();
    components_.reset(ends);
    for (int end = 0; end < ends; ++end) {
      components_.unite(subtours_.joined_in_first(end), end);
      components_.unite(subtours_.end_at(joined_in_second(end)), end);
      if (subtours_.is_single(end / 2)) components_.unite(end ^ 1, end);
    }
    exits_.assign(ends, 0);
    for (int end = 0; end < ends; ++end) {
      const int component = components_.root(end);
      exits_[component] += static_cast<int>(component != components_.root(end ^ 1));
    }
  }

  /// An end's own component if that is separable, or else the joint choice.
  int choice(int end) {
    const int component = components_.root(end);
    return exits_[component] == 2 ? component : 2 * subtours_.size();
  }

  template <class P>
  const detail::Buffer<Length<P>>& compare_parents(const P& problem) {
    auto& difference = first_longer_by_.of<Length<P>>();
    difference.assign(2 * subtours_.size() + 1, 0);
    for (int end = 0; end < 2 * subtours_.size(); ++end) {
      const City city = subtours_.city(end);
      const City in_first = subtours_.city(subtours_.joined_in_first(end));
      const City in_second = joined_in_second(end);
      auto& sum = difference[choice(end)];
      if (city < in_first) sum += detail::distance(problem, city, in_first);
      if (city < in_second) sum -= detail::distance(problem, city, in_second);
    }
    return difference;
  }

  detail::SubtourEnds subtours_;
  detail::DisjointSets components_;
  detail::Buffer<int> exits_;
  detail::LengthBuffer first_longer_by_;
  detail::Buffer<detail::Links> links_;
};

}  // namespace subtour
