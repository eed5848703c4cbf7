#include <gtest/gtest.h>

#include <cmath>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

#include "support/scratch_folder.hpp"
#include "tacet/tacet.hpp"

namespace {

using tacet::Flow;
using tacet::InputError;
using tacet::Results;
using tacet::RunSettings;
using tacet::Simulation;

constexpr double sound_speed = 340;
constexpr double density = 1.2;

/// A periodic box of still air, 0.32 m long.
tacet::Setup box() {
  tacet::Setup setup;
  setup.set("fluid.sound_speed", sound_speed).set("fluid.density", density);
  setup.set("fluid.viscosity", 1e-2).set("time.steps", 20);
  setup.set("domain.min", {0, 0}).set("domain.max", {0.32, 0.16}).set("domain.spacing", 0.01);
  return setup.set("domain.periodic", "[x, y]");
}

/// A rod on a finer level, with a probe near it.
const tacet::Vec3 probe{0.193, 0.071, 0};
tacet::Setup rod_in_a_stream() {
  tacet::Setup setup = box();
  setup.set("fluid.velocity", {20, 0});
  setup.set("body", "[{name = rod, shape = sphere, center = [0.161, 0.082], radius = 0.017}]");
  setup.set("refine", "[{level = 1, shape = offset, body = rod, distance = 0.03}]");
  return setup.set("probes", "[{name = mic, points = [[0.193, 0.071]]}]")
      .set("probes.mic.quantities", "[pressure, velocity]");
}

struct Log {
  void operator()(const Flow& flow) {
    times.push_back(flow.time());
    samples.push_back(flow.at(probe));
    forces.push_back(flow.force("rod"));
  }

  std::vector<double> times;
  std::vector<tacet::Sample> samples;
  std::vector<tacet::Vec3> forces;
};

void expect_log_matches_files(const Log& log, const Results& results) {
  const tacet::Series mic = results.probes("mic");
  const tacet::Series rod = results.forces("rod");
  ASSERT_EQ(log.times, mic.time);
  EXPECT_GT(rod["fx"].back(), 1);
  for (std::size_t i = 0; i < log.times.size(); ++i) {
    EXPECT_NEAR(log.samples[i].pressure, mic["p_0"][i], 1e-8);
    EXPECT_NEAR(log.samples[i].velocity[0], mic["ux_0"][i], 1e-10);
    EXPECT_NEAR(log.samples[i].velocity[1], mic["uy_0"][i], 1e-10);
    EXPECT_NEAR(log.forces[i][0], rod["fx"][i], 1e-8);
    EXPECT_NEAR(log.forces[i][1], rod["fy"][i], 1e-8);
  }
}

TEST(MpiLibrary, ASteppedWaveIsTheExactOne) {
  Simulation simulation(box().set("initial.density", "1.2 + cos(2*pi*x/0.32)/340^2"));
  while (!simulation.finished()) simulation.step();
  EXPECT_EQ(simulation.flow().step(), 20);
  const double k = 2 * tacet::pi / 0.32;
  const double phase = k * sound_speed * 20 * simulation.time_step();
  for (const double x : {0.0, 0.0437, 0.21, 0.32}) {
    const tacet::Sample sample = simulation.flow().at({x, 0.05, 0});
    EXPECT_NEAR(sample.pressure, std::cos(k * x) * std::cos(phase), 0.01);
    EXPECT_NEAR(density * sound_speed * sample.velocity[0], std::sin(k * x) * std::sin(phase),
                0.01);
  }
}

TEST(MpiLibrary, ObserversSeeWhatARunWrites) {
  const tacet::ScratchFolder folder(tacet::Communicator::world());
  Log of_run;
  RunSettings settings;
  settings.observers.emplace_back(std::ref(of_run));
  const Results results = tacet::run(rod_in_a_stream(), folder.path(), settings);
  expect_log_matches_files(of_run, results);

  Log of_steps;
  Simulation simulation(rod_in_a_stream());
  simulation.attach(std::ref(of_steps));
  simulation.step(20);
  expect_log_matches_files(of_steps, results);
}

TEST(MpiLibrary, ARunRestartsAndItsSummaryIsRead) {
  const tacet::ScratchFolder folder(tacet::Communicator::world());
  tacet::Setup setup = rod_in_a_stream().set("checkpoint.every", 1);
  tacet::run(setup, folder.path());
  EXPECT_THROW(tacet::run(setup, folder.path()), InputError);

  RunSettings settings;
  settings.earlier = RunSettings::Earlier::restart;
  const Results results = tacet::run(setup.set("time.steps", 25), folder.path(), settings);
  EXPECT_EQ(results.status(), "completed");
  EXPECT_EQ(results.number("first_step"), 20);
  EXPECT_EQ(results.number("levels/1/spacing"), 0.005);
  EXPECT_EQ(results.probe_sets(), std::vector<std::string>{"mic"});
  EXPECT_EQ(results.bodies(), std::vector<std::string>{"rod"});
  EXPECT_EQ(results.oaspl("mic").at(0), results.number("probes/mic/oaspl/0"));
  EXPECT_EQ(results.probes("mic").time.size(), 26);
  EXPECT_THROW(results.number("status"), InputError);
  EXPECT_THROW(results.oaspl("none"), InputError);
  EXPECT_THROW(results.probes("mic")["p_1"], InputError);
}

TEST(MpiLibrary, PlacesWithNoFlowAreRefused) {
  const Simulation simulation(rod_in_a_stream());
  const Flow& flow = simulation.flow();
  EXPECT_THROW(flow.at({0.33, 0.1, 0}), InputError);
  EXPECT_THROW(flow.at({NAN, 0.1, 0}), InputError);
  EXPECT_THROW(flow.at({0.161, 0.082, 0}), InputError);
  EXPECT_THROW(flow.force("wing"), InputError);
  EXPECT_TRUE(flow.sample({}).empty());

  const tacet::Communicator ranks = tacet::Communicator::world();
  if (ranks.size() == 1) return;
  EXPECT_THROW(flow.at({0.01 * ranks.rank(), 0, 0}), std::logic_error);
}

TEST(MpiLibrary, ObserversNeverSeeADivergedFlow) {
  tacet::Setup setup = box().set("initial.density", "x < 0.16 ? 0.13 : 11").set("time.steps", 500);
  setup.set("fluid.viscosity", 1e-9);
  const tacet::FlowObserver expect_finite = [](const Flow& flow) {
    EXPECT_TRUE(std::isfinite(flow.at({0.16, 0.1, 0}).pressure));
  };
  Simulation simulation(setup);
  simulation.attach(expect_finite);
  EXPECT_THROW(simulation.step(500), tacet::DivergenceError);

  const tacet::ScratchFolder folder(tacet::Communicator::world());
  RunSettings settings;
  settings.observers = {expect_finite};
  EXPECT_THROW(tacet::run(setup, folder.path(), settings), tacet::DivergenceError);
  EXPECT_EQ(Results(folder.path()).status(), "diverged");
}

TEST(Library, ACaseIsTheSameFromCodeTextAndFile) {
  const std::string text = rod_in_a_stream().set("output.surface", true).toml();
  EXPECT_NE(text.find("surface = true"), std::string::npos);
  EXPECT_EQ(tacet::Setup::from_text(text).toml(), text);

  const tacet::ScratchFolder folder;
  std::ofstream(folder.path() / "rod.toml") << text;
  EXPECT_EQ(tacet::Setup::from_file(folder.path() / "rod.toml").toml(), text);
  EXPECT_THROW(tacet::Setup::from_file(folder.path() / "none.toml").toml(), InputError);
  EXPECT_THROW(box().set("fluid.colour", 1).toml(), InputError);
}

TEST(Library, ARowBeingWrittenIsLeftOutAndADamagedOneIsRefused) {
  const tacet::ScratchFolder folder;
  EXPECT_THROW(Results{folder.path()}, InputError);
  std::ofstream(folder.path() / "summary.json") << "{}";
  std::filesystem::create_directory(folder.path() / "probes");
  std::ofstream(folder.path() / "probes/growing.csv") << "time,p_0\n0,1e-310\n1,2.5";
  std::ofstream(folder.path() / "probes/damaged.csv") << "time,p_0\n0\n1,2.5\n";
  const Results results(folder.path());
  EXPECT_EQ(results.probes("growing")["p_0"], std::vector<double>{1e-310});
  EXPECT_THROW(results.probes("damaged"), InputError);
  EXPECT_THROW(results.status(), InputError);
}

}  // namespace
