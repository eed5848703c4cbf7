#pragma once

#include <unordered_map>
#include <vector>

#include "case/case.hpp"
#include "kernels/bulk/outflow_layer.hpp"
#include "mesh/local_level.hpp"

namespace tacet {

/// A rank's part of the matched layer before one face, as MatchLayer reads it.
struct LayerPlan {
  RunSet nodes;
  std::vector<Index3> ghosts;  // beside those along the face
  std::vector<LayerRow> rows;
  std::vector<double> factors;
  std::unordered_map<Slot, Slot> own_rows;  // for the level's rows; the layer's row 0 is empty

  /// The place of one of its nodes or ghosts in the layer, from that in the level.
  Slot own_slot(Slot slot) const;
};

/// `faces` are all that have such a layer, in the order in which they are advanced.
LayerPlan plan_layer(const Case& setup, const LocalLevel& local, const std::vector<int>& faces,
                     int face);

}  // namespace tacet
