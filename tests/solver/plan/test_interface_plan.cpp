#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "solver/plan/gamma_sets.hpp"
#include "solver/plan/stencils.hpp"
#include "support/flow.hpp"
#include "support/random_cases.hpp"

namespace tacet::test {
namespace {

using Numbers = std::set<int>;

/// The populations in the plane, as the paper numbers them: anticlockwise from +x.
Numbers in_paper_numbers(lattice::Mask mask) {
  constexpr int numbers[3][3] = {{6, 7, 8}, {5, 0, 1}, {4, 3, 2}};
  Numbers result;
  for (int i = 0; i < lattice::size; ++i) {
    if (lattice::has(mask, i)) {
      result.insert(numbers[lattice::velocity(i, 1) + 1][lattice::velocity(i, 0) + 1]);
    }
  }
  return result;
}

void expect_sets(const std::string& boxes, const Numbers& both, const Numbers& fine_only,
                 const Numbers& fine_missing) {
  const std::string text =
      lattice_fluid + "[domain]\nmin = [-8, -8]\nmax = [8, 8]\nspacing = 1\n[time]\nsteps = 1\n" +
      boxes;
  const Case dc1 = parse_case(text, "test.toml", {"numerics.coupling=dc1"});
  const Case dc2 = parse_case(text);
  const Mesh mesh = make_mesh(dc2);
  const lattice::Mask missing =
      GammaSets(dc1, mesh.levels[0], mesh.levels[1]).from_coarse({8, 8, 0});
  const lattice::Mask coarse =
      GammaSets(dc2, mesh.levels[0], mesh.levels[1]).from_coarse({8, 8, 0});
  EXPECT_EQ(in_paper_numbers(missing), fine_missing);
  EXPECT_EQ(in_paper_numbers(coarse & ~missing), both);
  EXPECT_EQ(in_paper_numbers(~coarse), fine_only);
}

TEST(GammaSets, EqualThePapers) {
  const std::string box = "[[refine]]\nlevel = 1\nshape = 'box'\nmin = [-8, -8]\nmax = ";
  expect_sets(box + "[0, 8]\n", {0, 3, 7}, {1, 2, 8}, {4, 5, 6});
  expect_sets(box + "[0, 0]\n", {0, 1, 3}, {2}, {4, 5, 6, 7, 8});
  expect_sets(box + "[0, 8]\n" + box + "[8, 0]\n", {0, 5, 7}, {1, 2, 3, 4, 8}, {6});
}

/// Calls `check(setup, coarse, fine)` for each interface of some random meshes.
template <class Check>
void for_random_interfaces(Check&& check) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 40; ++trial) {
    const Case setup = parse_case(random_case(random, 2 + trial % 2));
    const Mesh mesh = make_mesh(setup);
    for (int l = 1; l < mesh.level_count(); ++l) check(setup, mesh.levels[l - 1], mesh.levels[l]);
  }
}

TEST(GammaSets, EveryPopulationIsKnownOnSomeLevel) {
  for_random_interfaces([](const Case& setup, const MeshLevel& coarse, const MeshLevel& fine) {
    const Faces coarse_faces(setup, coarse.grid);
    const Faces fine_faces(setup, fine.grid);
    coarse.inner.for_each([&](const Index3& node) {
      ASSERT_EQ(known_populations(coarse, coarse_faces, node) |
                    known_populations(fine, fine_faces, doubled(node)),
                lattice::everything);
    });
    // Every other node is streamed by the bulk kernel alone.
    (fine.grid.nodes_near(fine.outer, 1) & (fine.nodes - fine.outer - fine.inner))
        .for_each([&](const Index3& node) {
          ASSERT_EQ(known_populations(fine, fine_faces, node), lattice::everything);
        });
  });
}

TEST(Stencils, AreCentredWhereverTheDomainAllows) {
  for_random_interfaces([](const Case&, const MeshLevel& coarse, const MeshLevel& fine) {
    const Availability stored = [&](const Index3& point) {
      return (fine.nodes.contains(point) && !fine.inner.contains(point)) ||
             coarse.nodes.contains(halved(point));
    };
    const Availability anywhere = [](const Index3&) { return true; };
    fine.outer.for_each([&](const Index3& node) {
      const std::vector<WeightedNode> stencil = interpolation_stencil(fine.grid, node, stored);
      ASSERT_EQ(stencil.size(), interpolation_stencil(fine.grid, node, anywhere).size());
      for (int axis = 0; axis < 3 && is_even(node); ++axis) {
        for (const int side : {-2, 2}) {
          const std::optional<Index3> other = fine.grid.wrap(moved(node, axis, side));
          ASSERT_TRUE(!other || stored(*other));
        }
      }
    });
  });
}

TEST(Stencils, InterpolateCubicsExactlyAndQuadraticsAtFaces) {
  Domain domain;
  domain.spacing = 2;
  domain.cells = {6, 6, 6};
  const Grid grid(domain, 1);
  const auto error = [&](const Index3& node, int power) {
    const auto f = [&](const Index3& p) {
      return std::pow(0.3 * p[0] - 0.2 * p[1] + 0.1 * p[2] + 1, power);
    };
    double sum = -f(node);
    for (const WeightedNode& term : interpolation_stencil(grid, node, [](auto) { return true; })) {
      sum += term.weight * f(term.node);
    }
    return std::abs(sum);
  };
  for (const Index3 node : {Index3{5, 4, 4}, Index3{4, 7, 5}, Index3{3, 2, 9}}) {
    EXPECT_LT(error(node, 3), 1e-13);
  }
  for (const Index3 node : {Index3{1, 4, 4}, Index3{4, 11, 1}}) EXPECT_LT(error(node, 2), 1e-13);
}

TEST(Coupling, KeepsUniformFlowOnRandomMeshes) {
  const char* const couplings[] = {"dc1", "dc2", "dc3", "std"};
  std::mt19937 random(8);
  for (int trial = 0; trial < 24; ++trial) {
    const int dimension = 2 + trial % 2;
    const Flow flow(
        random_case(random, dimension),
        {"initial.density=1.01",
         dimension == 2 ? "initial.velocity=[0.1, -0.2]" : "initial.velocity=[0.1, -0.2, 0]",
         std::string("numerics.coupling=") + couplings[trial / 2 % 4]});
    flow.advance(3);
    EXPECT_LT(flow.largest([](const NodeValue& n) {
      return std::abs(n.pressure - 0.01) + norm(n.velocity - Vec3{0.1, -0.2, 0});
    }),
              1e-13)
        << trial;
  }
}

}  // namespace
}  // namespace tacet::test
