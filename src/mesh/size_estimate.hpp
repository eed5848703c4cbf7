#pragma once

#include <string>
#include <vector>

#include "case/case.hpp"
#include "geometry/shape.hpp"

namespace tacet {

/// Bytes of one stored number of the flow.
int bytes_per_value(Precision precision);

/// As "12.3 GB".
std::string format_bytes(double bytes);

/// Throws InputError if the flow needs more than `memory_limit` bytes.
void refuse_if_too_large(const Case& setup, double nodes, double bytes, double memory_limit);

/// The same from a sampled estimate that errs low, before any meshing, so that a slipped digit
/// in the spacing or level is caught at once. `regions` go with Case::refinements.
void refuse_oversized(const Case& setup, const std::vector<ShapePtr>& regions, double memory_limit,
                      const std::vector<ShapePtr>& bodies = {});

}  // namespace tacet
