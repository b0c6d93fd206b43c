#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "subtour/core/tour.hpp"

namespace subtour::detail {

/// A set of cities for each city, as bits.
class CitySets {
 public:
  /// Above this, they would take more memory than all else.
  static constexpr int most_cities = 2500;

  explicit CitySets(int n) : words_((n + 63) / 64), bits_(words_ * n) {}

  bool has(City set, City city) const { return (row(set)[city / 64] >> city % 64 & 1) != 0; }
  void add(City set, City city) {
    bits_[set * words_ + city / 64] |= std::uint64_t{1} << city % 64;
  }

  void add_all(City set, City of) {
    for (std::size_t word = 0; word < words_; ++word) bits_[set * words_ + word] |= row(of)[word];
  }

  /// Of all sets together.
  double count() const {
    double all = 0;
    for (const std::uint64_t word : bits_) all += std::popcount(word);
    return all;
  }

  /// Whether a set has a city in common with one of `others`.
  bool meets(City set, const CitySets& others, City other) const {
    for (std::size_t word = 0; word < words_; ++word) {
      if ((row(set)[word] & others.row(other)[word]) != 0) return true;
    }
    return false;
  }

 private:
  const std::uint64_t* row(City set) const { return bits_.data() + set * words_; }

  std::size_t words_;
  Buffer<std::uint64_t> bits_;
};

}  // namespace subtour::detail
