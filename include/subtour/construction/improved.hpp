#pragma once

#include "subtour/detail/host/begin.inc"

#include <string>
#include <string_view>
#include <utility>

#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/operator/names.hpp"
#include "subtour/detail/operator/own.hpp"

namespace subtour {

/// An initialization followed by a local search.
template <class Construction, class Search>
class Improved : public detail::Own<Improved<Construction, Search>> {
  static_assert(detail::expect_no_learning<Construction, Search>());

 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "improved";

  /// Keeps both operators.
  Improved(Construction construction, Search search)
      : construction_(std::move(construction)), search_(std::move(search)) {}

  void name_parts(detail::FullName& full) const { full.add_parts(construction_, search_); }

  /// Takes the scratch memory now instead of at the first call.
  template <Problem P>
  void reserve(const P& problem) {
    detail::reserve(construction_, problem);
    detail::reserve(search_, problem);
  }

  /// Fills a tour that has the problem's size.
  template <MutableTour T, Problem P, Generator G>
    requires Initialization<Construction, T, P, G> && LocalSearch<Search, T, P, G>
  void operator()(T&& tour, const P& problem, G& rng) {
    detail::expect_reference<Construction, T, P, G>();
    detail::expect_reference<Search, T, P, G>();
    construction_(tour, problem, rng);
    search_(tour, problem, rng);
  }

  void list_parameters(detail::Parameters& list) const { list.add(construction_, search_); }

 private:
  Construction construction_;
  Search search_;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
