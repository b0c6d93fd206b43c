#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string_view>
#include <utility>

#include "subtour/concepts.hpp"
#include "subtour/detail/core/by_value.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/local_search/fast_tour.hpp"

namespace subtour {

namespace detail {
struct WorksOnFastTour {};
}  // namespace detail

/// Makes a kick or a local search of `step(fast_tour, problem, rng)`, which makes moves and returns
/// their gain. A search starts from the touched cities. In `Iterated` the tour is never copied;
/// anywhere else each call copies it in and out.
template <class Step>
class OnFastTour : public StartsFromCities,
                   public detail::WorksOnFastTour,
                   public detail::Own<OnFastTour<Step>> {
 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "on-fast-tour";

  /// Keeps the function.
  explicit OnFastTour(Step step) : step_(std::move(step)) {}

  /// Calls the function, and returns its gain.
  template <Problem P, Generator G>
  Length<P> operator()(FastTour& tour, const P& problem, G& rng) {
    static_assert(
        requires {
          { step_(tour, problem, rng) } -> detail::Number;
        }, "subtour: OnFastTour expects step(fast_tour, problem, rng) that returns the gain");
    detail::expect_reference<Step, FastTour, P, G>();
    return static_cast<Length<P>>(step_(tour, problem, rng));
  }

  /// The same on an ordinary tour, with every city touched.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, const P& problem, G& rng) {
    if constexpr (detail::HasRules<P>) return search_under_rules(*this, tour, problem, rng);
    load(tour, problem);
    for (City city = 0; city < tour_.size(); ++city) tour_.touch(city);
    return run(tour, problem, rng);
  }

  /// The same with only these cities touched.
  template <MutableTour T, Problem P, Generator G>
  Length<P> operator()(T&& tour, std::span<const City> cities, const P& problem, G& rng) {
    if constexpr (detail::HasRules<P>) return search_under_rules(*this, tour, problem, rng);
    load(tour, problem);
    for (const City city : cities) tour_.touch(city);
    return run(tour, problem, rng);
  }

 private:
  template <class T, class P>
  void load(const T& tour, const P& problem) {
    detail::check_size(tour, detail::cities_of(problem), "the tour");
    tour_.assign(tour);
  }

  /// Below four cities all tours are one cycle.
  template <class T, class P, class G>
  Length<P> run(T& tour, const P& problem, G& rng) {
    if (tour_.size() < 4) return 0;
    const Length<P> gain = (*this)(tour_, problem, rng);
    workspace_of(tour_).store(detail::view(tour));
    return gain;
  }

  Step step_;
  FastTour tour_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
