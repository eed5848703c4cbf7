#pragma once

#include <cstdint>
#include <vector>

#include "kernels/bulk/sponge_rows.hpp"
#include "kernels/device/array.hpp"
#include "solver/level.hpp"
#include "solver/plan/sponge_targets.hpp"
#include "solver/stored_array.hpp"

namespace tacet {

/// The mean flow that a level's sponge draws towards, where that is not the free stream.
template <class Real>
class SpongeMean {
 public:
  /// `values` are those of the level's targets.
  SpongeMean(const Case& setup, const Level<Real>& level, int number, const SpongeTargetPlan& plan,
             Real* values)
      : level_(level),
        number_(number),
        rate_(static_cast<Real>(interval * Units(setup).time_step(number) / sponge_memory(setup))),
        nodes_(plan.nodes),
        values_(values),
        following_(upload("Tacet::Sponge::following", plan.following)) {}

  /// After the level's step of that number.
  void follow(std::int64_t step) const {
    // The waves of the start are no part of the mean, and have left after one memory.
    if (step % interval != 0 || static_cast<double>(step) * rate_ < interval) return;
    for_each("Tacet::Sponge::follow", following_.size() * row_length,
             FollowFlow<Real>{following_.data(), level_.current(), values_, rate_});
  }

  /// Takes the present flow for the mean, as that of another run has found its own.
  void adopt_flow() const {
    for_each("Tacet::Sponge::adopt", following_.size() * row_length,
             FollowFlow<Real>{following_.data(), level_.current(), values_, /*rate=*/1,
                              /*given_pace=*/1});
  }

  StoredArray stored_array() const {
    const auto read = [this](const RunSet& part) {
      const Array<double> list("Tacet::Sponge::list", part.size() * primitive_count);
      copy(part, list, /*to_list=*/true);
      return download(list);
    };
    const auto write = [this](const RunSet& part, const std::vector<double>& values) {
      copy(part, upload("Tacet::Sponge::list", values), /*to_list=*/false);
    };
    return {"sponge", number_, primitive_count, nodes_, read, write};
  }

 private:
  /// The mean changes slowly. An odd number keeps out what alternates from step to step.
  static constexpr int interval = 5;

  void copy(const RunSet& part, const Array<double>& list, bool to_list) const {
    const Array<Slot> slots = upload("Tacet::Sponge::slots", level_.local().slots(part));
    for_each(
        "Tacet::Sponge::copy", slots.size(),
        CopyTargets<Real>{slots.data(), level_.sponge_targets(), values_, list.data(), to_list});
    Exec().fence();
  }

  const Level<Real>& level_;
  int number_;
  Real rate_;
  RunSet nodes_;
  Real* values_;
  Array<FollowingRow> following_;
};

}  // namespace tacet
