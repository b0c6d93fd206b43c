#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/core/limits.hpp"
#include "subtour/detail/core/file.hpp"
#include "subtour/detail/engine/bytes.hpp"

// The checkpoint file, as docs/checkpoints.md describes it. Released formats must stay readable.
namespace subtour::detail {

inline constexpr std::string_view checkpoint_magic = "SUBTOUR\x1a";
inline constexpr std::uint64_t checkpoint_format = 1;

/// How far an island has come.
struct Progress {
  std::int64_t generation = 0;
  int stage = 0;
  /// Whether the population is the stage's own, and not what the stage before it left.
  bool entered = false;
  std::int64_t stage_start = 0;
  std::int64_t last_improvement = 0;
};

struct IslandRecord {
  Progress progress;
  /// None before the first population. Then the best so far, the stage's best, and the members.
  std::vector<std::vector<City>> tours;
};

struct CheckpointHeader {
  std::uint64_t fingerprint = 0;
  int cities = 0;
  std::string settings;
  /// The generation at which the islands next meet.
  std::int64_t meeting = 0;
  int islands = 0;
};

struct Checkpoint {
  CheckpointHeader header;
  std::vector<IslandRecord> islands;
};

inline std::uint64_t checksum(std::string_view bytes) {
  std::uint64_t sum = bytes.size();
  for (; bytes.size() >= 8; bytes.remove_prefix(8))
    sum = scramble(sum ^ load_little<8>(bytes.data()));
  for (const char byte : bytes) sum = scramble(sum ^ static_cast<unsigned char>(byte));
  return sum;
}

inline void put_progress(std::string& bytes, const Progress& progress, std::size_t tours) {
  put_number(bytes, progress.generation);
  put_number(bytes, progress.stage);
  put_number(bytes, progress.entered);
  put_number(bytes, progress.stage_start);
  put_number(bytes, progress.last_improvement);
  put_number(bytes, tours);
}

/// `parts` are the islands' records, in order.
[[gnu::cold]] inline std::string checkpoint_bytes(const CheckpointHeader& header,
                                                  const std::vector<std::string>& parts) {
  std::string bytes(checkpoint_magic);
  put_number(bytes, checkpoint_format);
  put_number(bytes, header.fingerprint);
  put_number(bytes, header.cities);
  put_text(bytes, header.settings);
  put_number(bytes, header.meeting);
  put_number(bytes, header.islands);
  std::size_t total = bytes.size() + 8;
  for (const std::string& part : parts) total += part.size();
  bytes.reserve(total);
  for (const std::string& part : parts) bytes += part;
  put_number(bytes, checksum(bytes));
  return bytes;
}

[[gnu::cold]] inline IslandRecord read_island(ByteReader& reader, int cities) {
  IslandRecord island;
  Progress& progress = island.progress;
  progress.generation = reader.number();
  progress.stage = reader.small_number();
  progress.entered = reader.number(1) == 1;
  progress.stage_start = reader.number(progress.generation);
  progress.last_improvement = reader.number(progress.generation);
  const int tours = reader.small_number(limits::population + 2);
  if (tours < 3 && (tours > 0 || progress.entered)) refuse("an island has no population");
  for (int index = 0; index < tours; ++index) island.tours.push_back(reader.tour(cities));
  return island;
}

inline void check_checkpoint_magic(std::string_view bytes) {
  if (!bytes.starts_with(checkpoint_magic)) refuse("it is not a Subtour checkpoint");
}

/// Throws `InputError` with the cause alone; the caller knows the file's name.
[[gnu::cold]] inline Checkpoint parse_checkpoint(std::string_view bytes) {
  check_checkpoint_magic(bytes);
  ByteReader whole(bytes.substr(checkpoint_magic.size()));
  const std::uint64_t format = whole.bits();
  if (format != checkpoint_format)
    refuse("its format, ", format, ", is from a later release, or the file is damaged");
  whole.bits();
  const std::string_view body = bytes.substr(0, bytes.size() - 8);
  if (checksum(body) != load_little<8>(&bytes[body.size()]))
    refuse("it is truncated or altered: its checksum is wrong");
  ByteReader reader(body.substr(checkpoint_magic.size() + 8));
  Checkpoint checkpoint;
  CheckpointHeader& header = checkpoint.header;
  header.fingerprint = reader.bits();
  header.cities =
      checked_at_least(reader.small_number(limits::cities + 1), 1, "the number of cities");
  header.settings = reader.text();
  header.meeting = reader.number();
  header.islands = reader.small_number(limits::islands);
  for (int island = 0; island < header.islands; ++island)
    checkpoint.islands.push_back(read_island(reader, header.cities));
  if (!reader.at_end()) refuse("it has bytes after its last island");
  return checkpoint;
}

[[gnu::cold]] inline std::string read_checkpoint_file(const std::filesystem::path& path) {
  return read_all(open_for_reading(path).get(), path.string(),
                  [&](std::string_view bytes, std::size_t /*checked*/) {
                    if (!bytes.starts_with(checkpoint_magic))
                      refuse(path.string(), ": cannot resume: it is not a Subtour checkpoint");
                  });
}

/// Parses a checkpoint, and refuses one that belongs to another run than `expected` describes.
[[gnu::cold]] inline Checkpoint open_checkpoint(std::string_view bytes,
                                                const CheckpointHeader& expected,
                                                const std::filesystem::path& path) {
  try {
    Checkpoint checkpoint = parse_checkpoint(bytes);
    const CheckpointHeader& found = checkpoint.header;
    if (found.fingerprint != expected.fingerprint || found.cities != expected.cities) {
      refuse("it belongs to another instance, or to other constraints");
    }
    if (found.settings != expected.settings || found.islands != expected.islands) {
      refuse("it was made with the settings \"", found.settings, "\", not \"", expected.settings,
             '"');
    }
    return checkpoint;
  } catch (const InputError& error) {
    refuse(path.string(), ": cannot resume: ", error.what());
  }
}

}  // namespace subtour::detail
