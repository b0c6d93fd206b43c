#pragma once

#include <array>
#include <span>

#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/crossover/eax/ab_cycles.hpp"

namespace subtour::detail {

/// The block2 choice of an E-set. A city is mixed if the child gives it one edge of each parent,
/// and few mixed cities mean few loops. Cycles touch where they meet in a city or through a
/// shared path, so the mixed cities are a cut in the graph of cycles; a tabu search shrinks it.
class BlockSearch {
 public:
  [[gnu::noinline]] void reserve(int n) {
    const int most_cycles = n / 2 + 1;
    cycles_at_.resize(n);
    positions_.reserve(n);
    sorter_.reserve(n);
    contacts_.reserve(n);
    path_ends_.reserve(n);
    touching_.reserve(std::size_t{2} * n);
    nodes_.reserve(most_cycles + 1);
    for (auto* list : {&by_size_, &frontier_, &best_}) list->reserve(most_cycles);
  }

  /// Needs all the cycles.
  void survey(const AbCycles& cycles, const LinkedTour& a) {
    list_contacts(cycles, a);
    nodes_.assign(cycles.size() + 1, {});
    for (const auto [one, other] : contacts_) {
      ++nodes_[one].degree;
      ++nodes_[other].degree;
    }
    for (int cycle = 0, end = 0; cycle < cycles.size(); ++cycle) {
      nodes_[cycle].first = end += nodes_[cycle].degree;
      nodes_[cycle].size = size_of(cycles[cycle]);
    }
    touching_.resize(2 * contacts_.size());
    for (const auto [one, other] : contacts_) {
      touching_[--nodes_[one].first] = other;
      touching_[--nodes_[other].first] = one;
    }
    by_size_.resize(cycles.size());
    view(by_size_).set_identity();
    detail::sort(by_size_, [&](int x, int y) {
      return nodes_[x].size != nodes_[y].size ? nodes_[x].size > nodes_[y].size : x < y;
    });
    frontier_.clear();
  }

  /// An E-set round the cycle that is number `rank` by size.
  template <class G>
  std::span<const int> choose(int rank, G& rng) {
    const int centre = by_size_[rank];
    seed(centre, rng);
    int least = mixed_;
    keep_as_best();
    for (int step = 1, last_best = 0; least > 0 && step - last_best <= patience(); ++step) {
      const int cycle = best_move(centre, step, least, rng);
      if (cycle < 0) continue;
      toggle(cycle);
      nodes_[cycle].tabu_until = step + 1 + random_below(rng, longest_tabu);
      if (mixed_ >= least) continue;
      least = mixed_;
      last_best = step;
      keep_as_best();
    }
    return best_;
  }

 private:
  static constexpr int longest_tabu = 10;

  /// The steps without a better set after which the search ends. Few cycles make few sets.
  int patience() const { return std::min(2 * size_of(frontier_), 20); }

  struct Node {
    int first = 0;   // In `touching_`.
    int degree = 0;  // Its mixed cities when it is alone.
    int size = 0;
    int contacts_in_set = 0;
    int tabu_until = 0;
    bool in_set = false;
    bool in_frontier = false;
  };

  std::span<const int> touching(int cycle) const {
    return {touching_.data() + nodes_[cycle].first, static_cast<std::size_t>(nodes_[cycle].degree)};
  }

  void note_contact(int one, int other) {
    if (one != other) contacts_.push_back({one, other});
  }

  void list_contacts(const AbCycles& cycles, const LinkedTour& a) {
    positions_.clear();
    for (const City city : cycles.differing()) {
      cycles_at_[city] = {-1, -1};
      positions_.push_back(a.position(city));
    }
    sorter_.sort(positions_, a.size());
    for (int cycle = 0; cycle < cycles.size(); ++cycle) {
      for (const City city : cycles[cycle])
        cycles_at_[city][cycles_at_[city][0] < 0 ? 0 : 1] = cycle;
    }
    // A city on one cycle ends a shared path. Along A such ends come in pairs.
    contacts_.clear();
    path_ends_.clear();
    for (const int position : positions_) {
      const auto [one, other] = cycles_at_[a[position]];
      if (other < 0) {
        path_ends_.push_back(a[position]);
      } else {
        note_contact(one, other);
      }
    }
    const int count = size_of(path_ends_);
    const int first = count > 0 && !begins_path(path_ends_[0], cycles, a) ? 1 : 0;
    for (int end = first; end < count; end += 2) {
      note_contact(cycles_at_[path_ends_[end]][0], cycles_at_[path_ends_[after(end, count)]][0]);
    }
  }

  /// Whether the shared path goes on from this end in A's direction: the city's cycle has the other
  /// edge.
  bool begins_path(City city, const AbCycles& cycles, const LinkedTour& a) const {
    const auto cycle = cycles[cycles_at_[city][0]];
    const auto place = view(cycle).position_of(city);
    return cycle[place ^ 1] != a.next(city);
  }

  void enter_frontier(int cycle) {
    if (!std::exchange(nodes_[cycle].in_frontier, true)) frontier_.push_back(cycle);
  }

  int change_if_toggled(const Node& node) const {
    const int if_added = node.degree - 2 * node.contacts_in_set;
    return node.in_set ? -if_added : if_added;
  }

  void toggle(int cycle) {
    mixed_ += change_if_toggled(nodes_[cycle]);
    const bool added = nodes_[cycle].in_set = !nodes_[cycle].in_set;
    for (const int other : touching(cycle)) {
      nodes_[other].contacts_in_set += added ? 1 : -1;
      enter_frontier(other);
    }
  }

  /// The centre and, each with probability 1/2, the smaller cycles that touch it.
  template <class G>
  void seed(int centre, G& rng) {
    for (const int cycle : frontier_)
      nodes_[cycle] = {nodes_[cycle].first, nodes_[cycle].degree, nodes_[cycle].size};
    frontier_.clear();
    mixed_ = 0;
    enter_frontier(centre);
    toggle(centre);
    for (int index = 1, count = size_of(frontier_); index < count; ++index) {
      if (nodes_[frontier_[index]].size < nodes_[centre].size && coin(rng))
        toggle(frontier_[index]);
    }
  }

  template <class G>
  int best_move(int centre, int step, int least, G& rng) const {
    int best = -1;
    int best_change = 0;
    int ties = 0;
    for (const int cycle : frontier_) {
      const Node& node = nodes_[cycle];
      const int change = change_if_toggled(node);
      if (best >= 0 && change > best_change) continue;
      if (cycle == centre || (!node.in_set && node.contacts_in_set == 0)) continue;
      if (step <= node.tabu_until && mixed_ + change >= least) continue;
      ties = best >= 0 && change == best_change ? ties + 1 : 1;
      best_change = change;
      if (ties == 1 || random_below(rng, ties) == 0) best = cycle;
    }
    return best;
  }

  void keep_as_best() {
    best_.clear();
    for (const int cycle : frontier_) {
      if (nodes_[cycle].in_set) best_.push_back(cycle);
    }
  }

  Buffer<std::array<int, 2>> cycles_at_;
  Buffer<int> positions_;
  CutSorter sorter_;
  Buffer<City> path_ends_;
  Buffer<std::array<int, 2>> contacts_;
  Buffer<int> touching_;
  Buffer<Node> nodes_;
  Buffer<int> by_size_;
  Buffer<int> frontier_;  // Every cycle that has been in the set or has touched it.
  Buffer<int> best_;
  int mixed_ = 0;
};

}  // namespace subtour::detail
