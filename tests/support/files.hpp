#pragma once

#include <chrono>
#include <filesystem>
#include <string>

#include "subtour/io/file.hpp"

namespace subtour::test {

/// A new directory that is removed with all that is in it.
class Scratch {
 public:
  Scratch() {
    Rng rng(std::chrono::steady_clock::now().time_since_epoch().count());
    do {
      path_ = std::filesystem::temp_directory_path() / detail::text("subtour-test-", rng());
    } while (!std::filesystem::create_directory(path_));
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::filesystem::path operator/(const char* name) const { return path_ / name; }
  auto file_count() const { return std::distance(std::filesystem::directory_iterator(path_), {}); }

 private:
  std::filesystem::path path_;
};

inline std::string content_of(const std::filesystem::path& path) {
  return detail::read_all(detail::open_for_reading(path).get(), path.string(),
                          [](auto... /*progress*/) {});
}

}  // namespace subtour::test
