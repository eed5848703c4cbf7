#pragma once

#include <cstdint>

// What the mesh must know of how levels are stored. solver/plan/level_plan.cpp holds the kernels
// to the same numbers.
namespace tacet {

/// Nodes along x in a block, and so in each of its rows.
inline constexpr int block_length = 16;

/// Layers of other ranks' nodes that a rank keeps around its own.
inline constexpr int ghost_layers = 2;

/// Numbers that a node takes at the least, for estimates of memory.
inline constexpr int least_values_per_node = 10;

/// The place of a node on its rank and level: row·block_length + its place in the row.
using Slot = std::int64_t;

}  // namespace tacet
