#pragma once

#include <utility>

#include "subtour/detail/generation/generation.hpp"

namespace subtour::detail {

/// Finishes a first population, whose first `given` members have tours already. Members pass the
/// local search once, so that later searches may start from changes alone.
template <class T, class L>
[[gnu::cold]] void populate(Batch<T, L>& first, int given, bool searches_given,
                            Breeders<T, L>& breeders, const Step<T, L>& step) {
  const Binding<T, L>& problem = step.problem;
  first.begin(size_of(first.members));
  first.make(step.affordable(size_of(first.members)), step, [&](int index, int thread) {
    const Breeder<T, L>& breeder = breeders[thread];
    Individual<T, L>& member = first.members[index];
    Rng rng = step.stream(index);
    if (index >= given) {
      size_tour(member.tour, problem.cities);
      view(member.tour).set_identity();
      if (breeder.initialization) breeder.initialization->apply(member.tour, nullptr, rng);
      if (problem.repair) problem.repair(member.tour);
    }
    member.length = problem.measure(member.tour);
    if (breeder.search && (index >= given || searches_given)) {
      breeder.search->apply(member.tour, nullptr, rng);
      member.length = problem.measure(member.tour);
    }
    first.finish(index, thread, step);
  });
}

template <class T, class L>
[[gnu::cold]] void keep_the_best(Members<T, L>& members, int count) {
  if (size_of(members) <= count) return;
  Buffer<int> order;
  const auto precedes = [&](int one, int other) { return is_better(members[one], members[other]); };
  rank(order, size_of(members), AnyOrder(precedes));
  Members<T, L> best;
  best.resize(count);
  for (int place = 0; place < count; ++place) std::swap(best[place], members[order[place]]);
  members.swap(best);
}

}  // namespace subtour::detail
