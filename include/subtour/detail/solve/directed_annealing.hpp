#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>

#include "subtour/core/random.hpp"
#include "subtour/detail/bound/bottlenecks.hpp"
#include "subtour/detail/core/shortlist.hpp"
#include "subtour/detail/problem/spanning_tree.hpp"
#include "subtour/detail/solve/subtour_branching.hpp"

namespace subtour::detail {

/// Iterated local search on a few cities with one-way distances. Its moves exchange two stretches
/// that follow each other (Kanellakis and Papadimitriou, 1980) or reverse one, and it accepts a
/// longer tour now and then.
class DirectedAnnealing {
 public:
  explicit DirectedAnnealing(const DirectedTable& table)
      : table_(table),
        n_(table.n),
        now_{Buffer<City>(2 * n_ + 1), Buffer<int>(n_)},
        is_queued_(n_),
        turning_(n_ + 1),
        part_(n_) {
    const Bottlenecks bottlenecks(n_, tree_of_mean_distances());
    Buffer<std::int64_t> choices;
    for (City from = 0; from < n_; ++from) {
      list_near(from, bottlenecks);
      choices.push_back(near(from)[2].length);
    }
    typical_ = static_cast<double>(select_nth(choices, n_ / 2));
  }

  /// Begins with a random tour, and puts any that is shorter than `length` in the place of `tour`.
  void run(Buffer<City>& tour, std::int64_t& length, int kicks, Rng& rng) {
    view(part_).set_identity();
    subtour::shuffle(part_, rng);
    write(0, n_);
    measure();
    for (City city = 0; city < n_; ++city) enqueue(city);
    descend();
    State kept = now_;
    for (int done = 0; length > 0; ++done) {
      if (now_.length < length) {
        length = now_.length;
        std::copy_n(now_.order.begin(), n_, tour.begin());
      }
      if (done == kicks || (done % 64 == 0 && stop_requested(rng))) return;
      const double heat =
          1.8 * typical_ * (10 * kicks - 7 * done) / (10 * kicks) * random_unit(rng);
      static_cast<double>(now_.length - kept.length) <= heat ? kept = now_ : now_ = kept;
      are_turns_known_ = false;
      random_below(rng, 5) == 0 ? reverse_at_random(rng) : bridge_at_random(rng);
      descend();
    }
  }

 private:
  static constexpr int width = 8;

  struct Near {
    std::int64_t length;
    City city;
  };

  struct State {
    /// Twice round, so that any stretch lies in a row.
    Buffer<City> order;
    Buffer<int> position;
    std::int64_t length = 0;
  };

  std::span<const Near> near(City city) const { return {&near_[city * width], width}; }

  [[gnu::cold]] WeightedEdges tree_of_mean_distances() const {
    Buffer<Weight> row(n_);
    const auto row_of = [&](City city) {
      for (City other = 0; other < n_; ++other)
        row[other] = (table_(city, other) + table_(other, city)) / 2;
      return std::span<const Weight>(row);
    };
    WeightedEdges edges;
    for (const auto [length, city, parent] : spanning_tree<Weight>(n_, row_of))
      edges.push_back({city, parent, length});
    return edges;
  }

  /// Six cities by distance. Two more are those whose edges exceed their bottlenecks least, since
  /// only such edges leave a cluster.
  [[gnu::cold]] void list_near(City from, const Bottlenecks& bottlenecks) {
    const std::size_t first = near_.size();
    Shortlist<std::int64_t> best;
    for (const bool is_by_excess : {false, true}) {
      best.reset(is_by_excess ? 2 : width - 2);
      for (City to = after(from, n_); to != from; to = after(to, n_)) {
        const std::int64_t key =
            table_(from, to) - (is_by_excess ? bottlenecks.between(from, to) : 0);
        if (best.wants(key) && std::none_of(near_.begin() + first, near_.end(),
                                            [&](Near listed) { return listed.city == to; }))
          best.offer(key, to);
      }
      for (const auto& entry : best.entries())
        near_.push_back({table_(from, entry.item), entry.item});
    }
    if (near_.back().length < near_.end()[-2].length) std::swap(near_.back(), near_.end()[-2]);
  }

  int steps_to(City city, int from) const { return steps(from, now_.position[city], n_); }

  void enqueue(City city) {
    if (!std::exchange(is_queued_[city], true)) queue_.push_back(city);
  }

  void measure() {
    now_.length = 0;
    for (int place = 0; place < n_; ++place)
      now_.length += table_(now_.order[place], now_.order[place + 1]);
  }

  /// Puts the first cities of `part_` into the tour.
  void write(int first, int count) {
    for (int step = 0, place = wrapped(first, n_); step < count; ++step, place = after(place, n_)) {
      now_.order[place] = now_.order[place + n_] = part_[step];
      now_.position[part_[step]] = place;
    }
    are_turns_known_ = false;
  }

  /// Of the three stretches that follow a place, it moves the two shorter.
  void exchange(int place, int second, int third) {
    for (const int step : {0, 1, second - 1, second, third - 1, third})
      enqueue(now_.order[place + step]);
    std::array sizes{second - 1, third - second, n_ + 1 - third};
    for (place = after(place, n_); sizes[2] < std::max(sizes[0], sizes[1]);
         sizes = {sizes[1], sizes[2], sizes[0]})
      place = wrapped(place + sizes[0], n_);
    const City* const first = &now_.order[place];
    std::rotate_copy(first, first + sizes[0], first + sizes[0] + sizes[1], part_.begin());
    write(place, sizes[0] + sizes[1]);
  }

  void reverse(int place, int count) {
    const City* const before = &now_.order[place];
    for (int step = 0; step <= count + 1; ++step) enqueue(before[step]);
    std::reverse_copy(before + 1, before + 1 + count, part_.begin());
    write(place + 1, count);
  }

  /// What it costs to drive a stretch the other way.
  std::int64_t cost_of_turning(int first, int last) {
    for (int place = 1; !are_turns_known_ && place <= n_; ++place) {
      const City* const to = &now_.order[place];
      turning_[place] = turning_[place - 1] + table_(*to, to[-1]) - table_(to[-1], *to);
    }
    are_turns_known_ = true;
    first = wrapped(first, n_);
    last = wrapped(last, n_);
    return turning_[last] - turning_[first] + (last < first ? turning_[n_] : 0);
  }

  void improve_at(City city) {
    const int place = now_.position[city];
    const City* const from = &now_.order[place];
    const std::int64_t removed = table_(city, from[1]);
    for (const auto [added, next] : near(city)) {
      if (added >= removed) return;
      const int second = steps_to(next, place);
      const std::int64_t gain = removed - added + table_(from[second - 1], next);
      for (const auto [length, beyond] : near(from[second - 1])) {
        if (length >= gain) break;
        const int third = beyond == city ? n_ : steps_to(beyond, place);
        const std::int64_t whole =
            third > second
                ? gain - length + table_(from[third - 1], beyond) - table_(from[third - 1], from[1])
                : 0;
        if (whole <= 0) continue;
        now_.length -= whole;
        return exchange(place, second, third);
      }
      std::int64_t whole =
          removed - added + table_(next, from[second + 1]) - table_(from[1], from[second + 1]);
      if (whole > -removed) whole -= cost_of_turning(place + 1, place + second);
      if (whole <= 0) continue;
      now_.length -= whole;
      return reverse(place, second);
    }
  }

  void descend() {
    while (!queue_.empty()) {
      const City city = queue_.back();
      queue_.pop_back();
      is_queued_[city] = false;
      improve_at(city);
    }
  }

  void reverse_at_random(Rng& rng) {
    const int place = random_below(rng, n_);
    const int count = steps_to(near(now_.order[place])[random_below(rng, width)].city, place);
    reverse(place, count > 1 ? count : 2 + random_below(rng, n_ - 2));
    measure();
  }

  /// A double bridge, whose cuts mostly lie along a walk between near cities.
  void bridge_at_random(Rng& rng) {
    const int place = random_below(rng, n_);
    std::array<int, 4> cuts{};
    while (cuts[0] == cuts[1] || cuts[1] == cuts[2] || cuts[2] == cuts[3]) {
      City city = now_.order[place];
      for (int index = 1; index < 4; ++index) {
        for (int step = 0; step < 2; ++step) city = near(city)[random_below(rng, width)].city;
        cuts[index] = random_below(rng, 8) > 0 ? steps_to(city, place) : random_below(rng, n_);
      }
      sort_by_insertion(cuts.data(), cuts.data() + 4, Less{});
    }
    const City* const from = &now_.order[place];
    City* out = part_.begin();
    for (int index = 3; index >= 0; --index) {
      const City* const cut = from + cuts[index];
      now_.length += table_(*cut, from[cuts[index ^ 2] + 1]) - table_(*cut, cut[1]);
      enqueue(cut[0]);
      enqueue(cut[1]);
      if (index > 0) out = std::copy(from + cuts[index - 1] + 1, cut + 1, out);
    }
    write(place + 1, cuts[3]);
  }

  const DirectedTable& table_;
  int n_;
  Buffer<Near> near_;
  /// The cost of a city's third choice.
  double typical_ = 0;
  State now_;
  Buffer<City> queue_;
  Buffer<bool> is_queued_;
  /// From the first place up to each.
  Buffer<std::int64_t> turning_;
  bool are_turns_known_ = false;
  Buffer<City> part_;
};

}  // namespace subtour::detail
