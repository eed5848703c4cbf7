#pragma once

#include <functional>
#include <vector>

#include "case/case.hpp"
#include "kernels/bulk/storage.hpp"
#include "mesh/local_level.hpp"

namespace tacet {

/// Takes slots and, for each, its stored density and velocity.
using PrimitiveSink = std::function<void(const std::vector<Slot>&, const std::vector<double>&)>;

/// The flow at a point, in SI units.
struct PointFlow {
  double density = 0;
  Vec3 velocity{};
};

/// Gives the flow at a position, from what the case's formulas give there. Thread-safe.
using FlowOverlay = std::function<PointFlow(const Vec3& position, const PointFlow& given)>;

/// Another run's flow, on the owned and ghost nodes of a level. It must not communicate.
using EarlierFlow = std::function<FlowOverlay(const LocalLevel& local)>;

/// Evaluates the case's initial state on the owned and ghost nodes, a bounded batch at a time.
/// Throws InputError, on this rank alone, for values that the scheme cannot carry.
void evaluate_initial_state(const Case& setup, const LocalLevel& local, const PrimitiveSink& sink);
/// The same for any case, with or without `initial.from`.
void evaluate_initial_state(const Case& setup, const LocalLevel& local, const EarlierFlow& earlier,
                            const PrimitiveSink& sink);

}  // namespace tacet
