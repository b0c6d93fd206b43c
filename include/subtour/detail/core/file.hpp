#pragma once

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "subtour/core/error.hpp"
#include "subtour/core/random.hpp"
#include "subtour/detail/host/file_system.hpp"

namespace subtour::detail {

inline std::string last_system_error() { return std::generic_category().message(errno); }

inline File open_for_reading(const std::filesystem::path& path) {
  File file = open_file(path, "rb");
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

/// A pipe, a device or a name for an open descriptor, none of which can be replaced by renaming.
[[gnu::cold]] inline bool is_stream(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::string name = path.string();
  const bool in_system = name.starts_with("/dev/") || name.starts_with("/proc/");
  return std::filesystem::is_other(path, ignored) ||
         (in_system && std::filesystem::is_symlink(path, ignored));
}

/// Writes a file in pieces. They go to a new file beside it, which takes its place in one step, so
/// a failure or a power cut leaves the old one whole. A stream is appended to. After a failure the
/// calls do nothing, and `error` has the message.
class FileWriter {
 public:
  [[gnu::cold]] explicit FileWriter(const std::filesystem::path& path)
      : name_(path.string()), target_(path) {
    if (is_stream(path)) {
      file_ = open_file(path, "ab");
      if (!file_) fail();
    } else if (follow_links() && check_target()) {
      open_draft();
    }
  }
  FileWriter(const FileWriter&) = delete;
  FileWriter& operator=(const FileWriter&) = delete;
  [[gnu::cold]] ~FileWriter() {
    file_.reset();
    std::error_code ignored;
    if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
  }

  const std::string& error() const { return error_; }

  [[gnu::cold]] void write(std::string_view bytes) {
    if (error_.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size())
      fail();
  }

  [[gnu::cold]] void finish() {
    if (!error_.empty() || !close() || draft_.empty()) return;
    std::error_code error;
    std::filesystem::rename(draft_, target_, error);
    if (error) {
      fail(error.message());
    } else {
      sync_folder_of(target_);
    }
  }

 private:
  /// Returns false, as do the steps that call it.
  [[gnu::cold, gnu::noinline]] bool fail(Piece cause) {
    error_ = text(name_, ": cannot write: ", cause);
    return false;
  }
  [[gnu::cold, gnu::noinline]] bool fail() { return fail(last_system_error()); }

  /// To where a chain of symbolic links ends, whether or not a file is there yet.
  bool follow_links() {
    std::error_code error;
    for (int hops = 0; std::filesystem::is_symlink(target_, error); ++hops) {
      if (hops == 40) return fail("too many symbolic links");
      target_ = beside(target_, std::filesystem::read_symlink(target_, error));
    }
    return true;
  }

  bool check_target() {
    std::error_code ignored;
    if (std::filesystem::is_directory(target_, ignored)) return fail("it is a directory");
    if (!target_.has_filename()) return fail("the path names no file");
    // Renaming would replace a file that its owner has protected.
    return open_file(target_, "r+b") || errno == ENOENT || fail();
  }

  void open_draft() {
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    Rng rng(static_cast<std::uint64_t>(now.count()));
    while (!file_ && error_.empty()) {
      std::filesystem::path path = beside(target_, text(".subtour-", rng(), ".tmp"));
      file_ = create_file(path);
      if (!file_ && errno != EEXIST) fail();
      if (file_) draft_ = std::move(path);
    }
    std::error_code ignored;
    const auto old = std::filesystem::status(target_, ignored);
    if (file_ && std::filesystem::exists(old))
      std::filesystem::permissions(draft_, old.permissions(), ignored);
  }

  bool close() {
    const bool is_stored = std::fflush(file_.get()) == 0 &&
                           (draft_.empty() || sync_to_disk(file_.get())) &&
                           std::fclose(file_.release()) == 0;
    return is_stored || fail();
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  File file_;
  std::string error_;
};

/// Replaces a regular file in one step, so a failure leaves the old one whole.
[[gnu::cold]] inline void replace_file(const std::filesystem::path& path, std::string_view bytes) {
  FileWriter writer(path);
  writer.write(bytes);
  writer.finish();
  if (!writer.error().empty()) fail_with(WriteError(writer.error()));
}

/// Throws `InputError` now if `replace_file` is bound to fail later. Changes nothing.
[[gnu::cold]] inline void try_writing(const std::filesystem::path& path) {
  if (is_stream(path)) return;
  const FileWriter trial(path);
  if (!trial.error().empty()) refuse(trial.error());
}

}  // namespace subtour::detail
