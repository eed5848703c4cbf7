#include "observers/stencils/polynomial_weights.hpp"

#include <cmath>
#include <utility>

namespace tacet {
namespace {

double lagrange_product(int count, int point, int spared, double x) {
  double product = 1;
  for (int other = 0; other < count; ++other) {
    if (other != point && other != spared) product *= (x - other) / (point - other);
  }
  return product;
}

/// A polynomial: its values at the data points, and its value and gradient at the origin.
struct Polynomial {
  std::vector<double> at;
  double value = 0;
  Vec3 gradient{};

  void scale(double factor) {
    for (double& each : at) each *= factor;
    value *= factor;
    gradient = factor * gradient;
  }
  void subtract(double factor, const Polynomial& other) {
    for (std::size_t i = 0; i < at.size(); ++i) at[i] -= factor * other.at[i];
    value -= factor * other.value;
    gradient = gradient - factor * other.gradient;
  }
};

/// The product of the coordinates `a` and `b`, where -1 stands for the number 1.
Polynomial monomial(const std::vector<Vec3>& offsets, int a, int b) {
  Polynomial result;
  result.at.reserve(offsets.size());
  for (const Vec3& x : offsets) result.at.push_back((a < 0 ? 1 : x[a]) * (b < 0 ? 1 : x[b]));
  if (a < 0 && b < 0) result.value = 1;
  if (a < 0 && b >= 0) result.gradient[b] = 1;
  return result;
}

std::vector<Polynomial> monomials(const std::vector<Vec3>& offsets, int dimension, int degree) {
  std::vector<Polynomial> all{monomial(offsets, -1, -1)};
  for (int b = 0; degree >= 1 && b < dimension; ++b) all.push_back(monomial(offsets, -1, b));
  for (int a = 0; degree >= 2 && a < dimension; ++a) {
    for (int b = a; b < dimension; ++b) all.push_back(monomial(offsets, a, b));
  }
  return all;
}

}  // namespace

std::vector<double> lagrange_weights(int count, double x) {
  std::vector<double> weights(count);
  for (int i = 0; i < count; ++i) weights[i] = lagrange_product(count, i, i, x);
  return weights;
}

std::vector<double> lagrange_slopes(int count, double x) {
  std::vector<double> slopes(count);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      if (j != i) slopes[i] += lagrange_product(count, i, j, x) / (i - j);
    }
  }
  return slopes;
}

Fit fit_polynomial(const std::vector<Vec3>& offsets, const std::vector<double>& importance,
                   int dimension, int degree) {
  const auto inner = [&](const Polynomial& p, const Polynomial& q) {
    double sum = 0;
    for (std::size_t i = 0; i < offsets.size(); ++i) sum += importance[i] * p.at[i] * q.at[i];
    return sum;
  };
  Fit fit{std::vector<double>(offsets.size()), std::vector<Vec3>(offsets.size())};
  // Gram-Schmidt from the lowest degree up, so that what the points cannot tell apart costs the
  // highest terms.
  std::vector<Polynomial> basis;
  for (Polynomial& p : monomials(offsets, dimension, degree)) {
    const double before = inner(p, p);
    for (const Polynomial& q : basis) p.subtract(inner(p, q), q);
    const double after = inner(p, p);
    if (after <= 1e-10 * before) {
      fit.complete = false;
      continue;
    }
    p.scale(1 / std::sqrt(after));
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      fit.value[i] += importance[i] * p.at[i] * p.value;
      fit.gradient[i] = fit.gradient[i] + importance[i] * p.at[i] * p.gradient;
    }
    basis.push_back(std::move(p));
  }
  return fit;
}

}  // namespace tacet
