#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

// The standard library cannot make the system write a file to its disk.
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace subtour::detail {

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

#ifdef _WIN32

inline File open_file(const std::filesystem::path& path, std::string_view mode) {
  return File(_wfopen(path.c_str(), std::filesystem::path(mode).c_str()));
}

/// Sets `errno` to `EEXIST` if there is such a file. Older C libraries here lack the mode "x".
inline File create_file(const std::filesystem::path& path) {
  if (!open_file(path, "rb")) return open_file(path, "wb");
  errno = EEXIST;
  return {};
}

inline bool sync_to_disk(std::FILE* file) { return _commit(_fileno(file)) == 0; }

#else

inline File open_file(const std::filesystem::path& path, const char* mode) {
  return File(std::fopen(path.c_str(), mode));
}

/// Sets `errno` to `EEXIST` if there is such a file.
inline File create_file(const std::filesystem::path& path) { return open_file(path, "wbx"); }

/// A file system that cannot sync at all is no failure.
inline bool sync_to_disk(std::FILE* file) {
  return fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
}

#endif

/// A path in the same folder.
[[gnu::cold, gnu::noinline]] inline std::filesystem::path beside(
    const std::filesystem::path& path, const std::filesystem::path& name) {
  std::filesystem::path other = path.parent_path();
  other /= name;
  return other;
}

/// Makes a renaming last, where the folder can be opened.
inline void sync_folder_of(const std::filesystem::path& path) {
  if (const File folder = open_file(beside(path, std::string(".")), "r"))
    static_cast<void>(sync_to_disk(folder.get()));
}

}  // namespace subtour::detail
