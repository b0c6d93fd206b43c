#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "subtour/concepts.hpp"

// Policies as a generation calls them: each is bound to the problem, and costs one virtual call.
// So a program compiles the generation once, and each operator once, however it combines them.
namespace subtour::detail {

class TourEditor;
class Workspace;
template <class T, class L>
struct Step;

template <class T, class L>
using Members = std::vector<Individual<T, L>>;

/// One thread's copy of a policy, on cache lines of its own.
class alignas(64) Operator {
 public:
  Operator() = default;
  Operator(const Operator&) = delete;
  Operator& operator=(const Operator&) = delete;
  virtual ~Operator() = default;

  // See `Learns`.
  virtual std::span<double> memory() { return {}; }
  virtual int take_choice() { return -1; }
  virtual void learn(int /*choice*/, double /*gain*/) {}

  // The refinements that it declares.
  bool learns = false;
  bool starts_from_cities = false;
  bool works_in_workspace = false;
  bool proposes_edits = false;
  bool ranks_members = false;
  /// Of a crossover's mating.
  int parents_each = 2;
};

/// An operator of one of the kinds below, or none.
template <class Kind>
struct Bound {
  std::unique_ptr<Operator> op;

  explicit operator bool() const { return op != nullptr; }
  Kind* operator->() const { return static_cast<Kind*>(op.get()); }
};

/// An initialization, a mutation or a local search.
template <class T>
struct TourOperator : Operator {
  /// With `cities`, a search that `starts_from_cities` starts from those alone.
  virtual Changed apply(T& tour, const std::span<const City>* cities, Rng& rng) = 0;
  /// Only if it `works_in_workspace`: a mutation kicks, and a search starts from the queued cities.
  virtual void apply_in(Workspace& /*workspace*/, Rng& /*rng*/) {}
};

template <class T, class L>
struct SelectionOperator : Operator {
  /// `standings`, unless it is empty, takes the place of the costs.
  virtual void select(const Members<T, L>& population, std::span<const double> standings,
                      std::span<std::size_t> chosen, Rng& rng) = 0;
};

template <class T, class L>
struct CrossoverOperator : Operator {
  /// `parents` are indices into the population.
  virtual void cross(const Members<T, L>& population, std::span<const std::size_t> parents,
                     std::span<T> children, Rng& rng) = 0;
  /// Only if it `proposes_edits`.
  virtual void propose(const LinkedTour& /*a*/, const LinkedTour& /*b*/, int /*count*/,
                       EditList<L>& /*edits*/, Rng& /*rng*/) {}
};

template <class T, class L>
struct ReplacementOperator : Operator {
  virtual void replace(Members<T, L>& population, Members<T, L>& offspring, const Step<T, L>& step,
                       Rng& rng) = 0;
  /// Only if it `ranks_members`.
  virtual std::span<const double> standings(const Members<T, L>& /*population*/) { return {}; }
};

/// A replacement that judges edits, and the work on edits that needs distances.
template <class T, class L>
struct JudgeOperator : Operator {
  virtual void start(const Members<T, L>& population) = 0;
  virtual double score(const Edit<L>& edit) const = 0;
  virtual void accept(const Edit<L>& edit) = 0;

  virtual L gain_of(const Edit<L>& edit) const = 0;
  virtual void link(const T& tour, LinkedTour& linked) const = 0;
  /// Changes a member in both its forms, and its length.
  virtual void apply(const Edit<L>& edit, Individual<T, L>& member, LinkedTour& linked,
                     TourEditor& editor) const = 0;
};

template <class T>
struct ObjectiveOperator : Operator {
  /// If there are several costs it fills `all` with them, and returns the first.
  virtual double cost_of(const T& tour, std::vector<double>& all) = 0;
};

template <class T, class L>
struct MatingObserver : Operator {
  virtual void see(const T& a, const T& b, std::span<const Individual<T, L>> children) = 0;
};

}  // namespace subtour::detail
