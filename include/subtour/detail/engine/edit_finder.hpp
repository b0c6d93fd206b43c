#pragma once

#include <algorithm>
#include <cstddef>

#include "subtour/core/edit.hpp"
#include "subtour/problem/linked_tour.hpp"

namespace subtour::detail {

/// Tells a whole tour as an edit of another.
class EditFinder {
 public:
  template <class View, class L>
  Edit<L> between(const LinkedTour& from, const View& to, L gain) {
    removed_.clear();
    added_.clear();
    fill_links(to, links_);
    for (int position = 0, n = to.size(); position < n; ++position) {
      const int next = after(position, n);
      if (!links_[from[position]].has(from[next])) removed_.push_back({from[position], from[next]});
      if (!from.has_edge(to[position], to[next])) added_.push_back({to[position], to[next]});
    }
    return {removed_, added_, gain};
  }

 private:
  Buffer<Links> links_;
  Buffer<Edge> removed_;
  Buffer<Edge> added_;
};

/// Whether an edit of `a` gives the cycle `b`.
template <class L>
bool turns_into(const LinkedTour& a, const Edit<L>& edit, const LinkedTour& b) {
  const auto in_b = [&](Edge edge) { return b.has_edge(edge.a, edge.b); };
  if (!std::ranges::all_of(edit.added, in_b) || std::ranges::any_of(edit.removed, in_b))
    return false;
  std::size_t only_in_a = 0;
  for (int position = 0; position < a.size(); ++position)
    only_in_a += !in_b({a[position], a[after(position, a.size())]});
  return only_in_a == edit.removed.size();
}

}  // namespace subtour::detail
