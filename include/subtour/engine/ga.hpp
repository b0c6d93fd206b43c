#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "subtour/construction/random_tour.hpp"
#include "subtour/crossover/spx.hpp"
#include "subtour/detail/engine/edit_stage.hpp"
#include "subtour/detail/engine/offspring_stage.hpp"
#include "subtour/engine/algorithm.hpp"
#include "subtour/mutation/inversion.hpp"
#include "subtour/replacement/generational.hpp"
#include "subtour/selection/tournament.hpp"

namespace subtour {

/// A genetic algorithm: a tour type, a policy in each slot, and rates. Start from `ga()` or a
/// preset, and keep the result in `auto`.
template <class T, class... Policies>
class Ga : public detail::Algorithm<Ga<T, Policies...>> {
 public:
  using TourType = T;

  Ga() = default;

 private:
  template <class, class...>
  friend class Ga;
  template <class>
  friend class detail::Algorithm;
  friend detail::Access;

  using PolicySet = detail::PolicySet<Policies...>;
  static constexpr std::int64_t default_stall = 100;

  [[gnu::cold, gnu::noinline]] Ga(detail::Rates rates, detail::StageRules rules,
                                  const Policies&... policies)
      : policies_{{policies}...}, rates_(rates), rules_(rules) {}
  Ga(detail::Rates rates, detail::StageRules rules, const PolicySet& policies)
      : policies_(policies), rates_(rates), rules_(rules) {}

  template <class Other>
  Ga<Other, Policies...> with_tour() const {
    return {rates_, rules_, policies_};
  }

  template <class... Others>
  Ga<T, Others...> with_policies(const Others&... policies) const {
    return {rates_, rules_, policies...};
  }

  template <bool Replaced, class Op, class Old>
  static const auto& either(const Op& op, const Old& old) {
    if constexpr (Replaced) {
      return op;
    } else {
      return old;
    }
  }

  template <detail::Slot S, class Op, std::size_t... Index>
  auto with_policy(const Op& op, std::index_sequence<Index...> /*slots*/) const {
    return with_policies(either<(Index == S)>(
        op, detail::policy_in<static_cast<detail::Slot>(Index)>(policies_))...);
  }

  template <detail::Slot S, class Op>
  auto with_policy(const Op& op) const {
    return with_policy<S>(op, std::index_sequence_for<Policies...>{});
  }

  template <class F>
  auto map(const F& f) const {
    return f(*this);
  }

  template <class Change>
  void change_rules(const Change& change) {
    change(rates_, rules_);
  }

  template <class P>
  static constexpr detail::Slot misfit() {
    return detail::first_misfit<T, P, PolicySet>();
  }

  static int stage_count(const detail::Plan& /*plan*/) { return 1; }

  detail::StageRules rules_under(const detail::Plan& plan) const {
    detail::StageRules rules = rules_;
    if (plan.population) rules.population = static_cast<int>(*plan.population);
    if (plan.stall) {
      rules.stall = plan.stall;
      rules.stall_share = 0;
      rules.convergence.reset();
    }
    const bool run_will_end = plan.is_last && (plan.has_generation_limit || plan.time_limit);
    if (!rules.stall && !rules.generations && !run_will_end) rules.stall = default_stall;
    return rules;
  }

  template <class P>
  detail::StagePointer<T, Length<P>> stage(int /*index*/, const P& problem,
                                           const detail::Plan& plan) const {
    if constexpr (detail::Declares<detail::PolicyIn<detail::replacement_slot, PolicySet>,
                                   JudgesEdits>) {
      return std::make_unique<detail::EditStage<T, P, PolicySet>>(policies_, rates_,
                                                                  rules_under(plan), problem);
    } else {
      return std::make_unique<detail::OffspringStage<T, P, PolicySet>>(policies_, rates_,
                                                                       rules_under(plan), problem);
    }
  }

  PolicySet policies_;
  detail::Rates rates_;
  detail::StageRules rules_;
};

/// The GA whose every slot has its default: 100 random tours, tournaments of 2, SPX at 0.9,
/// inversion at 0.1, no local search, and generational replacement with one elite.
template <class T = std::vector<City>>
auto ga() {
  return Ga<T, RandomTour, Tournament, Spx<>, Inversion, None, Generational,
            detail::NoMatingObserver>{};
}

}  // namespace subtour
