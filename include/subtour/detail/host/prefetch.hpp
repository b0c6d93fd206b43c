#pragma once

namespace subtour::detail {

/// Starts to bring memory into the cache, where the compiler can say so.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address, 0, 2);
#endif
}

}  // namespace subtour::detail
