#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/core/limits.hpp"
#include "subtour/detail/core/bytes.hpp"
#include "subtour/detail/run/state.hpp"

// The checkpoint file, as docs/checkpoints.md describes it. Released formats must stay readable.
namespace subtour::detail {

inline constexpr std::string_view checkpoint_magic = "SUBTOUR\x1a";
inline constexpr std::uint64_t checkpoint_format = 2;
/// For a run with several costs, data in its tours or a cache.
inline constexpr std::uint64_t checkpoint_format_with_extras = 3;

/// A checkpoint is read, written and sent in pieces of at most this size.
inline constexpr std::uint64_t piece_bytes = 1 << 19;

struct CheckpointHeader {
  std::uint64_t fingerprint = 0;
  int cities = 0;
  std::string settings;
  /// The generation at which the islands next synchronize.
  std::int64_t synchronization = 0;
  int islands = 0;
  std::uint64_t format = checkpoint_format;
};

/// Of a known number of bytes, which come in any pieces.
class Checksum {
 public:
  explicit Checksum(std::uint64_t size) : sum_(size) {}

  void add(std::string_view bytes) {
    rest_ += bytes;
    std::size_t done = 0;
    for (; done + 8 <= rest_.size(); done += 8)
      sum_ = scramble(sum_ ^ load_little<8>(&rest_[done]));
    rest_.erase(0, done);
  }

  /// As the file has it.
  std::string bytes() const {
    std::uint64_t sum = sum_;
    for (const char byte : rest_) sum = scramble(sum ^ static_cast<unsigned char>(byte));
    std::string stored;
    put_number(stored, sum);
    return stored;
  }

 private:
  std::uint64_t sum_;
  std::string rest_;
};

/// The bytes of a tour and its cost.
inline std::uint64_t member_bytes(std::uint64_t format, int cities) {
  return std::uint64_t{4} * cities + (format > 1 ? 8 : 0);
}

/// Gives a cycle the numbers of the file, or those of the run.
using Renumber = FunctionRef<void(std::vector<City>& cycle)>;

/// `state` is without its population, whose `members` come one by one. With `extras` this is format
/// 3, but for the count of its bytes.
[[gnu::cold]] inline void put_island(std::string& bytes, AnyState& state, int members,
                                     FunctionRef<AnyMember(int index)> member, Renumber renumber,
                                     const Extras* extras = nullptr) {
  const auto put_member = [&](AnyMember& own) {
    renumber(own.tour);
    put_tour(bytes, view(own.tour));
    put_real(bytes, own.source.is_length ? 0 : own.cost);
    if (extras == nullptr) return;
    put_reals(bytes, own.costs);
    put_text(bytes, extras->save != nullptr ? extras->save(own.tour.data) : "");
  };
  for (const std::int64_t counter : {state.generation, std::int64_t{state.stage}, state.evaluations,
                                     state.stage_start, state.last_improvement})
    put_number(bytes, counter);
  put_number(bytes, members == 0 ? 0 : members + 2);
  if (members == 0) return;
  put_member(state.best);
  put_member(state.stage_best);
  for (int index = 0; index < members; ++index) {
    AnyMember own = member(index);
    put_member(own);
  }
  for (const std::vector<double>* memory : memories_in(state.learned)) put_reals(bytes, *memory);
  put_number(bytes, state.incumbent.size());
  for (AnyMember& own : state.incumbent) put_member(own);
  if (extras != nullptr) put_reals(bytes, state.cache);
}

/// All that comes before the islands.
[[gnu::cold]] inline std::string header_bytes(const CheckpointHeader& header) {
  std::string bytes(checkpoint_magic);
  put_number(bytes, header.format);
  put_number(bytes, header.fingerprint);
  put_number(bytes, header.cities);
  put_text(bytes, header.settings);
  put_number(bytes, header.synchronization);
  put_number(bytes, header.islands);
  return bytes;
}

[[gnu::cold]] inline void read_extras(ByteReader& reader, const Extras& extras, AnyMember& member) {
  reader.reals(member.costs);
  if (!member.costs.empty() && extras.front == nullptr) refuse("its tours have several costs");
  const std::string_view data = reader.text();
  if (data.empty() != (extras.load == nullptr))
    refuse("its tours carry ", data.empty() ? "no data" : "data, and this run's do not");
  if (!data.empty()) member.tour.data = extras.load(data);
}

/// An island, whose tours are not yet measured.
[[gnu::cold]] inline AnyState read_island(std::string_view bytes, std::uint64_t format, int cities,
                                          Renumber renumber, const Extras& extras = {}) {
  const bool is_old = format == 1;
  ByteReader reader(bytes);
  AnyState state;
  state.generation = reader.number();
  state.stage = reader.small_number();
  // Format 1 counted no evaluations. In their place it said whether the stage had begun.
  const std::int64_t third = is_old ? reader.number(1) : reader.number();
  state.stage_start = reader.number(state.generation);
  state.last_improvement = reader.number(state.generation);
  const int tours = reader.small_number(limits::population + 2);
  if (tours < 3 && (tours > 0 || third > 0)) refuse("an island has no population");
  if (tours == 0) return state;
  if (!is_old) state.evaluations = third;
  // The population and the counters were then still those of the stage before.
  if (is_old && third == 0 && state.stage > 0) --state.stage;
  const auto read = [&](AnyMember& member) {
    member.tour = reader.tour(cities);
    renumber(member.tour);
    if (!is_old) member.cost = reader.real();
    if (format == checkpoint_format_with_extras) read_extras(reader, extras, member);
  };
  read(state.best);
  read(state.stage_best);
  for (int index = 2; index < tours; ++index) read(add_to(state.population));
  if (is_old) return state;
  for (std::vector<double>* memory : memories_in(state.learned)) reader.reals(*memory);
  if (reader.number(1) == 1) read(add_to(state.incumbent));
  if (format == checkpoint_format_with_extras) reader.reals(state.cache);
  return state;
}

}  // namespace subtour::detail
