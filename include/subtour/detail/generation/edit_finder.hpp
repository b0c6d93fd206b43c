#pragma once

#include <cstddef>

#include "subtour/core/edit.hpp"
#include "subtour/detail/tour/tour_editor.hpp"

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
  for (const Edge edge : edit.added) {
    if (!b.has_edge(edge.a, edge.b)) return false;
  }
  for (const Edge edge : edit.removed) {
    if (b.has_edge(edge.a, edge.b)) return false;
  }
  const Buffer<Links>& links_a = TourEditor::links(a);
  const Buffer<Links>& links_b = TourEditor::links(b);
  std::size_t ends_only_in_a = 0;
  for (City city = 0; city < a.size(); ++city) {
    const auto [one, other] = links_a[city].to;
    if (one == links_b[city].to[0] && other == links_b[city].to[1]) continue;
    ends_only_in_a +=
        static_cast<int>(!links_b[city].has(one)) + static_cast<int>(!links_b[city].has(other));
    if (ends_only_in_a > 2 * edit.removed.size()) return false;
  }
  return ends_only_in_a == 2 * edit.removed.size();
}

}  // namespace subtour::detail
