#pragma once

#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/core/bytes.hpp"
#include "subtour/detail/ranks/ranks.hpp"

namespace subtour::detail {

/// The ranks of a `Network`. It is a template so that only a program that has one compiles this.
template <class Net>
class NetworkRanks final : public Ranks {
 public:
  explicit NetworkRanks(Net& network) : network_(network) {}

  int own() const override { return network_.rank(); }
  int count() const override { return network_.size(); }
  void together(FunctionRef<void()> work) const override { network_.together(work); }

  void exchange(std::vector<std::string>& messages) const override {
    if (count() > 1) messages = network_.exchange(std::move(messages));
  }

  void broadcast(std::string& message, int from) const override {
    if (count() > 1) message = network_.broadcast(message, from);
  }

  std::uint64_t sum(std::uint64_t own) const override {
    std::string bytes;
    put_number(bytes, own);
    std::uint64_t all = 0;
    for (const std::string& message : gather(bytes)) all += ByteReader(message).bits();
    return all;
  }

  void stream(int from, FunctionRef<void(Take send)> give, Take take) const override {
    const std::vector<std::string> takers = gather(take ? "+" : "");
    // Each message begins with a mark, so that an empty one can end the stream.
    const auto deliver = [&](std::vector<std::string> messages) {
      exchange(messages);
      if (messages[from].size() > 1) take(std::string_view(messages[from]).substr(1));
      return !messages[from].empty();
    };
    const auto send = [&](std::string_view piece) {
      std::vector<std::string> messages(count(), "+");
      for (int rank = 0; rank < count(); ++rank)
        messages[rank] += takers[rank].empty() ? "" : piece;
      deliver(std::move(messages));
    };
    if (own() == from) give(send);
    while (deliver(std::vector<std::string>(count()))) {
    }
  }

 private:
  Net& network_;
};

}  // namespace subtour::detail
