#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>

#include "subtour/detail/checkpoint/format.hpp"
#include "subtour/detail/core/file.hpp"

namespace subtour::detail {

/// Reads a checkpoint in pieces: once to check it, and again to pass its islands on. Call
/// `pass_island` for each island, and then `check_end`. It throws `InputError` with the cause
/// alone; the caller knows the file's name.
class CheckpointFile {
 public:
  using Take = FunctionRef<void(std::string_view piece)>;

  /// `file` is at its start, and has `size` bytes.
  [[gnu::cold]] CheckpointFile(std::FILE* file, std::uint64_t size) : file_(file), left_(size) {
    if (size < checkpoint_magic.size() || read(checkpoint_magic.size()) != checkpoint_magic)
      refuse("it is not a Subtour checkpoint");
    header_.format = ByteReader(read(8)).bits();
    if (header_.format < 1 || header_.format > checkpoint_format_with_extras)
      refuse("its format, ", header_.format, ", is from a later release, or the file is damaged");
    check_sum(size);
    restart(size - 8);
    read(checkpoint_magic.size() + 8);
    header_.fingerprint = ByteReader(read(8)).bits();
    header_.cities = checked_at_least(ByteReader(read(8)).small_number(limits::cities + 1), 1,
                                      "the number of cities");
    header_.settings = read(ByteReader(read(8)).bits());
    header_.synchronization = ByteReader(read(8)).number();
    header_.islands = ByteReader(read(8)).small_number(limits::islands);
  }

  const CheckpointHeader& header() const { return header_; }

  [[gnu::cold]] void check_belongs_to(const CheckpointHeader& run) const {
    if (header_.fingerprint != run.fingerprint || header_.cities != run.cities)
      refuse("it belongs to another instance, or to other constraints");
    if (header_.settings != run.settings || header_.islands != run.islands)
      refuse("it was made with the settings \"", header_.settings, "\", not \"", run.settings, '"');
    if ((header_.format > checkpoint_format) != (run.format > checkpoint_format))
      refuse("only one of the two runs has several costs or data in its tours");
  }

  /// Gives `take` the bytes of the next island, for `read_island`.
  [[gnu::cold]] void pass_island(Take take) {
    if (header_.format == checkpoint_format_with_extras)
      return pass(ByteReader(read(8)).bits(), take);
    const auto count = [&](int most) {
      const std::string bytes = read(8);
      take(bytes);
      return static_cast<std::uint64_t>(ByteReader(bytes).number(most));
    };
    const std::uint64_t member = member_bytes(header_.format, header_.cities);
    pass(std::uint64_t{5} * 8, take);
    const std::uint64_t tours = count(limits::population + 2);
    pass(tours * member, take);
    if (tours == 0 || header_.format == 1) return;
    for (int memory = 0; memory < 3; ++memory) pass(8 * count(1 << 30), take);
    pass(count(1) * member, take);
  }

  void check_end() const {
    if (left_ > 0) refuse("it has bytes after its last island");
  }

 private:
  [[gnu::cold, gnu::noinline]] std::string read(std::uint64_t count) {
    if (count > left_) refuse("it ends too soon");
    std::string bytes(count, 0);
    if (std::fread(bytes.data(), 1, bytes.size(), file_) != bytes.size())
      refuse("it cannot be read: ",
             std::ferror(file_) != 0 ? last_system_error() : "it has shrunk");
    left_ -= count;
    return bytes;
  }

  void pass(std::uint64_t count, Take take) {
    for (; count > 0; count -= std::min(count, piece_bytes))
      take(read(std::min(count, piece_bytes)));
  }

  void restart(std::uint64_t size) {
    if (std::fseek(file_, 0, SEEK_SET) != 0) refuse("it cannot be read: ", last_system_error());
    left_ = size;
  }

  void check_sum(std::uint64_t size) {
    restart(size);
    Checksum sum(size - 8);
    pass(size - 8, [&](std::string_view piece) { sum.add(piece); });
    if (sum.bytes() != read(8)) refuse("it is truncated or altered: its checksum is wrong");
  }

  std::FILE* file_;
  std::uint64_t left_;
  CheckpointHeader header_;
};

}  // namespace subtour::detail
