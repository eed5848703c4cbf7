#include <gtest/gtest.h>

#include "case/read_case.hpp"
#include "solver/plan/load.hpp"

namespace tacet::test {
namespace {

TEST(Load, FollowsTheNodesAndNotTheirBoundingBox) {
  const Case setup = parse_case(
      "[fluid]\nsound_speed = 1\ndensity = 1\nviscosity = 1e-3\n[time]\nsteps = 1\n"
      "[domain]\nmin = [0, 0, 0]\nmax = [96, 96, 96]\nspacing = 1\n"
      "[[refine]]\nlevel = 4\nshape = 'sphere'\ncenter = [10, 10, 10]\nradius = 4\n"
      "[[refine]]\nlevel = 4\nshape = 'sphere'\ncenter = [85, 85, 85]\nradius = 4\n");
  const Mesh mesh = make_mesh(setup);
  EXPECT_LT(predict_load(setup, mesh, 1).total_bytes,
            260.0 * static_cast<double>(mesh.node_count()));
  EXPECT_LT(predict_load(setup, mesh, 7).levels.back().imbalance, 0.02);
}

}  // namespace
}  // namespace tacet::test
