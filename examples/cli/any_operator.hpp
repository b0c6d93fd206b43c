#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "subtour/concepts.hpp"
#include "subtour/detail/engine/slots.hpp"
#include "subtour/detail/problem/integer_problems.hpp"

// Operators that are chosen by name. A call to one costs one virtual call, and the engine is
// compiled once instead of once for each combination.
namespace cli {

using Route = std::vector<subtour::City>;
using Member = subtour::Individual<Route, std::int64_t>;
using Population = subtour::detail::ToursOf<Route, std::int64_t>;
using subtour::Rng;

/// A copyable owner of any operator. `Call::with(op, arguments..., problem, rng)` says how to call
/// it.
template <class Call, class Result, class... Arguments>
class Erased : public subtour::detail::ChosenAtRunTime {
  using Table = subtour::detail::TableProblem;
  using Planar = subtour::detail::PlanarProblem;
  using General = subtour::detail::GeneralProblem;

 public:
  template <class Op>
  Erased(std::string_view op_name, Op op)
      : name(op_name),
        held_(std::make_unique<Holder<Op>>(std::move(op))),
        is_none_(std::same_as<Op, subtour::None>),
        proposes_edits_(subtour::detail::Declares<Op, subtour::ProposesEdits>) {}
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
    virtual Result call(Arguments..., const Table&, Rng&) = 0;
    virtual Result call(Arguments..., const Planar&, Rng&) = 0;
    virtual Result call(Arguments..., const General&, Rng&) = 0;
  };

  template <class Op>
  struct Holder final : Interface {
    explicit Holder(Op held) : op(std::move(held)) {}
    std::unique_ptr<Interface> clone() const override { return std::make_unique<Holder>(op); }
    Result call(Arguments... arguments, const Table& problem, Rng& rng) override {
      return Call::with(op, arguments..., problem, rng);
    }
    Result call(Arguments... arguments, const Planar& problem, Rng& rng) override {
      return Call::with(op, arguments..., problem, rng);
    }
    Result call(Arguments... arguments, const General& problem, Rng& rng) override {
      return Call::with(op, arguments..., problem, rng);
    }

    Op op;
  };

  std::unique_ptr<Interface> held_;
  bool is_none_;
  bool proposes_edits_;
};

/// Also an initialization.
struct AnyMutation : Erased<AnyMutation, subtour::Changed, Route&> {
  using Erased::Erased;

  template <class Op, class P>
  static subtour::Changed with(Op& op, Route& tour, const P& problem, Rng& rng) {
    return subtour::detail::mutate(op, tour, problem, rng);
  }

  subtour::Changed operator()(Route& tour, const subtour::Problem auto& problem, Rng& rng) {
    return call(tour, problem, rng);
  }
};

struct AnySearch : Erased<AnySearch, std::int64_t, Route&, const std::span<const subtour::City>*>,
                   subtour::StartsFromCities {
  using Erased::Erased;

  template <class Op, class P>
  static std::int64_t with(Op& op, Route& tour, const std::span<const subtour::City>* cities,
                           const P& problem, Rng& rng) {
    return cities != nullptr ? subtour::detail::search_from(op, tour, *cities, problem, rng)
                             : op(tour, problem, rng);
  }

  std::int64_t operator()(Route& tour, const subtour::Problem auto& problem, Rng& rng) {
    return call(tour, nullptr, problem, rng);
  }
  std::int64_t operator()(Route& tour, std::span<const subtour::City> cities,
                          const subtour::Problem auto& problem, Rng& rng) {
    return call(tour, &cities, problem, rng);
  }
};

struct Mating {
  const Route& a;
  const Route& b;
  const Population& population;
  std::span<Route> children;
};

struct Proposal {
  const subtour::LinkedTour& a;
  const subtour::LinkedTour& b;
  int count;
  subtour::EditList<std::int64_t>& edits;
};

struct AnyCrossover : Erased<AnyCrossover, void, const Mating*, const Proposal*>,
                      subtour::SeesPopulation,
                      subtour::ProposesEdits {
  using Erased::Erased;

  template <class Op, class P>
  static void with(Op& op, const Mating* mating, [[maybe_unused]] const Proposal* proposal,
                   const P& problem, Rng& rng) {
    if (mating != nullptr) {
      subtour::detail::cross(op, mating->a, mating->b, mating->population, mating->children,
                             problem, rng);
    } else if constexpr (subtour::detail::Declares<Op, subtour::ProposesEdits>) {
      op.propose(proposal->a, proposal->b, proposal->count, proposal->edits, problem, rng);
    }
  }

  void operator()(const Route& a, const Route& b, const Population& population,
                  std::span<Route> children, const subtour::Problem auto& problem, Rng& rng) {
    const Mating mating{a, b, population, children};
    call(&mating, nullptr, problem, rng);
  }

  void propose(const subtour::LinkedTour& a, const subtour::LinkedTour& b, int count,
               subtour::EditList<std::int64_t>& edits, const subtour::Problem auto& problem,
               Rng& rng) {
    const Proposal proposal{a, b, count, edits};
    call(nullptr, &proposal, problem, rng);
  }
};

struct AnyReplacement : Erased<AnyReplacement, void, std::span<Member>, std::span<Member>> {
  using Erased::Erased;

  template <class Op, class P>
  static void with(Op& op, std::span<Member> population, std::span<Member> offspring,
                   const P& problem, Rng& rng) {
    op(population, offspring, problem, rng);
  }

  void operator()(std::span<Member> population, std::span<Member> offspring,
                  const subtour::Problem auto& problem, Rng& rng) {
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

// Each throws `subtour::InputError` for an unknown name.
AnyCrossover crossover_named(const std::string& name);
AnyMutation mutation_named(const std::string& name);
AnySearch search_named(const std::string& name);
AnySelection selection_named(const std::string& name);

/// The crossover, with parents that are the same cycle reseeded by `search` and not as before.
AnyCrossover reseeded(AnyCrossover crossover, AnySearch search);

}  // namespace cli
