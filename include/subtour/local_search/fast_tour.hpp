#pragma once

#include "subtour/detail/host/begin.inc"

#include <optional>

#include "subtour/detail/tour/workspace.hpp"
#include "subtour/problem/problem.hpp"

namespace subtour {

/// Replaces the edges from `a` and `b` to their next cities by (a, b) and (next a, next b).
struct TwoOptMove {
  /// The start of one edge.
  City a;
  /// The start of the other.
  City b;
};

/// Moves the segment from `first` on to `last` between `after` and its next city. `first` comes
/// next to `after`, or `last` does if the segment is `reversed`.
struct OrMove {
  /// The segment's first city.
  City first;
  /// Its last city, in the direction of `next`.
  City last;
  /// The city that it is to follow.
  City after;
  /// Whether the segment is turned round.
  bool reversed = false;
};

/// The tour that the library's searches work on, for annealing, tabu search and searches of your
/// own. A query costs O(1) and a move O(sqrt n) amortized. A move or an undo may turn the direction
/// in which `next` runs. Only builds without `NDEBUG` check the cities of a query.
class FastTour {
 public:
  FastTour() = default;

  /// Copies a tour.
  template <Tour T>
  explicit FastTour(const T& tour) {
    assign(tour);
  }

  /// Forgets all marks and touched cities.
  template <Tour T>
  void assign(const T& tour) {
    const int n = detail::checked_city_count(std::ranges::size(tour));
    detail::check_input(tour, n, "the tour");
    workspace_.load(detail::view(tour));
    marks_.clear();
  }

  /// Writes the cities in their order, from city 0, into a tour of the same size.
  template <MutableTour T>
  void copy_to(T&& tour) const {
    detail::check_size(tour, size(), "the tour");
    for (int position = 0, city = 0; position < size(); ++position, city = next(city))
      detail::view(tour).set(position, city);
  }

  /// The number of cities.
  int size() const { return workspace_.tour().size(); }
  /// The city after this one.
  City next(City city) const { return workspace_.tour().next(checked(city)); }
  /// The city before this one.
  City previous(City city) const { return workspace_.tour().previous(checked(city)); }

  /// Whether the way from `a` along `next` to `c` has `b`, its ends included.
  bool between(City a, City b, City c) const {
    const auto steps_to = [&](City city) {
      return detail::steps(position(a), position(city), size());
    };
    return steps_to(b) <= steps_to(c);
  }

  /// Whether a segment may move there: `after` is neither in it nor just before it.
  bool allows(const OrMove& move) const {
    return move.after != previous(move.first) && !between(move.first, move.after, move.last);
  }

  /// By how much a move would shorten the tour. It is negative if the tour would get longer.
  template <Problem P>
  Length<P> gain(const TwoOptMove& move, const P& problem) const {
    const auto [a, b] = move;
    if (a == b) return 0;
    const City after_a = next(a);
    const City after_b = next(b);
    return (detail::distance(problem, a, after_a) + detail::distance(problem, b, after_b)) -
           (detail::distance(problem, a, b) + detail::distance(problem, after_a, after_b));
  }

  /// The same for a segment's move, which must be allowed.
  template <Problem P>
  Length<P> gain(const OrMove& move, const P& problem) const {
    check(move);
    const auto edge = [&](City a, City b) { return detail::distance(problem, a, b); };
    const City left = previous(move.first);
    const City right = next(move.last);
    const City beyond = next(move.after);
    return (edge(left, move.first) + edge(move.last, right) + edge(move.after, beyond)) -
           (edge(left, right) + edge(move.after, move.reversed ? move.last : move.first) +
            edge(move.reversed ? move.first : move.last, beyond));
  }

  /// Makes a move, and touches the ends of the edges that it changes.
  void apply(const TwoOptMove& move) {
    for (const City city : {move.a, move.b}) detail::check_index(city, size(), "the city");
    if (move.a != move.b) workspace_.apply({move.a, next(move.a), move.b, next(move.b)});
  }

  /// The same for a segment's move. It refuses one that is not allowed.
  void apply(const OrMove& move) {
    const auto [first, last, after, reversed] = move;
    for (const City city : {first, last, after}) detail::check_index(city, size(), "the city");
    check(move);
    const City left = previous(first);
    const City right = next(last);
    const City beyond = next(after);
    workspace_.apply({left, first, after, beyond});
    workspace_.apply({left, after, right, last});
    if (!reversed) workspace_.apply({after, last, first, beyond});
  }

  /// Marks the tour that `undo` returns to. Marks nest, and each ends with `undo` or `keep`.
  void mark() {
    const bool had_journal = workspace_.keep_journal(true);
    marks_.push_back({workspace_.journal_size(), had_journal});
  }

  /// Takes back all moves since the last mark, and drops that mark.
  void undo() {
    workspace_.undo(last_mark().exchanges);
    keep();
  }

  /// Drops the last mark, and keeps the moves.
  void keep() {
    workspace_.keep_journal(last_mark().had_journal);
    marks_.pop_back();
  }

  /// Queues a city for a search to look at, unless it is queued already.
  void touch(City city) {
    detail::check_index(city, size(), "the city");
    workspace_.enqueue(city);
  }

  /// Takes the city that was touched first off the queue.
  std::optional<City> take_touched() {
    return workspace_.has_queued() ? std::optional(workspace_.dequeue()) : std::nullopt;
  }

  /// For the library's own searches.
  friend detail::Workspace& workspace_of(FastTour& tour) { return tour.workspace_; }

 private:
  struct Mark {
    int exchanges;
    bool had_journal;
  };

  City checked(City city) const {
    if constexpr (detail::debug_checks) detail::check_index(city, size(), "the city");
    return city;
  }

  int position(City city) const { return workspace_.tour().position(checked(city)); }

  void check(const OrMove& move) const {
    if (!allows(move))
      detail::refuse("the segment from city ", move.first, " to ", move.last,
                     " cannot move after city ", move.after, ", which is in it or just before it");
  }

  const Mark& last_mark() const {
    if (marks_.empty()) detail::refuse("the tour has no mark");
    return marks_.back();
  }

  detail::Workspace workspace_;
  detail::Buffer<Mark> marks_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
