#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

#include "subtour/detail/core/disjoint_sets.hpp"
#include "subtour/detail/core/scratch.hpp"
#include "subtour/detail/crossover/alternating_cycles.hpp"

namespace subtour {

/// Generalized partition crossover 2 (Tinos, Whitley and Ochoa, 2020). The edges that only one
/// parent has split into small alternating cycles, the candidates. A candidate is free if either
/// parent's edges in it leave one tour, and those that are not are fused and tested again. In each
/// free one the child takes the shorter parent's edges; all others are one more choice. So the
/// child has no foreign edge and is never longer than either parent. About O(n).
class Gpx2 : public detail::CrossoverFrame<Gpx2> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "gpx2";

 private:
  friend CrossoverFrame;

  /// A portal is an end whose subtour leads to another candidate. A parent passes through a
  /// candidate from one portal to another.
  struct Passage {
    int entry, exit;
  };

  struct Candidate {
    bool is_free = false;
    bool is_fused = false;
    /// How often the first parent comes to it from another that is not free.
    int runs = 0;
    /// Its first three neighbours, and the subtours that lead to each.
    std::array<int, 3> neighbours{-1, -1, -1};
    std::array<int, 3> paths{};
    /// For each parent, its first entry and last exit.
    std::array<Passage, 2> span{{{-1, -1}, {-1, -1}}};
  };

  [[gnu::noinline]] void prepare(int n) {
    parts_.reserve(n);
    cycles_.reserve(n);
    candidates_.reserve(std::size_t{2} * n);
    paired_.reserve(std::size_t{2} * n);
    fusions_.reserve(2 * n);
    for (auto& passages : passages_) passages.reserve(n);
  }

  template <class A, class B, class Children, class P, class G>
  void cross(const A& a, const B& b, const Children& children, const P& problem, G& /*rng*/) {
    if (!parts_.cut(a, b)) return detail::copy_parents(a, b, children);
    find_free_candidates();
    const auto choice = [&](int end) { return at(end).is_free ? of(end) : parts_.ends(); };
    parts_.write(a, children, problem, choice,
                 [&](int end) { return choice(cycles_.twin_for(end)); });
  }

  [[gnu::noinline]] void find_free_candidates() {
    cycles_.find(parts_);
    candidates_.assign(parts_.ends(), {});
    fusions_.reset(parts_.ends());
    test_inside();
    test_outside();
    for (int round = 0; round < 3; ++round) {
      fuse_neighbours();
      test_inside();
    }
    fuse_chains();
    test_inside();
    while (test_outside()) {
    }
  }

  int of(int end) { return cycles_.cycle_of()[end]; }
  Candidate& at(int end) { return candidates_[of(end)]; }

  /// Lists a parent's passages in its order, which `joined(end)` gives.
  template <class Joined>
  void list_passages(detail::Buffer<Passage>& passages, const Joined& joined) {
    passages.clear();
    int start = 0;
    while (start < parts_.ends() && of(start) == of(start ^ 1)) ++start;
    if (start == parts_.ends()) return;
    for (int entry = start; passages.empty() || entry != start; entry = passages.back().exit ^ 1) {
      int exit = joined(entry);
      while (of(exit ^ 1) == of(exit)) exit = joined(exit ^ 1);
      passages.push_back({entry, exit});
    }
  }

  /// A candidate is free if both parents pair its portals alike.
  void test_inside() {
    for (int& candidate : cycles_.cycle_of()) candidate = fusions_.root(candidate);
    list_passages(passages_[0], [&](int end) { return parts_.in_first(end); });
    list_passages(passages_[1], [&](int end) { return cycles_.in_second(end); });
    drop_free_passages();
    paired_.resize(parts_.ends());
    for (const auto [entry, exit] : passages_[0]) {
      paired_[entry] = exit;
      paired_[exit] = entry;
      at(entry) = {.is_free = true};
    }
    for (const auto [entry, exit] : passages_[1])
      at(entry).is_free = at(entry).is_free && paired_[entry] == exit;
    drop_free_passages();
  }

  /// One is free too if only free candidates lie between its passages. Returns whether any was.
  bool test_outside() {
    const auto& passages = passages_[0];
    for (const Passage passage : passages) at(passage.entry).runs = 0;
    for (int place = 0, count = detail::size_of(passages); place < count; ++place) {
      const int entry = passages[place].entry;
      at(entry).runs +=
          static_cast<int>(of(entry) != of(passages[detail::before(place, count)].entry));
    }
    for (const Passage passage : passages) at(passage.entry).is_free = at(passage.entry).runs <= 1;
    return drop_free_passages();
  }

  bool drop_free_passages() {
    const std::size_t before = passages_[0].size();
    for (auto& passages : passages_)
      passages.erase_if([&](Passage passage) { return at(passage.entry).is_free; });
    return passages_[0].size() < before;
  }

  /// A candidate with one or two neighbours joins the one that more subtours lead to.
  void fuse_neighbours() {
    for (const auto [entry, exit] : passages_[0]) {
      for (const int portal : {entry, exit}) count_path(at(portal), of(portal ^ 1));
    }
    for (const Passage passage : passages_[0]) {
      Candidate& own = at(passage.entry);
      const int closest = own.neighbours[own.paths[1] > own.paths[0] ? 1 : 0];
      Candidate& other = candidates_[closest];
      if (own.paths[2] > 0 || own.is_fused || other.is_fused || other.is_free) continue;
      own.is_fused = other.is_fused = true;
      fusions_.unite(closest, of(passage.entry));
    }
  }

  static void count_path(Candidate& own, int neighbour) {
    int slot = 0;
    while (slot < 2 && own.paths[slot] > 0 && own.neighbours[slot] != neighbour) ++slot;
    own.neighbours[slot] = neighbour;
    ++own.paths[slot];
  }

  /// Fuses candidates that follow each other in a parent, except at a portal by which both parents
  /// first enter or last leave its candidate.
  void fuse_chains() {
    for (const int parent : {0, 1}) {
      for (const auto [entry, exit] : passages_[parent]) {
        Passage& span = at(entry).span[parent];
        span = {span.entry < 0 ? entry : span.entry, exit};
      }
    }
    const auto is_outermost = [&](int portal) {
      const auto ends_there = [&](Passage span) {
        return portal == span.entry || portal == span.exit;
      };
      return ends_there(at(portal).span[0]) && ends_there(at(portal).span[1]);
    };
    for (const auto& passages : passages_) {
      for (int place = 0, count = detail::size_of(passages); place < count; ++place) {
        const int exit = passages[place].exit;
        const int entry = passages[detail::after(place, count)].entry;
        if (!is_outermost(exit) && !is_outermost(entry)) fusions_.unite(of(exit), of(entry));
      }
    }
  }

  detail::Scratch<detail::Partition> parts_;
  detail::Scratch<detail::AlternatingCycles> cycles_;
  detail::DisjointSets fusions_;
  detail::Buffer<Candidate> candidates_;
  /// Of each parent, through the candidates that are not free.
  std::array<detail::Buffer<Passage>, 2> passages_;
  detail::Buffer<int> paired_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
