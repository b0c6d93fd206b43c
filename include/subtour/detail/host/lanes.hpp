#pragma once

#include <array>
#include <cstring>

// Comparisons of four values at once, where the processor can. Each gives a bit for each value.
namespace subtour::detail {

#if defined(__GNUC__) && defined(__SSE2__)

using FourInts = int __attribute__((vector_size(16)));
using FourFloats = float __attribute__((vector_size(16)));

[[gnu::always_inline]] inline unsigned bits_of(FourInts truths) {
  unsigned bits = 0;
#ifdef __AVX__
  __asm__("vmovmskps {%1, %0|%0, %1}" : "=r"(bits) : "x"(truths));
#else
  __asm__("movmskps {%1, %0|%0, %1}" : "=r"(bits) : "x"(truths));
#endif
  return bits;
}

/// Of four `int`s at each address.
[[gnu::always_inline]] inline unsigned four_equal(const void* ones, const void* others) {
  FourInts one;
  FourInts other;
  std::memcpy(&one, ones, sizeof one);
  std::memcpy(&other, others, sizeof other);
  return bits_of(one == other);
}

/// Whether twice a value, less its `offset`, is below the limit.
[[gnu::always_inline]] inline unsigned four_doubled_below(const float* values,
                                                          const std::array<float, 4>& offsets,
                                                          float limit) {
  FourFloats four;
  std::memcpy(&four, values, sizeof four);
  return bits_of(four + four - FourFloats{offsets[0], offsets[1], offsets[2], offsets[3]} < limit);
}

#else

inline unsigned four_equal(const void* ones, const void* others) {
  std::array<int, 4> one{};
  std::array<int, 4> other{};
  std::memcpy(&one, ones, sizeof one);
  std::memcpy(&other, others, sizeof other);
  unsigned bits = 0;
  for (int lane = 0; lane < 4; ++lane)
    bits |= static_cast<unsigned>(one[lane] == other[lane]) << lane;
  return bits;
}

inline unsigned four_doubled_below(const float* values, const std::array<float, 4>& offsets,
                                   float limit) {
  unsigned bits = 0;
  for (int lane = 0; lane < 4; ++lane)
    bits |= static_cast<unsigned>(values[lane] + values[lane] - offsets[lane] < limit) << lane;
  return bits;
}

#endif

}  // namespace subtour::detail
