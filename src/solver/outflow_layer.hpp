#pragma once

#include <cstdint>
#include <vector>

#include "kernels/lists/watch.hpp"
#include "solver/level.hpp"
#include "solver/plan/layer_plan.hpp"

namespace tacet {

/// The matched layer before one face through which the stream leaves, on one level.
template <class Real>
class OutflowLayer {
 public:
  /// Collective. `targets` are the values of the level's sponge targets.
  OutflowLayer(Level<Real>& level, int face, LayerPlan plan, Real* targets, Network& network);

  /// Sets the targets for the coming step. The level's ghosts must be current.
  void advance();
  StoredArray stored_array(int level_number);

 private:
  OutflowLayer(Level<Real>& level, int face, LayerPlan&& plan, Real* targets, const Route& route,
               Network& network);
  Array<Slot> own_slots(std::vector<Slot> slots) const;
  template <class T>
  void launch() const;

  const Level<Real>& level_;
  int face_;
  LayerPlan plan_;
  Real* targets_;
  Array<LayerRow> rows_;
  Array<Real> factors_;
  Array<Real> integrals_[2];
  Array<Slot> asked_;
  Array<Slot> ghosts_;
  Array<std::int64_t> ghost_rows_;
  Transfer<Primitives<Real>> transfer_;
};

}  // namespace tacet
