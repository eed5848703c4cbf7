#include "geometry/facets/shells.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "geometry/facets/disjoint_sets.hpp"

namespace tacet {
namespace {

using Set = std::vector<int>;  // ascending

/// Patches, and the seams along which they are open.
struct Chain {
  Set patches;
  Set rim;
};

Set sum_modulo_2(const Set& a, const Set& b) {
  Set sum;
  std::set_symmetric_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(sum));
  return sum;
}

/// Gaussian elimination modulo 2: each chain whose rim cancels is a shell.
std::vector<Set> shells_of_patches(std::vector<Chain> chains, int seam_count) {
  constexpr std::size_t most_work = 500'000'000;
  std::size_t work = 0;
  std::vector<Set> shells_of_patch(chains.size());
  std::vector<const Chain*> pivots(seam_count, nullptr);
  int shell = 0;
  for (Chain& chain : chains) {
    while (!chain.rim.empty() && pivots[chain.rim.back()] != nullptr) {
      const Chain& pivot = *pivots[chain.rim.back()];
      chain = {sum_modulo_2(chain.patches, pivot.patches), sum_modulo_2(chain.rim, pivot.rim)};
      work += chain.patches.size() + chain.rim.size();
      if (work > most_work) throw InputError("too many solids share edges; unite them in CAD");
    }
    if (chain.rim.empty()) {
      for (const int patch : chain.patches) shells_of_patch[patch].push_back(shell);
      chain = {};
      ++shell;
    } else {
      pivots[chain.rim.back()] = &chain;
    }
  }
  return shells_of_patch;
}

}  // namespace

Shells find_shells(TriangleMesh& mesh) {
  // Side 2f is the front of facet f, and 2f + 1 its back.
  DisjointSets sides(2 * mesh.facets.size());
  std::vector<std::pair<int, int>> seam_facets;
  int seam_count = 0;
  for_each_edge(mesh, [&](const EdgeUse* uses, int count) {
    if (count == 2) {
      const int opposed = uses[0].ascending == uses[1].ascending ? 1 : 0;
      sides.unite(2 * uses[0].facet, 2 * uses[1].facet + opposed);
      sides.unite(2 * uses[0].facet + 1, 2 * uses[1].facet + 1 - opposed);
    } else {
      for (int i = 0; i < count; ++i) seam_facets.emplace_back(seam_count, uses[i].facet);
      ++seam_count;
    }
  });

  std::vector<int> patch_of_facet(mesh.facets.size());
  std::vector<Chain> chains;
  for (int facet = 0; facet < mesh.facet_count(); ++facet) {
    const int side = sides.find(2 * facet);
    if (side % 2 == 1) std::swap(mesh.facets[facet][0], mesh.facets[facet][1]);
    if (side / 2 == facet) {
      patch_of_facet[facet] = static_cast<int>(chains.size());
      chains.push_back({{patch_of_facet[facet]}, {}});
    } else {
      patch_of_facet[facet] = patch_of_facet[side / 2];
    }
  }
  for (const auto& [seam, facet] : seam_facets) {
    Set& rim = chains[patch_of_facet[facet]].rim;
    if (!rim.empty() && rim.back() == seam) {
      rim.pop_back();
    } else {
      rim.push_back(seam);
    }
  }
  return {std::move(patch_of_facet), shells_of_patches(std::move(chains), seam_count)};
}

}  // namespace tacet
