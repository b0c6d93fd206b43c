#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "subtour/detail/generation/change_finder.hpp"
#include "subtour/detail/generation/step.hpp"
#include "subtour/detail/replacement/member_order.hpp"

namespace subtour::detail {

/// One thread's copies of the operators that make a tour, and its scratch space.
template <class T, class L>
struct alignas(64) Breeder {
  Bound<TourOperator<T>> initialization;
  Bound<CrossoverOperator<T, L>> crossover;
  Bound<TourOperator<T>> mutation;
  Bound<TourOperator<T>> search;
  /// Of its last mating.
  std::vector<T> children;
  bool has_crossed = false;
  int crossover_choice = -1;
  ChangeFinder changes;

  [[gnu::cold]] void bind(const Breeding& breeding, const Binders& binders) {
    initialization.op = binders.bind(breeding.operators[initialization_slot]);
    crossover.op = binders.bind(breeding.operators[crossover_slot]);
    mutation.op = binders.bind(breeding.operators[mutation_slot]);
    search.op = binders.bind(breeding.operators[local_search_slot]);
  }

  /// The operator that has one of the `Memories`, if it learns.
  Operator* learner(int memory) const {
    Operator* op = (memory == 0 ? crossover.op : memory == 1 ? mutation.op : search.op).get();
    return op != nullptr && op->learns ? op : nullptr;
  }
};

/// A breeder for each thread, and what their operators learn. That is kept outside them: each gets
/// a copy before a generation, and the lessons are taught after it, in the order of the offspring.
/// So threads cannot change the result.
template <class T, class L>
class Breeders {
  using Member = Individual<T, L>;
  static constexpr int memories = std::tuple_size_v<Memories>;

 public:
  Breeder<T, L>& operator[](int thread) { return all_[thread]; }
  bool learn() const { return learn_; }

  /// Binds them at the first call, and again if there are more threads.
  [[gnu::noinline]] void prepare(const Breeding& breeding, const Binders& binders, int threads) {
    if (size_of(all_) >= threads) return;
    std::vector<Breeder<T, L>> fresh(threads);
    for (Breeder<T, L>& breeder : fresh) breeder.bind(breeding, binders);
    all_.swap(fresh);
    for (int memory = 0; memory < memories; ++memory) learn_ |= all_[0].learner(memory) != nullptr;
  }

  /// Gives what the first breeder knows.
  [[gnu::cold]] void store(const Memories& learnt) const {
    for (int memory = 0; memory < memories; ++memory) {
      Operator* op = all_[0].learner(memory);
      const std::span<const double> own = op != nullptr ? op->memory() : std::span<double>();
      std::vector<double>(own.begin(), own.end()).swap(*learnt[memory]);
    }
  }

  // The rest is for operators that `learn`.

  [[gnu::cold]] void begin_lessons(int offspring, const Memories& learnt) {
    lessons_.resize(offspring);
    for (const Breeder<T, L>& breeder : all_) load(breeder, learnt);
  }

  /// Notes what the operators chose for the child that a breeder has just finished.
  [[gnu::cold]] void note_choices(int child, const Breeder<T, L>& breeder) {
    lessons_[child].choices[0] = breeder.crossover_choice;
    for (int memory = 1; memory < memories; ++memory) {
      if (Operator* op = breeder.learner(memory))
        lessons_[child].choices[memory] = op->take_choice();
    }
  }

  /// Notes by how much a child beat the better of its parents. Rounding is no gain, and neither is
  /// a difference from infinity.
  [[gnu::cold]] void note_gain(int index, const Member& child, const Member& a, const Member& b) {
    const Member& parent = is_better(b, a) ? b : a;
    const bool differs = is_clearly_better(child, parent) || is_clearly_better(parent, child);
    lessons_[index].gain =
        differs && is_finite(parent.cost - child.cost) ? parent.cost - child.cost : 0;
  }

  [[gnu::cold]] void teach(const Memories& learnt) {
    load(all_[0], learnt);
    for (int memory = 0; memory < memories; ++memory) {
      Operator* op = all_[0].learner(memory);
      for (const Lesson& lesson : lessons_) {
        if (op != nullptr && lesson.choices[memory] >= 0)
          op->learn(lesson.choices[memory], lesson.gain);
      }
    }
    store(learnt);
  }

 private:
  struct Lesson {
    std::array<int, memories> choices;
    double gain;
  };

  [[gnu::cold]] static void load(const Breeder<T, L>& breeder, const Memories& learnt) {
    for (int memory = 0; memory < memories; ++memory) {
      Operator* op = breeder.learner(memory);
      if (op == nullptr) continue;
      if (op->memory().size() != learnt[memory]->size())
        refuse("the memory of an operator that learns changed its size");
      std::copy(learnt[memory]->begin(), learnt[memory]->end(), op->memory().begin());
      // A choice may be left from a first population, or from a mating that threw.
      op->take_choice();
    }
  }

  std::vector<Breeder<T, L>> all_;
  bool learn_ = false;
  Buffer<Lesson> lessons_;
};

}  // namespace subtour::detail
