#include "run/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <memory>
#include <optional>
#include <string>

#include "base/text.hpp"
#include "mesh/size_estimate.hpp"
#include "solver/plan/load.hpp"
#include "solver/runtime.hpp"

namespace tacet {
namespace {

namespace fs = std::filesystem;

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The number after `label` on the first line that starts with it.
std::optional<double> number_in(const fs::path& path, std::string_view label = "") {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (!starts_with(line, label)) continue;
    const std::string_view rest = trim(std::string_view(line).substr(label.size()));
    return parse_real(rest.substr(0, rest.find(' ')));
  }
  return std::nullopt;
}

/// Batch systems and containers set it, on the group itself or on any above it.
double control_group_limit(const fs::path& root) {
  double limit = unlimited;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = starts_with(line, "0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    const fs::path mount = root / (unified ? "sys/fs/cgroup" : "sys/fs/cgroup/memory");
    const char* name = unified ? "memory.max" : "memory.limit_in_bytes";
    fs::path group = fs::path(line.substr(line.find(':', line.find(':') + 1) + 1)).relative_path();
    for (;; group = group.parent_path()) {
      limit = std::min(limit, number_in(mount / group / name).value_or(unlimited));
      if (group.empty()) break;
    }
  }
  return limit;
}

double address_space_limit() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  return static_cast<double>(limit.rlim_cur);
}

double rank_memory(const Communicator& ranks) {
  const double share = machine_memory() / ranks.ranks_on_machine();
  return backend().device_memory.value_or(std::min(share, address_space_limit()));
}

}  // namespace

double machine_memory(const fs::path& root) {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  const std::optional<double> available = number_in(root / "proc/meminfo", "MemAvailable:");
  return std::min(available ? *available * 1024 : installed, control_group_limit(root));
}

double peak_memory() {
  // getrusage would count the program that started this one too.
  if (const auto peak = number_in("/proc/self/status", "VmHWM:")) return *peak * 1024;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * 1024;
}

SharedMesh share_mesh_that_fits(const Case& setup, const Communicator& ranks) {
  // The ranks share the work equally, so the one with the least memory sets the limit.
  const double limit = ranks.min(rank_memory(ranks)) * ranks.size();
  SharedMesh shared;
  double bytes = 0;
  ranks.together([&] {
    shared.mesh = make_mesh(setup, limit);
    shared.share = std::make_shared<RankShare>(shared.mesh, ranks.size(), ranks.rank());
    bytes = predict_rank_bytes(setup, shared.mesh, *shared.share);
  });
  refuse_if_too_large(setup, static_cast<double>(shared.mesh.node_count()),
                      ranks.max(bytes) * ranks.size(), limit);
  return shared;
}

Mesh make_mesh_that_fits(const Case& setup, const Communicator& ranks) {
  return share_mesh_that_fits(setup, ranks).mesh;
}

}  // namespace tacet
