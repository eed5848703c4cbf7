#pragma once

#include "geometry/facets/triangle_mesh.hpp"

namespace tacet {

/// Drops redundant facets, joins vertices that face each other across a crack, and closes what
/// stays open with new facets. These come last; returns the index of the first.
/// `tolerance` is how precise the vertices are.
int mend(TriangleMesh& mesh, double tolerance);

/// Takes the added facets out of every hole that is wider than a crack and reaches into `region`.
void reopen_holes(TriangleMesh& mesh, int first_added, const Box& region);

}  // namespace tacet
