#include "interface/gamma_shape.hpp"

#include "kernels/lattice/populations.hpp"

namespace tacet {
namespace {

/// The populations of an equilibrium whose moment `term` is 1 and whose others are 0.
Populations<double> unit_equilibrium(int term) {
  if (term < moment_count) {
    // Here velocity stands for momentum. A tiny amplitude leaves no trace of the nonlinear terms.
    constexpr double amplitude = 0x1p-80;
    Moments<double> node{};
    node[term] = amplitude;
    Populations<double> result = populations(node, Physics<double>{});
    for (double& f : result.f) f /= amplitude;
    return result;
  }
  const int plane = (term - moment_count) / 2;
  const int odd_axis = term % 2 == 0 ? lattice::second_axis(plane) : lattice::first_axis(plane);
  Populations<double> result{};
  for (int i = 7 + 4 * plane; i < 11 + 4 * plane; ++i) {
    result.f[i] = 0.25 * lattice::velocity(i, odd_axis);
  }
  result.f[1 + 2 * odd_axis] = -0.5;
  result.f[2 + 2 * odd_axis] = 0.5;
  return result;
}

}  // namespace

template <class Real>
GammaShape<Real> make_gamma_shape(lattice::Mask from_coarse) {
  GammaShape<Real> shape;
  shape.from_coarse = from_coarse;
  for (int term = 0; term < equilibrium_terms; ++term) {
    const Moments<double> sums = sum_subset(unit_equilibrium(term), from_coarse);
    for (int m = 0; m < 4; ++m) shape.conserved[term][m] = static_cast<Real>(sums[m]);
    for (int k = 0; k < 6; ++k) shape.flux[term][k] = static_cast<Real>(sums.flux[k]);
  }
  return shape;
}

template GammaShape<float> make_gamma_shape(lattice::Mask);
template GammaShape<double> make_gamma_shape(lattice::Mask);

}  // namespace tacet
