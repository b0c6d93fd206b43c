#pragma once

#include <compare>
#include <cstddef>
#include <iterator>
#include <span>
#include <vector>

#include "subtour/core/individual.hpp"

namespace subtour::detail {

/// A population, or some of its members, as a read-only range of tours. Clang 14 cannot compile the
/// standard view.
template <class T, class L>
class ToursOf {
  using Member = Individual<T, L>;

 public:
  class Iterator {
   public:
    using iterator_category = std::random_access_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using pointer = const T*;
    using reference = const T&;

    Iterator() = default;
    Iterator(const Member* members, const std::size_t* chosen, difference_type index)
        : members_(members), chosen_(chosen), index_(index) {}

    const Member& member() const { return members_[chosen_ != nullptr ? chosen_[index_] : index_]; }

    const T& operator*() const { return member().tour; }
    const T* operator->() const { return &member().tour; }
    const T& operator[](difference_type offset) const { return *(*this + offset); }

    Iterator& operator+=(difference_type offset) {
      return *this = Iterator(members_, chosen_, index_ + offset);
    }
    Iterator& operator-=(difference_type offset) { return *this += -offset; }
    Iterator& operator++() { return *this += 1; }
    Iterator& operator--() { return *this -= 1; }
    Iterator operator++(int) { return Iterator(members_, chosen_, index_++); }
    Iterator operator--(int) { return Iterator(members_, chosen_, index_--); }

    friend Iterator operator+(Iterator at, difference_type offset) { return at += offset; }
    friend Iterator operator+(difference_type offset, Iterator at) { return at += offset; }
    friend Iterator operator-(Iterator at, difference_type offset) { return at -= offset; }
    friend difference_type operator-(Iterator to, Iterator from) { return to.index_ - from.index_; }
    friend auto operator<=>(const Iterator&, const Iterator&) = default;

   private:
    const Member* members_ = nullptr;
    const std::size_t* chosen_ = nullptr;
    difference_type index_ = 0;
  };

  explicit ToursOf(const std::vector<Member>& population)
      : first_(population.data(), nullptr, 0), size_(population.size()) {}
  ToursOf(const std::vector<Member>& population, std::span<const std::size_t> chosen)
      : first_(population.data(), chosen.data(), 0), size_(chosen.size()) {}

  Iterator begin() const { return first_; }
  Iterator end() const { return first_ + size_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T& operator[](std::size_t index) const { return first_[index]; }
  const T& front() const { return *first_; }
  const T& back() const { return first_[size_ - 1]; }
  const Member& member(std::size_t index) const { return (first_ + index).member(); }

 private:
  Iterator first_;
  std::size_t size_;
};

}  // namespace subtour::detail

// As a view it can be piped into the standard adaptors, also as a temporary.
template <class T, class L>
inline constexpr bool std::ranges::enable_view<subtour::detail::ToursOf<T, L>> = true;
