#include <gtest/gtest.h>

#include <limits>
#include <random>

#include "interface/newton.hpp"
#include "kernels/lattice/populations.hpp"

namespace tacet {
namespace {

/// Populations of two levels that are consistent with one known fine node.
class Manufactured {
 public:
  Manufactured(std::mt19937& random, lattice::Mask from_coarse, double rescaling)
      : shape(make_gamma_shape<double>(from_coarse)), rescaling_(rescaling) {
    std::uniform_real_distribution<double> any(-0.1, 0.1);
    for (int a = 0; a < 3; ++a) {
      physics.stream[a] = any(random);
      physics.stream_squared[a] = physics.stream[a] * physics.stream[a];
    }
    for (int m = 0; m < moment_count; ++m) exact[m] = any(random);
  }

  CouplingSystem<double> system() const {
    Moments<double> at_equilibrium = exact;
    for (double& flux : at_equilibrium.flux) flux = 0;
    const Populations<double> f0 = populations(with_equilibrium(at_equilibrium, physics), physics);
    const Populations<double> fine = populations(exact, physics);
    const Moments<double> sums = sum_populations<double>([&](int i) {
      const double coarse = f0.f[i] + (fine.f[i] - f0.f[i]) / rescaling_;
      return lattice::has(shape.from_coarse, i) ? rescaling_ * coarse : fine.f[i];
    });
    return {shape, physics, sums, 1 - rescaling_};
  }

  GammaShape<double> shape;
  Physics<double> physics;
  Moments<double> exact{};

 private:
  double rescaling_;
};

TEST(Newton, RecoversTheNodeForAnyMaskInThreeIterations) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 200; ++trial) {
    const Manufactured truth(random, random() & lattice::everything, trial % 2 == 0 ? 0.5 : 0.8);
    Moments<double> node = truth.exact;
    for (int m = 0; m < primitive_count; ++m) node[m] += 1e-4;
    EXPECT_LE(truth.system().solve(node), 3);
    for (int m = 0; m < moment_count; ++m) EXPECT_NEAR(node[m], truth.exact[m], 1e-14);
  }
}

TEST(Newton, JacobianMatchesDifferences) {
  std::mt19937 random(4);
  const Manufactured truth(random, 0x2B6D5, 0.5);
  const CouplingSystem<double> system = truth.system();
  double columns[4][4];
  system.jacobian(truth.exact, columns);
  for (int c = 0; c < 4; ++c) {
    double residuals[2][4];
    for (int side = 0; side < 2; ++side) {
      Moments<double> node = truth.exact;
      node[c] += side == 0 ? -1e-6 : 1e-6;
      system.residual(node, residuals[side]);
    }
    for (int r = 0; r < 4; ++r) {
      EXPECT_NEAR(columns[c][r], (residuals[0][r] - residuals[1][r]) / 2e-6, 1e-9);
    }
  }
}

TEST(Newton, ReportsFailure) {
  std::mt19937 random(5);
  const Manufactured truth(random, 0x02A82, 0.5);
  CouplingSystem<double> system = truth.system();
  system.sums.density = std::numeric_limits<double>::quiet_NaN();
  Moments<double> node{};
  EXPECT_GT(system.solve(node), newton_iteration_limit);
}

}  // namespace
}  // namespace tacet
