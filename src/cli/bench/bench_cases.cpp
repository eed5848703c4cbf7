#include "cli/bench/bench_cases.hpp"

#include <fmt/core.h>

#include <cmath>

#include "case/read_case.hpp"

namespace tacet {
namespace {

constexpr double sound_speed = 340;
constexpr double stream_speed = 34;

std::string fluid(double viscosity, int dimension) {
  return fmt::format(
      "[time]\nsteps = 1\n[fluid]\nsound_speed = {}\ndensity = 1\nviscosity = {}\n"
      "velocity = [{}, 0{}]\n",
      sound_speed, viscosity, stream_speed, dimension == 3 ? ", 0" : "");
}

/// A shear wave of 64 cells or so that the stream carries through a periodic box of side 1.
BenchCase shear_wave(const std::string& name, int dimension, int side) {
  constexpr double viscosity = 1e-3;
  const double k = 2 * pi * std::ceil(side / 64.0);
  const std::string text =
      fluid(viscosity, dimension) +
      fmt::format(
          "[domain]\nmin = [0, 0{0}]\nmax = [1, 1{1}]\nspacing = {2}\nperiodic = ['x', 'y'{3}]\n"
          "[initial]\nvelocity = [{4}, 'sin({5}*x)'{0}]\n[[probes]]\nname = 'ring'\n"
          "ring = {{ center = [0.5, 0.5{6}], radius = 0.45, count = 36 }}\n"
          "quantities = ['velocity']\n",
          dimension == 3 ? ", 0" : "", dimension == 3 ? ", 1" : "", 1.0 / side,
          dimension == 3 ? ", 'z'" : "", stream_speed, k, dimension == 3 ? ", 0.5" : "");
  const auto velocity = [k](const Vec3& point, double time) {
    const double amplitude = std::exp(-viscosity * k * k * time);
    return Vec3{stream_speed, amplitude * std::sin(k * (point[0] - stream_speed * time)), 0};
  };
  // A hundredth of the change, so that a solver that does nothing fails.
  const auto tolerance = [k](double time) { return 0.01 * k * stream_speed * time; };
  return {name, parse_case(text, name), velocity, tolerance};
}

/// The paper's boxes around a cylinder of diameter 1, with an inlet, outlets and sponges. It starts
/// from potential flow, which holds away from the wall until the boundary layer separates.
BenchCase cylinder(int size) {
  const double span = 32.0 / size;
  const std::string text =
      fluid(0.02, 3) +
      fmt::format(
          "[constants]\nU = {0}\nc = {1}\n[domain]\nmin = [-4, -4, 0]\nmax = [8, 4, {2}]\n"
          "spacing = {3}\nperiodic = ['z']\n[sponge]\nthickness = 1\n"
          "faces = ['xmin', 'xmax', 'ymin', 'ymax']\n"
          "[boundary]\nxmin.kind = 'velocity'\nxmax.kind = 'pressure'\n"
          "ymin.kind = 'pressure'\nymax.kind = 'pressure'\n"
          "[[body]]\nname = 'rod'\nshape = 'cylinder'\ncenter = [0, 0, 0]\nradius = 0.5\n"
          "[[refine]]\nlevel = 1\nshape = 'box'\nmin = [-1.125, -1.125, 0]\nmax = [3.75, 1.125, "
          "{2}]\n"
          "[[refine]]\nlevel = 2\nshape = 'box'\nmin = [-0.75, -0.75, 0]\nmax = [1.5, 0.75, {2}]\n"
          "[initial]\ndensity = '1 + (U/c)^2*(x^2 - y^2 - 1/8)/(4*max(x^2 + y^2, 0.25)^2)'\n"
          "velocity = ['U - U*(x^2 - y^2)/(4*max(x^2 + y^2, 0.25)^2)', "
          "'-U*x*y/(2*max(x^2 + y^2, 0.25)^2)', 0]\n"
          "[[probes]]\nname = 'ring'\nring = {{ center = [0, 0, 0], radius = 1.3, count = 36 }}\n"
          "quantities = ['velocity']\n",
          stream_speed, sound_speed, span, 4.0 / size);
  const auto velocity = [](const Vec3& p, double /*time*/) {
    const double dipole = stream_speed / (4 * std::pow(p[0] * p[0] + p[1] * p[1], 2));
    return Vec3{stream_speed - dipole * (p[0] * p[0] - p[1] * p[1]), -2 * dipole * p[0] * p[1], 0};
  };
  return {"refined", parse_case(text, "refined"), velocity,
          [](double /*time*/) { return 0.02 * stream_speed; }};
}

}  // namespace

std::vector<BenchCase> bench_cases(int size) {
  const int square = 16 * static_cast<int>(std::lround(std::pow(size, 1.5) / 16));
  return {shear_wave("uniform", 3, size), cylinder(size), shear_wave("uniform-2d", 2, square)};
}

}  // namespace tacet
