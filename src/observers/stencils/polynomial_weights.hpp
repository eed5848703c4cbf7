#pragma once

#include <vector>

#include "base/vec3.hpp"

namespace tacet {

/// The weights at `x` of the polynomial through the points 0 to count - 1, and of its derivative.
std::vector<double> lagrange_weights(int count, double x);
std::vector<double> lagrange_slopes(int count, double x);

/// A weighted least-squares polynomial, as the weights of its data in its value at the origin and
/// in its gradient there.
struct Fit {
  std::vector<double> value;
  std::vector<Vec3> gradient;
  bool complete = true;  // false if the points leave some term undetermined; it is then left out
};

/// `degree` is 0, 1 or 2. Offsets should be of order one.
Fit fit_polynomial(const std::vector<Vec3>& offsets, const std::vector<double>& importance,
                   int dimension, int degree);

}  // namespace tacet
