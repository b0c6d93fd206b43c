#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/concepts.hpp"
#include "subtour/construction/random_tour.hpp"
#include "subtour/detail/operator/calls.hpp"
#include "subtour/problem/function_problem.hpp"

/// Checks of what every operator must do, for the tests of your own. Each runs an operator on many
/// seeded cases, from one city up, and throws `Violation` at the first that fails. `T` is the tour
/// type, which may be a `std::span`; a `std::array` is tried at its one size.
namespace subtour::laws {

/// Its message names the law and the case.
class Violation : public Error {
 public:
  using Error::Error;
};

/// How thorough a check is.
struct Settings {
  /// The size of the largest case.
  int max_cities = 40;
  /// Cases for each size and kind of parents.
  int rounds = 2;
  /// Another seed gives other cases.
  std::uint64_t seed = 1;
};

/// The share of a child's edges that one parent or both have, from 0 to 1.
template <Tour A, Tour B, Tour C>
double share_of_parent_edges(const A& a, const B& b, const C& child) {
  const int n = detail::size_of(child);
  check_tour(a, n);
  check_tour(b, n);
  check_tour(child, n);
  if (n == 0) return 1;
  detail::Buffer<detail::Links> first;
  detail::Buffer<detail::Links> second;
  detail::fill_links(detail::view(a), first);
  detail::fill_links(detail::view(b), second);
  const auto cities = detail::view(child);
  int kept = 0;
  for (int position = 0; position < n; ++position) {
    const City next = cities[detail::after(position, n)];
    kept +=
        static_cast<int>(first[cities[position]].has(next) || second[cities[position]].has(next));
  }
  return static_cast<double>(kept) / n;
}

}  // namespace subtour::laws

namespace subtour::detail {

/// One problem and two parents, as plain vectors.
class LawCase {
 public:
  static constexpr std::array kinds{"random", "identical", "rotated", "mirrored",
                                    "nearly identical"};

  LawCase(int n, int kind, std::uint64_t seed)
      : n_(n), kind_(kind), seed_(seed), first_(n), distances_(static_cast<std::size_t>(n) * n) {
    Rng rng(seed);
    draw_distances(rng);
    view(first_).set_identity();
    subtour::shuffle(first_, rng);
    second_ = first_;
    if (kind == 0) subtour::shuffle(second_, rng);
    for (int changes = 0; kind == 4 && n > 1 && changes < 3; ++changes) {
      const Segment part = random_segment(rng, n);
      view(second_).reverse(part.first, part.last - part.first + 1);
    }
    if (kind >= 2)
      std::rotate(second_.begin(), second_.begin() + random_below(rng, n), second_.end());
    if (kind == 3) std::reverse(second_.begin(), second_.end());
  }

  int size() const { return n_; }
  const std::vector<City>& first() const { return first_; }
  const std::vector<City>& second() const { return second_; }
  Rng rng() const { return Rng(~seed_); }

  template <class Distance>
  auto problem() const {
    return make_problem(n_, [this](City a, City b) {
      require(a != b && std::min(a, b) >= 0 && std::max(a, b) < n_,
              "only distances between two cities of the problem are asked for");
      return static_cast<Distance>(distances_[static_cast<std::size_t>(a) * n_ + b]);
    });
  }

  /// `what` happened, and in which case.
  std::string describe(std::string_view what) const {
    return text(what, " (", n_, " cities, ", kinds[kind_], " parents, case ", seed_, ')');
  }

  void require(bool holds, std::string_view law) const {
    if (!holds) fail_with(laws::Violation(describe(text("broken law: ", law))));
  }

  std::vector<City> permutation(std::vector<City> tour) const {
    require(std::ranges::is_permutation(tour, first_), "the result is a permutation of the cities");
    return tour;
  }

 private:
  /// In turn: points in the plane, a few values with many ties, and any values of either sign.
  void draw_distances(Rng& rng) {
    std::vector<Point> points(n_);
    for (Point& point : points) point = {100 * random_unit(rng), 100 * random_unit(rng)};
    for (std::size_t a = 0; a < points.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const std::array<double, 3> values{measure<Metric::euclidean>(points[a], points[b]),
                                           static_cast<double>(random_below(rng, 3)),
                                           200 * random_unit(rng) - 50};
        distances_[a * n_ + b] = distances_[b * n_ + a] = values[seed_ % 3];
      }
    }
  }

  int n_;
  int kind_;
  std::uint64_t seed_;
  std::vector<City> first_;
  std::vector<City> second_;
  std::vector<double> distances_;
};

/// Tours of any type, with the memory that views need.
template <class T>
class LawTours {
 public:
  LawTours(int count, const std::vector<City>& content)
      : memory_(count, std::vector<std::ranges::range_value_t<T>>(content.size())), tours_(count) {
    for (int index = 0; index < count; ++index) {
      if constexpr (std::ranges::borrowed_range<T>) tours_[index] = T(memory_[index]);
      if constexpr (requires(T tour) { tour.resize(content.size()); })
        tours_[index].resize(content.size());
      view(tours_[index]).assign(content);
    }
  }

  T& operator[](int index) { return tours_[index]; }
  std::span<T> all() { return tours_; }

 private:
  std::vector<std::vector<std::ranges::range_value_t<T>>> memory_;
  std::vector<T> tours_;
};

template <class T, class Check>
void for_each_law_case(const laws::Settings& settings, const Check& check) {
  checked_at_least(settings.max_cities, 1, "max_cities");
  checked_at_least(settings.rounds, 1, "rounds");
  std::vector<int> sizes;
  if constexpr (requires { std::tuple_size<T>::value; }) {
    sizes.push_back(std::tuple_size_v<T>);
  } else {
    // Down again at the end, so that scratch memory is too large as well as too small.
    for (int n = 1; n < settings.max_cities; n += n < 10 ? 1 : n / 2) sizes.push_back(n);
    sizes.insert(sizes.end(), {settings.max_cities, (settings.max_cities + 3) / 4});
  }
  std::uint64_t seed = settings.seed * 1'000'000;
  for (const int n : sizes) {
    for (int index = 0; index < settings.rounds * size_of(LawCase::kinds); ++index) {
      const LawCase test(n, index % size_of(LawCase::kinds), ++seed);
      catching<InputError>(
          [&] { check(test); },
          [&](const InputError& error) { fail_with(InputError(test.describe(error.what()))); });
    }
  }
}

inline constexpr std::string_view repeatable_law =
    "an operator that has been used gives what a fresh copy gives";

}  // namespace subtour::detail

namespace subtour::laws {

/// Any number of children are permutations, whatever they held before; the parents are unchanged;
/// and earlier calls do not affect the result.
template <class T = std::vector<City>, class Distance = int, class Op>
void check_crossover(const Op& op, const Settings& settings = {}) {
  Op used = op;
  int count = 0;
  detail::for_each_law_case<T>(settings, [&](const detail::LawCase& test) {
    count = count % 4 + 1;
    const auto problem = test.problem<Distance>();
    const auto children_of = [&](Op& crossover, const std::vector<City>& old_content) {
      detail::LawTours<T> parents(2, test.first());
      detail::view(parents[1]).assign(test.second());
      detail::LawTours<T> children(count, old_content);
      std::span<T> all = children.all();
      Rng rng = test.rng();
      detail::cross(crossover, parents[0], parents[1], std::span<const T>(parents.all()), all,
                    problem, rng);
      test.require(detail::to_cities(parents[0]) == test.first() &&
                       detail::to_cities(parents[1]) == test.second(),
                   "the parents are unchanged");
      std::vector<std::vector<City>> made;
      for (const T& child : all) made.push_back(test.permutation(detail::to_cities(child)));
      return made;
    };
    Op fresh = op;
    test.require(
        children_of(used, std::vector<City>(test.size())) == children_of(fresh, test.second()),
        detail::repeatable_law);
  });
}

/// The result is a permutation; a report of `Changed` names every city whose edges changed; some
/// tour is changed; and earlier calls do not affect the result. It suits an initialization too.
template <class T = std::vector<City>, class Distance = int, class Op>
void check_mutation(const Op& op, const Settings& settings = {}) {
  Op used = op;
  bool had_room = false;
  bool has_acted = std::same_as<std::remove_cvref_t<decltype(op)>, None>;
  detail::for_each_law_case<T>(settings, [&](const detail::LawCase& test) {
    const auto problem = test.problem<Distance>();
    const auto result_of = [&](Op& mutation) {
      detail::LawTours<T> tours(1, test.first());
      Rng rng = test.rng();
      const Changed changed = detail::mutate(mutation, tours[0], problem, rng);
      std::vector<City> result = test.permutation(detail::to_cities(tours[0]));
      had_room |= test.size() >= 10;
      has_acted |= result != test.first();
      LinkedTour before;
      LinkedTour now;
      before.assign(test.first(), problem);
      now.assign(result, problem);
      for (City city = 0; city < test.size() && changed.known(); ++city) {
        const bool is_same =
            before.has_edge(city, now.next(city)) && before.has_edge(city, now.previous(city));
        test.require(is_same || std::ranges::count(changed.cities(), city) > 0,
                     "every city whose edges changed is reported");
      }
      return result;
    };
    Op fresh = op;
    test.require(result_of(used) == result_of(fresh), detail::repeatable_law);
  });
  if (had_room && !has_acted)
    detail::fail_with(Violation("broken law: some tour is changed; is it taken by value?"));
}

/// The result is a permutation and no longer; the returned gain is the true one; and earlier calls
/// do not affect the result. A search that starts from cities is tried that way too.
template <class T = std::vector<City>, class Distance = int, class Op>
void check_local_search(const Op& op, const Settings& settings = {}) {
  Op used = op;
  bool from_cities = false;
  detail::for_each_law_case<T>(settings, [&](const detail::LawCase& test) {
    from_cities = !from_cities;
    const auto problem = test.problem<Distance>();
    const auto result_of = [&](Op& search) {
      detail::LawTours<T> tours(1, test.first());
      Rng rng = test.rng();
      const auto start = std::span(test.second()).first(test.size() / 2);
      const auto gain =
          from_cities
              ? static_cast<double>(detail::search_from(search, tours[0], start, problem, rng))
              : static_cast<double>(search(tours[0], problem, rng));
      std::vector<City> result = test.permutation(detail::to_cities(tours[0]));
      const auto true_gain =
          static_cast<double>(tour_length(test.first(), problem) - tour_length(result, problem));
      test.require(true_gain > -1e-6, "the tour gets no longer");
      test.require(std::abs(gain - true_gain) < 1e-2, "the returned gain is the true one");
      return result;
    };
    Op fresh = op;
    test.require(result_of(used) == result_of(fresh), detail::repeatable_law);
  });
}

/// Every place is filled with a member's index, for costs that are equal, negative or all
/// different; and earlier calls do not affect the result.
template <class Op>
void check_selection(const Op& op, const Settings& settings = {}) {
  Op used = op;
  std::int64_t slope = 0;
  detail::for_each_law_case<std::vector<City>>(settings, [&](const detail::LawCase& test) {
    slope = slope == 1 ? -1 : slope + 1;
    std::vector<std::int64_t> lengths;
    for (const City value : test.first()) lengths.push_back(slope * value);
    const auto result_of = [&](Op& selection) {
      std::vector<std::size_t> result(std::size_t{2} * (test.second()[0] + 1), lengths.size());
      std::span<const std::int64_t> costs(lengths);
      std::span<std::size_t> chosen(result);
      Rng rng = test.rng();
      selection(costs, chosen, rng);
      test.require(std::ranges::max(result) < lengths.size(),
                   "every place holds the index of a member");
      return result;
    };
    Op fresh = op;
    test.require(result_of(used) == result_of(fresh), detail::repeatable_law);
  });
}

}  // namespace subtour::laws

#include "subtour/detail/host/end.inc"
