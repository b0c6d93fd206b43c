#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

namespace detail {

/// How many tours have each edge. Each city lists its edges to higher cities, so memory follows
/// the edges that occur and not n^2.
class EdgeCounts {
 public:
  void reset(int n) {
    rows_.assign(n, {});
    overflow_.clear();
  }

  int count(Edge edge) const {
    const City high = std::max(edge.a, edge.b);
    for (const Row* row = &rows_[std::min(edge.a, edge.b)];; row = &overflow_[row->next]) {
      int found = 0;
      for (int slot = 0; slot < Row::slots; ++slot)
        found |= row->cities[slot] == high ? row->counts[slot] : 0;
      if (found != 0 || row->next < 0) return found;
    }
  }

  void change(Edge edge, int by) {
    const City high = std::max(edge.a, edge.b);
    Row* row = &rows_[std::min(edge.a, edge.b)];
    Row* vacant_row = nullptr;
    int vacant = 0;
    for (;; row = &overflow_[row->next]) {
      for (int slot = 0; slot < Row::slots; ++slot) {
        if (row->cities[slot] == high) {
          row->counts[slot] += by;
          return;
        }
        if (vacant_row == nullptr && row->counts[slot] == 0) {
          vacant_row = row;
          vacant = slot;
        }
      }
      if (row->next < 0) break;
    }
    if (vacant_row == nullptr) {
      row->next = size_of(overflow_);
      vacant_row = &overflow_.emplace_back();
    }
    vacant_row->cities[vacant] = high;
    vacant_row->counts[vacant] = by;
  }

 private:
  /// One cache line. City 0 is never the higher end, so zeros mean an unused slot.
  struct alignas(64) Row {
    static constexpr int slots = 7;
    std::array<City, slots> cities{};
    std::array<int, slots> counts{};
    int next = -1;
  };

  std::vector<Row> rows_;
  std::vector<Row> overflow_;
};

}  // namespace detail

/// Entropy-preserving replacement (Nagata and Kobayashi, 2013). Of the children that are shorter
/// than their first parent, the one with the most gain per loss of the population's edge entropy
/// replaces it; a child that loses no entropy beats all that do. O(1) for each edge of an edit.
class Entropy : public JudgesEdits, public detail::Own<Entropy> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "entropy";

  /// Builds the tables from a range of tours.
  template <class Population>
  void start(const Population& population) {
    const int size = detail::size_of(population);
    counts_.reset(size > 0 ? detail::size_of(*std::ranges::begin(population)) : 0);
    for (const auto& member : population) {
      const auto tour = detail::view(member);
      for (int position = 0, n = tour.size(); position < n; ++position) {
        counts_.change({tour[position], tour[detail::after(position, n)]}, 1);
      }
    }
    // Whole numbers, so that an edit that only moves counts about loses exactly nothing.
    const auto term = [](int count) {
      return count == 0 ? 0 : static_cast<std::int64_t>(detail::logarithm(count) * count * unit);
    };
    rise_.resize(size + 1);
    for (int count = 0; count <= size; ++count) rise_[count] = term(count + 1) - term(count);
  }

  /// Higher is better; an edit that scores 0 or less is never applied. Safe from many threads.
  template <class L>
  double score(const Edit<L>& edit) const {
    if (!(edit.gain > 0)) return 0;
    std::int64_t loss = 0;
    for (const Edge edge : edit.removed) loss -= rise_[std::max(counts_.count(edge), 1) - 1];
    for (const Edge edge : edit.added) loss += rise_[counts_.count(edge)];
    const auto gain = static_cast<double>(edit.gain);
    return loss > 0 ? gain / static_cast<double>(loss) : gain * 0x1p64;
  }

  /// Notes an edit that will be applied.
  template <class L>
  void accept(const Edit<L>& edit) {
    for (const Edge edge : edit.removed) counts_.change(edge, -1);
    for (const Edge edge : edit.added) counts_.change(edge, 1);
  }

 private:
  static constexpr double unit = 0x1p28;

  detail::EdgeCounts counts_;
  detail::Buffer<std::int64_t> rise_;  // Of F log F, from a count to the next.
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
