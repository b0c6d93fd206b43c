#pragma once

#include <array>
#include <span>
#include <utility>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/regions/change.hpp"
#include "subtour/detail/tour/tour_editor.hpp"

namespace subtour::detail {

/// Makes the regions' changes to a tour, one after another. Two that are each valid can together
/// split the tour, so each is checked. For that it keeps the order in which the tour passes all
/// ports, and a change costs about the size of its region.
class Splicer {
 public:
  Splicer(std::span<const City> tour, const Division& division)
      : tour_(tour), division_(division), label_(tour.size()) {
    fill_links(view(tour), links_);
    for (int position = 0, n = size_of(tour); position < n; ++position) {
      const bool is_reached = division.is_free(before(position, n));
      if (is_reached == division.is_free(position)) continue;
      label_[tour[position]] = size_of(ports_);
      Links& links = links_[tour[position]];
      ports_.push_back({tour[position], std::exchange(links.to[is_reached ? 1 : 0], no_city)});
    }
    if (ports_.empty()) return;
    Buffer<int> order(ports_.size());
    view(order).set_identity();
    cycle_.assign(order, Ports{size_of(ports_)});
  }

  /// Returns the gain. It is 0, and nothing is changed, unless one shorter tour results.
  template <class P>
  [[gnu::cold]] Length<P> splice(int region, Change change, const P& problem) {
    if (change.removed.empty()) return 0;
    const int first_patch = size_of(change.removed);
    list_ports(region);
    const Buffer<Edge> old_paths = trace_paths();
    exchange(change.removed, change.added);
    const bool is_tour = old_paths.size() < 2 || patch_loops(old_paths, change);
    const Length<P> gain = is_tour ? change.gain(problem) : 0;
    gain > 0 ? reorder_ports(old_paths) : undo(change, first_patch);
    return gain;
  }

  template <class View>
  void finish(const View& tour) {
    for (const auto [city, beyond] : ports_) links_[city].replace(no_city, beyond);
    follow_links(links_, tour_[0], tour_[1], tour);
  }

 private:
  struct Port {
    City city;
    /// Its neighbour by the edge that is not free.
    City beyond;
  };

  /// The order of the ports is a tour of this problem.
  struct Ports {
    int count;

    int size() const { return count; }
    static int distance(City /*a*/, City /*b*/) { return 0; }
  };

  /// The region's ports, in the order in which the tour now passes them.
  [[gnu::cold]] void list_ports(int region) {
    const int n = size_of(tour_);
    own_.clear();
    for (const int edge : division_.edges(region)) {
      if (!division_.is_free(before(edge, n))) own_.push_back(label_[tour_[edge]]);
      if (!division_.is_free(after(edge, n))) own_.push_back(label_[tour_[after(edge, n)]]);
    }
    detail::sort(own_, [&](int a, int b) { return cycle_.position(a) < cycle_.position(b); });
  }

  bool is_port(City city) const { return links_[city].has(no_city); }

  /// The two ports of each of the region's paths. Its other cities are labelled with the first.
  [[gnu::cold]] Buffer<Edge> trace_paths() {
    Buffer<Edge> paths;
    is_traced_.resize(ports_.size());
    for (const int port : own_) {
      if (std::exchange(is_traced_[port], false)) continue;
      City previous = ports_[port].city;
      City city = links_[previous].other_than(no_city);
      while (!is_port(city)) {
        label_[city] = port;
        previous = std::exchange(city, links_[city].other_than(previous));
      }
      is_traced_[label_[city]] = true;
      paths.push_back({port, label_[city]});
    }
    return paths;
  }

  /// A port's place among those of its region.
  int rank(int port) const {
    const int* place =
        first_after(own_, [&](int own) { return cycle_.position(own) < cycle_.position(port); });
    return static_cast<int>(place - own_.begin());
  }

  /// Joins the loops that a change has left, and adds the patches to it. Returns whether one is
  /// left.
  [[gnu::cold]] bool patch_loops(const Buffer<Edge>& old_paths, Change& change) {
    const int count = size_of(own_);
    loops_.reset(count);
    // In the tour's order, a path of the region and a stretch outside it take turns.
    const int first_exit = old_paths[0].b == own_[1] ? 1 : 0;
    for (int exit = first_exit; exit < count; exit += 2) loops_.unite(exit, after(exit, count));
    int left = count / 2;
    for (const auto [a, b] : trace_paths())
      left -= static_cast<int>(loops_.unite(rank(a), rank(b)));
    for (const auto [a, after_a, b, after_b] : change.patches) {
      if (left == 1) break;
      if (!loops_.unite(rank(label_[a]), rank(label_[b]))) continue;
      const std::array<Edge, 2> removed{{{a, after_a}, {b, after_b}}};
      const std::array<Edge, 2> added{{{a, b}, {after_a, after_b}}};
      exchange(removed, added);
      change.removed.append(removed);
      change.added.append(added);
      --left;
    }
    return left == 1;
  }

  [[gnu::cold]] void exchange(std::span<const Edge> removed, std::span<const Edge> added) {
    constexpr City gap = no_city - 1;
    for (const auto [a, b] : removed) {
      links_[a].replace(b, gap);
      links_[b].replace(a, gap);
    }
    for (const auto [a, b] : added) {
      links_[a].replace(gap, b);
      links_[b].replace(gap, a);
    }
  }

  [[gnu::cold]] void undo(const Change& change, int first_patch) {
    const std::span<const Edge> removed(change.removed);
    const std::span<const Edge> added(change.added);
    exchange(added.subspan(first_patch), removed.subspan(first_patch));
    exchange(added.first(first_patch), removed.first(first_patch));
  }

  [[gnu::cold]] void reorder_ports(const Buffer<Edge>& old_paths) {
    if (old_paths.size() < 2) return;
    const Buffer<Edge> new_paths = trace_paths();
    editor_.apply(cycle_, {old_paths, new_paths}, Ports{size_of(ports_)});
  }

  std::span<const City> tour_;
  const Division& division_;
  /// A port lacks the edge that is not free.
  Buffer<Links> links_;
  Buffer<Port> ports_;
  /// For a port's city the port, and for another city a port of its path.
  Buffer<int> label_;
  LinkedTour cycle_;
  TourEditor editor_;

  Buffer<int> own_;
  Buffer<bool> is_traced_;
  DisjointSets loops_;
};

}  // namespace subtour::detail
