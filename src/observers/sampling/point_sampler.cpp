#include "observers/sampling/point_sampler.hpp"

#include <stdexcept>

#include "kernels/device/array.hpp"
#include "observers/sampling/probe_kernel.hpp"

namespace tacet {

struct PointSampler::Device {
  Device(const Solver& solver, const StencilTable& owned, std::size_t most_samples)
      : stencils(solver, owned),
        sums("Tacet::Probes::sums", most_samples * stencils.points().size() * flow_values) {}

  DeviceStencils stencils;
  Array<double> sums;  // this rank's part
};

PointSampler::PointSampler(const Solver& solver, std::size_t stencil_count,
                           std::size_t most_samples,
                           const std::function<Stencil(std::size_t)>& stencil_of)
    : ranks_(solver.ranks()),
      stencil_count_(stencil_count),
      most_samples_(most_samples),
      device_(std::make_shared<Device>(solver, share_stencils(solver, stencil_count, stencil_of),
                                       most_samples)) {}

void PointSampler::sample(const Solver& solver) {
  if (samples_ == most_samples_) throw std::logic_error("the probes were not drained");
  const std::size_t rows = device_->stencils.points().size();
  double* sums = device_->sums.data() + samples_++ * rows * flow_values;
  for_each(SampleProbes::label, rows, SampleProbes{device_->stencils.view(solver), sums});
}

std::vector<double> PointSampler::drain() {
  if (samples_ == 0) return {};
  std::vector<double> all(samples_ * stencil_count_ * flow_values);
  const std::vector<double> mine = download(device_->sums);
  auto value = mine.begin();
  for (std::size_t t = 0; t < samples_; ++t) {
    for (const std::int64_t stencil : device_->stencils.points()) {
      double* sums = &all[(t * stencil_count_ + stencil) * flow_values];
      for (int m = 0; m < flow_values; ++m) sums[m] = *value++;
    }
  }
  samples_ = 0;
  ranks_.sum_in_place(all);
  return all;
}

}  // namespace tacet
