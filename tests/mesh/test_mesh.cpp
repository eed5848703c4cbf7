#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "case/read_case.hpp"
#include "mesh/local_level.hpp"
#include "mesh/mesh.hpp"
#include "support/random_cases.hpp"

namespace tacet::test {
namespace {

RunSet random_set(std::mt19937& random) {
  std::vector<Index3> members(random() % 300);
  for (Index3& member : members) {
    member = {static_cast<int>(random() % 12), static_cast<int>(random() % 5),
              static_cast<int>(random() % 4)};
  }
  return RunSet::of(members);
}

TEST(RunSet, OperationsAgreeWithMembership) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const RunSet a = random_set(random);
    const RunSet b = random_set(random);
    const std::vector<Index3> members = a.members();
    const std::set<Index3> plain(members.begin(), members.end());
    const RunSet either = a | b;
    const RunSet both = a & b;
    const RunSet only = a - b;
    const RunSet grown = expand(a, {2, 3, 2});
    EXPECT_EQ(coarsen(grown, {2, 3, 2}).members(), members);
    RunSet(IndexBox{{0, 0, 0}, {13, 6, 5}}).for_each([&](const Index3& i) {
      const bool in_a = plain.count(i) > 0;
      ASSERT_EQ(a.contains(i), in_a);
      ASSERT_EQ(either.contains(i), in_a || b.contains(i));
      ASSERT_EQ(both.contains(i), in_a && b.contains(i));
      ASSERT_EQ(only.contains(i), in_a && !b.contains(i));
      ASSERT_EQ(grown.contains(i), plain.count({i[0] / 2, i[1] / 3, i[2] / 2}) > 0);
    });
  }
}

TEST(Mesh, LeavesTileTheDomainAndInterfacesStayApart) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const Case setup = parse_case(random_case(random, 2 + trial % 2));
    const Mesh mesh = make_mesh(setup);
    double volume = 0;
    for (int l = 0; l < mesh.level_count(); ++l) {
      const MeshLevel& level = mesh.levels[l];
      volume += std::ldexp(static_cast<double>(level.leaves.size()), -l * level.grid.dimension);
      EXPECT_TRUE((level.grid.nodes_near(level.outer, level_margin - 1) & level.inner).empty());
      if (l == 0) continue;
      EXPECT_EQ(halve_even(level.outer).members(), mesh.levels[l - 1].inner.members());
    }
    const std::array<int, 3>& cells = setup.domain.cells;
    EXPECT_EQ(volume, cells[0] * cells[1] * cells[2]);
  }
}

TEST(Mesh, RefinesEveryCellWhoseCentreIsInARegion) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 20; ++trial) {
    const Case setup = parse_case(random_case(random, 2 + trial % 2));
    const Mesh mesh = make_mesh(setup);
    for (const Refinement& refinement : setup.refinements) {
      const ShapePtr region = make_shape(refinement.shape, setup.domain.dimension);
      const Grid grid(setup.domain, refinement.level - 1);
      RunSet(IndexBox{{0, 0, 0}, grid.cells}).for_each([&](const Index3& cell) {
        if (!region->contains(grid.cell_center(cell))) return;
        ASSERT_GE(mesh.level_at(grid.cell_center(cell)), refinement.level);
      });
    }
  }
}

TEST(Partition, GivesEachNodeOneOwnerAndOneSlot) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 12; ++trial) {
    const Mesh mesh = make_mesh(parse_case(random_case(random, 2 + trial % 2)));
    const int ranks = 1 + trial;
    for (const MeshLevel& level : mesh.levels) {
      const Partition partition(level, ranks);
      std::int64_t owned = 0;
      for (int rank = 0; rank < ranks; ++rank) {
        const LocalLevel local(level, partition, rank);
        owned += local.owned().size();
        local.owned().for_each([&](const Index3& node) { ASSERT_EQ(partition.owner(node), rank); });
        (local.owned() | local.ghosts()).for_each([&](const Index3& node) {
          ASSERT_EQ(local.node(local.slot(node)), node);
        });
      }
      EXPECT_EQ(owned, level.nodes.size());
    }
  }
}

}  // namespace
}  // namespace tacet::test
