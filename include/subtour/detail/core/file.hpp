#pragma once

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "subtour/core/error.hpp"
#include "subtour/core/random.hpp"

namespace subtour::detail {

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

inline std::string last_system_error() { return std::generic_category().message(errno); }

inline File open_for_reading(const std::filesystem::path& path) {
  File file(std::fopen(path.string().c_str(), "rb"));
  if (!file) refuse(path.string(), ": cannot read: ", last_system_error());
  return file;
}

/// Reads to the end, showing `check` all that has arrived after each block, so that it can refuse
/// an endless or foreign stream early.
template <class Check>
std::string read_all(std::FILE* file, const std::string& name, Check&& check) {
  constexpr std::size_t block = 1 << 16;
  std::string bytes;
  for (std::size_t got = block; got == block;) {
    const std::size_t had = bytes.size();
    bytes.resize(had + block);
    got = std::fread(&bytes[had], 1, block, file);
    if (std::ferror(file) != 0) refuse(name, ": cannot read: ", last_system_error());
    bytes.resize(had + got);
    check(std::string_view(bytes), had);
  }
  return bytes;
}

[[noreturn]] inline void fail_to_write(const std::filesystem::path& path,
                                       const std::string& cause) {
  throw WriteError(text(path.string(), ": cannot write: ", cause));
}

/// A pipe, a device or a name for an open descriptor, none of which can be replaced by renaming.
[[gnu::cold]] inline bool is_stream(const std::filesystem::path& path) {
  std::error_code ignored;
  const bool in_system = path.string().starts_with("/dev/") || path.string().starts_with("/proc/");
  return std::filesystem::is_other(path, ignored) ||
         (in_system && std::filesystem::is_symlink(path, ignored));
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
[[gnu::cold]] inline std::filesystem::path link_target(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; std::filesystem::is_symlink(path, error); ++hops) {
    if (hops == 40) fail_to_write(path, "too many symbolic links");
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

inline bool write_and_close(File file, std::string_view bytes) {
  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size();
  return std::fclose(file.release()) == 0 && written;
}

/// A new file beside its target, removed again unless it takes the target's place.
class Draft {
 public:
  [[gnu::cold]] explicit Draft(const std::filesystem::path& path)
      : named_(path), target_(link_target(path)) {
    std::error_code ignored;
    if (std::filesystem::is_directory(target_, ignored)) fail_to_write(path, "it is a directory");
    if (!target_.has_filename()) fail_to_write(path, "the path names no file");
    // Renaming would replace a file that its owner has protected.
    if (!File(std::fopen(target_.string().c_str(), "r+b")) && errno != ENOENT) {
      fail_to_write(path, last_system_error());
    }
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    Rng rng(static_cast<std::uint64_t>(now.count()));
    while (!file_) {
      path_ = target_.parent_path() / text(".subtour-", rng(), ".tmp");
      file_.reset(std::fopen(path_.string().c_str(), "wbx"));
      if (!file_ && errno != EEXIST) fail_to_write(path, last_system_error());
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    file_.reset();
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
  }

  [[gnu::cold]] void publish(std::string_view bytes) {
    std::error_code error;
    const auto old = std::filesystem::status(target_, error);
    if (std::filesystem::exists(old)) std::filesystem::permissions(path_, old.permissions(), error);
    if (!write_and_close(std::move(file_), bytes)) fail_to_write(named_, last_system_error());
    std::filesystem::rename(path_, target_, error);
    if (error) fail_to_write(named_, error.message());
  }

 private:
  std::filesystem::path named_;
  std::filesystem::path target_;
  std::filesystem::path path_;
  File file_;
};

/// Replaces a regular file in one step, so a failure leaves the old one whole.
[[gnu::cold]] inline void replace_file(const std::filesystem::path& path, std::string_view bytes) {
  if (!is_stream(path)) {
    Draft(path).publish(bytes);
    return;
  }
  File file(std::fopen(path.string().c_str(), "ab"));
  if (!file || !write_and_close(std::move(file), bytes)) fail_to_write(path, last_system_error());
}

/// Throws `InputError` now if `replace_file` is bound to fail later. Changes nothing.
inline void try_writing(const std::filesystem::path& path) {
  try {
    if (!is_stream(path)) const Draft trial(path);
  } catch (const WriteError& error) {
    throw InputError(error.what());
  }
}

}  // namespace subtour::detail
