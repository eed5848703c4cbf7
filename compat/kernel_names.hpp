#pragma once

#include "kernels/bulk/sweep.hpp"

// Released names of the bulk kernel.
namespace tacet {

inline constexpr int tile_rim = tile_margin;

template <class Real>
void start_flux(const Sweep<Real>& sweep, bool collide_lists) {
  start_flux(sweep, collide_lists ? StartPass::collide_listed : StartPass::viscous_flux);
}

}  // namespace tacet
