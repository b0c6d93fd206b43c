#pragma once

#include <memory>

#include "subtour/detail/core/memory.hpp"
#include "subtour/detail/run/typed_run.hpp"

namespace subtour::detail {

/// A stage with its operators, ready to make generations.
template <class T, class L>
struct ActiveStage {
  /// Refuses a stage whose `populations` do not fit in memory.
  [[gnu::cold]] ActiveStage(const TypedRun<T, L>& run, int own_index, Starts starts,
                            double populations)
      : index(own_index),
        stage(run.spec.stages.at(index, run.spec.outlook, starts)),
        generation(run.binding.new_generation(stage.breeding)) {
    const Breeding& breeding = stage.breeding;
    check_memory(
        generation->bytes(run.cities) * populations, run.spec.memory_limit,
        {"a population of ", breeding.members() * populations, " tours of ", run.cities, " cities",
         breeding.offspring ? text(", with ", *breeding.offspring, " offspring,") : ""});
  }

  int index;
  Stage stage;
  std::unique_ptr<Generation<T, L>> generation;
  /// What its operators know before they have learnt anything.
  Learned first_memory;
};

}  // namespace subtour::detail
