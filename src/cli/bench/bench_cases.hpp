#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/vec3.hpp"
#include "case/case.hpp"

namespace tacet {

/// A flow of the benchmark. Its probes are compared with a known velocity field.
struct BenchCase {
  std::string name;
  Case setup;
  std::function<Vec3(const Vec3& point, double time)> velocity;
  /// The most by which a probe may differ at that time, in m/s.
  std::function<double(double time)> tolerance;
};

/// A uniform periodic cube of `size`³ nodes, a square of about as many, a cylinder `size` fine
/// cells across on three levels, and a coarser one in a layer, with a wall law. `size` is a
/// multiple of 16.
std::vector<BenchCase> bench_cases(int size);

}  // namespace tacet
