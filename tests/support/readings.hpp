#pragma once

#include <string>

#include "fixtures.hpp"

#include "subtour/io/load.hpp"

namespace subtour::test {

/// The names, and the distances of each pair in order: there and, if they have a direction, back.
inline std::string digest(const std::string& file, const LoadOptions& options = {}) {
  const Instance instance = parse_instance(file, options);
  std::string text;
  for (City city = 0; city < instance.size(); ++city) text += instance.city_name(city) + '|';
  for (City a = 0; a < instance.size(); ++a) {
    for (City b = a + 1; b < instance.size(); ++b) {
      text += detail::text(' ', instance.between(a, b));
      if (instance.reading().asymmetric) text += detail::text('/', instance.between(b, a));
    }
  }
  return text;
}

inline std::string warnings_of(const std::string& file, const LoadOptions& options = {}) {
  const Instance instance = parse_instance(file, options);
  std::string text;
  for (const std::string& warning : instance.warnings()) text += warning + '\n';
  return text;
}

/// Checks that each file gives this digest, with no warning.
inline void check_quiet(const std::string& expected, std::initializer_list<std::string> files,
                        const LoadOptions& options = {}) {
  for (const std::string& file : files) {
    CAPTURE(file);
    CHECK(digest(file, options) == expected);
    CHECK(warnings_of(file, options) == "");
  }
}

}  // namespace subtour::test

#define CHECK_WARNS(words, ...)                                         \
  do {                                                                  \
    const std::string warned = subtour::test::warnings_of(__VA_ARGS__); \
    CHECK_MESSAGE(warned.find(words) != std::string::npos, warned);     \
  } while (false)
