#pragma once

#include <optional>
#include <vector>

#include "case/case.hpp"
#include "kernels/boundary/open_face.hpp"
#include "solver/plan/level_plan.hpp"
#include "solver/plan/packing.hpp"

namespace tacet {

struct OpenNode {
  Index3 node{};
  Slot slot = 0;
  int tap = 0;
  bool is_inlet = false;
  Slot beside[2][2] = {};  // these as in OpenLanes
  Slot far[2][2] = {};
  Slot inner[2] = {};
  int other_faces = 0;
  double slope[2] = {};
  double tether = 0;
  double oblique_gain = 0;
  double held = 0;
  double mean_bend = 0;
  Vec3 stream{};
  std::optional<double> first_offset;  // none: that of the initial state
};

/// A vector's outward component on a face, and those along the two axes that follow its normal.
Vec3 in_face_frame(const Vec3& velocity, int face);

/// The time over which open faces take the mean of the flow, in seconds.
double open_memory(const Case& setup);

/// Whether the face has an edge with a `pressure` or an `open` face.
bool meets_held_pressure(const Case& setup, int face);

/// The nodes of a level whose state this rank finds by the rule of an open face.
std::vector<OpenNode> plan_open_face(const Case& setup, const Mesh& mesh, const LevelPlan& plan,
                                     int face);

template <class Real>
List<OpenLanes, OpenKind, Real> pack_open_face(const std::vector<OpenNode>& nodes,
                                               const Packing<Real>& packing, WatchList& watch);

}  // namespace tacet
