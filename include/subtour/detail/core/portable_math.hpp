#pragma once

#include <cmath>
#include <numbers>

#include "subtour/detail/host/special_values.hpp"

// Arithmetic whose every bit is the same under any compiler, C library and -march. It uses only
// the operations that IEEE 754 rounds exactly.
namespace subtour::detail {

/// A product that the compiler cannot fuse into a following sum.
inline double product(double x, double y) {
  double result = x * y;
#if defined(__GNUC__) && defined(__SSE2_MATH__)
  __asm__("" : "+x"(result));
#elif defined(__GNUC__) && defined(__aarch64__)
  __asm__("" : "+w"(result));
#else
  const volatile double rounded = result;
  result = rounded;
#endif
  return result;
}

/// A quotient that -ffast-math cannot turn into a product.
inline double quotient(double x, double y) { return x / unseen_by_fast_math(y); }

inline double square(double x) { return product(x, x); }

/// The square root of x >= 0, without the branch that sets errno.
inline double root(double x) {
#if defined(__GNUC__) && defined(__SSE2_MATH__) && defined(__AVX__)
  __asm__("vsqrtsd %0, %0, %0" : "+x"(x));
#elif defined(__GNUC__) && defined(__SSE2_MATH__)
  __asm__("sqrtsd %0, %0" : "+x"(x));
#else
  x = std::sqrt(x);
#endif
  return x;
}

inline double sine_of_degrees(double degrees) {
  if (std::abs(degrees) > 180) degrees = std::remainder(degrees, 360.0);
  if (std::abs(degrees) > 90) degrees = std::copysign(180.0, degrees) - degrees;
  const double x = degrees * (std::numbers::pi / 180);
  const double x2 = x * x;
  double sum = 1;
  for (int k = 22; k >= 2; k -= 2) sum = 1 - product(sum, x2 * (1.0 / (k * (k + 1))));
  return product(x, sum);
}

inline double cosine_of_degrees(double degrees) { return sine_of_degrees(90 - std::abs(degrees)); }

/// The sum of x^(2k+1) / (2k+1) for k below `terms`, with `x2` for x^2: atanh, or atan if negated.
inline double odd_series(double x, double x2, int terms) {
  double sum = 0;
  for (int k = terms - 1; k >= 0; --k) sum = 1.0 / (2 * k + 1) + product(sum, x2);
  return product(x, sum);
}

/// The angle, in radians, under which a chord of the unit sphere is seen.
inline double angle_of_chord(double chord) {
  const double sine = chord < 2 ? chord * 0.5 : 1;
  double tangent = sine / (1 + root((1 - sine) * (1 + sine)));
  double factor = 4;
  // Halve the angle until the series is short.
  while (tangent > 0.02) {
    tangent /= 1 + root(1 + square(tangent));
    factor *= 2;
  }
  return product(factor, odd_series(tangent, -square(tangent), 5));
}

/// The natural logarithm of x > 0.
inline double logarithm(double x) {
  int exponent = 0;
  const double fraction = std::frexp(x, &exponent);
  const double z = (fraction - 1) / (fraction + 1);
  return product(2, odd_series(z, square(z), 18)) + product(exponent, std::numbers::ln2);
}

}  // namespace subtour::detail
