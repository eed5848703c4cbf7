#include "io/checkpoint/checkpoint.hpp"

#include <gtest/gtest.h>

#include <fstream>

#include "case/read_case.hpp"
#include "support/scratch_folder.hpp"

namespace tacet {
namespace {

constexpr const char* two_levels = R"toml(
fluid = { sound_speed = 340, density = 1, viscosity = 0.01 }
domain = { min = [0, 0], max = [20, 12], spacing = 1, periodic = ["x", "y"] }
refine = [{ level = 1, shape = "sphere", center = [8, 6], radius = 3 }]
initial = { density = "1 + 1e-3*sin(pi*x/10)*cos(pi*y/6)" }
time = { steps = 10 }
)toml";

std::vector<std::vector<double>> stored_values(Solver& solver) {
  std::vector<std::vector<double>> values;
  for (const StoredArray& array : solver.stored_arrays()) values.push_back(array.read(array.nodes));
  return values;
}

TEST(MpiCheckpoint, ManySmallPiecesReachTheirOwners) {
  const Communicator ranks = Communicator::world();
  const ScratchFolder folder(ranks);
  const Case setup = parse_case(two_levels);
  const Mesh mesh = make_mesh(setup);
  const auto alone = make_solver(setup, mesh, Communicator::self());
  const auto shared = make_solver(setup, mesh, ranks);
  for (Solver* solver : {alone.get(), shared.get()}) {
    solver->initialize();
    for (int step = 0; step < 3; ++step) solver->step();
  }
  write_checkpoint(folder.path() / "shared.h5", *shared, {}, {1.5, {}, {}}, 70);
  if (ranks.is_root()) write_checkpoint(folder.path() / "alone.h5", *alone, {}, {1.5, {}, {}}, 70);
  ranks.barrier();

  for (const char* name : {"shared.h5", "alone.h5"}) {
    for (Solver* original : {alone.get(), shared.get()}) {
      const auto copy = make_solver(setup, mesh, original->ranks());
      EXPECT_EQ(read_checkpoint(folder.path() / name, *copy, {}).initial_mass, 1.5);
      EXPECT_EQ(copy->steps(), 3);
      EXPECT_EQ(stored_values(*copy), stored_values(*original));
    }
  }
}

TEST(Checkpoint, AChangedByteIsNoticedAnywhere) {
  const ScratchFolder folder;
  const auto path = folder.path() / "state.h5";
  const Case setup = parse_case(two_levels);
  const Mesh mesh = make_mesh(setup);
  const auto solver = make_solver(setup, mesh, Communicator::self());
  solver->initialize();
  write_checkpoint(path, *solver, {}, {});

  const auto flip = [&](std::streamoff place) {
    std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
    const int byte = file.seekg(place).get();
    file.seekp(place).put(static_cast<char>(byte ^ 0x10));
  };
  // The structure lies at the start, and the flow after it.
  const auto size = static_cast<std::streamoff>(std::filesystem::file_size(path));
  for (std::streamoff place = 0; place < size; place += place < 8000 ? 13 : 997) {
    flip(place);
    EXPECT_THROW(read_checkpoint(path, *solver, {}), InputError) << "byte " << place;
    flip(place);
  }
  EXPECT_NO_THROW(read_checkpoint(path, *solver, {}));
}

}  // namespace
}  // namespace tacet
