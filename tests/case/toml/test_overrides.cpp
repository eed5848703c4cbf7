#include "case/sample_cases.hpp"

namespace tacet {
namespace {

TEST(Overrides, ReachEveryKindOfKey) {
  const Case setup = with(
      {"refine.0.level=2", "refine[1].distance=D", "constants.D=0.2", "body.rod.wall=noslip",
       "fluid.velocity.1=3", "probes.0.name=007", "output.fields=[pressure,velocity]",
       "Numerics.Sigma = 1", "boundary.zmax={kind=slip}", "initial.density=1 + 0.01*min(x, y)"},
      full_case);
  EXPECT_EQ(setup.refinements[0].level, 2);
  EXPECT_EQ(setup.refinements[1].shape.distance, 0.2);
  EXPECT_EQ(setup.bodies[0].shape.radius, 0.1);
  EXPECT_EQ(setup.bodies[0].wall, WallModel::noslip);
  EXPECT_EQ(setup.fluid.velocity[1], 3);
  EXPECT_EQ(setup.probes[0].name, "007");
  EXPECT_EQ(setup.output.fields, (std::vector{FieldKind::pressure, FieldKind::velocity}));
  EXPECT_EQ(setup.numerics.sigma, 1);
  EXPECT_EQ(setup.faces[5].kind, FaceKind::slip);
  EXPECT_EQ(setup.initial.density.expression, "1 + 0.01*min(x, y)");
}

TEST(Overrides, ReplaceTheKeysTheyExclude) {
  EXPECT_EQ(with({"time.end=1"}).time.end, 1.0);
  EXPECT_FALSE(with({"time.end=1", "time.steps=3"}).time.end);
  const Case setup = with(
      {"time.steps=7", "probes.0.points=[[0, 0, 0]]", "boundary.xmax.kind=neumann"}, full_case);
  EXPECT_EQ(setup.time.steps, 7);
  EXPECT_EQ(setup.probes[0].points.size(), 1U);
  EXPECT_EQ(setup.faces[1].kind, FaceKind::neumann);
}

}  // namespace
}  // namespace tacet
