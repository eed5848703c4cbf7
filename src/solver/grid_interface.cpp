#include "solver/grid_interface.hpp"

#include <algorithm>

#include "interface/fine_side.hpp"
#include "interface/flux_jump.hpp"
#include "interface/overlap.hpp"
#include "interface/shared_nodes.hpp"
#include "solver/stored_rows.hpp"

namespace tacet {
namespace {

template <class Real>
std::vector<GammaShape<Real>> make_shapes(const std::vector<lattice::Mask>& masks) {
  std::vector<GammaShape<Real>> shapes(masks.size());
  std::transform(masks.begin(), masks.end(), shapes.begin(), make_gamma_shape<Real>);
  return shapes;
}

}  // namespace

template <class Real>
GridInterface<Real>::GridInterface(Level<Real>& coarse, Level<Real>& fine, int fine_number,
                                   const InterfacePlan& plan, Network& network)
    : coarse_(coarse),
      fine_(fine),
      fine_number_(fine_number),
      coupling_(plan.coupling),
      physics_{fine.physics(), coarse.physics()},
      donor_nodes_(plan.offers.asked),
      shared_nodes_(plan.shared),
      donors_(upload("Tacet::Interface::donors", plan.lists.donors)),
      history_("Tacet::Interface::history", donors_.size()),
      offers_("Tacet::Interface::offers", plan.offers, network),
      shapes_(upload("Tacet::Interface::shapes", make_shapes<Real>(plan.lists.shapes))),
      shared_(upload("Tacet::Interface::shared", plan.lists.shared)),
      rules_(upload("Tacet::Interface::rules", plan.lists.rules)),
      states_("Tacet::Interface::states", shared_.size()),
      anchor_sources_(upload("Tacet::Interface::anchor_sources", plan.lists.anchor_sources)),
      anchors_("Tacet::Interface::anchors", plan.anchors, network),
      gradient_points_(upload("Tacet::Interface::gradient_points", plan.lists.gradient_points)),
      gradients_("Tacet::Interface::gradients", gradient_points_.size()),
      jumps_(upload("Tacet::Interface::jumps", plan.lists.jumps)),
      sources_("Tacet::Interface::sources", coupling_ == Coupling::dc3 ? shared_.size() : 0),
      terms_(upload("Tacet::Interface::terms", plan.lists.terms)),
      rim_(upload("Tacet::Interface::rim", plan.lists.rim)),
      shared_returns_(upload("Tacet::Interface::shared_returns", plan.lists.shared_returns)),
      filtered_returns_(upload("Tacet::Interface::filtered_returns", plan.lists.filtered_returns)),
      returns_("Tacet::Interface::returns", plan.returns, network),
      receivers_(upload("Tacet::Interface::receivers", coarse.local().slots(plan.receivers))),
      receiver_rows_(upload("Tacet::Interface::receiver_rows", plan.returns.place)) {}

template <class Real>
void GridInterface<Real>::make_offers(OfferKind kind) {
  for_each_scattered("Tacet::Interface::offer", donors_.size(),
                     MakeOffers<Real>{donors_, coarse_.taps(), coarse_.current(), physics_.coarse,
                                      kind, history_, offers_.rows()});
}

template <class Real>
void GridInterface<Real>::start() {
  make_offers(OfferKind::initial);
  for_each("Tacet::Interface::start", shared_.size(),
           StartShared<Real>{shared_, fine_.current(), physics_, states_});
}

template <class Real>
void GridInterface<Real>::offer(bool first_step) {
  make_offers(first_step ? OfferKind::first_step : OfferKind::later_step);
  offers_.start();
}

template <class Real>
void GridInterface<Real>::couple(int substep) {
  if (substep == 0) offers_.finish();
  for_each_scattered(
      "Tacet::Interface::newton", shared_.size(),
      SolveShared<Real>{shared_, shapes_, rules_, fine_.taps(), offers_.rows(), fine_.previous(),
                        substep, physics_.fine, states_, sources_, fine_.sponge_targets()});
  for_each_scattered("Tacet::Interface::anchors", anchor_sources_.size(),
                     GatherAnchors<Real>{anchor_sources_, states_, fine_.current(), physics_.fine,
                                         anchors_.rows()});
  anchors_.run();
  const Anchors<Real> anchors{anchors_.rows(), offers_.rows(), substep};
  for_each("Tacet::Interface::gradients", gradient_points_.size(),
           TakeGradients<Real>{gradient_points_, anchors, physics_, states_, gradients_});
  for_each_scattered("Tacet::Interface::rim", rim_.size(),
                     FinishRim<Real>{rim_, terms_, anchors, gradients_, physics_, fine_.current()});
  // The sources change with the flow and not with the sound, so once a coarse step is enough.
  if (substep == 0) return;
  for_each("Tacet::Interface::flux_jump", jumps_.size(),
           CancelFluxJump<Real>{jumps_, anchors, physics_.fine, sources_});
}

template <class Real>
void GridInterface<Real>::give_back() {
  if (coupling_ == Coupling::standard) fine_.finish_halo();
  for_each_scattered(
      "Tacet::Interface::return_filtered", filtered_returns_.size(),
      ReturnFiltered<Real>{filtered_returns_, fine_.current(), physics_, returns_.rows()});
  for_each("Tacet::Interface::return_shared", shared_returns_.size(),
           ReturnShared<Real>{shared_returns_, gradient_points_, anchors_.rows(), gradients_,
                              physics_, returns_.rows()});
  returns_.run();
  for_each("Tacet::Interface::receive", receivers_.size(),
           UnpackNodes<Real>{receivers_, receiver_rows_, returns_.rows(), coarse_.current()});
}

template <class Real>
NewtonReport GridInterface<Real>::newton() const {
  NewtonReport report;
  const std::vector<SharedState<Real>> states = download(states_);
  for (std::size_t n = 0; n < states.size(); ++n) {
    const auto iterations = static_cast<int>(states[n].iterations);
    report.max_iterations =
        std::max(report.max_iterations, std::min(iterations, newton_iteration_limit));
    if (iterations <= newton_iteration_limit) continue;
    ++report.failed_nodes;
    report.failure_position = fine_.local().grid().position(shared_nodes_[n]);
  }
  return report;
}

template <class Real>
std::vector<StoredArray> GridInterface<Real>::stored_arrays() {
  std::vector<StoredArray> arrays{
      stored_rows<Real>("history", fine_number_ - 1, donor_nodes_, history_),
      stored_rows<Real>("shared", fine_number_, shared_nodes_, states_)};
  if (coupling_ == Coupling::dc3) {
    arrays.push_back(stored_rows<Real>("sources", fine_number_, shared_nodes_, sources_));
  }
  return arrays;
}

template class GridInterface<float>;
template class GridInterface<double>;

}  // namespace tacet
