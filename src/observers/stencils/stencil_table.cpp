#include "observers/stencils/stencil_table.hpp"

namespace tacet {
namespace {

struct PointTerm {
  std::int64_t point;
  Term term;
};

}  // namespace

void StencilTable::add(std::int64_t point, const Term& term) {
  if (points.empty() || points.back() != point) {
    points.push_back(point);
    first.push_back(first.back());
  }
  terms.push_back(term);
  ++first.back();
}

RunSet StencilTable::nodes(int level) const {
  std::vector<Index3> all;
  for (const Term& term : terms) {
    if (term.level == level) all.push_back(term.node);
  }
  return RunSet::of(all);
}

StencilTable share_stencils(const Solver& solver, std::size_t count,
                            const std::function<Stencil(std::size_t)>& stencil_of) {
  const Communicator& ranks = solver.ranks();
  std::vector<std::vector<PointTerm>> parts(ranks.size());
  ranks.together([&] {
    const std::size_t end = count * (ranks.rank() + 1) / ranks.size();
    for (std::size_t point = count * ranks.rank() / ranks.size(); point < end; ++point) {
      for (const Term& term : stencil_of(point)) {
        const int owner = solver.local(term.level).partition().owner(term.node);
        parts[owner].push_back({static_cast<std::int64_t>(point), term});
      }
    }
  });
  parts = ranks.exchange(parts);

  StencilTable owned;
  for (const std::vector<PointTerm>& part : parts) {
    for (const auto& [point, term] : part) owned.add(point, term);
  }
  return owned;
}

}  // namespace tacet
