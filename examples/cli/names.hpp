#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "text.hpp"

namespace cli {

/// Whatever the case and the hyphens: 2opt is 2-opt, and EUC2D is euc_2d.
inline bool same_name(std::string_view one, std::string_view other) {
  const auto bare = [](std::string_view name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char c) { return c == '-' || c == '_'; });
    return letters;
  };
  return bare(one) == bare(other);
}

inline std::string list_line(std::string_view name, std::string_view summary) {
  std::string line = "  " + std::string(name);
  line.resize(std::max<std::size_t>(line.size() + 1, 24), ' ');
  return line.append(summary) + '\n';
}

/// The presets and the operators.
std::string list_of_algorithms();

}  // namespace cli
