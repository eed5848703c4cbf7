// Builds a case in code and steps it, while an observer of its own follows the sound energy that
// leaves a pulse. In still air, all of the pulse's energy passes a circle around it.
//
//   observer        or        mpirun -n 2 observer

#include <cmath>
#include <exception>
#include <functional>
#include <iostream>
#include <tacet/tacet.hpp>
#include <vector>

namespace {

constexpr double pi = 3.141592653589793;
constexpr double density = 1.2;
constexpr double sound_speed = 340;
constexpr double amplitude = 10;  // of the pulse, in Pa
constexpr double width = 0.05;    // its standard deviation, in m

tacet::Setup pulse() {
  tacet::Setup setup;
  setup.set("constants.A", amplitude / (sound_speed * sound_speed))
      .set("constants.rho", density)
      .set("constants.w", width)
      .set("fluid.density", density)
      .set("fluid.sound_speed", sound_speed)
      .set("fluid.viscosity", 1.5e-5)
      .set("domain.min", {-0.8, -0.8})
      .set("domain.max", {0.8, 0.8})
      .set("domain.spacing", 0.01)
      .set("initial.density", "rho + A*exp(-(x^2 + y^2)/(2*w^2))")
      .set("time.end", 2.5e-3);
  return setup;
}

/// Integrates the acoustic intensity over a circle around the origin, and over time.
class EnergyMeter {
 public:
  explicit EnergyMeter(double radius) {
    for (int i = 0; i < count; ++i) {
      const double angle = 2 * pi * i / count;
      points_.push_back({radius * std::cos(angle), radius * std::sin(angle), 0});
    }
  }

  void operator()(const tacet::Flow& flow) {
    const std::vector<tacet::Sample> samples = flow.sample(points_);
    double power = 0;
    for (int i = 0; i < count; ++i) {
      // A point is its normal times the radius, and stands for an angle of 2π/count.
      power += samples[i].pressure * tacet::dot(samples[i].velocity, points_[i]) * 2 * pi / count;
    }
    energy_ += power * (flow.time() - last_time_);
    last_time_ = flow.time();
  }

  double energy() const { return energy_; }

 private:
  static constexpr int count = 32;

  std::vector<tacet::Vec3> points_;
  double last_time_ = 0;
  double energy_ = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  const tacet::Runtime runtime(argc, argv);
  tacet::Simulation simulation(pulse());
  EnergyMeter meter(/*radius=*/0.3);
  simulation.attach(std::ref(meter));
  while (!simulation.finished()) simulation.step();

  const double at_start =
      pi * std::pow(amplitude * width, 2) / (2 * density * sound_speed * sound_speed);
  if (tacet::is_root()) {
    std::cout << meter.energy()
              << " J/m passed the circle: " << std::lround(100 * meter.energy() / at_start)
              << "% of the pulse's energy\n";
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
