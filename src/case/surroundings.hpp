#pragma once

#include "case/case.hpp"
#include "geometry/surroundings.hpp"

namespace tacet {

/// The domain as the shapes of a case see it.
inline Surroundings surroundings_of(const Case& setup) {
  const Domain& domain = setup.domain;
  Surroundings around{domain.dimension, domain.box, domain.periodic, domain.wraps_shapes, {}};
  for (int face = 0; face < face_count; ++face) {
    // A face is `neumann` unless the case says otherwise, so that kind opens only where flow
    // passes.
    const FaceKind opposite = setup.faces[face ^ 1].kind;
    around.opens[face] = setup.faces[face].kind != FaceKind::neumann ||
                         opposite == FaceKind::velocity || opposite == FaceKind::pressure ||
                         opposite == FaceKind::open || setup.fluid.velocity[face / 2] != 0;
    around.seals[face] =
        setup.faces[face].kind == FaceKind::wall || setup.faces[face].kind == FaceKind::slip;
  }
  return around;
}

}  // namespace tacet
