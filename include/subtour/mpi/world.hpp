#pragma once

#include "subtour/detail/host/begin.inc"

#include <mpi.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "subtour/engine/network.hpp"

namespace subtour::mpi {

/// The ranks of an MPI communicator, for `Options::network`. MPI must be initialized for as long
/// as this lives. Only the thread that calls `run` or `solve` calls MPI. A run has more threads
/// than that one only if `MPI_Init_thread` has given at least `MPI_THREAD_FUNNELED`.
class World final : public Network {
 public:
  /// All ranks construct it together. It works on a duplicate, so it cannot disturb the caller's
  /// messages.
  explicit World(MPI_Comm communicator = MPI_COMM_WORLD) {
    int initialized = 0;
    MPI_Initialized(&initialized);
    if (initialized == 0)
      detail::fail_with(Error("subtour::mpi::World needs MPI to be initialized first"));
    check(MPI_Comm_dup(communicator, &communicator_));
    check(MPI_Comm_rank(communicator_, &rank_));
    check(MPI_Comm_size(communicator_, &size_));
  }
  World(const World&) = delete;
  World& operator=(const World&) = delete;

  ~World() override {
    int finalized = 0;
    MPI_Finalized(&finalized);
    if (finalized == 0) MPI_Comm_free(&communicator_);
  }

  /// This process's number, from 0.
  int rank() const override { return rank_; }
  /// The number of processes.
  int size() const override { return size_; }

  /// Whether MPI was initialized with `MPI_THREAD_FUNNELED` or more.
  bool allows_threads() const override {
    int level = MPI_THREAD_SINGLE;
    check(MPI_Query_thread(&level));
    return level >= MPI_THREAD_FUNNELED;
  }

 private:
  /// MPI counts in `int`, so long messages go in parts.
  static constexpr std::size_t part_bytes = std::size_t{1} << 30;

  static void check(int status) {
    if (status != MPI_SUCCESS)
      detail::fail_with(Error(detail::text("MPI failed with error code ", status)));
  }

  /// Most messages are a single byte of state, and those travel with the sizes.
  std::vector<std::string> transfer(std::vector<std::string> outgoing) override {
    std::vector<std::uint64_t> sent(size_);
    std::vector<std::uint64_t> received(size_);
    for (int peer = 0; peer < size_; ++peer) {
      sent[peer] =
          ((outgoing[peer].size() - 1) << 8) | static_cast<unsigned char>(outgoing[peer].back());
    }
    check(MPI_Alltoall(sent.data(), 1, MPI_UINT64_T, received.data(), 1, MPI_UINT64_T,
                       communicator_));
    std::vector<std::string> incoming(size_);
    std::vector<MPI_Request> requests;
    const auto post = [&](std::string& message, int peer, auto call) {
      for (std::size_t done = 0; done + 1 < message.size(); done += part_bytes) {
        const auto count = static_cast<int>(std::min(part_bytes, message.size() - 1 - done));
        check(call(&message[done], count, MPI_BYTE, peer, 0, communicator_,
                   &requests.emplace_back()));
      }
    };
    for (int peer = 0; peer < size_; ++peer) {
      if (peer == rank_) continue;
      incoming[peer].assign((received[peer] >> 8) + 1, static_cast<char>(received[peer] & 255));
      post(incoming[peer], peer, MPI_Irecv);
      post(outgoing[peer], peer, MPI_Isend);
    }
    incoming[rank_] = std::move(outgoing[rank_]);
    check(MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE));
    return incoming;
  }

  MPI_Comm communicator_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace subtour::mpi

#include "subtour/detail/host/end.inc"
