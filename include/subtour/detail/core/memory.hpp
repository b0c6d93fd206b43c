#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <new>
#include <optional>

#include "subtour/core/error.hpp"

namespace subtour::detail {

/// Refuses work that cannot fit before any of it is done. The trial block is never touched, so
/// asking costs no memory; the system turns down what is past its means or the process's limit.
[[gnu::cold, gnu::noinline]] inline void check_memory(double bytes,
                                                      std::optional<std::uint64_t> limit,
                                                      std::initializer_list<Piece> what) {
  constexpr double megabyte = 1 << 20;
  bool fits = bytes < 0x1p46 && (!limit || bytes <= static_cast<double>(*limit));
  if (fits && bytes > 64 * megabyte) {
    void* volatile trial = ::operator new(static_cast<std::size_t>(bytes), std::nothrow);
    fits = trial != nullptr;
    ::operator delete(trial);
  }
  if (!fits) {
    refuse(joined(what), " needs about ", static_cast<std::uint64_t>(bytes / megabyte) + 1,
           " MB of memory, more than is available");
  }
}

}  // namespace subtour::detail
