#pragma once

#include <cstdint>
#include <vector>

#include "subtour/core/random.hpp"
#include "subtour/detail/solve/allowed_graph.hpp"

namespace subtour::detail {

/// Rids a tour of its forbidden edges. It keeps the others, and gives each node two edges along
/// augmenting paths, which leaves a few loops. It then joins those by exchanging the edges of
/// alternating cycles. Either step takes the shortest that it finds, so most of the tour stays.
class TourMender {
 public:
  /// It gives up after so many passes' worth of work without progress.
  TourMender(const AllowedGraph& graph, double patience, std::uint64_t seed)
      : graph_(graph),
        n_(graph.size()),
        patience_(patience * static_cast<double>(1000 + n_ + graph.edge_count())),
        rng_(seed),
        links_(n_),
        steps_(n_),
        loop_of_(n_) {}

  /// Returns whether the cycle now has only allowed edges. If not, it is unchanged.
  [[gnu::cold]] bool mend(std::vector<City>& cycle) {
    for (City node = 0; node < n_; ++node) links_[node] = graph_.forced(node);
    for (int position = 0; position < n_; ++position) {
      const Edge edge{cycle[position], cycle[after(position, n_)]};
      if (graph_.allows(edge.a, edge.b)) change(edge, true);
    }
    if (!fill_degrees() || !join_loops()) return false;
    follow_links(links_, cycle[0], cycle[1], view(cycle));
    return true;
  }

 private:
  /// How a search came to a node: by a new edge from `from` to `via`, which then gave up this node.
  struct Step {
    std::int64_t search = 0;
    City from = no_city;
    City via = no_city;
  };

  struct Change {
    Edge edge;
    bool adds;
  };

  bool has_room(City node) const { return links_[node].has(no_city); }
  bool goes_on() const { return work_ < patience_ && !must_stop(current_signal()); }

  void note_progress(int left, int& least) {
    if (left < least) work_ = 0;
    least = std::min(least, left);
  }

  /// Returns false if the edge cannot be added, or is not there to remove.
  bool change(Edge edge, bool adds) {
    if (links_[edge.a].has(edge.b) == adds || (adds && !(has_room(edge.a) && has_room(edge.b))))
      return false;
    for (const auto [node, other] : {edge, Edge{edge.b, edge.a}})
      links_[node].replace(adds ? no_city : other, adds ? other : no_city);
    journal_.push_back({edge, adds});
    return true;
  }

  void undo(std::size_t kept) {
    while (journal_.size() > kept) {
      change(journal_.back().edge, !journal_.back().adds);
      journal_.resize(journal_.size() - 2);
    }
  }

  /// One of a node's edges that is not forced, or `no_city`.
  City loose_link(City node) {
    const int first = static_cast<int>(coin(rng_));
    for (const City other : {links_[node].to[first], links_[node].to[1 - first]}) {
      if (other != no_city && !graph_.forced(node).has(other)) return other;
    }
    return no_city;
  }

  /// A breadth-first search for an augmenting path from a node that has room. If `first` is given,
  /// the path begins with the edge to that node.
  bool augment(City start, City first = no_city) {
    steps_[start] = {++search_};
    queue_.assign(1, start);
    for (std::size_t done = 0; done < queue_.size(); ++done) {
      const City from = queue_[done];
      const std::span<const City> choices =
          done == 0 && first != no_city ? std::span(&first, 1) : graph_.free(from);
      work_ += 1 + size_of(choices);
      for (const City via : choices) {
        if (links_[from].has(via)) continue;
        if (has_room(via) && take_path({from, via})) return true;
        for (const City freed : links_[via].to) {
          if (freed == no_city || steps_[freed].search == search_ || graph_.forced(via).has(freed))
            continue;
          steps_[freed] = {search_, from, via};
          queue_.push_back(freed);
        }
      }
    }
    return false;
  }

  /// Round an odd cycle, a path may use an edge twice. It is then refused.
  bool take_path(Edge last) {
    const std::size_t kept = journal_.size();
    bool is_valid = true;
    for (City node = last.a; steps_[node].from != no_city; node = steps_[node].from)
      is_valid = is_valid && change({steps_[node].via, node}, false);
    for (City node = last.a; steps_[node].from != no_city; node = steps_[node].from)
      is_valid = is_valid && change({steps_[node].from, steps_[node].via}, true);
    if (is_valid && change(last, true)) return true;
    undo(kept);
    return false;
  }

  City random_free(City node) {
    const std::span<const City> choices = graph_.free(node);
    return choices.empty() ? no_city : choices[random_below(rng_, choices.size())];
  }

  /// Where the search finds no path, a random step moves the gap elsewhere.
  bool fill_degrees() {
    for (int least = n_; goes_on();) {
      int gaps = 0;
      for (City node = 0; node < n_ && goes_on(); ++node) {
        while (has_room(node) && augment(node)) work_ = 0;
        if (!has_room(node)) continue;
        ++gaps;
        const City via = random_free(node);
        const City freed = links_[node].has(via) ? no_city : loose_link(via);
        if (freed != no_city && change({via, freed}, false)) change({node, via}, true);
      }
      if (gaps == 0) return goes_on();
      journal_.clear();
      work_ += n_;
      note_progress(gaps, least);
    }
    return false;
  }

  /// Returns their number, and leaves the nodes of the smallest in `smallest_`.
  int find_loops() {
    loop_of_.assign(n_, -1);
    smallest_.clear();
    work_ += n_;
    int count = 0;
    for (City first = 0; first < n_; ++first) {
      if (loop_of_[first] >= 0) continue;
      queue_.clear();
      for (City previous = links_[first].to[0], node = first; loop_of_[node] < 0;
           previous = std::exchange(node, links_[node].other_than(previous))) {
        loop_of_[node] = count;
        queue_.push_back(node);
      }
      if (count++ == 0 || queue_.size() < smallest_.size()) smallest_.swap(queue_);
    }
    return count;
  }

  /// A new edge: mostly one that leaves a loop, and mostly the smallest loop.
  Edge edge_to_try() {
    const bool is_from_smallest = random_below(rng_, 4) > 0;
    Edge edge{};
    for (int tries = random_below(rng_, 8) > 0 ? 100 : 1; tries > 0; --tries, ++work_) {
      edge.a = is_from_smallest ? smallest_[random_below(rng_, smallest_.size())]
                                : random_below(rng_, n_);
      edge.b = random_free(edge.a);
      if (edge.b != no_city && loop_of_[edge.a] != loop_of_[edge.b]) break;
    }
    return edge;
  }

  /// An exchange that makes more loops is seldom kept, and only to leave a dead end.
  bool join_loops() {
    int loops = find_loops();
    for (int least = loops; loops > 1 && goes_on(); note_progress(loops, least)) {
      journal_.clear();
      const auto [node, via] = edge_to_try();
      const City freed = loose_link(node);
      ++work_;
      if (via == no_city || freed == no_city || links_[node].has(via)) continue;
      change({node, freed}, false);
      if (!augment(node, via)) {
        undo(0);
        continue;
      }
      const int now = find_loops();
      if (now > loops && (now > least + 3 || random_below(rng_, 16) > 0)) {
        undo(0);
        find_loops();
      } else {
        loops = now;
      }
    }
    return loops == 1;
  }

  const AllowedGraph& graph_;
  int n_;
  double patience_;
  double work_ = 0;
  Rng rng_;
  Buffer<Links> links_;
  Buffer<Change> journal_;
  Buffer<Step> steps_;
  std::int64_t search_ = 0;
  Buffer<City> queue_;
  Buffer<int> loop_of_;
  Buffer<City> smallest_;
};

}  // namespace subtour::detail
