#pragma once

#include <array>
#include <cmath>

#include "geometry/box_math.hpp"

namespace tacet {

/// What a shape has to know of the domain that it lies in. By default there is none.
struct Surroundings {
  int dimension = 3;
  Box box = all_space;
  std::array<bool, 3> periodic{};
  bool wraps = true;  // shapes go on beyond a periodic face, at the other one
  /// By 2·axis + side: the faces that take the place of a duct's wall that lies in them.
  std::array<bool, 6> opens{};
  std::array<bool, 6> seals{};  // likewise: the faces that let no fluid through

  double face(int number) const { return (number % 2 == 0 ? box.min : box.max)[number / 2]; }
  double period(int axis) const { return box.max[axis] - box.min[axis]; }

  /// Whether `bounds` reach from one face to the other.
  bool is_spanned(int axis, const Box& bounds, double tolerance) const {
    return bounds.min[axis] <= box.min[axis] + tolerance &&
           bounds.max[axis] >= box.max[axis] - tolerance;
  }

  /// Whether a shape with these bounds has periodic images along the axis.
  bool repeats(int axis, const Box& bounds, double tolerance) const {
    return wraps && periodic[axis] && !is_spanned(axis, bounds, tolerance) &&
           bounds.max[axis] - bounds.min[axis] <= period(axis) + 2 * tolerance;
  }

  /// Whether a duct with these bounds ends in the face, and is open there.
  bool opens_end(int number, const Box& bounds, double tolerance) const {
    const int axis = number / 2;
    const double end = (number % 2 == 0 ? bounds.min : bounds.max)[axis];
    return axis < dimension && std::abs(end - face(number)) <= tolerance &&
           (periodic[axis] ? is_spanned(axis, bounds, tolerance) : opens[number]);
  }
};

}  // namespace tacet
