// The small parts of the run loop.

#include <gtest/gtest.h>

#include <cmath>
#include <fstream>
#include <limits>

#include "base/text.hpp"
#include "case/read_case.hpp"
#include "io/checkpoint/fingerprint.hpp"
#include "io/disk.hpp"
#include "io/series/series_file.hpp"
#include "run/memory.hpp"
#include "run/resolution.hpp"
#include "run/schedule.hpp"
#include "support/scratch_folder.hpp"

namespace tacet {
namespace {

std::vector<std::int64_t> steps_of(const Schedule& schedule, std::int64_t last) {
  std::vector<std::int64_t> steps;
  for (std::int64_t step = 1; step <= last; ++step) {
    if (schedule.includes(step)) steps.push_back(step);
  }
  return steps;
}

TEST(Schedule, FallsOnTheFirstStepAtOrAfterEachMultiple) {
  using Steps = std::vector<std::int64_t>;
  EXPECT_EQ(steps_of({0.25, 0.1, 11}, 11), (Steps{3, 5, 8, 10, 11}));
  EXPECT_EQ(steps_of({3 * 0.1, 0.1, 9}, 9), (Steps{3, 6, 9}));
  EXPECT_EQ(steps_of({1e-30, 0.1, 3}, 3), (Steps{1, 2, 3}));
  EXPECT_EQ(steps_of({1e100, 0.1, 3}, 3), Steps{3});
  EXPECT_EQ(steps_of({0, 0.1, 3}, 3), Steps{3});
}

TEST(Schedule, BatchesGrowWhileStepsAreFast) {
  EXPECT_EQ(next_batch(4, 1e-6), 8);
  EXPECT_EQ(next_batch(Observer::batch_steps, 0), Observer::batch_steps);
  EXPECT_EQ(next_batch(Observer::batch_steps, 5.0), 1);
}

TEST(SeriesFile, NumbersRoundTrip) {
  const ScratchFolder folder;
  SeriesFile file(folder.path(), {"probes", "a", {"p_0"}});
  file.create();
  const std::vector<double> values{0.1 + 0.2, -2.2250738585072014e-308, 1e22,
                                   -1.2345678901234567e-4};
  file.append(values);
  std::ifstream text(file.path());
  std::string word;
  std::getline(text, word);
  EXPECT_EQ(word, "time,p_0");
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::getline(text, word, i % 2 == 0 ? ',' : '\n');
    EXPECT_EQ(parse_real(word), values[i]);
  }
  EXPECT_EQ(file.finite_rows({0, 1, 2, std::numeric_limits<double>::infinity(), 4, 5}),
            (std::vector<double>{0, 1}));
}

TEST(SeriesFile, OnePascalRmsOnAnyMeanIs94Decibels) {
  const ScratchFolder folder;
  SeriesFile file(folder.path(), {"probes", "a", {"ux_0", "p_0"}});
  file.create();
  for (int i = 0; i < 64; ++i) file.append({1.0 * i, 0, 1e8 + std::sqrt(2) * std::sin(i * pi / 8)});
  ASSERT_EQ(file.state().sound_levels().size(), 1);
  EXPECT_NEAR(file.state().sound_levels()[0], 93.9794, 1e-4);
}

TEST(MachineMemory, IsTheLeastOfWhatIsFreeAndTheLimitsAbove) {
  const ScratchFolder root;
  const auto put = [&](const char* name, const char* text) {
    make_folder((root.path() / name).parent_path());
    std::ofstream(root.path() / name) << text;
  };
  put("proc/meminfo", "MemTotal:  9000 kB\nMemAvailable:    8000 kB\n");
  EXPECT_EQ(machine_memory(root.path()), 8000 * 1024);
  put("proc/self/cgroup", "4:memory:/batch\n0::/job/step\n");
  put("sys/fs/cgroup/job/step/memory.max", "max\n");
  put("sys/fs/cgroup/job/memory.max", "5000000\n");
  EXPECT_EQ(machine_memory(root.path()), 5e6);
  put("sys/fs/cgroup/memory/batch/memory.limit_in_bytes", "4000000\n");
  EXPECT_EQ(machine_memory(root.path()), 4e6);
}

constexpr const char* rod_and_island = R"toml(
constants = { A = 1e-3, T = 1 }
fluid = { sound_speed = 340, density = 1, viscosity = 0.01 }
domain = { min = [0, 0], max = [60, 20], spacing = 1 }
body = [{ name = "rod", shape = "cylinder", center = [10, 10], radius = 2 }]
refine = [{ level = 1, shape = "sphere", center = [10, 10], radius = 6 },
          { level = 1, shape = "sphere", center = [45, 10], radius = 6 }]
initial = { density = "1 + A*sin(x)" }
time = { end = "T" }
)toml";

TEST(Resolution, SoundIsLimitedByTheCoarsestLevelOnItsWay) {
  const Case setup = parse_case(rod_and_island);
  const Mesh mesh = make_mesh(setup);
  EXPECT_EQ(coarsest_level_toward(mesh, {14, 10, 0}), 1);
  EXPECT_EQ(mesh.level_at({45, 10, 0}), 1);
  EXPECT_EQ(coarsest_level_toward(mesh, {45, 10, 0}), 0);
}

TEST(Fingerprint, FollowsOnlyTheConstantsThatTheFlowUses) {
  const Mesh mesh = make_mesh(parse_case(rod_and_island));
  const auto with = [&](const char* setting) {
    return fingerprint(parse_case(rod_and_island, "case.toml", {setting}), mesh);
  };
  EXPECT_TRUE(differences(with("constants.T=1"), with("constants.T=2")).empty());
  EXPECT_EQ(differences(with("constants.T=1"), with("constants.A=2e-3")).size(), 1);
}

}  // namespace
}  // namespace tacet
