// The grid in space and time: [domain], [time] and [numerics].

#include <fmt/core.h>

#include <algorithm>

#include "case/limits.hpp"
#include "case/sections.hpp"

namespace tacet {
namespace {

void check_size(const Entry& spacing, const Domain& domain) {
  const Vec3 cells = (1 / domain.spacing) * (domain.box.max - domain.box.min);
  if (std::max({cells[0], cells[1], cells[2]}) <= limits::cells_per_axis) return;
  const double nodes = std::max(cells[0], 1.0) * std::max(cells[1], 1.0) * std::max(cells[2], 1.0);
  constexpr double gigabytes_per_node = 160e-9;
  spacing.refuse(fmt::format(
      "makes the grid too large: about {:.3g} nodes and {:.3g} GB of memory, with more than the "
      "limit of {} cells along an axis",
      nodes, nodes * gigabytes_per_node, limits::cells_per_axis));
}

int count_cells(const Entry& spacing, const Domain& domain, int axis) {
  const double length = domain.box.max[axis] - domain.box.min[axis];
  const double cells = length / domain.spacing;
  const double least = domain.periodic[axis] ? 1 : 2;
  const std::string name = axis_names()[axis];
  if (cells < least * (1 - 1e-6)) {
    spacing.refuse(fmt::format(
        "{} is too coarse for the domain's length of {:.9g} along {}: an axis needs 2 cells, or 1 "
        "if it is periodic",
        domain.spacing, length, name));
  }
  if (std::abs(cells - std::round(cells)) > 1e-6 * cells) {
    const auto end_after = [&](double n) { return domain.box.min[axis] + n * domain.spacing; };
    spacing.refuse(fmt::format(
        "{} does not divide the domain's length of {:.9g} along {} ({:.9g} cells); a max of "
        "{:.12g} or {:.12g} would fit, or a spacing of {:.12g}",
        domain.spacing, length, name, cells, end_after(std::floor(cells)),
        end_after(std::ceil(cells)), length / std::round(cells)));
  }
  return static_cast<int>(std::round(cells));
}

}  // namespace

void read_domain(const Entry& root, Case& setup) {
  const Entry table = root.at("domain");
  table.allow_keys({"min", "max", "spacing", "periodic"});
  Domain& domain = setup.domain;
  const Value& corner = table.at("min").value();
  if (corner.kind != Value::Kind::array || corner.items.size() < 2 || corner.items.size() > 3) {
    table.at("min").refuse("must be a list of 2 numbers for a 2D case, or of 3 for a 3D one");
  }
  domain.dimension = static_cast<int>(corner.items.size());
  domain.box = read_box(table, domain.dimension);
  const Entry spacing = table.at("spacing");
  domain.spacing = spacing.positive();
  domain.origin = spacing.origin();
  domain.periodic[2] = domain.dimension == 2;
  for (const Entry& axis : repeated(table, "periodic")) {
    domain.periodic[axis.choice(axis_names())] = true;
  }
  check_size(spacing, domain);
  domain.cells = {1, 1, 1};
  for (int axis = 0; axis < domain.dimension; ++axis) {
    domain.cells[axis] = count_cells(spacing, domain, axis);
  }
}

void read_time(const Entry& root, Case& setup) {
  const Entry table = root.at("time");
  table.allow_keys({"end", "steps"});
  if (table.one_of({"end", "steps"}) == "steps") {
    setup.time.steps = table.at("steps").integer(1, limits::steps);
    return;
  }
  const double end = table.at("end").positive();
  const double exact = end / time_step(setup);
  if (exact > limits::steps) {
    table.at("end").refuse(
        fmt::format("takes {:.3g} steps, more than the limit of {}", exact, limits::steps));
  }
  const bool whole = std::abs(exact - std::round(exact)) <= 1e-9 * exact;
  setup.time.end = end;
  setup.time.steps = static_cast<std::int64_t>(whole ? std::round(exact) : std::ceil(exact));
}

void read_numerics(const Entry& root, Case& setup) {
  const auto table = root.find("numerics");
  if (!table) return;
  table->allow_keys({"coupling", "sigma", "precision", "subgrid", "vreman_constant"});
  Numerics& numerics = setup.numerics;
  if (const auto entry = table->find("sigma")) {
    numerics.sigma = entry->number();
    if (numerics.sigma < 0 || numerics.sigma > 1) {
      entry->refuse(fmt::format("must be between 0 and 1, not {}", numerics.sigma));
    }
  }
  if (const auto entry = table->find("coupling")) {
    numerics.coupling = entry->choice<Coupling>();
    if (numerics.coupling == Coupling::dc1 && numerics.sigma > 0.9) {
      entry->warn(
          "dc1 can grow unstable in long runs with sigma above 0.9; use dc2 or sigma = 0.9");
    }
  }
  if (const auto entry = table->find("precision")) numerics.precision = entry->choice<Precision>();
  if (const auto entry = table->find("subgrid")) numerics.subgrid = entry->choice<Subgrid>();
  if (const auto entry = table->find("vreman_constant")) {
    numerics.vreman_constant = entry->non_negative();
  }
}

}  // namespace tacet
