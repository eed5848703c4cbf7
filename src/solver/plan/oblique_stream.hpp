#pragma once

#include "case/case.hpp"

namespace tacet {

/// What keeps the scheme stable in a fast stream that is not along an axis. Both are 0 in any
/// other.
struct ObliqueDamping {
  double filter = 0;      // see Physics
  double less_sigma = 0;  // to take off σ
};

ObliqueDamping oblique_damping(const Case& setup);

}  // namespace tacet
