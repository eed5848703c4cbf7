#include "observers/stencils/device_stencils.hpp"

#include "kernels/device/array.hpp"

namespace tacet {
namespace {

std::vector<DeviceTerm> placed(const Solver& solver, const std::vector<Term>& terms) {
  std::vector<DeviceTerm> result;
  result.reserve(terms.size());
  for (const Term& term : terms) {
    const Slot slot = solver.local(term.level).slot(term.node);
    result.push_back({slot * limits::levels + term.level, term.weight, term.slope});
  }
  return result;
}

}  // namespace

struct DeviceStencils::Arrays {
  Array<std::int64_t> first;
  Array<DeviceTerm> terms;
};

DeviceStencils::DeviceStencils(const Solver& solver, const StencilTable& owned)
    : points_(owned.points),
      arrays_(std::make_shared<Arrays>(
          Arrays{upload("Tacet::Stencils::first", owned.first),
                 upload("Tacet::Stencils::terms", placed(solver, owned.terms))})) {}

StencilView DeviceStencils::view(const Solver& solver) const {
  StencilView view;
  view.first = arrays_->first.data();
  view.terms = arrays_->terms.data();
  for (int l = 0; l < solver.mesh().level_count(); ++l) view.states[l] = solver.state(l);
  return view;
}

}  // namespace tacet
