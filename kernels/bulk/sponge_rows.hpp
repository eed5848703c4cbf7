#pragma once

#include <cstdint>

#include "kernels/bulk/storage.hpp"
#include "kernels/device/function.hpp"

namespace tacet {

/// Where the sponge draws each node, if not towards the free stream. The pointers are to device
/// memory, or null.
template <class Real>
struct SpongeTargets {
  static constexpr int row_size = 4 * row_length;  // density and velocity
  const std::int32_t* rows = nullptr;  // for each row of the level; 0 is one of the free stream
  const Real* values = nullptr;
  bool keeps_stress = false;  // see Damping

  /// Null also where it is the free stream, and makes no difference.
  TACET_FUNCTION const Real* at_if_needed(Slot slot) const {
    return rows == nullptr || (rows[slot >> 4] == 0 && !keeps_stress) ? nullptr : at(slot);
  }

  TACET_FUNCTION const Real* at(Slot slot) const {
    if (rows == nullptr) return nullptr;
    return values + std::int64_t{rows[slot >> 4]} * row_size + (slot & 15);
  }
};

/// Which targets of a row are the running mean of the flow, one bit a node. The others are what a
/// face gives.
struct FollowingRow {
  Slot first = 0;
  std::uint16_t density = 0;
  std::uint16_t velocity = 0;
};

/// Moves the targets that follow the flow by the share `rate` of the way towards it.
template <class Real>
struct FollowFlow {
  /// The pressure of an outlet holds on the face, and friction may raise it further in.
  static constexpr Real given_density_pace = Real(0.1);
  const FollowingRow* rows;
  const Real* level;
  Real* targets;
  Real rate;
  Real given_pace = given_density_pace;

  TACET_FUNCTION void operator()(std::int64_t index) const {
    const FollowingRow row = rows[index / row_length];
    const auto lane = static_cast<int>(index % row_length);
    Real* target = targets + (index / row_length + 1) * SpongeTargets<Real>::row_size + lane;
    const Real density_pace = ((row.density >> lane) & 1) != 0 ? 1 : given_pace;
    const Real velocity_pace = ((row.velocity >> lane) & 1) != 0 ? 1 : 0;
    for (int m = 0; m < 4; ++m, target += row_length) {
      const Real pace = m == 0 ? density_pace : velocity_pace;
      *target += pace * rate * (level[address(row.first + lane, m)] - *target);
    }
  }
};

/// Copies the targets of some nodes to or from a list of doubles.
template <class Real>
struct CopyTargets {
  const Slot* slots;
  SpongeTargets<Real> places;
  Real* targets;
  double* list;
  bool to_list;

  TACET_FUNCTION void operator()(std::int64_t n) const {
    Real* target = targets + (places.at(slots[n]) - places.values);
    for (int m = 0; m < 4; ++m, target += row_length) {
      if (to_list) {
        list[4 * n + m] = *target;
      } else {
        *target = static_cast<Real>(list[4 * n + m]);
      }
    }
  }
};

}  // namespace tacet
