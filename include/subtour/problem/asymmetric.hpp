#pragma once

#include "subtour/detail/host/begin.inc"

#include <memory>
#include <type_traits>
#include <utility>

#include "subtour/detail/problem/held.hpp"
#include "subtour/detail/problem/route_adaptor.hpp"
#include "subtour/detail/problem/rows.hpp"
#include "subtour/problem/function_problem.hpp"

namespace subtour {

/// Distances that depend on the direction, as an ordinary symmetric problem, so that no operator
/// needs to know of them. City c becomes an arrival 2c and a departure 2c + 1, joined by an edge
/// that is too cheap to drop. The edge from a's departure to b's arrival has the distance from a to
/// b (Jonker and Volgenant, 1983). `run` and `solve` take and return routes; operators see cycles.
template <Problem P>
class Asymmetric : public detail::RouteAdaptor<P>,
                   public detail::WithNeighbours<Asymmetric<P>, Length<P>> {
  static_assert(!detail::is_constrained<P>,
                "subtour: the problem is constrained already; give all constraints at once");

 public:
  /// For the library.
  Asymmetric(std::shared_ptr<const P> base, Constraints constraints)
      : detail::RouteAdaptor<P>(std::move(base), std::move(constraints),
                                detail::Direction::one_way) {}

  /// What operators see between two cities of the cycle.
  Length<P> distance(City a, City b) const {
    return detail::CycleWeights<Length<P>>(*this->rules_, this->bound())
        .directed(*this->rules_, a, b,
                  [this](City from, City to) { return this->between(from, to); });
  }

  /// For `constrained`: the same distances under other constraints, and with more fixed edges.
  friend Asymmetric with_constraints(const Asymmetric& problem, Constraints more) {
    const auto& kept = problem.constraints().fixed_edges;
    more.fixed_edges.insert(more.fixed_edges.begin(), kept.begin(), kept.end());
    more.open = more.open || problem.constraints().open;
    if (!more.start) more.start = problem.constraints().start;
    if (!more.end) more.end = problem.constraints().end;
    return {problem.base_, std::move(more)};
  }

  /// For `subproblem`: the same direction on `part_of(base)`.
  template <class PartOf>
  friend auto with_part(const Asymmetric& problem, const PartOf& part_of) {
    if (detail::binds(problem.constraints()) || problem.constraints().start) {
      detail::refuse("a subproblem cannot keep the whole problem's constraints; call ",
                     "constrained(subproblem(asymmetric(distances), cities), constraints)");
    }
    auto part = detail::hold(part_of(problem.base_));
    return Asymmetric<std::remove_cvref_t<decltype(*part)>>(std::move(part), {});
  }

  friend const detail::RouteRules* directed_rules(const Asymmetric& problem) {
    return problem.rules_.get();
  }
};

/// A problem in which `distances.distance(a, b)` is the distance from a to b, as from
/// `make_problem(n, f)`. `distances` must outlive the result unless it is a temporary.
template <class P>
  requires Problem<std::remove_cvref_t<P>>
auto asymmetric(P&& distances, Constraints constraints = {}) {
  return Asymmetric<std::remove_cvref_t<P>>(detail::hold(std::forward<P>(distances)),
                                            std::move(constraints));
}

/// A problem in which `rows[a][b]`, or `rows(a, b)`, is the distance from a to b. The diagonal is
/// ignored. `rows` must outlive the result unless it is a temporary.
template <class Rows>
  requires(detail::MatrixOfNumbers<std::remove_cvref_t<Rows>> &&
           !Problem<std::remove_cvref_t<Rows>>)
auto asymmetric(Rows&& rows, Constraints constraints = {}) {
  const int n = detail::checked_square_size(rows);
  const detail::MatrixEntry<std::remove_cvref_t<Rows>> entry{
      {}, detail::hold(std::forward<Rows>(rows))};
  return asymmetric(make_problem(n, entry), std::move(constraints));
}

/// The same from a flat range of n times n numbers, row by row.
template <std::integral Size, class Values>
  requires detail::FlatNumbers<std::remove_cvref_t<Values>>
auto asymmetric(Size n, Values&& values, Constraints constraints = {}) {
  return asymmetric(detail::flat_matrix(n, std::forward<Values>(values)), std::move(constraints));
}

namespace detail {
template <class P>
inline constexpr bool is_constrained<Asymmetric<P>> = true;
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
