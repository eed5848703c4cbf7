#include "io/earlier_run/saved_run.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "case/names.hpp"

namespace tacet {
namespace {

/// What a checkpoint's fingerprint says of its case.
class Recorded {
 public:
  Recorded(const Fingerprint& print, Origin origin) : print_(print), origin_(std::move(origin)) {}

  std::optional<std::string> text(const std::string& name) const {
    const auto found = std::find_if(print_.begin(), print_.end(),
                                    [&](const auto& entry) { return entry.first == name; });
    return found == print_.end() ? std::nullopt : std::optional(found->second);
  }

  double positive(const std::string& name) const {
    const double value = numbers(name, 1).front();
    if (!(value > 0)) refuse(name);
    return value;
  }

  Vec3 vector(const std::string& name) const {
    const std::vector<double> v = numbers(name, 3);
    return {v[0], v[1], v[2]};
  }

  Box box(const std::string& name) const {
    const std::vector<double> v = numbers(name, 6);
    return {{v[0], v[1], v[2]}, {v[3], v[4], v[5]}};
  }

 private:
  [[noreturn]] void refuse(const std::string& name) const {
    throw InputError(origin_, "the checkpoint does not record " + name);
  }

  std::vector<double> numbers(const std::string& name, std::size_t count) const {
    std::string words = text(name).value_or("");
    for (const char* mark : {"(", ")", ","}) words = replace_all(words, mark, " ");
    std::vector<double> values;
    for (const std::string& word : split_cells(words, ' ')) {
      if (const std::optional<double> value = parse_real(word)) values.push_back(*value);
    }
    if (values.size() != count) refuse(name);
    return values;
  }

  const Fingerprint& print_;
  Origin origin_;
};

Domain recorded_domain(const Recorded& recorded) {
  Domain domain;
  if (recorded.text("domain.spacing")) {
    domain.box = {recorded.vector("domain.min"), recorded.vector("domain.max")};
    domain.spacing = recorded.positive("domain.spacing");
  } else {  // version 0.1.0
    domain.box = recorded.box("the mesh's domain");
    domain.spacing = recorded.positive("the mesh's spacing");
  }
  const Vec3 size = domain.box.max - domain.box.min;
  domain.dimension = size[2] > 0 ? 3 : 2;
  const std::string periodic = recorded.text("domain.periodic").value_or("");
  for (int axis = 0; axis < 3; ++axis) {
    domain.cells[axis] = std::max(static_cast<int>(std::lround(size[axis] / domain.spacing)), 1);
    domain.periodic[axis] =
        axis >= domain.dimension || periodic.find(axis_names()[axis]) != std::string::npos;
  }
  return domain;
}

}  // namespace

SavedRun::SavedRun(const std::filesystem::path& checkpoint)
    : file_(checkpoint, Communicator::self()) {
  const Origin origin{checkpoint.string()};
  const Recorded recorded(file_.header().fingerprint, origin);
  setup_.domain = recorded_domain(recorded);
  setup_.fluid.sound_speed = recorded.positive("fluid.sound_speed");
  setup_.fluid.density = recorded.positive("fluid.density");
  setup_.fluid.velocity = recorded.vector("fluid.velocity");
  for (const PartRecord& part : file_.header().parts) {
    for (const ArrayRecord& array : part.arrays) {
      if (part.name == solver_part && array.name == "moments" && array.level == level_count() &&
          array.width >= SavedLevel::width) {
        levels_.push_back(array);
        bounds_.push_back(bounds_of(array));
      }
    }
  }
  if (levels_.empty()) throw InputError(origin, "the checkpoint holds no flow");
  if (!recorded.text("domain.periodic")) find_periodic_axes();
}

IndexBox SavedRun::bounds_of(const ArrayRecord& record) const {
  std::vector<Index3> corners;
  for (std::int64_t piece = 0; piece < record.pieces; ++piece) {
    const auto [low, high] = file_.piece_nodes(record, piece).bounds();
    corners.insert(corners.end(), {low, {high[0] - 1, high[1] - 1, high[2] - 1}});
  }
  return RunSet::of(corners).bounds();
}

/// Version 0.1.0 did not record them. They have no nodes on their upper face.
void SavedRun::find_periodic_axes() {
  Domain& domain = setup_.domain;
  domain.periodic.fill(true);
  for (int level = 0; level < level_count(); ++level) {
    const Grid grid(domain, level);
    for (int axis = 0; axis < domain.dimension; ++axis) {
      if (bounds_[level].high[axis] > grid.cells[axis]) domain.periodic[axis] = false;
    }
  }
}

SavedLevel SavedRun::read(int level, const Grid& other, const RunSet& other_nodes) const {
  const Grid grid(setup_.domain, level);
  const RunSet wanted = SavedLevel::nodes_read(grid, bounds_[level], other, other_nodes);
  const ArrayRecord& record = levels_[level];
  std::vector<std::int64_t> pieces;
  std::vector<Run> runs;
  for (std::int64_t piece = 0; piece < record.pieces; ++piece) {
    const RunSet part = file_.piece_nodes(record, piece) & wanted;
    if (!part.empty()) pieces.push_back(piece);
    runs.insert(runs.end(), part.runs().begin(), part.runs().end());
  }
  SavedLevel saved(grid, RunSet(std::move(runs)));
  for (const std::int64_t piece : pieces) {
    const std::vector<double> values = file_.piece_values(record, piece);
    const NumberedSet nodes(file_.piece_nodes(record, piece));
    const Run* hint = nullptr;
    (nodes.set() & wanted).for_each([&](const Index3& node) {
      saved.set(node, &values[nodes.number(node, hint) * record.width]);
    });
  }
  return saved;
}

}  // namespace tacet
