#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/core/random.hpp"
#include "subtour/detail/front/bind.hpp"
#include "subtour/detail/solve/fastest_form.hpp"

// Operators that are chosen by name. Each is compiled where it is looked up, for the three forms of
// problem that `solve` makes, and not where it is run.
namespace subtour::detail {

template <class P>
inline constexpr int form_index = std::same_as<P, TableProblem>     ? 0
                                  : std::same_as<P, PlanarProblem>  ? 1
                                  : std::same_as<P, GeneralProblem> ? 2
                                                                    : -1;

struct ForFastestForms : BindsItself, IgnoresCityNumbers {
  template <class T, class P, class Cost>
  static constexpr bool takes =
      std::same_as<T, std::vector<City>> && form_index<P> >= 0 && std::same_as<Cost, std::int64_t>;
};

struct Precompiled : ForFastestForms {
  template <Slot S, class Op>
  static Precompiled of(const std::string& name, const Op& op) {
    using T = std::vector<City>;
    return {{},
            name,
            share(new Op(op)),
            {bind_function<S, Op, T, TableProblem, false>(),
             bind_function<S, Op, T, PlanarProblem, false>(),
             bind_function<S, Op, T, GeneralProblem, false>()}};
  }

  template <class P>
  static Operator* bind(const void* policy, const Binders& binders) {
    const auto& own = *static_cast<const Precompiled*>(policy);
    const auto make = own.binds[form_index<P>];
    return make != nullptr ? make(own.op.get(), binders) : nullptr;
  }

  std::string name;
  Shared op;
  std::array<decltype(Binder::bind), 3> binds;
};

/// As `Reseeding`, for two policies of any types.
struct Reseeded : ForFastestForms {
  template <class P>
  static Operator* bind(const void* policy, const Binders& binders) {
    return new BoundReseeded(*static_cast<const Reseeded*>(policy), binders);
  }

  Policy crossover;
  Policy search;

 private:
  using T = std::vector<City>;

  class BoundReseeded : public CrossoverOperator<T, std::int64_t> {
   public:
    BoundReseeded(const Reseeded& own, const Binders& binders)
        : crossover_{binders.bind(own.crossover)}, search_{binders.bind(own.search)} {}

    /// The children begin as copies of their parents.
    void cross(const Members<T, std::int64_t>& population, std::span<const std::size_t> parents,
               std::span<T> children, Rng& rng) override {
      if (!same_cycle(population[parents[0]].tour, population[parents[1]].tour))
        return crossover_->cross(population, parents, children, rng);
      if (!search_) return;
      for (T& child : children) {
        view(child).set_identity();
        subtour::shuffle(child, rng);
        search_->apply(child, nullptr, rng);
      }
    }

   private:
    Bound<CrossoverOperator<T, std::int64_t>> crossover_;
    Bound<TourOperator<T>> search_;
  };
};

/// Wraps each crossover that some stages hold.
inline void reseed_with(const Policy& search, Stages& stages) {
  Policy& crossover = stages.settings.breeding.operators[crossover_slot];
  if (crossover.op) crossover = policy_of<crossover_slot>(Reseeded{{}, crossover, search});
  for (Shared* part : {&stages.first, &stages.second}) {
    if (!*part) continue;
    Stages own = shared_as<Stages>(*part);
    reseed_with(search, own);
    *part = share(new Stages(own));
  }
}

}  // namespace subtour::detail
