#include "solver/grid_interface.hpp"

#include <algorithm>

#include "interface/coupling.hpp"
#include "interface/overlap.hpp"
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
      lists_(pack(plan, network.ranks)),
      first_coarse_anchor_(static_cast<int>(plan.anchors.rows)),
      shapes_(upload("Tacet::Interface::shapes", make_shapes<Real>(plan.lists.shapes))),
      filtered_returns_(upload("Tacet::Interface::filtered_returns", plan.lists.filtered_returns)),
      history_("Tacet::Interface::history", plan.lists.donors.size()),
      offers_("Tacet::Interface::offers", plan.offers, network),
      states_("Tacet::Interface::states", plan.shared.size()),
      anchors_("Tacet::Interface::anchors", plan.anchors, network, lists_.anchor_count),
      gradients_("Tacet::Interface::gradients", plan.lists.gradient_points.size()),
      sources_("Tacet::Interface::sources", coupling_ == Coupling::dc3 ? plan.shared.size() : 0),
      returns_("Tacet::Interface::returns", plan.returns, network) {}

template <class Real>
InterfaceBatches<Real> GridInterface<Real>::pack(const InterfacePlan& plan,
                                                 const Communicator& ranks) {
  InterfaceBatches<Real> lists;
  ranks.together([&] {
    WatchList watched;
    lists = pack_interface(plan, coarse_.local(), store_.packing(fine_.shape()), watched);
    watched_ = fine_.watch(watched.slots()).copies();
  });
  return lists;
}

template <class Real>
void GridInterface<Real>::make_offers(OfferKind kind) {
  for_each_batch<Real>(
      "Tacet::Interface::offer",
      OfferDonors<Real>{lists_.donors, physics_.coarse, coarse_.taps().data(), history_.data(),
                        offers_.rows().data(), coarse_.current(), kind});
}

template <class Real>
void GridInterface<Real>::start() {
  make_offers(OfferKind::initial);
  const Array<Slot> slots = upload("Tacet::Interface::slots", fine_.local().slots(shared_nodes_));
  for_each("Tacet::Interface::start", slots.size(),
           StartStates<Real>{slots.data(), fine_.current(), physics_, states_.data()});
  Exec().fence();
}

template <class Real>
void GridInterface<Real>::offer(bool first_step) {
  make_offers(first_step ? OfferKind::first_step : OfferKind::later_step);
  offers_.start();
}

template <class Real>
void GridInterface<Real>::couple(int substep) {
  if (substep == 0) offers_.finish();
  const TwoTimes<Real>* offers = offers_.rows().data();
  for_each_batch<Real>(
      "Tacet::Interface::newton",
      CoupleShared<Real>{
          lists_.shared,
          Finishing<Real>{
              lists_.rules, watched_, fine_.sponge_targets(), {fine_.open_offsets().data()}},
          physics_.fine, shapes_.data(), fine_.taps().data(), offers, substep, states_.data(),
          coupling_ == Coupling::dc3 ? sources_.data() : nullptr});
  for_each_batch<Real>("Tacet::Interface::anchors",
                       FillAnchors<Real>{lists_.anchors, physics_.fine, fine_.current(),
                                         states_.data(), offers, substep, anchors_.rows().data()});
  anchors_.run();
  const AnchorRows<Real> anchors{anchors_.rows().data(), first_coarse_anchor_};
  for_each_batch<Real>("Tacet::Interface::gradients",
                       DifferenceAnchors<Real>{lists_.gradients, physics_, states_.data(),
                                               gradients_.data(), anchors});
  for_each_batch<Real>("Tacet::Interface::rim",
                       InterpolateRim<Real>{lists_.rim, lists_.terms, physics_, gradients_.data(),
                                            anchors, fine_.current()});
  // The sources change with the flow and not with the sound, so once a coarse step is enough.
  if (substep == 0) return;
  for_each_batch<Real>(
      "Tacet::Interface::flux_jump",
      FindJumpSources<Real>{lists_.jumps, physics_.fine, sources_.data(), anchors});
}

template <class Real>
void GridInterface<Real>::give_back() {
  if (coupling_ == Coupling::standard) fine_.finish_halo();
  for_each_scattered(
      "Tacet::Interface::return_filtered", filtered_returns_.size(),
      ReturnFiltered<Real>{filtered_returns_, fine_.current(), physics_, returns_.rows()});
  for_each_batch<Real>("Tacet::Interface::return_shared",
                       CollideAsCoarse<Real>{lists_.returns, physics_, anchors_.rows().data(),
                                             gradients_.data(), returns_.rows().data()});
  returns_.run();
  for_each_batch<Real>(
      "Tacet::Interface::receive",
      ReceiveReturns<Real>{lists_.receivers, returns_.rows().data(), coarse_.current()});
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
