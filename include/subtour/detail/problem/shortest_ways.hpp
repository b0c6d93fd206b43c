#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "subtour/detail/host/prefetch.hpp"
#include "subtour/problem/problem.hpp"
#include "subtour/problem/road.hpp"

namespace subtour::detail {

/// The roads out of each place. Its nodes are the places, numbered patch by patch, so that
/// neighbours are near in memory however the places are numbered.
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
    Buffer<int> seeds;
    for (int place = 0, next = 0; place < places; ++place) {
      for (seeds.push_back(place); next < size_of(seeds); ++next) number_patch(seeds[next], seeds);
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
  static constexpr int patch_size = 128;

  /// A short breadth-first search. The places beyond it become seeds of other patches.
  void number_patch(int seed, Buffer<int>& seeds) {
    const int first = size_of(place_of);
    number(seed);
    for (int done = first; done < size_of(place_of); ++done) {
      for (const Arc& arc : from(place_of[done])) {
        if (node_of[arc.to] >= 0) continue;
        size_of(place_of) - first < patch_size ? number(arc.to) : seeds.push_back(arc.to);
      }
    }
  }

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

/// Shortest ways by delta-stepping (Meyer and Sanders, 2003). A round follows the roads of all the
/// open nodes within a band of lengths, in any order, so their misses of the cache overlap as those
/// of Dijkstra's algorithm cannot. A search costs only what it reaches.
class ShortestWays {
 public:
  explicit ShortestWays(const RoadGraph& graph)
      : graph_(graph),
        lengths_(graph.node_of.size(), infinite_value()),
        previous_(graph.node_of.size()) {}

  /// Until the ways to all the wanted places are known.
  void search(int place, std::span<const int> wanted) {
    for (const int node : reached_) lengths_[node] = infinite_value();
    reached_.clear();
    open_.clear();
    reach(graph_.node_of[place], 0, -1, open_);
    least_open_ = width_ = 0;
    for (const int own : wanted) {
      while (!open_.empty() && length(own) > least_open_) follow_band();
    }
  }

  /// Of a wanted place. It is infinite if no road leads there.
  double length(int place) const { return lengths_[graph_.node_of[place]]; }

  /// Without the place that the search began at.
  void append_way_to(int place, std::vector<int>& places) const {
    const auto known = std::ssize(places);
    for (int node = graph_.node_of[place]; previous_[node] >= 0; node = previous_[node])
      places.push_back(graph_.place_of[node]);
    std::reverse(places.begin() + known, places.end());
  }

 private:
  struct Entry {
    double length;
    int node;
  };

  void reach(int node, double length, int previous, Buffer<Entry>& entries) {
    if (is_forbidden(lengths_[node])) reached_.push_back(node);
    lengths_[node] = length;
    previous_[node] = previous;
    entries.push_back({length, node});
    prefetch(graph_.from(node).data());
  }

  /// A wide band follows many roads twice, and a narrow one spends its time on the open nodes. So a
  /// round does a bounded amount of work, and the width adapts to that.
  void follow_band() {
    const double end = least_open_ + width_;
    const int most = 16 + size_of(open_) / 2;
    take_band(end);
    int done = 0;
    for (const int enough = std::max(most, size_of(band_)); done < std::min(size_of(band_), enough);
         ++done)
      follow(band_[done], end);
    open_.append({band_.begin() + done, band_.end()});

    double least = infinite_value();
    for (const Entry entry : open_) least = std::min(least, entry.length);
    if (size_of(band_) > most) width_ /= 2;
    if (size_of(band_) < most / 3) width_ = std::max(1.5 * width_, least - least_open_);
    least_open_ = least;
  }

  void take_band(double end) {
    band_.resize_for_overwrite(open_.size());
    int taken = 0;
    int left = 0;
    for (const Entry entry : open_) {
      band_[taken] = open_[left] = entry;
      taken += static_cast<int>(entry.length <= end);
      left += static_cast<int>(entry.length > end);
    }
    band_.resize(taken);
    open_.resize(left);
  }

  void follow(Entry entry, double end) {
    if (entry.length > lengths_[entry.node]) return;
    for (const auto [next, road] : graph_.from(entry.node)) {
      const double length = entry.length + road;
      if (length < lengths_[next]) reach(next, length, entry.node, length <= end ? band_ : open_);
    }
  }

  const RoadGraph& graph_;
  Buffer<double> lengths_;
  Buffer<int> previous_;
  Buffer<int> reached_;
  Buffer<Entry> open_;
  Buffer<Entry> band_;
  double least_open_ = 0;
  double width_ = 0;
};

}  // namespace subtour::detail
