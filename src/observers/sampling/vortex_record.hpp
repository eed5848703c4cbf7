#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/vec3.hpp"

namespace tacet {

/// The flow around a probe, in lattice units.
struct LocalFlow {
  double pressure = 0;
  Vec3 velocity{};
  std::array<Vec3, 3> gradient{};  // of the velocity, by the axis of the derivative
  Vec3 pressure_gradient{};
};

/// Tells which probes lie in unsteady vortical flow, from evenly spaced samples. It keeps sums over
/// a few stretches of time, which merge in pairs as the run grows longer.
class VortexRecord {
 public:
  explicit VortexRecord(std::size_t probes) : probes_(probes) {}

  /// The next sample of every probe.
  void add(const std::vector<LocalFlow>& flows);
  std::int64_t samples() const { return samples_; }

  /// How many samples went by until vortices last passed the probe: 0 if none did, and infinite if
  /// they did in the later half of the record.
  double vortical_until(std::size_t probe) const;

  std::vector<double> save() const;
  /// False if `saved` is no record of as many probes.
  bool restore(const std::vector<double>& saved);

 private:
  /// The extremes of a signal, and its largest rise and fall from any time to a later one.
  struct Swing {
    double low, high, rise, fall;
  };

  /// The flow at one probe over a stretch of time.
  struct Stretch {
    double samples = 0;
    LocalFlow mean;
    // Summed squares of the departures from the mean.
    double pressure_squares = 0;
    double velocity_squares = 0;
    double gradient_squares = 0;
    double pressure_gradient_squares = 0;
    std::array<Swing, 3> vorticity{};

    static Stretch of(const LocalFlow& flow);
    void append(const Stretch& later);
    bool is_vortical() const;
  };

  std::size_t probes_;
  std::int64_t samples_ = 0;
  std::int64_t stretch_samples_ = 1;
  std::vector<Stretch> stretches_;  // by time, then probe
};

}  // namespace tacet
