// [[probes]] and [[farfield]].

#include <fmt/core.h>

#include <algorithm>

#include "base/text_file.hpp"
#include "case/limits.hpp"
#include "case/point_list.hpp"
#include "case/sections.hpp"
#include "geometry/point_text.hpp"

namespace tacet {
namespace {

std::vector<ListedPoint> read_ring(const Entry& ring) {
  ring.allow_keys({"center", "radius", "count", "axis"});
  const Vec3 center = ring.at("center").vector();
  const double radius = ring.at("radius").positive();
  const std::int64_t count = ring.at("count").integer(1, limits::probes);
  const auto axis = ring.find("axis");
  Vec3 normal{};
  normal[axis ? axis->choice(axis_names()) : 2] = 1;
  if (axis && normal[2] == 0 && ring.at("center").list().size() == 2) {
    axis->refuse("must be z in a 2D case");
  }
  const Vec3 first = normal[0] == 0 ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
  std::vector<ListedPoint> points;
  for (std::int64_t i = 0; i < count; ++i) {
    const double angle = 2 * pi * static_cast<double>(i) / static_cast<double>(count);
    const Vec3 direction = std::cos(angle) * first + std::sin(angle) * cross(normal, first);
    points.push_back({center + radius * direction, ring.origin()});
  }
  return points;
}

std::vector<ListedPoint> read_points(const Entry& source, const std::string& key, int dimension) {
  if (key == "ring") return read_ring(source);
  if (key == "file") {
    const std::filesystem::path file = source.file();
    return parse_point_list(read_text_file(file, limits::file_bytes).text, file.string(),
                            dimension);
  }
  std::vector<ListedPoint> points;
  for (const Entry& point : source.list()) points.push_back({point.vector(), point.origin()});
  return points;
}

bool contains(const Box& box, const Vec3& point, double margin) {
  for (int axis = 0; axis < 3; ++axis) {
    if (point[axis] < box.min[axis] - margin || point[axis] > box.max[axis] + margin) return false;
  }
  return true;
}

/// Reads the tables in turn, since they share the limit on points and the folder for their names.
class ObserverReader {
 public:
  explicit ObserverReader(const Case& setup)
      : setup_(setup), domain_(setup.domain), rounding_(1e-6 * setup.domain.spacing) {}

  ProbeSet read_probes(const Entry& table) {
    table.allow_keys({"name", "ring", "points", "file", "quantities"});
    ProbeSet set;
    set.name = read_name(table, names_);
    set.origin = table.origin();
    for (const ListedPoint& point : read_places(table)) {
      if (!contains(domain_.box, point.position, rounding_)) {
        throw InputError(point.origin,
                         fmt::format("probe {} of '{}', at {}, is outside the domain {} to {}",
                                     set.points.size(), set.name, text(point.position),
                                     text(domain_.box.min), text(domain_.box.max)));
      }
      set.points.push_back(clamped(point.position));
    }
    if (const auto quantities = table.find("quantities")) {
      set.pressure = false;
      for (const Entry& quantity : quantities->list()) {
        (quantity.choice({"pressure", "velocity"}) == 0 ? set.pressure : set.velocity) = true;
      }
      if (!set.pressure && !set.velocity) quantities->refuse("is empty");
    }
    return set;
  }

  FarField read_far_field(const Entry& table) {
    table.allow_keys({"name", "box", "open", "body", "ring", "points", "file", "start"});
    if (domain_.dimension != 3) table.refuse("needs a 3D case");
    FarField far;
    far.name = read_name(table, names_);
    far.origin = table.origin();
    read_surface(table, far);
    for (const ListedPoint& point : read_places(table)) {
      if (far.box && contains(*far.box, point.position, rounding_)) {
        throw InputError(point.origin,
                         fmt::format("observer {} of '{}', at {}, must lie outside the box",
                                     far.observers.size(), far.name, text(point.position)));
      }
      far.observers.push_back(point.position);
    }
    if (const auto start = table.find("start")) far.start = read_start(*start, setup_);
    return far;
  }

 private:
  std::vector<ListedPoint> read_places(const Entry& table) {
    const std::string key = table.one_of({"ring", "points", "file"});
    const Entry source = table.at(key);
    std::vector<ListedPoint> points = read_points(source, key, domain_.dimension);
    if (points.empty()) source.refuse("holds no points");
    count_ += points.size();
    if (count_ > limits::probes) {
      source.refuse(fmt::format("takes the case past the limit of {} probes", limits::probes));
    }
    return points;
  }

  void read_surface(const Entry& table, FarField& far) const {
    if (table.one_of({"box", "body"}) == "body") {
      far.body = read_body_name(table.at("body"), setup_);
      table.refuse_unused({"open"}, "body");
      return;
    }
    const Entry entry = table.at("box");
    entry.allow_keys({"min", "max"});
    const Box box = read_box(entry, 3);
    if (!contains(domain_.box, box.min, rounding_) || !contains(domain_.box, box.max, rounding_)) {
      entry.refuse("reaches outside the domain");
    }
    far.box = Box{clamped(box.min), clamped(box.max)};
    if (const auto open = table.find("open")) {
      far.open_faces = read_faces(*open, 3);
      if (std::count(far.open_faces.begin(), far.open_faces.end(), false) == 0) {
        open->refuse("leaves no face of the box");
      }
    }
  }

  Vec3 clamped(Vec3 point) const {
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = std::clamp(point[axis], domain_.box.min[axis], domain_.box.max[axis]);
    }
    return point;
  }

  std::string text(const Vec3& point) const { return point_text(point, domain_.dimension); }

  const Case& setup_;
  const Domain& domain_;
  double rounding_;
  std::set<std::string> names_;
  std::size_t count_ = 0;
};

}  // namespace

void read_observers(const Entry& root, Case& setup) {
  ObserverReader reader(setup);
  for (const Entry& table : repeated(root, "probes")) {
    setup.probes.push_back(reader.read_probes(table));
  }
  for (const Entry& table : repeated(root, "farfield")) {
    setup.far_fields.push_back(reader.read_far_field(table));
  }
}

}  // namespace tacet
