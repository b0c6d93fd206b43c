#include <cstdint>
#include <cstdlib>
#include <new>

namespace subtour::bench {
thread_local std::int64_t allocations = 0;
}

void* operator new(std::size_t size) {
  ++subtour::bench::allocations;
  if (void* memory = std::malloc(size > 0 ? size : 1)) return memory;
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
