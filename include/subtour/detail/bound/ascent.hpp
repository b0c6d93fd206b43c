#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "subtour/detail/bound/assignment.hpp"
#include "subtour/detail/bound/clusters.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/core/sort.hpp"

namespace subtour::detail {

/// Enough trials for penalties that guide a search.
inline int trials_for_search(int nodes) { return std::min(30 + nodes, 200); }

/// What an ascent has reached.
struct Ascended {
  std::vector<Weight> penalties;
  /// No tour is shorter. Nothing if it was stopped before its first tree.
  std::optional<Weight> bound{};
};

/// Looks for the node penalties under which the least 1-tree is longest (Held and Karp, 1971). It
/// is the volume algorithm of Barahona and Anbil (2000): each trial steps from the best penalties
/// so far, along an average of the recent trees' excess degrees. Trials use a sparse graph. Now and
/// then the best is priced on the complete graph, and only a priced one counts.
class Ascent {
 public:
  /// The graph has at least four nodes, and no allowed edge is further from 0 than `longest`.
  [[gnu::cold]] Ascent(CompleteGraph& graph, const RouteRules& rules, Weight longest,
                       const StopSignal* signal)
      : graph_(graph),
        rules_(rules),
        signal_(signal),
        n_(rules.cycle_size()),
        limit_(4 * static_cast<double>(longest)),
        trees_(trees_of(graph, rules)),
        best_(rules.is_directed() ? Assignment(graph, rules, longest).penalties(signal)
                                  : std::vector<Weight>(n_)),
        trial_(n_),
        direction_(n_) {}

  Ascended run(int trials) {
    if (begin()) climb(trials);
    return finish();
  }

  /// Finds the first tree. Returns false if it is stopped, and only `finish` may then follow.
  [[gnu::cold]] bool begin() {
    priced_.penalties = best_;
    offer(priced_.penalties);
    return priced_.bound.has_value();
  }

  // These three are of the best penalties that have been priced.
  const std::vector<Weight>& penalties() const { return priced_.penalties; }
  Weight bound() const { return *priced_.bound; }
  WeightedEdges edges() const { return trees_.edges(); }

  /// Of the size of a penalty.
  Weight limit() const { return static_cast<Weight>(limit_); }

  /// By the sparse graph, so the true bound may be lower.
  Weight estimate(std::span<const Weight> penalties) { return trees_.find(penalties); }

  /// Prices some penalties, and keeps them if they are better. Returns whether they were.
  [[gnu::cold]] bool offer(std::span<const Weight> penalties) {
    for (City node = 0; node < n_; ++node) {
      // Its degree is 2 anyway, and the penalty keeps other edges away.
      best_[node] =
          is_inside_chain(node) ? limit() : within_limit(static_cast<double>(penalties[node]));
    }
    const std::optional<Weight> before = priced_.bound;
    return price() && priced_.bound > before;
  }

  void climb(int trials) {
    best_ = priced_.penalties;
    best_bound_ = trees_.find(best_);
    is_tour_ = tree_is_tour();
    step_ = first_step_;
    least_step_ = std::max(step_ * 1e-7, 0.5);
    for (City node = 0; node < n_; ++node) direction_[node] = trees_.degrees()[node] - 2;
    const double memory = std::clamp(50.0 / trials, 0.03, 0.3);
    const double shrinking = std::max(1 - 18.0 / trials, 0.75);
    int interval = 8;
    for (int done = 0; done < trials && !is_over();) {
      const int end = std::min(done + interval, trials);
      for (; done < end && !is_over(); ++done) try_step(memory, shrinking);
      // Pricing comes sooner if it took back much of the gain.
      const Weight claimed = best_bound_;
      const Weight gain = claimed - *priced_.bound;
      if (gain > 0 && !price()) break;
      const bool was_misled = gain > 0 && 3 * (claimed - best_bound_) > gain;
      interval = was_misled ? std::max(interval * 2 / 3, 5) : std::min(interval * 3 / 2, 150);
    }
  }

  /// Makes the penalties add up to 0, so that they change no tour's length.
  [[gnu::cold]] Ascended finish() {
    std::vector<Weight>& penalties = priced_.penalties;
    Weight highest = -no_weight;
    for (City node = 0; node < n_; ++node)
      highest = is_inside_chain(node) ? highest : std::max(highest, penalties[node]);
    Weight sum = 0;
    for (City node = 0; node < n_; ++node) {
      if (is_inside_chain(node)) penalties[node] = highest > -no_weight ? highest : 0;
      sum += penalties[node];
    }
    for (City node = 0; node < n_; ++node) {
      const Weight share = sum / (n_ - node);
      penalties[node] -= share;
      sum -= share;
    }
    return std::move(priced_);
  }

 private:
  static constexpr int nearest = 5;

  static OneTrees trees_of(CompleteGraph& graph, const RouteRules& rules) {
    WeightedEdges fixed;
    for (City node = 0; node < rules.cycle_size() && rules.fixed_count() > 0; ++node) {
      for (const City partner : rules.partners(node).to) {
        if (partner > node) fixed.push_back({node, partner, graph.weight(node, partner)});
      }
    }
    const std::span<const Weight> last = graph.row(rules.cycle_size() - 1);
    return {{last.begin(), last.end()}, fixed};
  }

  bool is_inside_chain(City node) const { return !rules_.partners(node).has(no_city); }

  /// A step too small to change a penalty, or a tree that is a tour, leaves nothing to gain.
  bool is_over() const { return step_ < least_step_ || is_tour_ || must_stop(signal_); }

  Weight within_limit(double penalty) const {
    return static_cast<Weight>(std::clamp(penalty, -limit_, limit_));
  }

  bool tree_is_tour() const {
    int others = 0;
    for (const int degree : trees_.degrees()) others |= degree ^ 2;
    return others == 0;
  }

  /// Makes `best_bound_` true, and goes back to the last priced penalties if those were better.
  [[gnu::cold]] bool price() {
    WeightedEdges edges;
    if (!graph_.price(best_, nearest + static_cast<int>(rules_.is_directed()), edges, signal_))
      return false;
    if (!priced_.bound) {
      first_step_ = typical_choice(edges);
      clusters_.find(edges, n_, first_step_);
    }
    trees_.renew(edges);
    best_bound_ = trees_.find(best_);
    is_tour_ = tree_is_tour();
    if (best_bound_ >= priced_.bound.value_or(best_bound_)) {
      priced_ = {best_, best_bound_};
    } else {
      best_ = priced_.penalties;
      best_bound_ = *priced_.bound;
    }
    return true;
  }

  /// By how much a node's few shortest edges differ, which is what penalties must overcome.
  [[gnu::cold]] double typical_choice(const WeightedEdges& edges) const {
    std::vector<Weight> least(n_, no_weight);
    std::vector<Weight> most(n_, -no_weight);
    for (const auto [a, b, weight] : edges) {
      if (weight >= no_weight || rules_.partners(a).has(b) || is_inside_chain(b)) continue;
      least[a] = std::min(least[a], weight + best_[b]);
      most[a] = std::max(most[a], weight + best_[b]);
    }
    Buffer<Weight> spreads;
    for (City node = 0; node < n_; ++node) {
      if (most[node] > least[node]) spreads.push_back(most[node] - least[node]);
    }
    if (spreads.empty()) return limit_ / 16;
    const Weight quartile = select_nth(spreads, spreads.size() * 3 / 4);
    const auto sum =
        static_cast<double>(std::accumulate(spreads.begin(), spreads.end(), Weight{0}));
    return std::max(static_cast<double>(quartile), sum / size_of(spreads));
  }

  void try_step(double memory, double shrinking) {
    clusters_.follow(direction_);
    for (City node = 0; node < n_; ++node)
      trial_[node] = within_limit(static_cast<double>(best_[node]) +
                                  product(step_, direction_[node] + clusters_.shift(node)));
    const Weight bound = trees_.find(trial_);
    const bool points_on = turn_direction(memory);
    if (bound <= best_bound_) {
      step_ *= shrinking;
      return;
    }
    best_.swap(trial_);
    best_bound_ = bound;
    is_tour_ = tree_is_tour();
    if (points_on) step_ *= 1.2;
  }

  /// Mixes in the last tree's excess degrees, so that the direction gets as short as `memory`
  /// allows. Returns whether they point the same way.
  bool turn_direction(double memory) {
    const std::span<const int> degrees = trees_.degrees();
    double own = 0;
    double shared = 0;
    std::int64_t excess = 0;
    for (City node = 0; node < n_; ++node) {
      const std::int64_t over = degrees[node] - 2;
      own += square(direction_[node]);
      shared += product(direction_[node], static_cast<double>(over));
      excess += over * over;
    }
    const double apart = (own - shared) + (static_cast<double>(excess) - shared);
    const double share =
        apart > 0 ? std::clamp((own - shared) / apart, memory / 10, memory) : memory;
    for (City node = 0; node < n_; ++node)
      direction_[node] += product(share, degrees[node] - 2 - direction_[node]);
    return shared >= 0;
  }

  CompleteGraph& graph_;
  const RouteRules& rules_;
  const StopSignal* signal_;
  int n_;
  /// Of a penalty's size, so that no sum overflows.
  double limit_;
  OneTrees trees_;

  Ascended priced_;
  std::vector<Weight> best_;
  Weight best_bound_ = 0;
  bool is_tour_ = false;
  std::vector<Weight> trial_;
  std::vector<double> direction_;
  Clusters clusters_;
  double first_step_ = 0;
  double step_ = 0;
  double least_step_ = 0;
};

}  // namespace subtour::detail
