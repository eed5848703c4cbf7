#pragma once

#include <cstdint>

#include "kernels/device/function.hpp"

/// Equation numbers in kernels/ and interface/ are those of Astoul et al.; see docs/method.md.
///
/// The D3Q19 lattice. Population 0 rests, 1 to 6 move along the axes (+x, -x, +y, ...), and the
/// others along the diagonals of the planes xy, xz and yz, each as (+,+), (-,-), (+,-), (-,+).
namespace tacet::lattice {

inline constexpr int size = 19;

/// A set of populations, one bit each.
using Mask = std::uint32_t;
inline constexpr Mask everything = (Mask{1} << size) - 1;

TACET_FUNCTION constexpr bool has(Mask mask, int i) { return ((mask >> i) & 1U) != 0; }

/// ξ_i, eq. (10).
TACET_FUNCTION constexpr int velocity(int i, int axis) {
  // Bit sets, since a table indexed at run time would live in a GPU thread's slow local memory.
  const Mask forward = axis == 0 ? 0x02A82U : axis == 1 ? 0x28488U : 0x4C820U;
  const Mask backward = axis == 0 ? 0x05504U : axis == 1 ? 0x50310U : 0x33040U;
  return static_cast<int>(has(forward, i)) - static_cast<int>(has(backward, i));
}

/// w_i, eq. (11).
TACET_FUNCTION constexpr double weight(int i) {
  return i == 0 ? 1.0 / 3 : i < 7 ? 1.0 / 18 : 1.0 / 36;
}

TACET_FUNCTION constexpr int opposite(int i) { return i == 0 ? 0 : ((i - 1) ^ 1) + 1; }

/// c_i·v, with no product by zero: a compiler has to keep those.
template <class Real>
TACET_FUNCTION Real project(int i, const Real (&v)[3]) {
  Real sum = -Real{};
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    if (velocity(i, a) != 0) sum += velocity(i, a) > 0 ? v[a] : -v[a];
  }
  return sum;
}

/// The two axes of a coordinate plane (xy, xz, yz), and the axis normal to it.
TACET_FUNCTION constexpr int first_axis(int plane) { return plane / 2; }
TACET_FUNCTION constexpr int second_axis(int plane) { return plane == 0 ? 1 : 2; }
TACET_FUNCTION constexpr int normal_axis(int plane) { return 2 - plane; }

/// The population whose velocity is that of `i` with the sign along `axis` reversed.
TACET_FUNCTION constexpr int mirrored(int i, int axis) {
  if (velocity(i, axis) == 0) return i;
  if (i < 7) return opposite(i);
  const int plane = (i - 7) / 4;
  return 7 + 4 * plane + (((i - 7) % 4) ^ (axis == first_axis(plane) ? 3 : 2));
}

}  // namespace tacet::lattice
