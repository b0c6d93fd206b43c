#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "subtour/crossover/subtours.hpp"
#include "subtour/detail/core/buffer.hpp"

namespace subtour {

/// Complete subtour exchange (Katayama, Hirabayashi and Narihisa, 1998). The candidates are each
/// parent with any non-empty set of its subtours reversed in place; the children are the two
/// shortest. A dynamic program finds them in O(n), without listing the sets.
class Csex : public detail::CrossoverFrame<Csex> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "csex";

  /// Which subtours may be reversed.
  enum class Paths : std::uint8_t { opposite, all };

  Csex() = default;
  /// With these subtours as the ones that it may reverse.
  explicit Csex(Paths paths) : paths_(paths) {}

  void list_parameters(detail::Parameters& list) const { list.add(paths_); }

 private:
  friend CrossoverFrame;

  /// Two winners and perhaps the unchanged parent.
  static constexpr int kept = 3;

  /// A way to orient the subtours so far: its joins' length, and the way that it extends.
  template <class L>
  struct Way {
    L length;
    std::uint8_t source;
    bool changed;
  };

  template <class L>
  struct Best {
    std::array<Way<L>, kept> ways{};
    int count = 0;

    void offer(const Way<L>& way) {
      if (count == kept && !(way.length < ways[kept - 1].length)) return;
      int place = count < kept ? count++ : kept - 1;
      for (; place > 0 && way.length < ways[place - 1].length; --place)
        ways[place] = ways[place - 1];
      ways[place] = way;
    }
  };

  template <class L>
  struct Podium {
    std::array<L, 2> lengths{};
    int count = 0;
  };

  void prepare(int n) {
    subtours_.reserve(n);
    sources_.resize(n + 1);
    for (auto& winner : winners_) winner.resize(n);
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& /*rng*/) {
    Podium<Length<P>> podium;
    enter_candidates(a, b, problem, podium);
    enter_candidates(b, a, problem, podium);
    if (podium.count == 0) return detail::copy_parents(a, b, children);
    for (int index = 0; index < children.size(); ++index)
      children[index].assign(winners_[index % podium.count]);
  }

  bool may_reverse(int subtour) const {
    if (subtours_.is_single(subtour)) return false;
    return paths_ == Paths::all || subtours_.in_second_parent(subtours_.city(2 * subtour)).to[0] ==
                                       subtours_.inner_neighbour(2 * subtour);
  }

  template <class A, class B, class P, class L>
  void enter_candidates(const A& parent, const B& mate, const P& problem, Podium<L>& podium) {
    subtours_.cut(parent, mate);
    if (subtours_.size() == 1) return;
    L inside = 0;
    for (int subtour = 0; subtour < subtours_.size(); ++subtour)
      inside += detail::open_length(detail::view(subtours_[subtour]), problem);
    for (int first_reversed = 0; first_reversed <= static_cast<int>(may_reverse(0));
         ++first_reversed) {
      const Best<L> best = go_round(first_reversed, problem);
      for (int rank = 0; rank < best.count; ++rank) {
        const L length = inside + best.ways[rank].length;
        if (!best.ways[rank].changed || (podium.count == 2 && !(length < podium.lengths[1])))
          continue;
        const int place = podium.count < 2 ? podium.count++ : 1;
        podium.lengths[place] = length;
        write_candidate(parent, best.ways[rank].source, detail::view(winners_[place]));
        if (place == 0 || !(length < podium.lengths[0])) continue;
        std::swap(podium.lengths[0], podium.lengths[1]);
        std::swap(winners_[0], winners_[1]);
      }
    }
  }

  /// A subtour's direction affects only its two joins, so the best ways to reach each direction
  /// of each subtour are all that must be remembered.
  template <class P>
  Best<Length<P>> go_round(int first_reversed, const P& problem) {
    std::array<Best<Length<P>>, 2> best;
    best[first_reversed].offer({0, 0, first_reversed == 1});
    for (int subtour = 1; subtour < subtours_.size(); ++subtour) {
      std::array<Best<Length<P>>, 2> next;
      for (int reversed = 0; reversed <= static_cast<int>(may_reverse(subtour)); ++reversed) {
        next[reversed] = extend(best, subtour - 1, 2 * subtour + reversed, problem);
        for (int rank = 0; rank < kept; ++rank)
          sources_[subtour][kept * reversed + rank] = next[reversed].ways[rank].source;
      }
      best = next;
    }
    return extend(best, subtours_.size() - 1, first_reversed, problem);
  }

  template <class P>
  Best<Length<P>> extend(const std::array<Best<Length<P>>, 2>& best, int from, int to_end,
                         const P& problem) const {
    Best<Length<P>> extended;
    for (const int reversed : {0, 1}) {
      if (best[reversed].count == 0) continue;
      const auto join = detail::distance(problem, subtours_.city(2 * from + 1 - reversed),
                                         subtours_.city(to_end));
      for (int rank = 0; rank < best[reversed].count; ++rank) {
        const auto& way = best[reversed].ways[rank];
        extended.offer({way.length + join, static_cast<std::uint8_t>(kept * reversed + rank),
                        way.changed || to_end % 2 == 1});
      }
    }
    return extended;
  }

  template <class A, class View>
  void write_candidate(const A& parent, int source, const View& candidate) const {
    candidate.assign(parent);
    for (int subtour = subtours_.size() - 1; subtour >= 0; --subtour) {
      if (source >= kept)
        candidate.reverse(subtours_.position(subtour), detail::size_of(subtours_[subtour]));
      source = sources_[subtour][source];
    }
  }

  Paths paths_ = Paths::opposite;
  detail::SubtourEnds subtours_;
  detail::Buffer<std::array<std::uint8_t, std::size_t{2} * kept>> sources_;
  std::array<detail::Buffer<City>, 2> winners_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
