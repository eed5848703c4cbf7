#include "solver/boundary.hpp"

#include "kernels/boundary_kernels.hpp"

namespace tacet {
namespace {

/// As departures from those of the fluid at rest.
template <class Real>
Populations<double> stream_populations(const Physics<Real>& physics) {
  const Physics<double> at_rest;
  const Moments<double> stream{0, {physics.stream[0], physics.stream[1], physics.stream[2]}, {}};
  return populations(with_equilibrium(stream, at_rest), at_rest);
}

}  // namespace

template <class Real>
Boundary<Real>::Boundary(Level<Real>& level, const BoundaryPlan& plan, Network& network)
    : level_(level),
      nodes_(upload("Tacet::Boundary::nodes", plan.lists.nodes)),
      links_(upload("Tacet::Boundary::links", plan.lists.links)),
      rules_(upload("Tacet::Boundary::rules", plan.lists.rules)),
      collisions_(upload("Tacet::Boundary::collisions", plan.lists.collisions)),
      stream_(stream_populations(level.physics())),
      halo_(level.local(), plan.ghosts, network) {}

template <class Real>
void Boundary<Real>::complete() {
  for_each("Tacet::Boundary::complete", nodes_.size(),
           CompleteBoundary<Real>{nodes_, links_, rules_, level_.taps(), level_.previous(),
                                  level_.current(), level_.physics(), stream_});
}

template <class Real>
void Boundary<Real>::collide() {
  halo_.start(level_.current());
  halo_.finish();
  for_each("Tacet::Boundary::collide", collisions_.size(),
           CollideBoundary<Real>{collisions_, level_.current(), level_.physics()});
}

template class Boundary<float>;
template class Boundary<double>;

}  // namespace tacet
