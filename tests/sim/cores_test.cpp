#include "sim/support/cores.hpp"

#include <fstream>

#include <doctest/doctest.h>

#include "analysis/results/scratch_folder.hpp"

namespace chromasim {

TEST_CASE("the CPU quota is the tightest of the process's control groups") {
  const ScratchFolder root;
  const auto write = [&](const char* name, const char* text) {
    create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  CHECK_FALSE(cpu_quota(root / "").has_value());

  write("proc/self/cgroup", "0::/jobs/mine\n");
  write("sys/fs/cgroup/jobs/mine/cpu.max", "max 100000\n");
  CHECK_FALSE(cpu_quota(root / "").has_value());
  write("sys/fs/cgroup/jobs/cpu.max", "150000 100000\n");
  CHECK(cpu_quota(root / "") == 1.5);

  // In a container with version 1, the group's own folder is mounted as the top one.
  write("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/1a\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  CHECK_FALSE(cpu_quota(root / "").has_value());
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "300000\n");
  CHECK(cpu_quota(root / "") == 3.0);
}

}  // namespace chromasim
