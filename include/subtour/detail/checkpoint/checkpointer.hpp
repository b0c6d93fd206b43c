#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <system_error>

#include "subtour/detail/checkpoint/checkpoint_file.hpp"
#include "subtour/detail/ranks/ranks.hpp"
#include "subtour/detail/run/parcels.hpp"
#include "subtour/detail/run/run_loop.hpp"

namespace subtour::detail {

/// Saves and resumes the populations of a run. All ranks make the same calls, each with its own
/// populations, and rank 0 reads and writes the file. The others' only pass through it, in pieces.
class Checkpointer final : public Plugin {
 public:
  /// `header` is what a file must have to belong to the run.
  Checkpointer(const Run& run, const Ranks& ranks, const std::filesystem::path& path,
               CheckpointHeader& header, bool resumes, Seconds interval)
      : run_(run),
        ranks_(ranks),
        path_(path),
        header_(header),
        resumes_(resumes),
        interval_(interval) {}

  [[gnu::cold]] void begin(Populations& populations) override {
    const Extras& extras = run_.spec.extras;
    // Releases 1.0 and 1.1 dropped such members in silence, and their files must still open.
    if (!resumes_ || !extras.is_unknown) check_can_be_saved(extras, "a checkpoint");
    if (extras.save != nullptr || extras.front != nullptr || run_.spec.costs.cache_size > 0)
      header_.format = checkpoint_format_with_extras;
    if (resumes_) resume(populations);
    if (ranks_.leads()) try_writing(path_);
    next_save_ = run_.clock.elapsed() + interval_;
    // So that a run killed in its first seconds can be resumed too.
    std::error_code ignored;
    if (ranks_.agreed(ranks_.leads() && !std::filesystem::exists(path_, ignored)))
      save(populations, ranks_);
  }

  [[gnu::cold]] void pause(const Populations& populations, bool is_last) override {
    // Rank 0 has the whole of a single population.
    const Ranks alone;
    const Ranks& ranks = header_.islands > 1 ? ranks_ : alone;
    if (is_last || ranks.agreed(run_.clock.elapsed() >= next_save_)) save(populations, ranks);
  }

  /// Why the last save failed, if it did.
  std::string error;

 private:
  [[gnu::cold, gnu::noinline]] void save(const Populations& populations, const Ranks& ranks) {
    header_.synchronization = populations.synchronization;
    std::string own = ranks_.leads() ? header_bytes(header_) : "";
    if (ranks_.leads() || header_.islands > 1) {
      std::size_t tours = 1;
      for (const AnyEvolver* island : populations.here) tours += island->size() + 4;
      own.reserve(tours * member_bytes(header_.format, header_.cities));
      for (const AnyEvolver* island : populations.here) put(own, *island);
    }
    Checksum sum(ranks.sum(own.size()));
    const auto pass_all = [&](Ranks::Take take) {
      const auto give = [&](Ranks::Take send) {
        for (std::size_t done = 0; done < own.size(); done += piece_bytes)
          send(std::string_view(own).substr(done, piece_bytes));
      };
      for (int from = 0; from < ranks.count(); ++from) ranks.stream(from, give, take);
    };
    if (ranks_.leads()) {
      FileWriter file(path_);
      pass_all([&](std::string_view piece) {
        sum.add(piece);
        file.write(piece);
      });
      file.write(sum.bytes());
      file.finish();
      error = file.error();
    } else {
      pass_all({});
    }
    next_save_ = run_.clock.elapsed() + interval_;
  }

  /// The file has the caller's city numbers, so that a later release may choose other inner ones.
  void put(std::string& bytes, const AnyEvolver& island) const {
    AnyState state = island.state();
    const bool has_extras = header_.format == checkpoint_format_with_extras;
    if (has_extras) put_number(bytes, 0);
    const std::size_t first = bytes.size();
    put_island(
        bytes, state, island.size(), [&](int index) { return island.member(index); },
        [&](std::vector<City>& cycle) { run_.spec.translation->to_outer(cycle); },
        has_extras ? &run_.spec.extras : nullptr);
    if (has_extras) store_little<8>(&bytes[first - 8], bytes.size() - first);
  }

  [[gnu::cold, gnu::noinline]] void resume(Populations& populations) {
    const File stored = ranks_.leads() ? open_for_reading(path_) : File();
    const auto read = [&] {
      if (!stored) return deal(nullptr, populations);
      std::error_code failure;
      const std::uint64_t size = std::filesystem::file_size(path_, failure);
      CheckpointFile file(stored.get(), failure ? 0 : size);
      file.check_belongs_to(header_);
      deal(&file, populations);
      file.check_end();
    };
    catching<InputError>(read, [&](const InputError& failure) {
      // An error that another rank has passed on names the file already.
      const std::string name = text(path_.string(), ": ");
      refuse(
          std::string_view(failure.what()).starts_with(name) ? "" : text(name, "cannot resume: "),
          failure.what());
    });
  }

  /// Gives each rank its populations. `file` is null on all but the first.
  [[gnu::cold, gnu::noinline]] void deal(CheckpointFile* file, Populations& populations) const {
    const std::uint64_t format = ranks_.sum(file != nullptr ? file->header().format : 0);
    populations.synchronization =
        static_cast<std::int64_t>(ranks_.sum(file != nullptr ? file->header().synchronization : 0));
    for (int index = -populations.first; index < header_.islands - populations.first; ++index) {
      const bool is_own = index >= 0 && index < size_of(populations.here);
      std::string bytes;
      const auto keep = [&](std::string_view piece) { bytes += piece; };
      ranks_.stream(
          0, [&](Ranks::Take send) { file->pass_island(send); },
          is_own ? Ranks::Take(keep) : Ranks::Take());
      if (!is_own) continue;
      AnyState state = read_island(
          bytes, format, header_.cities,
          [&](std::vector<City>& cycle) { run_.spec.translation->to_inner(cycle); },
          run_.spec.extras);
      populations.here[index]->restore(state);
    }
  }

  const Run& run_;
  const Ranks& ranks_;
  const std::filesystem::path& path_;
  CheckpointHeader& header_;
  bool resumes_;
  Seconds interval_;
  Seconds next_save_{};
};

}  // namespace subtour::detail
