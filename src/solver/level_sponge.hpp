#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "case/sponge_flow.hpp"
#include "solver/outflow_layer.hpp"
#include "solver/sponge_mean.hpp"

namespace tacet {

/// The targets of a level's sponge where they are not the free stream, and what moves them.
template <class Real>
class LevelSponge {
 public:
  /// Collective. Makes `level` use them.
  LevelSponge(const Case& setup, const Mesh& mesh, Level<Real>& level, int number, Network& network)
      : level_(level), number_(number) {
    const bool follows_flow = sponge_follows_flow(setup, mesh);
    const std::vector<int> outflows = matched_faces(setup);
    if (!follows_flow && outflows.empty()) return;
    SpongeTargetPlan plan;
    network.ranks.together([&] {
      plan = follows_flow ? plan_sponge_targets(setup, mesh, level.local())
                          : plan_still_targets(setup.sponge, outflows, level.local());
    });
    rows_ = upload("Tacet::Sponge::rows", plan.rows);
    values_ =
        upload("Tacet::Sponge::targets", std::vector<Real>(plan.values.begin(), plan.values.end()));
    level.set_sponge_targets({rows_.data(), values_.data(), follows_flow});
    if (follows_flow) mean_.emplace(setup, level, number, plan, values_.data());
    for (const int face : outflows) {
      layers_.emplace_back(level, face, plan_layer(setup, level.local(), outflows, face),
                           values_.data(), network);
    }
  }

  /// Takes the present flow for the mean.
  void adopt_flow() const {
    if (mean_) mean_->adopt_flow();
  }

  void before_step() {
    if (!layers_.empty()) level_.finish_halo();
    for (OutflowLayer<Real>& layer : layers_) layer.advance();
  }

  /// After the level's step of that number.
  void after_step(std::int64_t step) const {
    if (mean_) mean_->follow(step);
  }

  void add_stored_arrays(std::vector<StoredArray>& arrays) {
    if (mean_) arrays.push_back(mean_->stored_array());
    for (OutflowLayer<Real>& layer : layers_) arrays.push_back(layer.stored_array(number_));
  }

 private:
  Level<Real>& level_;
  int number_;
  Array<std::int32_t> rows_;
  Array<Real> values_;
  std::optional<SpongeMean<Real>> mean_;
  std::deque<OutflowLayer<Real>> layers_;
};

}  // namespace tacet
