#pragma once

#include "subtour/detail/host/begin.inc"

#include <string_view>

#include "subtour/construction/greedy_edge.hpp"
#include "subtour/detail/crossover/frame.hpp"
#include "subtour/detail/crossover/path_joiner.hpp"

namespace subtour {

/// A loose reconstruction after Bui and Moon (1994). Each city's gene is its successor, and the
/// genes lie in the order of the greedy-edge tour, so that near cities have near genes. That order
/// is cut at random, and the parents give the pieces in turn. Genes that fit no tour are dropped,
/// and the paths are joined greedily. Each call costs a `GreedyEdge` and the joins of `Natural`.
class BuiMoon : public detail::CrossoverFrame<BuiMoon> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "bui-moon";

  /// With five cuts.
  BuiMoon() = default;
  /// With this many cuts.
  explicit BuiMoon(int cuts) : cuts_(detail::checked_at_least(cuts, 1, "the number of cuts")) {}

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    const int n = detail::cities_of(problem);
    greedy_.reserve(problem);
    order_.resize(n);
    is_cut_.reserve(n);
    has_predecessor_.reserve(n);
    first_.reserve(n);
    second_.reserve(n);
    paths_.reserve(n);
  }

  void list_parameters(detail::Parameters& list) const { list.add(cuts_); }

 private:
  friend CrossoverFrame;

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& rng) {
    const int n = a.size();
    greedy_(order_, problem, rng);
    detail::fill_links(a, first_);
    detail::fill_links(b, second_);
    for (int index = 0; index < children.size(); ++index) {
      if (index % 2 == 0) draw_cuts(n, rng);
      take_genes(index % 2 == 0);
      paths_.write(children[index], problem, rng);
    }
  }

  template <class G>
  void draw_cuts(int n, G& rng) {
    is_cut_.assign(n, false);
    for (int cut = 0; cut < cuts_; ++cut) is_cut_[1 + random_below(rng, n - 1)] = true;
  }

  void take_genes(bool is_from_first) {
    const int n = detail::size_of(order_);
    paths_.reset(n);
    has_predecessor_.assign(n, false);
    for (int place = 0; place < n; ++place) {
      is_from_first ^= is_cut_[place];
      const City city = order_[place];
      const City successor = (is_from_first ? first_ : second_)[city].to[1];
      if (!has_predecessor_[successor]) has_predecessor_[successor] = paths_.add(city, successor);
    }
  }

  int cuts_ = 5;
  GreedyEdge greedy_;
  detail::Buffer<City> order_;
  detail::Buffer<bool> is_cut_;
  detail::Buffer<bool> has_predecessor_;
  detail::Buffer<detail::Links> first_;
  detail::Buffer<detail::Links> second_;
  detail::PathJoiner paths_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
