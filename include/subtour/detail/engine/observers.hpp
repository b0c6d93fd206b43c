#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "subtour/engine/result.hpp"

namespace subtour::detail {

/// A run's observers. Stages that were built from one GA have the same one, which counts once.
class Observers {
 public:
  using Observer = std::function<Next(const Statistics&)>;

  void set(Observer observer) { all_.assign(1, {std::move(observer), std::make_shared<char>()}); }

  void merge(const Observers& others) {
    for (const Entry& entry : others.all_) {
      if (std::ranges::count(all_, entry.identity, &Entry::identity) == 0) all_.push_back(entry);
    }
  }

  bool empty() const { return all_.empty(); }

  /// Calls all, and returns whether any wants to stop.
  bool show(const Statistics& statistics) const {
    bool stop = false;
    for (const Entry& entry : all_) stop |= entry.observer(statistics) == Next::stop;
    return stop;
  }

 private:
  struct Entry {
    Observer observer;
    std::shared_ptr<char> identity;
  };

  std::vector<Entry> all_;
};

}  // namespace subtour::detail
