#include "solver/boundary.hpp"

#include "kernels/boundary/boundary_kernels.hpp"
#include "kernels/boundary/force_kernels.hpp"
#include "kernels/boundary/wall_kernels.hpp"

namespace tacet {
namespace {

/// As departures from those of the fluid at rest.
template <class Real>
Populations<Real> stream_populations(const Physics<Real>& physics) {
  const Physics<Real> at_rest;
  const Moments<Real> stream{0, {physics.stream[0], physics.stream[1], physics.stream[2]}, {}};
  return populations(with_equilibrium(stream, at_rest), at_rest);
}

}  // namespace

template <class Real>
Boundary<Real>::Boundary(Level<Real>& level, const BoundaryPlan& plan, Network& network)
    : level_(level),
      nodes_(upload("Tacet::Boundary::nodes", plan.lists.nodes)),
      links_(upload("Tacet::Boundary::links", plan.lists.links)),
      rules_(upload("Tacet::Boundary::rules", plan.lists.rules)),
      stencils_(upload("Tacet::Boundary::stencils", plan.lists.stencils)),
      collisions_(upload("Tacet::Boundary::collisions", plan.lists.collisions)),
      modelled_(upload("Tacet::Boundary::modelled", plan.laws.nodes)),
      slip_links_(upload("Tacet::Boundary::slip_links", plan.laws.links)),
      samples_(upload("Tacet::Boundary::samples", plan.laws.samples)),
      slivers_(upload("Tacet::Boundary::slivers", plan.laws.terms)),
      pushes_("Tacet::Boundary::pushes", links_.size() + slip_links_.size()),
      force_terms_(upload("Tacet::Boundary::force_terms", plan.forces.terms)),
      group_ends_(upload("Tacet::Boundary::group_ends", plan.forces.group_ends)),
      body_ends_(upload("Tacet::Boundary::body_ends", plan.forces.body_ends)),
      groups_("Tacet::Boundary::groups", group_ends_.size() - 1),
      stream_(stream_populations(level.physics())),
      halo_(level.local(), plan.ghosts, network) {}

template <class Real>
void Boundary<Real>::start() {
  for_each("Tacet::Boundary::start", force_terms_.size(),
           PushByPressure<Real>{force_terms_, level_.current(), pushes_});
}

template <class Real>
void Boundary<Real>::complete(bool keep_forces) {
  for_each_scattered("Tacet::Boundary::model_walls", modelled_.size(),
                     ModelWalls<Real>{modelled_, slip_links_, samples_, slivers_, level_.taps(),
                                      level_.previous(), level_.physics(), stream_,
                                      keep_forces ? pushes_.data() + links_.size() : nullptr});
  for_each_scattered(
      "Tacet::Boundary::complete", nodes_.size(),
      CompleteBoundary<Real>{nodes_, links_, rules_, stencils_, level_.taps(), level_.previous(),
                             level_.current(), level_.physics(), stream_,
                             keep_forces ? pushes_.data() : nullptr, level_.sponge_targets()});
}

template <class Real>
void Boundary<Real>::collide() {
  halo_.start(level_.current());
  halo_.finish();
  for_each_scattered("Tacet::Boundary::collide", collisions_.size(),
                     CollideBoundary<Real>{collisions_, level_.current(), level_.physics()});
}

template <class Real>
void Boundary<Real>::add_forces(double scale, double* forces) const {
  if (groups_.size() == 0) return;
  for_each("Tacet::Boundary::sum_groups", groups_.size(),
           SumGroups<Real>{force_terms_, group_ends_, pushes_, groups_});
  for_each("Tacet::Boundary::add_forces", body_ends_.size() - 1,
           AddForces{body_ends_, groups_, scale, forces});
}

template class Boundary<float>;
template class Boundary<double>;

}  // namespace tacet
