#pragma once

#include "subtour/detail/host/begin.inc"

#include <concepts>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/run_context.hpp"
#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/mutation/insertion.hpp"
#include "subtour/mutation/inversion.hpp"
#include "subtour/mutation/swap.hpp"

namespace subtour {

/// A local search for a cost that is only a function. It tries a move at every pair of positions,
/// keeps each that lowers the cost, and ends when none does. In a GA it calls the objective, and
/// each call is an evaluation; under several costs it keeps a move that dominates. Without an
/// objective it follows the length. A pass takes O(n^2) calls.
///
/// The move is `Insertion`, `Swap`, `Inversion` or a function `move(tour, position, position)`.
template <class Move>
class Descent : public detail::CallsObjective, public detail::Own<Descent<Move>> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "descent";

  /// With this move.
  explicit Descent(Move move = {}) : move_(std::move(move)) {}

  void name_parts(detail::FullName& full) const { full.add_parts(move_); }

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    kept_.resize(detail::cities_of(problem));
    positions_.resize(detail::cities_of(problem));
  }

  /// Lowers the cost if it can, and returns the gain.
  template <MutableTour T, Problem P, Generator G>
  double operator()(T&& tour, const P& problem, G& rng) {
    detail::check_input(tour, detail::cities_of(problem), "the tour");
    reserve(problem);
    const detail::RunContext* const run = detail::ContextScope::current();
    if (run == nullptr || !run->has_objective) return follow_problem(tour, problem, rng);
    if (run->objective == nullptr)
      detail::refuse(
          "Descent cannot call the objective from inside an operator of your own: put it ",
          "in a slot, or in a Chain, a Mix or Reseeding");
    detail::CountedObjective& objective = *run->objective;
    if (!objective.begin_at(detail::address_of(tour), &detail::type_marker<std::remove_cvref_t<T>>))
      return 0;
    const double first = objective.cost();
    descend(tour, rng, [&] { return objective.judge(); });
    return first > objective.cost() ? first - objective.cost() : 0;
  }

  void list_parameters(detail::Parameters& list) const { list.add(move_); }

 private:
  using Verdict = detail::CountedObjective::Verdict;

  template <class T, class P, class G>
  double follow_problem(T& tour, const P& problem, G& rng) {
    const auto cost = [&] {
      if constexpr (detail::HasRules<P>) {
        return standing_of(tour, problem).rank();
      } else {
        return detail::closed_length(detail::view(tour), problem);
      }
    };
    const auto first = cost();
    auto least = first;
    descend(tour, rng, [&] {
      const auto now = cost();
      if (!detail::is_shorter(now, least)) return Verdict::no_better;
      least = now;
      return Verdict::better;
    });
    return static_cast<double>(first - least);
  }

  /// Goes round all pairs, in a random order of the positions, until a whole round has not gained.
  template <class T, class G>
  void descend(T& tour, G& rng, detail::FunctionRef<Verdict()> judge) {
    const int n = detail::size_of(tour);
    const auto cities = detail::view(tour);
    detail::view(kept_).assign(cities);
    detail::view(positions_).set_identity();
    subtour::shuffle(positions_, rng);
    const std::int64_t pairs = std::int64_t{n} * n;
    for (std::int64_t pair = 0, last = pairs; pair < last; ++pair) {
      if (!make_move(tour, positions_[pair / n % n], positions_[pair % n])) continue;
      const Verdict verdict = stop_requested(rng) ? Verdict::out_of_budget : judge();
      if (verdict == Verdict::better) {
        detail::view(kept_).assign(cities);
        last = pair + 1 + pairs;
      } else {
        cities.assign(detail::view(kept_));
        if (verdict == Verdict::out_of_budget) return;
      }
    }
  }

  /// Returns false for a move that changes nothing, or that another pair makes too.
  template <class T>
  bool make_move(T& tour, int one, int other) {
    if (one == other) return false;
    if constexpr (std::same_as<Move, Swap> || std::same_as<Move, Inversion>) {
      if (one > other) return false;
      Move::apply(tour, one, other);
    } else if constexpr (std::same_as<Move, Insertion>) {
      if (one == other + 1) return false;
      Move::apply(tour, one, other);
    } else {
      static_assert(std::invocable<Move&, T&, int, int>,
                    "subtour: the move of Descent is Insertion, Swap, Inversion or a function "
                    "move(tour, position, position)");
      move_(tour, one, other);
      detail::check_input(tour, detail::size_of(kept_), "the move's tour");
      return !std::equal(kept_.begin(), kept_.end(), detail::view(tour).begin(),
                         [](City kept, auto city) { return kept == static_cast<City>(city); });
    }
    return true;
  }

  Move move_;
  detail::Buffer<City> kept_;
  detail::Buffer<int> positions_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
