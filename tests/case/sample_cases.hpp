#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "case/read_case.hpp"

namespace tacet {

/// Ten lines, so that what a test appends starts on line 11.
inline const std::string minimal_case = R"([fluid]
sound_speed = 340
density = 1.2
viscosity = 1.5e-5
[domain]
min = [-1, -1]
max = [1, 1]
spacing = 0.1
[time]
steps = 10
)";

inline const std::string full_case = R"toml([constants]
R = "D/2"
D = 0.12
[fluid]
sound_speed = 347.3
density = 1.0
viscosity = 1.49e-5
velocity = [34.73, 0.0, 1]
acceleration = [0.5, 0, 0]
[domain]
min = [-1.8, -1.8, -1]
max = [1.8, 1.8, 1]
spacing = 0.2
periodic = ["y"]
[[refine]]
level = 1
shape = "halfspace"
point = [0.0, 0.0, 0]
normal = [1.0, 0.0, 0]
[[refine]]
level = 3
shape = "offset"
body = "rod"
distance = "2*D"
[[refine]]
level = 2
shape = "box"
min = [0, 0, 0]
max = [1, 1, 0.5]
[numerics]
coupling = "std"
sigma = 0.95
precision = "single"
subgrid = "vreman"
vreman_constant = 0.05
[initial]
density = "1 + 1e-3*exp(-(x^2 + y^2)/(2*R^2))"
velocity = ["34.73", "0", 2]
[boundary.xmin]
kind = "velocity"
[boundary.xmax]
kind = "pressure"
pressure = "10*y"
[boundary.zmin]
kind = "wall"
wall = "afzal"
[sponge]
thickness = 0.5
strength = 2
faces = ["xmax", "ymin"]
[[body]]
name = "rod"
shape = "cylinder"
center = [0.5, 0.0, 0]
radius = "R"
axis = "y"
wall = "power-law"
[time]
end = 0.02
[[probes]]
name = "ring"
ring = { center = [0.0, 0.0, 0.25], radius = 1.2, count = 4 }
quantities = ["pressure", "velocity"]
[[farfield]]
name = "far"
box = { min = [-1, -1, -0.5], max = [1, 1, 0.5] }
open = ["xmax"]
ring = { center = [0, 0, 0], radius = 100, count = 4, axis = "x" }
start = 0.005
[output]
fields = ["dilatation", "vorticity"]
every = 0.005
slice = { axis = "z", position = 0.25 }
average_from = 0.01
surface = true
[checkpoint]
every = 0.01
)toml";

inline Case with(const std::vector<std::string>& overrides,
                 const std::string& text = minimal_case) {
  return parse_case(text, "case.toml", overrides);
}

/// Passes if `action` throws an InputError whose message holds `expected`.
template <class Action>
testing::AssertionResult refuses(const Action& action, const std::string& expected) {
  try {
    action();
  } catch (const InputError& error) {
    if (std::string(error.what()).find(expected) != std::string::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "expected: " << expected << "\n  got: " << error.what();
  }
  return testing::AssertionFailure() << "accepted; expected: " << expected;
}

class ScratchFolder {
 public:
  ScratchFolder() {
    std::string pattern = testing::TempDir() + "tacet-case-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no scratch folder");
    path_ = pattern;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
  }

 private:
  std::filesystem::path path_;
};

}  // namespace tacet
