#pragma once

#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <new>
#include <span>
#include <type_traits>

namespace subtour::detail {

/// The memory of a `Buffer`, whatever its type, so that this code is compiled once.
class Bytes {
 public:
  Bytes() = default;
  [[gnu::noinline]] Bytes(const Bytes& other) { *this = other; }
  [[gnu::noinline]] Bytes(Bytes&& other) noexcept { swap(other); }
  [[gnu::noinline]] ~Bytes() { ::operator delete(begin_); }

  [[gnu::noinline]] Bytes& operator=(const Bytes& other) {
    if (this == &other) return *this;
    end_ = begin_;
    append(other.begin_, other.used());
    return *this;
  }

  Bytes& operator=(Bytes&& other) noexcept {
    swap(other);
    return *this;
  }

  void swap(Bytes& other) noexcept {
    const auto trade = [](char*& one, char*& two) {
      char* const kept = one;
      one = two;
      two = kept;
    };
    trade(begin_, other.begin_);
    trade(end_, other.end_);
    trade(limit_, other.limit_);
  }

 protected:
  std::size_t used() const { return static_cast<std::size_t>(end_ - begin_); }
  std::size_t room() const { return static_cast<std::size_t>(limit_ - begin_); }

  void make_room(std::size_t bytes) {
    if (bytes > room()) [[unlikely]]
      grow(bytes);
  }

  /// `source` must lie elsewhere.
  void append(const void* source, std::size_t bytes) {
    if (bytes == 0) return;
    make_room(used() + bytes);
    std::memcpy(end_, source, bytes);
    end_ += bytes;
  }

  char* begin_ = nullptr;
  char* end_ = nullptr;
  char* limit_ = nullptr;

 private:
  [[gnu::noinline]] void grow(std::size_t bytes) {
    const std::size_t kept = used();
    const std::size_t wanted = bytes < 2 * kept ? 2 * kept : bytes;
    auto* const fresh = static_cast<char*>(::operator new(wanted));
    if (kept > 0) std::memcpy(fresh, begin_, kept);
    ::operator delete(begin_);
    begin_ = fresh;
    end_ = fresh + kept;
    limit_ = fresh + wanted;
  }
};

/// The part of `std::vector` that scratch space needs, for plain values. An operator has dozens,
/// and as vectors they took a third of the time to compile it.
template <class T>
class Buffer : private Bytes {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t count, T value = T{}) { resize(count, value); }
  Buffer(std::initializer_list<T> values) { Bytes::append(values.begin(), values.size() * width); }

  std::size_t size() const { return used() / width; }
  bool empty() const { return end_ == begin_; }

  T* data() { return reinterpret_cast<T*>(begin_); }
  const T* data() const { return reinterpret_cast<const T*>(begin_); }
  T* begin() { return reinterpret_cast<T*>(begin_); }
  const T* begin() const { return reinterpret_cast<const T*>(begin_); }
  T* end() { return reinterpret_cast<T*>(end_); }
  const T* end() const { return reinterpret_cast<const T*>(end_); }

  T& operator[](std::size_t index) { return reinterpret_cast<T*>(begin_)[checked(index)]; }
  const T& operator[](std::size_t index) const {
    return reinterpret_cast<const T*>(begin_)[checked(index)];
  }
  T& back() { return (*this)[size() - 1]; }
  const T& back() const { return (*this)[size() - 1]; }

  void reserve(std::size_t count) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= alignof(std::max_align_t));
    make_room(count * width);
  }

  void resize(std::size_t count, T value = T{}) {
    reserve(count);
    T* const last = begin() + count;
    for (T* place = end(); place < last; ++place) *place = value;
    end_ = reinterpret_cast<char*>(last);
  }

  /// Leaves new values unset, so that their memory is first touched by the loop that fills them,
  /// which can be stopped.
  void resize_for_overwrite(std::size_t count) {
    reserve(count);
    end_ = begin_ + count * width;
  }

  void assign(std::size_t count, T value) {
    clear();
    resize(count, value);
  }

  void push_back(T value) {
    if (end_ == limit_) [[unlikely]]
      reserve(size() + 1);
    *end() = value;
    end_ += width;
  }

  /// `values` must lie elsewhere.
  void append(std::span<const T> values) { Bytes::append(values.data(), values.size_bytes()); }

  template <class Test>
  void erase_if(const Test& test) {
    T* kept = begin();
    for (const T value : *this) {
      if (!test(value)) *kept++ = value;
    }
    end_ = reinterpret_cast<char*>(kept);
  }

  void pop_back() { end_ -= width; }
  void clear() { end_ = begin_; }
  void swap(Buffer& other) noexcept { Bytes::swap(other); }

 private:
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the values may well be pointers.
  static constexpr std::size_t width = sizeof(T);

  /// The project's tests define this macro.
  std::size_t checked(std::size_t index) const {
#ifdef SUBTOUR_CHECK_INDICES
    if (index >= size()) std::abort();
#endif
    return index;
  }
};

}  // namespace subtour::detail
