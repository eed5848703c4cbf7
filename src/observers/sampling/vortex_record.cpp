#include "observers/sampling/vortex_record.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

namespace tacet {
namespace {

constexpr std::int64_t most_stretches = 8;

/// The vorticity's swing over the rms of the velocity gradient. It is 0 in sound and in a potential
/// near field, but for the error of the differences, and about 3 or more among eddies.
constexpr double least_rotation = 0.5;

/// The share of the rms pressure that the vorticity can account for. It is about 1 among eddies.
constexpr double least_eddy_pressure = 0.02;

/// Below this pressure, in lattice units, the velocities that count are rounding errors.
constexpr double rounding_pressure = 1e-10;

/// Moves a mean towards that of further samples, and returns their squared difference.
double blend(double& mean, double other, double share) {
  const double difference = other - mean;
  mean += share * difference;
  return difference * difference;
}

double blend(Vec3& mean, const Vec3& other, double share) {
  double square = 0;
  for (int axis = 0; axis < 3; ++axis) square += blend(mean[axis], other[axis], share);
  return square;
}

}  // namespace

VortexRecord::Stretch VortexRecord::Stretch::of(const LocalFlow& flow) {
  Stretch stretch{1, flow};
  for (int axis = 0; axis < 3; ++axis) {
    const int a = (axis + 1) % 3;
    const int b = (axis + 2) % 3;
    const double curl = flow.gradient[a][b] - flow.gradient[b][a];
    stretch.vorticity[axis] = {curl, curl, 0, 0};
  }
  return stretch;
}

/// The pairwise update of variances, which keeps a small one beside a large mean.
void VortexRecord::Stretch::append(const Stretch& later) {
  if (samples == 0 || later.samples == 0) {
    if (samples == 0) *this = later;
    return;
  }
  const double share = later.samples / (samples + later.samples);
  const double weight = samples * share;
  samples += later.samples;
  pressure_squares +=
      later.pressure_squares + weight * blend(mean.pressure, later.mean.pressure, share);
  velocity_squares +=
      later.velocity_squares + weight * blend(mean.velocity, later.mean.velocity, share);
  pressure_gradient_squares +=
      later.pressure_gradient_squares +
      weight * blend(mean.pressure_gradient, later.mean.pressure_gradient, share);
  gradient_squares += later.gradient_squares;
  for (int axis = 0; axis < 3; ++axis) {
    gradient_squares += weight * blend(mean.gradient[axis], later.mean.gradient[axis], share);
    const Swing a = vorticity[axis];
    const Swing& b = later.vorticity[axis];
    vorticity[axis] = {std::min(a.low, b.low), std::max(a.high, b.high),
                       std::max({a.rise, b.rise, b.high - a.low}),
                       std::max({a.fall, b.fall, a.high - b.low})};
  }
}

/// A vortex that passes makes the vorticity both rise and fall. A shear layer that forms does not.
bool VortexRecord::Stretch::is_vortical() const {
  Vec3 swing{};
  for (int axis = 0; axis < 3; ++axis) {
    swing[axis] = std::min(vorticity[axis].rise, vorticity[axis].fall);
  }
  const auto rms = [&](double squares) { return std::sqrt(squares / samples); };
  if (norm(swing) <= least_rotation * rms(gradient_squares) || gradient_squares == 0) return false;
  // With its change over an eddy's size, or any flow would count in a node of the sound.
  const double eddy_size = std::sqrt(velocity_squares / gradient_squares);
  const double pressure = rms(pressure_squares) + eddy_size * rms(pressure_gradient_squares);
  const double eddy_pressure = rms(velocity_squares) * norm(swing) * eddy_size;
  return eddy_pressure > least_eddy_pressure * (pressure + rounding_pressure);
}

void VortexRecord::add(const std::vector<LocalFlow>& flows) {
  if (samples_ == most_stretches * stretch_samples_) {
    for (std::size_t i = 0; i < stretches_.size() / 2; ++i) {
      const std::size_t first = i + i / probes_ * probes_;
      stretches_[i] = stretches_[first];
      stretches_[i].append(stretches_[first + probes_]);
    }
    stretches_.resize(stretches_.size() / 2);
    stretch_samples_ *= 2;
  }
  if (samples_++ % stretch_samples_ == 0) stretches_.resize(stretches_.size() + probes_);
  Stretch* last = &stretches_[stretches_.size() - probes_];
  for (std::size_t probe = 0; probe < probes_; ++probe) {
    // What came before a divergence still counts.
    if (std::isfinite(flows[probe].pressure)) last[probe].append(Stretch::of(flows[probe]));
  }
}

/// Judges the record from each stretch on, since a loud start would drown what follows it.
double VortexRecord::vortical_until(std::size_t probe) const {
  const auto count = static_cast<std::int64_t>(stretches_.size() / probes_);
  Stretch rest;
  for (std::int64_t first = count - 1; first >= 0; --first) {
    Stretch from_here = stretches_[first * probes_ + probe];
    from_here.append(rest);
    rest = from_here;
    if (2 * first >= count || !rest.is_vortical()) continue;
    if (2 * (first + 1) >= count) return std::numeric_limits<double>::infinity();
    return static_cast<double>((first + 1) * stretch_samples_);
  }
  return 0;
}

std::vector<double> VortexRecord::save() const {
  std::vector<double> saved(stretches_.size() * sizeof(Stretch) / sizeof(double));
  if (!saved.empty()) std::memcpy(saved.data(), stretches_.data(), saved.size() * sizeof(double));
  saved.push_back(static_cast<double>(samples_));
  return saved;
}

bool VortexRecord::restore(const std::vector<double>& saved) {
  if (saved.empty()) return false;
  samples_ = static_cast<std::int64_t>(saved.back());
  stretch_samples_ = 1;
  while (most_stretches * stretch_samples_ < samples_) stretch_samples_ *= 2;
  const std::size_t size = (samples_ + stretch_samples_ - 1) / stretch_samples_ * probes_;
  if ((saved.size() - 1) * sizeof(double) != size * sizeof(Stretch)) return false;
  stretches_.resize(size);
  if (size > 0) {
    std::memcpy(static_cast<void*>(stretches_.data()), saved.data(), size * sizeof(Stretch));
  }
  return true;
}

}  // namespace tacet
