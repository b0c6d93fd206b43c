#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "subtour/core/edit.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/host/prefetch.hpp"
#include "subtour/problem/linked_tour.hpp"

namespace subtour::detail {

/// The position after which an edge of the tour lies.
inline int cut_of(int one_position, int other_position) {
  const int low = std::min(one_position, other_position);
  const int high = std::max(one_position, other_position);
  return high - low == 1 ? low : high;
}

/// Sorts different positions. Unless they are few for the tour's size it sets and reads bits, as
/// the branches of a comparison sort cannot be predicted.
class CutSorter {
 public:
  void reserve(int n) { bits_.resize(n / 64 + 1); }

  /// Of some of the tour's edges, in order.
  void list_cuts(const LinkedTour& tour, std::span<const Edge> edges, Buffer<int>& cuts) {
    cuts.clear();
    for (const auto [a, b] : edges) cuts.push_back(cut_of(tour.position(a), tour.position(b)));
    sort(cuts, tour.size());
  }

  void sort(Buffer<int>& cuts, int n) {
    if (cuts.size() == 2) {
      const int low = std::min(cuts[0], cuts[1]);
      cuts[1] = std::max(cuts[0], cuts[1]);
      cuts[0] = low;
    } else if (size_of(cuts) < 4 + n / 512) {
      detail::sort(cuts);
    } else {
      reserve(n);
      for (const int cut : cuts) bits_[cut >> 6] |= std::uint64_t{1} << (cut & 63);
      auto out = cuts.begin();
      for (int word = 0; word < size_of(bits_); ++word) {
        for (auto bits = std::exchange(bits_[word], 0); bits != 0; bits &= bits - 1)
          *out++ = 64 * word + std::countr_zero(bits);
      }
    }
  }

 private:
  Buffer<std::uint64_t> bits_;
};

/// Sorted cuts divide a tour into segments. Segment i ends at cut i; segment 0 wraps round.
inline int segment_at(const Buffer<int>& cuts, int position) {
  const int index =
      static_cast<int>(std::lower_bound(cuts.begin(), cuts.end(), position) - cuts.begin());
  return index == size_of(cuts) ? 0 : index;
}

inline Stretch segment_of(const Buffer<int>& cuts, int index, int n) {
  const int first = after(cuts[before(index, size_of(cuts))], n);
  return {first, steps(first, cuts[index], n) + 1};
}

/// Lists the edges in which a child differs from its parent, city by city and without a branch.
/// Each list needs room for two edges a city.
struct EditWriter {
  Edge* removed;
  Edge* added;

  void compare_at(City city, Links old, Links now) {
    for (const int slot : {0, 1}) {
      *removed = {city, old.to[slot]};
      removed += static_cast<int>(city < old.to[slot]) & static_cast<int>(!now.has(old.to[slot]));
      *added = {city, now.to[slot]};
      added += static_cast<int>(city < now.to[slot]) & static_cast<int>(!old.has(now.to[slot]));
    }
  }
};

[[noreturn]] inline void refuse_edit() {
  refuse("an edit does not turn its first parent into one tour");
}

/// Applies edits to linked tours, and opens their tables to the library's operators.
class TourEditor {
 public:
  static const Buffer<Links>& links(const LinkedTour& tour) { return tour.links_; }
  static const Buffer<float>& longest_edges(const LinkedTour& tour) { return tour.longest_edge_; }

  /// A large population does not stay in cache. Streaming a tour in costs far less than missing
  /// it one city at a time.
  static void prefetch(const LinkedTour& tour) {
    for (int first = 0; first < tour.size(); first += 16) {
      detail::prefetch(&tour.positions_[first]);
      detail::prefetch(&tour.order_[first]);
    }
  }

  /// Returns the positions that were rewritten: all but the longest untouched segment.
  template <class P>
  Stretch apply(LinkedTour& tour, const Edit<Length<P>>& edit, const P& problem) {
    if (edit.removed.empty()) return {};
    relink(tour, edit.removed, edit.added);
    for (const Edge edge : edit.added) {
      for (const City city : {edge.a, edge.b}) {
        tour.links_[city].sort();
        const auto [one, other] = tour.links_[city].to;
        tour.longest_edge_[city] = static_cast<float>(
            std::max(detail::distance(problem, city, one), detail::distance(problem, city, other)));
      }
    }
    return reorder(tour);
  }

  static void check_cities(std::span<const Edge> edges, int n) {
    for (const Edge edge : edges) {
      check_index(edge.a, n, "a city of an edit");
      check_index(edge.b, n, "a city of an edit");
    }
  }

 private:
  void relink(LinkedTour& tour, std::span<const Edge> removed, std::span<const Edge> added) {
    for (const auto [a, b] : removed) {
      if (!tour.has_edge(a, b)) refuse_edit();
      tour.links_[a].replace(b, no_city);
      tour.links_[b].replace(a, no_city);
    }
    for (const auto [a, b] : added) {
      if (a == b || !tour.links_[a].has(no_city) || !tour.links_[b].has(no_city)) refuse_edit();
      tour.links_[a].replace(no_city, b);
      tour.links_[b].replace(no_city, a);
    }
    sorter_.list_cuts(tour, removed, cuts_);
  }

  Stretch longest_segment(int n) const {
    Stretch longest;
    for (int index = 0; index < size_of(cuts_); ++index) {
      const Stretch segment = segment_of(cuts_, index, n);
      if (segment.count > longest.count) longest = segment;
    }
    return longest;
  }

  /// Follows the new links from the end of the longest segment, a whole segment at a time.
  Stretch reorder(LinkedTour& tour) {
    const int n = tour.size();
    const Stretch kept = longest_segment(n);
    const Stretch moved{wrapped(kept.first + kept.count, n), n - kept.count};
    const int kept_last = before(moved.first, n);
    City city = tour[kept_last];
    City previous = kept.count > 1 ? tour[before(kept_last, n)] : tour.links_[city].to[0];
    sequence_.resize(moved.count);
    for (int filled = 0; filled < moved.count;) {
      const City entry = tour.links_[city].other_than(previous);
      const Stretch segment = segment_of(cuts_, segment_at(cuts_, tour.position(entry)), n);
      if (segment.first == kept.first) refuse_edit();
      const int straight = std::min(segment.count, n - segment.first);
      const auto out = sequence_.begin() + filled;
      std::copy_n(tour.begin(), segment.count - straight,
                  std::copy_n(tour.begin() + segment.first, straight, out));
      if (*out != entry) std::reverse(out, out + segment.count);
      filled += segment.count;
      previous = segment.count > 1 ? sequence_[filled - 2] : city;
      city = sequence_[filled - 1];
    }
    const int straight = std::min(moved.count, n - moved.first);
    place(tour, moved.first, 0, straight);
    place(tour, 0, straight, moved.count - straight);
    return moved;
  }

  void place(LinkedTour& tour, int position, int from, int count) const {
    std::copy_n(sequence_.begin() + from, count, tour.order_.begin() + position);
    for (int i = 0; i < count; ++i) tour.positions_[sequence_[from + i]] = position + i;
  }

  Buffer<int> cuts_;
  Buffer<City> sequence_;
  CutSorter sorter_;
};

}  // namespace subtour::detail
