#pragma once

#include <string>
#include <vector>

#include "observers/far_field/mirrors.hpp"

namespace tacet {

/// A far field's box or body, with the walls and mirrors that close it.
struct ClosedSurface {
  ClosedSurface(const Case& setup, const Mesh& mesh, const FarField& far);

  std::vector<SurfacePanel> permeable;
  std::vector<SurfacePanel> walls;  // the body, or what lies outside the box of those that it cuts
  std::vector<std::size_t> bodies;  // that `walls` belong to
  std::vector<Mirror> mirrors;
  std::vector<std::string> warnings;
};

/// The number of the body that a far field without a box names.
std::size_t far_field_body(const Case& setup, const FarField& far);

/// The axes along which the surface reaches from one periodic, `wall` or `slip` face to the other.
std::vector<std::string> spanned_axes(const Case& setup, const Mesh& mesh, const FarField& far);

}  // namespace tacet
