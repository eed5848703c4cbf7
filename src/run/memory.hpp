#pragma once

#include <filesystem>

#include "case/case.hpp"
#include "mesh/mesh.hpp"
#include "parallel/communicator.hpp"
#include "solver/shared_mesh.hpp"

namespace tacet {

/// Bytes that this machine can still give, within the limits of this process's control group.
/// `root` is where /proc and /sys are found.
double machine_memory(const std::filesystem::path& root = "/");

/// The most that this process has held, in bytes.
double peak_memory();

/// Collective. Meshes the case, or throws InputError on every rank, at once, if its flow would not
/// fit in the ranks' memory, or in that of their GPUs.
SharedMesh share_mesh_that_fits(const Case& setup, const Communicator& ranks);
Mesh make_mesh_that_fits(const Case& setup, const Communicator& ranks);

}  // namespace tacet
