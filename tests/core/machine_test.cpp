#include "subtour/core/machine.hpp"

#include <initializer_list>

#include "support/files.hpp"
#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

using SampleFile = std::pair<const char*, const char*>;

/// The cores and bytes that a machine of 8 cores and 4,096,000 bytes gives, with these files.
std::pair<double, double> limits_with(std::initializer_list<SampleFile> files) {
  const Scratch root;
  const auto add = [&](const SampleFile& file) {
    std::filesystem::create_directories((root / file.first).parent_path());
    write_file(root / file.first, file.second);
  };
  add({"proc/meminfo", "MemTotal:    4000 kB\nMemFree:    10 kB\n"});
  add({"proc/thread-self/status", "Name:\tx\nCpus_allowed:\tff\nCpus_allowed_list:\t0-7\n"});
  for (const SampleFile& file : files) add(file);
  const detail::LinuxLimits limits((root / ".").string());
  return {limits.cores(), limits.memory()};
}

constexpr SampleFile unified_mount{
    "proc/self/mountinfo",
    "21 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
    "30 21 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"};

}  // namespace

TEST_CASE("without control groups the limits are the affinity and the machine's memory") {
  CHECK(limits_with({}) == std::pair(8.0, 4'096'000.0));
  CHECK(limits_with({{"proc/thread-self/status", "Cpus_allowed:\t00000001,8000000a\n"}}).first ==
        4);
}

TEST_CASE("the tightest of nested control groups of version 2 counts") {
  const auto with_job = [](const char* cpu, const char* memory) {
    return limits_with({unified_mount,
                        {"proc/self/cgroup", "0::/batch/job/step\n"},
                        {"sys/fs/cgroup/batch/cpu.max", "400000 100000\n"},
                        {"sys/fs/cgroup/batch/memory.max", "3000000\n"},
                        {"sys/fs/cgroup/batch/job/cpu.max", cpu},
                        {"sys/fs/cgroup/batch/job/memory.max", memory},
                        {"sys/fs/cgroup/batch/job/step/cpu.max", "max 100000\n"},
                        {"sys/fs/cgroup/batch/job/step/memory.max", "max\n"},
                        {"sys/fs/cgroup/batch/other/cpu.max", "1000 100000\n"}});
  };
  CHECK(with_job("150000 100000\n", "1000000\n") == std::pair(1.5, 1e6));
  CHECK(with_job("600000 100000\n", "max\n") == std::pair(4.0, 3e6));
}

TEST_CASE("the tightest of nested control groups of version 1 counts") {
  CHECK(limits_with(
            {{"proc/self/mountinfo",
              "31 25 0:27 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
              "32 25 0:28 / /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
              "33 25 0:29 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"},
             {"proc/self/cgroup", "5:cpuset:/x\n4:memory:/slurm/job\n3:cpu,cpuacct:/pod/box\n"},
             {"sys/fs/cgroup/cpu,cpuacct/pod/cpu.cfs_quota_us", "250000\n"},
             {"sys/fs/cgroup/cpu,cpuacct/pod/cpu.cfs_period_us", "100000\n"},
             {"sys/fs/cgroup/cpu,cpuacct/pod/box/cpu.cfs_quota_us", "-1\n"},
             {"sys/fs/cgroup/cpu,cpuacct/pod/box/cpu.cfs_period_us", "100000\n"},
             {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
             {"sys/fs/cgroup/memory/slurm/memory.limit_in_bytes", "2000000\n"},
             {"sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes", "2500000\n"}}) ==
        std::pair(2.5, 2e6));
}

TEST_CASE("a container finds its own group at the top of the mount") {
  CHECK(limits_with({{"proc/self/mountinfo",
                      "33 25 0:29 /docker/a1 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"},
                     {"proc/self/cgroup", "4:memory:/docker/a1/inner\n"},
                     {"sys/fs/cgroup/memory/memory.limit_in_bytes", "900000\n"},
                     {"sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "800000\n"}})
            .second == 8e5);
  CHECK(limits_with({unified_mount,
                     {"proc/self/cgroup", "0::/\n"},
                     {"sys/fs/cgroup/cpu.max", "50000 100000\n"}})
            .first == 0.5);
}

TEST_CASE("a limit counts if it is only a parent's, only a high mark, or behind an escaped path") {
  CHECK(limits_with({{"proc/self/mountinfo",
                      "33 25 0:29 /my\\040job /sys/my\\040groups rw - cgroup cgroup rw,memory\n"},
                     {"proc/self/cgroup", "4:memory:/my job/step\n"},
                     {"sys/my groups/step/memory.limit_in_bytes", "9223372036854771712\n"},
                     {"sys/my groups/step/memory.stat",
                      "cache 5\nhierarchical_memory_limit 2000000\nhierarchical_memsw_limit 9\n"}})
            .second == 2e6);
  CHECK(limits_with({unified_mount,
                     {"proc/self/cgroup", "0::/job\n"},
                     {"sys/fs/cgroup/job/memory.max", "3000000\n"},
                     {"sys/fs/cgroup/job/memory.high", "1500000\n"}})
            .second == 1.5e6);
}

}  // namespace subtour::test
