#include "case/starter_case.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "case/toml/value.hpp"

namespace tacet {
namespace {

constexpr const char* preamble =
    R"(# A Tacet case, in SI units. Any number may be a formula of the constants, in quotes.
#   tacet check FILE        shows the grid, the memory and the highest frequency it carries
#   tacet run FILE -o DIR   runs it
#   tacet report DIR        writes DIR/report.html; --skip SECONDS leaves out the start-up
)";

constexpr const char* rod_case = R"toml(#
# The tone of a rod in a stream, in 2D. `tacet init` can also write a 3D case around an STL file.

[constants]
D = 0.02                      # diameter of the rod, m
U = 68.6                      # speed of the stream, m/s

[fluid]
sound_speed = 343.0
density = 1.2
viscosity = "U*D/150"         # kinematic; this gives Reynolds number 150, and air has 1.5e-5
velocity = ["U", 0]           # the free stream

[domain]                      # two components make a 2D case, three a 3D one
min = ["-40*D", "-40*D"]
max = ["40*D", "40*D"]
spacing = "D/2"               # of level 0; sound needs about ten cells a wavelength

[[body]]
name = "rod"
shape = "cylinder"            # or box, sphere, halfspace, stl
center = [0, 0]
radius = "D/2"

[[refine]]                    # each level halves the spacing
level = 3
shape = "box"
min = ["-1.5*D", "-1.5*D"]
max = ["5*D", "1.5*D"]

[[refine]]                    # the wake: vortices make false sound where they change level
level = 2
shape = "box"
min = ["-3*D", "-3*D"]
max = ["14*D", "3*D"]

[[refine]]
level = 1
shape = "box"
min = ["-6*D", "-6*D"]
max = ["30*D", "6*D"]

[numerics]
coupling = "dc3"              # makes less false sound at curved interfaces than the default, "dc2"

[initial]                     # a sideways puff behind the rod starts the shedding
velocity = ["U", "0.3*U*exp(-((x - 1.5*D)^2 + y^2)/D^2)"]

[boundary.xmin]               # faces that are not named are "neumann"
kind = "velocity"

[boundary.xmax]
kind = "pressure"

[sponge]                      # absorbs the sound before it reaches the faces
thickness = "16*D"

[time]
end = "100*D/U"               # a longer run gives a finer spectrum

[[probes]]                    # or points = [[x, y], ...], or file = "microphones.csv"
name = "ring"                 # near 0 degrees it is in the wake, and feels vortices as well as sound
ring = { center = [0, 0], radius = "20*D", count = 36 }

[output]
fields = ["pressure", "velocity", "vorticity"]
every = "25*D/U"
)toml";

constexpr const char* body_case = R"toml(#
# Air flowing along +x past a body. The grid is coarse, for a quick first run: before you trust a
# level, raise the constant `finest` until the spectrum stops changing.

[constants]
U = 34.3                      # speed of the stream, m/s
{size:<29} # about the body's largest size, m
{cx:<29} # its centre, m
cy = {cy:.6g}
cz = {cz:.6g}
{finest:<29} # the level at its surface; each one more costs up to ten times as much

[fluid]
sound_speed = 343.0
density = 1.2
viscosity = 1.5e-5            # kinematic
velocity = ["U", 0, 0]        # the free stream

[domain]
min = ["cx - 5*L", "cy - 5*L", "cz - 5*L"]
max = ["cx + 7*L", "cy + 5*L", "cz + 5*L"]
spacing = "L/4"               # of level 0; sound needs about ten cells a wavelength

[[body]]
name = "body"
shape = "stl"
file = {path}
# {units}
scale = {scale}
wall = "power-law"            # a wall law; "noslip" where the grid resolves the boundary layer

[[refine]]                    # each level halves the spacing
level = "finest"
shape = "offset"
body = "body"
distance = "1.5*L/2^finest"   # six cells

[[refine]]                    # the wake: vortices make false sound where they change level
level = 2
shape = "box"
min = ["cx - 0.75*L", "cy - 0.875*L", "cz - 0.875*L"]
max = ["cx + 2.5*L", "cy + 0.875*L", "cz + 0.875*L"]

[[refine]]
level = 1
shape = "box"
min = ["cx - 1.5*L", "cy - 1.5*L", "cz - 1.5*L"]
max = ["cx + 5.5*L", "cy + 1.5*L", "cz + 1.5*L"]

[numerics]
coupling = "dc3"              # makes less false sound at curved interfaces than the default, "dc2"
subgrid = "vreman"            # models the eddies that are smaller than a cell

[initial]                     # a sideways puff behind the body breaks the symmetry of the wake
velocity = [
  "U",
  "0.2*U*exp(-((x - cx - L)^2 + (y - cy)^2 + (z - cz)^2)/(L/2)^2)",
  "0.1*U*exp(-((x - cx - L)^2 + (y - cy)^2 + (z - cz)^2)/(L/2)^2)",
]

[boundary.xmin]               # faces that are not named are "neumann"
kind = "velocity"

[boundary.xmax]
kind = "pressure"

[sponge]                      # absorbs the sound before it reaches the faces
thickness = "2*L"

[time]
end = "20*L/U"                # a longer run gives a finer spectrum

[[probes]]                    # or points = [[x, y, z], ...], or file = "microphones.csv"
name = "ring"                 # near 0 degrees it is in the wake, and feels vortices as well as sound
ring = {{ center = ["cx", "cy", "cz"], radius = "2.75*L", count = 36 }}

# [[farfield]]                # the sound beyond the domain
# name = "far"
# body = "body"
# start = "8*L/U"             # after the start-up
# ring = {{ center = ["cx", "cy", "cz"], radius = "100*L", count = 36 }}

[output]
fields = ["pressure", "velocity", "vorticity"]
every = "5*L/U"
slice = {{ axis = "z", position = "cz" }}   # remove this line for the whole field
)toml";

/// STL files carry no unit. Few bodies are longer than this in metres, or shorter in millimetres.
constexpr double longest_in_metres = 10;

std::string case_around(const StarterBody& body) {
  Vec3 sizes = body.bounds.max - body.bounds.min;
  std::sort(sizes.begin(), sizes.end());
  if (!(sizes[1] > 0) || !std::isfinite(sizes[2])) {
    throw InputError({body.path}, "holds no body: its facets have no extent");
  }
  const bool millimetres = sizes[2] > longest_in_metres;
  const double scale = millimetres ? 1e-3 : 1;
  const Vec3 center = 0.5 * scale * (body.bounds.min + body.bounds.max);
  // Level n has 4·2^n cells along the body: aim for four across its thinnest direction.
  const double finest = std::clamp(std::ceil(std::log2(sizes[2] / sizes[0])), 2.0, 4.0);
  const std::string units = fmt::format(
      "The body is {:.6g} units long, so we guess {}.\n# For {}, set scale = {} and {} L, "
      "cx, cy and cz by 1000.",
      sizes[2], millimetres ? "millimetres" : "metres", millimetres ? "metres" : "millimetres",
      millimetres ? "1" : "0.001", millimetres ? "multiply" : "divide");
  return fmt::format(
      body_case, fmt::arg("size", fmt::format("L = {:.3g}", scale * sizes[2])),
      fmt::arg("cx", fmt::format("cx = {:.6g}", center[0])), fmt::arg("cy", center[1]),
      fmt::arg("cz", center[2]), fmt::arg("finest", fmt::format("finest = {:g}", finest)),
      fmt::arg("path", toml_string(body.path)), fmt::arg("scale", scale), fmt::arg("units", units));
}

}  // namespace

std::string starter_case(const std::optional<StarterBody>& body) {
  return preamble + (body ? case_around(*body) : std::string(rod_case));
}

}  // namespace tacet
