#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "subtour/core/random.hpp"
#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/problem/erased_problem.hpp"
#include "subtour/detail/problem/weights.hpp"

namespace subtour::detail {

/// The answers of a distance function. It has room for all pairs if they fit, and is else a cache.
/// Threads may share it.
template <class L>
class DistanceMemo {
 public:
  /// Its pages are touched only when they are used.
  [[gnu::cold]] DistanceMemo(int n, bool is_directed, double bytes)
      : n_(n), is_directed_(is_directed) {
    const std::size_t pairs = is_directed ? n_ * n_ : triangle_index(n, 0);
    if (8.0 * static_cast<double>(pairs) > bytes)
      slots_ = std::bit_floor(static_cast<std::size_t>(std::clamp(bytes / 16 / n, 16.0, 1024.0)));
    words_.reset(
        static_cast<Word*>(std::calloc(1 + (is_whole() ? pairs : 2 * slots_ * n_), sizeof(Word))));
    if (!words_) refuse("there is no memory for the distances between ", n, " cities");
  }

  bool is_whole() const { return slots_ == 0; }

  std::optional<L> find(City a, City b) const {
    const Word* const place = place_of(a, b);
    const std::uint64_t word = place[0].load(std::memory_order_relaxed);
    if (word == 0 ||
        (!is_whole() && (place[1].load(std::memory_order_relaxed) ^ word) != key_of(a, b)))
      return {};
    return std::bit_cast<L>(word ^ never_a_length);
  }

  /// The key is mixed with the value, so that halves which two threads wrote do not pass for one.
  void add(City a, City b, L length) const {
    Word* const place = place_of(a, b);
    const std::uint64_t word = std::bit_cast<std::uint64_t>(length) ^ never_a_length;
    place[0].store(word, std::memory_order_relaxed);
    if (!is_whole()) place[1].store(word ^ key_of(a, b), std::memory_order_relaxed);
  }

 private:
  using Word = std::atomic<std::uint64_t>;
  static constexpr std::uint64_t never_a_length = 0xfff1'2345'6789'abcd;

  struct Free {
    void operator()(Word* words) const { std::free(words); }
  };

  std::uint64_t key_of(City a, City b) const { return scramble(1 + a * n_ + b); }

  /// Without a direction, a is the lower.
  Word* place_of(City a, City b) const {
    if (is_whole())
      return words_.get() + (is_directed_ ? a * n_ + b : a * (2 * n_ - a - 3) / 2 + b - 1);
    const std::uint64_t key = key_of(a, b);
    return words_.get() + 2 * (((key & 1) != 0 ? a : b) * slots_ + (key >> 1 & (slots_ - 1)));
  }

  std::size_t n_;
  bool is_directed_;
  /// For each city, in a cache.
  std::size_t slots_ = 0;
  std::unique_ptr<Word, Free> words_;
};

/// The caller's distances as `solve` asks for them: checked, and of a function only once. Once this
/// thread's run is to stop, a function is asked no more, however costly it may be.
template <class L>
class CallersDistances {
 public:
  template <class P>
  [[gnu::cold]] CallersDistances(std::shared_ptr<const P> problem, bool is_directed,
                                 std::optional<std::uint64_t> memory_limit = {})
      : source(source_of(*problem)),
        problem_(*problem),
        read_(*problem,
              [](const P& own, City from, std::span<const City> others, L* row) {
                for (const City to : others) *row++ = as_length(own.distance(from, to));
              }),
        owner_(std::move(problem)),
        is_directed_(is_directed) {
    if (!source.is_stored)
      memo_.emplace(size(), is_directed,
                    std::min(0x1p27, static_cast<double>(memory_limit.value_or(1 << 30)) / 4));
  }

  int size() const { return problem_.size(); }

  /// Nothing if it would have to be asked for after a stop.
  [[gnu::noinline]] std::optional<L> unless_stopped(City from, City to, bool keeps = true) const {
    if (!is_directed_ && from > to) std::swap(from, to);
    if (!memo_) return problem_.distance(from, to);
    if (const std::optional<L> known = memo_->find(from, to)) return known;
    const std::uint64_t dice = scramble(std::uint64_t{1} * from * size() + to);
    const StopSignal* const signal = current_signal();
    if (signal != nullptr && ((dice >> 8 & poll_mask_) == 0 ? signal->poll() : signal->raised()))
      return {};
    const L length = ask(from, to);
    // An asymmetric function differs in many pairs, so a sample shows it.
    if (!is_directed_ && (size() <= 50 || dice % 64 == 0))
      check_symmetry(length, ask(to, from), from, to);
    if (keeps || memo_->is_whole()) memo_->add(from, to, length);
    return length;
  }

  /// After a stop it may be 0 in place of the truth.
  L distance(City from, City to) const { return unless_stopped(from, to).value_or(0); }

  /// The same for several cities at once. A cache does not keep them.
  void read(City from, std::span<const City> others, L* row) const {
    if (!memo_) return read_(from, others, row);
    for (const City to : others) *row++ = unless_stopped(from, to, false).value_or(0);
  }

  /// The cities ascend. If `from` is among them it is not asked for, and counts as forbidden.
  void read_others(City from, std::span<const City> cities, L* row) const {
    const std::size_t before =
        first_after(cities, [&](City city) { return city < from; }) - cities.data();
    read(from, cities.first(before), row);
    std::size_t next = before;
    if (next < cities.size() && cities[next] == from) row[next++] = forbidden_length<L>;
    read(from, cities.subspan(next), row + next);
  }

  /// Whether no pair is asked for twice, however often it is read.
  bool keeps_all() const { return !memo_ || memo_->is_whole(); }

  /// The clock is read only so often as calls of this length need.
  void expect_calls_of(double seconds) {
    poll_mask_ = std::bit_floor(static_cast<unsigned>(std::clamp(2e-5 / seconds, 1.0, 256.0))) - 1;
  }

  /// A problem that has the true distances, whether or not the run has stopped.
  struct Exact {
    int size() const { return all->size(); }
    L distance(City from, City to) const {
      const ContextScope outside_the_run(nullptr);
      return all->distance(from, to);
    }
    const CallersDistances* all;
  };

  /// Asks for the edges of a route in the direction in which they have not been asked for.
  void check_way_back(std::span<const City> route) const {
    for (int stop = 1; memo_ && !is_directed_ && size() > 50 && stop <= size_of(route); ++stop) {
      const auto [a, b] = std::minmax(route[stop - 1], route[stop % route.size()]);
      check_symmetry(Exact{this}.distance(a, b), ask(b, a), a, b);
    }
  }

  const DistanceSource source;

 private:
  L ask(City from, City to) const {
    const L length = problem_.distance(from, to);
    check_distance_or_infinity(length, from, to, size());
    return length;
  }

  ErasedProblem<L> problem_;
  FunctionRef<void(City, std::span<const City>, L*)> read_;
  std::shared_ptr<const void> owner_;
  bool is_directed_;
  std::optional<DistanceMemo<L>> memo_;
  unsigned poll_mask_ = 0;
};

}  // namespace subtour::detail
