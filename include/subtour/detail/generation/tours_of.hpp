#pragma once

#include <compare>
#include <cstddef>
#include <iterator>
#include <vector>

#include "subtour/core/individual.hpp"

namespace subtour::detail {

/// A population as a read-only range of tours. Clang 14 cannot compile the standard view.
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
    explicit Iterator(const Member* member) : member_(member) {}

    const T& operator*() const { return member_->tour; }
    const T* operator->() const { return &member_->tour; }
    const T& operator[](difference_type offset) const { return member_[offset].tour; }

    Iterator& operator+=(difference_type offset) { return *this = Iterator(member_ + offset); }
    Iterator& operator-=(difference_type offset) { return *this += -offset; }
    Iterator& operator++() { return *this += 1; }
    Iterator& operator--() { return *this -= 1; }
    Iterator operator++(int) { return Iterator(member_++); }
    Iterator operator--(int) { return Iterator(member_--); }

    friend Iterator operator+(Iterator at, difference_type offset) { return at += offset; }
    friend Iterator operator+(difference_type offset, Iterator at) { return at += offset; }
    friend Iterator operator-(Iterator at, difference_type offset) { return at -= offset; }
    friend difference_type operator-(Iterator to, Iterator from) {
      return to.member_ - from.member_;
    }
    friend auto operator<=>(const Iterator&, const Iterator&) = default;

   private:
    const Member* member_ = nullptr;
  };

  explicit ToursOf(const std::vector<Member>& population)
      : first_(population.data()), size_(population.size()) {}

  Iterator begin() const { return Iterator(first_); }
  Iterator end() const { return Iterator(first_ + size_); }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T& operator[](std::size_t index) const { return first_[index].tour; }
  const T& front() const { return first_->tour; }
  const T& back() const { return first_[size_ - 1].tour; }

 private:
  const Member* first_;
  std::size_t size_;
};

}  // namespace subtour::detail

// As a view it can be piped into the standard adaptors, also as a temporary.
template <class T, class L>
inline constexpr bool std::ranges::enable_view<subtour::detail::ToursOf<T, L>> = true;
