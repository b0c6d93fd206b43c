#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "subtour/problem/problem.hpp"
#include "subtour/problem/road.hpp"

namespace subtour::detail {

/// The roads out of each place. Its nodes are the places in the order of a breadth-first search, so
/// that neighbours are near in memory however the places are numbered.
struct RoadGraph {
  struct Arc {
    int to;
    double length;
  };

  RoadGraph() = default;

  RoadGraph(int places, std::span<const Road> roads) : node_of(places) {
    view(node_of).set_identity();
    link(roads);
    node_of.assign(places, -1);
    for (int place = 0, done = 0; place < places; ++place) {
      for (number(place); done < size_of(place_of); ++done) {
        for (const Arc& arc : from(place_of[done])) number(arc.to);
      }
    }
    link(roads);
  }

  std::span<const Arc> from(int node) const {
    return {arcs.data() + starts[node], arcs.data() + starts[node + 1]};
  }

  Buffer<int> node_of;
  Buffer<int> place_of;
  Buffer<std::size_t> starts;
  Buffer<Arc> arcs;

 private:
  void number(int place) {
    if (node_of[place] >= 0) return;
    node_of[place] = size_of(place_of);
    place_of.push_back(place);
  }

  void link(std::span<const Road> roads) {
    const auto for_each_arc = [&](const auto& see) {
      for (const auto& [one, other, length, is_one_way] : roads) {
        if (is_forbidden(length)) continue;
        see(node_of[one], Arc{node_of[other], length});
        if (!is_one_way) see(node_of[other], Arc{node_of[one], length});
      }
    };
    starts.assign(node_of.size() + 2, 0);
    for_each_arc([&](int node, Arc /*arc*/) { ++starts[node + 2]; });
    for (std::size_t node = 2; node < starts.size(); ++node) starts[node] += starts[node - 1];
    arcs.resize_for_overwrite(starts.back());
    for_each_arc([&](int node, Arc arc) { arcs[starts[node + 1]++] = arc; });
  }
};

/// Dijkstra's algorithm. A search costs only what it reaches.
class ShortestWays {
 public:
  explicit ShortestWays(const RoadGraph& graph)
      : graph_(graph), labels_(graph.node_of.size(), {infinite_value(), -1, false}) {}

  /// Until the ways to all the wanted places are known.
  void search(int place, std::span<const int> wanted) {
    for (const int node : reached_) labels_[node].length = infinite_value();
    reached_.clear();
    heap_.clear();
    int left = 0;
    for (const int own : wanted)
      left += static_cast<int>(!std::exchange(labels_[graph_.node_of[own]].is_wanted, true));
    relax(graph_.node_of[place], 0, -1);
    while (left > 0 && !heap_.empty()) {
      const auto [length, node] = pop();
      if (length > labels_[node].length) continue;
      left -= static_cast<int>(labels_[node].is_wanted);
      for (const auto [next, road] : graph_.from(node)) {
        if (length + road < labels_[next].length) relax(next, length + road, node);
      }
    }
    for (const int own : wanted) labels_[graph_.node_of[own]].is_wanted = false;
  }

  /// Of a wanted place. It is infinite if no road leads there.
  double length(int place) const { return labels_[graph_.node_of[place]].length; }

  /// Without the place that the search began at.
  void append_way_to(int place, std::vector<int>& places) const {
    const auto known = std::ssize(places);
    for (int node = graph_.node_of[place]; labels_[node].previous >= 0;
         node = labels_[node].previous)
      places.push_back(graph_.place_of[node]);
    std::reverse(places.begin() + known, places.end());
  }

 private:
  struct Label {
    double length;
    int previous;
    bool is_wanted;
  };

  struct Entry {
    double length;
    int node;
  };

  void relax(int node, double length, int previous) {
    if (is_forbidden(labels_[node].length)) reached_.push_back(node);
    labels_[node].length = length;
    labels_[node].previous = previous;
    heap_.push_back({});
    rise(heap_.size() - 1, {length, node});
  }

  void rise(std::size_t hole, Entry entry) {
    for (; hole > 0 && entry.length < heap_[(hole - 1) / 2].length; hole = (hole - 1) / 2)
      heap_[hole] = heap_[(hole - 1) / 2];
    heap_[hole] = entry;
  }

  /// The hole sinks to a leaf without a branch that could be mispredicted.
  Entry pop() {
    const Entry least = heap_[0];
    const std::size_t last = heap_.size() - 1;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < last; child = 2 * hole + 1) {
      child += static_cast<std::size_t>(heap_[child + 1].length < heap_[child].length);
      heap_[std::exchange(hole, child)] = heap_[child];
    }
    if (hole < last) rise(hole, heap_[last]);
    heap_.pop_back();
    return least;
  }

  const RoadGraph& graph_;
  Buffer<Label> labels_;
  Buffer<int> reached_;
  Buffer<Entry> heap_;
};

}  // namespace subtour::detail
