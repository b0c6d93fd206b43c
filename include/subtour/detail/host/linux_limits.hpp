#pragma once

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>

namespace subtour::detail {

/// What Linux lets this process use, from /proc and the files of its control groups of either
/// version. A group is bound by all the groups above it too. What cannot be read is no limit.
class LinuxLimits {
 public:
  static constexpr double unlimited = 0x1p62;

  /// All paths are taken below `root`.
  explicit LinuxLimits(std::string root = {}) : root_(std::move(root)) {}

  [[gnu::cold]] double cores() const {
    const auto quota = [](const std::string& group) {
      const std::string both =
          joined(joined(content_of(group, "/cpu.max"), content_of(group, "/cpu.cfs_quota_us")),
                 content_of(group, "/cpu.cfs_period_us"));
      char* rest = nullptr;
      const auto time = static_cast<double>(std::strtoll(both.c_str(), &rest, 10));
      const auto period = static_cast<double>(std::strtoll(rest, nullptr, 10));
      return time > 0 && period > 0 ? time / period : unlimited;
    };
    return std::min(allowed_cores(), least_of_groups("cpu", quota));
  }

  [[gnu::cold]] double memory() const {
    const auto limit = [](const std::string& group) {
      // A container may not see its parents' folders, but version 1 shows their limit here.
      double least =
          limit_in(after("hierarchical_memory_limit", ' ', content_of(group, "/memory.stat")));
      for (const char* name : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"})
        least = std::min(least, limit_in(content_of(group, name)));
      return least;
    };
    const double kilobytes = limit_in(after("MemTotal", ':', content_of(root_, "/proc/meminfo")));
    return std::min({1024 * kilobytes, least_of_groups("memory", limit), unlimited});
  }

 private:
  [[gnu::cold, gnu::noinline]] static std::string joined(std::string_view one,
                                                         std::string_view other) {
    std::string both;
    both.append(one).append(other);
    return both;
  }

  [[gnu::cold, gnu::noinline]] static std::string content_of(const std::string& folder,
                                                             std::string_view name) {
    std::string text;
    std::FILE* file = std::fopen(joined(folder, name).c_str(), "r");
    if (file == nullptr) return text;
    std::array<char, 4096> block{};
    while (const std::size_t got = std::fread(block.data(), 1, block.size(), file))
      text.append(block.data(), got);
    static_cast<void>(std::fclose(file));
    return text;
  }

  /// Removes the first field of `rest`, and returns it.
  [[gnu::noinline]] static std::string_view take(std::string_view& rest, char separator) {
    const std::string_view field = rest.substr(0, rest.find(separator));
    rest.remove_prefix(std::min(field.size() + 1, rest.size()));
    return field;
  }

  /// In a mount's paths, a blank and the like are a backslash and three octal digits.
  [[gnu::cold, gnu::noinline]] static std::string unescaped(std::string_view path) {
    std::string plain;
    while (!path.empty()) {
      plain.append(take(path, '\\'));
      if (path.size() < 3) continue;
      const auto letter =
          static_cast<char>((path[0] - '0') * 64 + (path[1] - '0') * 8 + path[2] - '0');
      plain.append(&letter, 1);
      path.remove_prefix(3);
    }
    return plain;
  }

  static bool lists(std::string_view names, std::string_view name) {
    while (!names.empty()) {
      if (take(names, ',') == name) return true;
    }
    return false;
  }

  /// The rest of the line that has `key`.
  [[gnu::cold]] static std::string_view after(std::string_view key, char separator,
                                              std::string_view text) {
    while (!text.empty()) {
      std::string_view line = take(text, '\n');
      if (take(line, separator) == key) return line;
    }
    return {};
  }

  static double limit_in(std::string_view text) {
    const long long value = std::strtoll(joined(text, "").c_str(), nullptr, 10);
    return value > 0 ? static_cast<double>(value) : unlimited;
  }

  /// The affinity of this thread, which those that it starts inherit.
  double allowed_cores() const {
    int count = 0;
    const std::string status = content_of(root_, "/proc/thread-self/status");
    for (const char digit : after("Cpus_allowed", ':', status)) {
      const std::size_t value = std::string_view("0123456789abcdef").find(digit);
      if (value != std::string_view::npos) count += "0112122312232334"[value] - '0';
    }
    return count > 0 ? count : unlimited;
  }

  /// The path of the group for a controller of version 1, or of version 2 for none.
  [[gnu::cold]] static std::string_view group_of(std::string_view controller,
                                                 std::string_view groups) {
    for (std::string_view rest = groups; !rest.empty();) {
      std::string_view line = take(rest, '\n');
      take(line, ':');
      const std::string_view names = take(line, ':');
      if (controller.empty() ? names.empty() : lists(names, controller)) return line;
    }
    return {};
  }

  [[gnu::cold]] double least_of_groups(std::string_view controller,
                                       double (*limit_of)(const std::string& folder)) const {
    double least = unlimited;
    const std::string groups = content_of(root_, "/proc/self/cgroup");
    const std::string mounts = content_of(root_, "/proc/self/mountinfo");
    for (std::string_view rest = mounts; !rest.empty();) {
      std::string_view line = take(rest, '\n');
      const bool is_unified = line.find(" - cgroup2 ") != std::string_view::npos;
      if (!is_unified && (line.find(" - cgroup ") == std::string_view::npos ||
                          !lists(line.substr(line.rfind(' ') + 1), controller)))
        continue;
      for (int skipped = 0; skipped < 3; ++skipped) take(line, ' ');
      // A container sees only the part of the hierarchy from its own group down.
      const std::string top = unescaped(take(line, ' '));
      const std::string folder = joined(root_, unescaped(take(line, ' ')));
      std::string_view group = group_of(is_unified ? "" : controller, groups);
      if (top != "/") group.remove_prefix(group.starts_with(top) ? top.size() : group.size());
      for (; group.size() > 1 && group[0] == '/'; group = group.substr(0, group.rfind('/')))
        least = std::min(least, limit_of(joined(folder, group)));
      least = std::min(least, limit_of(folder));
    }
    return least;
  }

  std::string root_;
};

}  // namespace subtour::detail
