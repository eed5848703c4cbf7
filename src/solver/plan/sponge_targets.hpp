#pragma once

#include <cstdint>
#include <vector>

#include "case/case.hpp"
#include "kernels/bulk/sponge_rows.hpp"
#include "mesh/local_level.hpp"
#include "mesh/mesh.hpp"

namespace tacet {

/// The rule of case/sponge_flow.hpp, for the faces that the bodies of this mesh touch.
bool sponge_follows_flow(const Case& setup, const Mesh& mesh);

/// The time in seconds over which such a sponge takes its mean.
double sponge_memory(const Case& setup);

/// The nodes of a grid that lie in the sponge before one face.
IndexBox sponge_box(const Sponge& sponge, const Grid& grid, int face);

/// A rank's nodes in the sponge.
RunSet sponge_nodes(const Sponge& sponge, const LocalLevel& local);

/// The first targets of a sponge that follows the flow, as SpongeTargets reads them.
struct SpongeTargetPlan {
  RunSet nodes;
  std::vector<std::int32_t> rows;
  std::vector<double> values;
  std::vector<FollowingRow> following;  // for each row of `values` after the first
};

/// Targets for the nodes before some faces alone, which start as the free stream.
SpongeTargetPlan plan_still_targets(Sponge sponge, const std::vector<int>& faces,
                                    const LocalLevel& local);

/// Throws InputError, on this rank alone, for a face whose values are out of range.
SpongeTargetPlan plan_sponge_targets(const Case& setup, const Mesh& mesh, const LocalLevel& local);

}  // namespace tacet
