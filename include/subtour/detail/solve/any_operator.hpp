#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "subtour/detail/engine/tours_of.hpp"
#include "subtour/detail/operator/calls.hpp"
#include "subtour/detail/replacement/member_order.hpp"
#include "subtour/detail/solve/formula_problem.hpp"
#include "subtour/detail/solve/table_problem.hpp"

// Operators that are chosen by name. A call to one costs one virtual call, and the engine is
// compiled once instead of once for each combination.
namespace subtour::detail {

using AnyTour = std::vector<City>;
using AnyMember = Individual<AnyTour, std::int64_t>;
using AnyPopulation = ToursOf<AnyTour, std::int64_t>;

/// The problems that `solve` makes, which are the only ones that these operators take.
template <class P>
concept IntegerProblem = std::same_as<P, TableProblem> || std::same_as<P, PlanarProblem> ||
                         std::same_as<P, GeneralProblem>;

/// A copyable owner of any operator. `Call::with(op, arguments..., problem, rng)` says how to call
/// it.
template <class Call, class Result, class... Arguments>
class Erased : public ChosenAtRunTime {
 public:
  template <class Op>
  Erased(std::string_view op_name, Op op)
      : name(op_name),
        held_(std::make_unique<Holder<Op>>(std::move(op))),
        is_none_(std::same_as<Op, None>),
        proposes_edits_(Declares<Op, ProposesEdits>) {}
  Erased(const Erased& other)
      : name(other.name),
        held_(other.held_->clone()),
        is_none_(other.is_none_),
        proposes_edits_(other.proposes_edits_) {}
  Erased(Erased&&) noexcept = default;
  Erased& operator=(const Erased&) = delete;
  Erased& operator=(Erased&&) noexcept = default;
  ~Erased() = default;

  bool is_none() const { return is_none_; }
  bool proposes_edits() const { return proposes_edits_; }

  std::string name;

 protected:
  template <class P>
  Result call(Arguments... arguments, const P& problem, Rng& rng) {
    return held_->call(arguments..., problem, rng);
  }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual std::unique_ptr<Interface> clone() const = 0;
    virtual Result call(Arguments..., const TableProblem&, Rng&) = 0;
    virtual Result call(Arguments..., const PlanarProblem&, Rng&) = 0;
    virtual Result call(Arguments..., const GeneralProblem&, Rng&) = 0;
  };

  template <class Op>
  struct Holder final : Interface {
    explicit Holder(Op held) : op(std::move(held)) {}
    std::unique_ptr<Interface> clone() const override { return std::make_unique<Holder>(op); }
    Result call(Arguments... arguments, const TableProblem& problem, Rng& rng) override {
      return Call::with(op, arguments..., problem, rng);
    }
    Result call(Arguments... arguments, const PlanarProblem& problem, Rng& rng) override {
      return Call::with(op, arguments..., problem, rng);
    }
    Result call(Arguments... arguments, const GeneralProblem& problem, Rng& rng) override {
      return Call::with(op, arguments..., problem, rng);
    }

    Op op;
  };

  std::unique_ptr<Interface> held_;
  bool is_none_;
  bool proposes_edits_;
};

/// Also an initialization.
struct AnyMutation : Erased<AnyMutation, Changed, AnyTour&> {
  using Erased::Erased;

  template <class Op, class P>
  static Changed with(Op& op, AnyTour& tour, const P& problem, Rng& rng) {
    return mutate(op, tour, problem, rng);
  }

  Changed operator()(AnyTour& tour, const IntegerProblem auto& problem, Rng& rng) {
    return call(tour, problem, rng);
  }
};

struct AnySearch : Erased<AnySearch, std::int64_t, AnyTour&, const std::span<const City>*>,
                   StartsFromCities {
  using Erased::Erased;

  template <class Op, class P>
  static std::int64_t with(Op& op, AnyTour& tour, const std::span<const City>* cities,
                           const P& problem, Rng& rng) {
    return cities != nullptr ? search_from(op, tour, *cities, problem, rng)
                             : op(tour, problem, rng);
  }

  std::int64_t operator()(AnyTour& tour, const IntegerProblem auto& problem, Rng& rng) {
    return call(tour, nullptr, problem, rng);
  }
  std::int64_t operator()(AnyTour& tour, std::span<const City> cities,
                          const IntegerProblem auto& problem, Rng& rng) {
    return call(tour, &cities, problem, rng);
  }
};

struct AnyMating {
  const AnyTour& a;
  const AnyTour& b;
  const AnyPopulation& population;
  std::span<AnyTour> children;
};

struct AnyProposal {
  const LinkedTour& a;
  const LinkedTour& b;
  int count;
  EditList<std::int64_t>& edits;
};

struct AnyCrossover : Erased<AnyCrossover, void, const AnyMating*, const AnyProposal*>,
                      SeesPopulation,
                      ProposesEdits {
  using Erased::Erased;

  template <class Op, class P>
  static void with(Op& op, const AnyMating* mating, [[maybe_unused]] const AnyProposal* proposal,
                   const P& problem, Rng& rng) {
    if (mating != nullptr) {
      cross(op, mating->a, mating->b, mating->population, mating->children, problem, rng);
    } else if constexpr (Declares<Op, ProposesEdits>) {
      op.propose(proposal->a, proposal->b, proposal->count, proposal->edits, problem, rng);
    }
  }

  void operator()(const AnyTour& a, const AnyTour& b, const AnyPopulation& population,
                  std::span<AnyTour> children, const IntegerProblem auto& problem, Rng& rng) {
    const AnyMating mating{a, b, population, children};
    call(&mating, nullptr, problem, rng);
  }

  void propose(const LinkedTour& a, const LinkedTour& b, int count, EditList<std::int64_t>& edits,
               const IntegerProblem auto& problem, Rng& rng) {
    const AnyProposal proposal{a, b, count, edits};
    call(nullptr, &proposal, problem, rng);
  }
};

struct AnyReplacement : Erased<AnyReplacement, void, std::span<AnyMember>, std::span<AnyMember>>,
                        OnlyMovesMembers {
  using Erased::Erased;

  template <class Op, class P>
  static void with(Op& op, std::span<AnyMember> population, std::span<AnyMember> offspring,
                   const P& problem, Rng& rng) {
    static_assert(Declares<Op, OnlyMovesMembers>);
    op(population, offspring, problem, rng);
  }

  void operator()(std::span<AnyMember> population, std::span<AnyMember> offspring,
                  const IntegerProblem auto& problem, Rng& rng) {
    call(population, offspring, problem, rng);
  }
};

/// A selection sees no problem.
struct AnySelection {
  template <class Op>
  AnySelection(std::string_view op_name, Op op) : name(op_name), select(std::move(op)) {}

  void operator()(std::span<const std::int64_t> costs, std::span<std::size_t> chosen,
                  Rng& rng) const {
    select(costs, chosen, rng);
  }

  std::string name;
  std::function<void(std::span<const std::int64_t>, std::span<std::size_t>, Rng&)> select;
};

}  // namespace subtour::detail
