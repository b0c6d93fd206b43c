#pragma once

#include "subtour/detail/host/begin.inc"

#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "subtour/construction/random_tour.hpp"
#include "subtour/detail/crossover/frame.hpp"
#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/detail/operator/own.hpp"
#include "subtour/local_search/two_opt.hpp"

namespace subtour {

/// Gives any crossover the reseeding of Soak, Lee and Byun (2007): when the parents are the same
/// cycle, each child is a random tour improved by a local search. With `None` they are copied.
template <class Inner, class Search = TwoOpt>
class Reseeding : public detail::TagIf<detail::Declares<Inner, SeesPopulation>, SeesPopulation>,
                  public detail::TagIf<detail::Declares<Inner, Learns>, Learns>,
                  public detail::Own<Reseeding<Inner, Search>> {
  static_assert(detail::expect_no_learning<Search>());

 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "reseeding";

  Reseeding() = default;
  /// Keeps the crossover, and the search that improves the new tours.
  explicit Reseeding(Inner crossover, Search search = {})
      : crossover_(std::move(crossover)), search_(std::move(search)) {}

  void name_parts(detail::FullName& full) const { full.add_parts(crossover_, search_); }

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    detail::reserve(crossover_, problem);
    detail::reserve(search_, problem);
  }

  /// Fills each of the children from the parents `a` and `b`.
  template <Tour A, Tour B, Children C, Problem P, Generator G>
    requires std::invocable<Inner&, const A&, const B&, C&, const P&, G&>
  void operator()(const A& a, const B& b, C&& children, const P& problem, G& rng) {
    if (!reseed(a, b, children, problem, rng)) crossover_(a, b, children, problem, rng);
  }

  /// Fills each of the children, with the help of a range of all the population's tours.
  template <Tour A, Tour B, class Population, Children C, Problem P, Generator G>
    requires detail::Declares<Inner, SeesPopulation>
  void operator()(const A& a, const B& b, const Population& population, C&& children,
                  const P& problem, G& rng) {
    if (!reseed(a, b, children, problem, rng)) crossover_(a, b, population, children, problem, rng);
  }

  /// What the crossover has learnt; see `Learns`.
  std::span<double> memory()
    requires detail::Declares<Inner, Learns>
  {
    return crossover_.memory();
  }
  /// The crossover's last choice; see `Learns`.
  int take_choice()
    requires detail::Declares<Inner, Learns>
  {
    return crossover_.take_choice();
  }
  /// Passes a gain on to the crossover; see `Learns`.
  void learn(int choice, double gain)
    requires detail::Declares<Inner, Learns>
  {
    crossover_.learn(choice, gain);
  }

  void list_parameters(detail::Parameters& list) const { list.add(crossover_, search_); }

 protected:
  Inner& inner() { return crossover_; }
  const Inner& inner() const { return crossover_; }

 private:
  template <class A, class B, class C, class P, class G>
  bool reseed(const A& a, const B& b, C& children, const P& problem, G& rng) {
    static_assert(
        LocalSearch<Search, std::ranges::range_reference_t<C>, P, G>,
        "subtour: reseeding expects a local search, op(tour, problem, rng), that returns the gain");
    detail::expect_reference<Search, std::ranges::range_value_t<C>, P, G>();
    reserve(problem);
    if (!same_cycle(a, b)) return false;
    detail::check_mating(a, b, children, detail::cities_of(problem));
    if (std::same_as<Search, None>) {
      detail::copy_parents(detail::view(a), detail::view(b), detail::brood_of(children));
      return true;
    }
    for (auto&& child : children) {
      RandomTour{}(child, problem, rng);
      search_(child, problem, rng);
    }
    return true;
  }

  Inner crossover_;
  Search search_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
