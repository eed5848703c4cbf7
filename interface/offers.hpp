#pragma once

#include "interface/lists.hpp"
#include "kernels/lattice/populations.hpp"
#include "kernels/lists/batch.hpp"
#include "kernels/lists/gather.hpp"

namespace tacet {

/// A donor's values at two times: at the ends of the fine level's two steps in an offer, and at
/// the last two coarse times in its history.
template <class Real>
struct TwoTimes {
  Moments<Real> at[2];
};

enum class OfferKind {
  initial,     // only starts the history
  first_step,  // has one earlier time, so interpolates linearly
  later_step,
};

/// A Donor in each lane.
template <class T>
struct DonorLanes {
  Index<T> slot;
  Index<T> tap;
  Index<T> populations;
  Index<T> row;
};

struct DonorKind {
  bool sums = false;
};

/// Reads the donors after a coarse step, and interpolates them to its middle: steps 2c and 2d,
/// eq. (37).
template <class Real>
struct OfferDonors {
  List<DonorLanes, DonorKind, Real> list;
  Physics<Real> level_physics;
  const Populations<Real>* taps = nullptr;
  TwoTimes<Real>* history = nullptr;
  TwoTimes<Real>* offers = nullptr;
  const Real* coarse = nullptr;
  OfferKind when = OfferKind::initial;

  template <class T>
  TACET_FUNCTION Moments<T> value(const DonorKind& kind, const DonorLanes<T>& donor) const {
    Populations<T> arrived;
    if (kind.sums && when != OfferKind::initial) {
      gather<lattice::size, T>(items<Real>(taps, donor.tap), [&](int i, T f) { arrived.f[i] = f; });
    } else {
      const Physics<T> physics = widened<T>(level_physics);
      const Moments<T> node = without_equilibrium(NodesAt<T>(donor.slot).load(coarse), physics);
      if (!kind.sums) return node;
      emit_relaxed(node, physics, [&](int i, T f) { arrived.f[i] = f; });
    }
    return sum_populations<T>(
        [&](int i) { return (donor.populations & (1 << i)) != 0 ? arrived.f[i] : T{}; });
  }

  template <class T>
  TACET_FUNCTION void fetch(const Batch<T>& batch) const {
    const DonorLanes<T>& donor = batch.read(list);
    fetch_items(history, donor.row);
    fetch_items(offers, donor.row);
    if (batch.kind(list).sums) return fetch_items(taps, donor.tap);
    NodesAt<T>(donor.slot).fetch(coarse);
  }

  template <class T>
  TACET_FUNCTION void operator()(const Batch<T>& batch) const {
    const DonorLanes<T>& donor = batch.read(list);
    const Moments<T> next = value(batch.kind(list), donor);
    const Moments<T> before = gather_moments<T>(items<Real>(history, donor.row));
    const Moments<T> now = gather_moments<T>(items<Real>(history, donor.row, moment_count));
    // Eq. (37) is the mean of the two ends, less an eighth of the second difference.
    const Real bend = when == OfferKind::later_step ? Real(0.125) : 0;
    Moments<T> middle;
    TACET_UNROLL
    for (int m = 0; m < moment_count; ++m) {
      middle[m] = (now[m] + next[m]) / 2 - bend * ((next[m] - now[m]) - (now[m] - before[m]));
    }
    const auto write = [&](TwoTimes<Real>* rows, const Moments<T>& first) {
      scatter<2 * moment_count, T>(items<Real>(rows, donor.row), [&](int k) {
        return k < moment_count ? first[k] : next[k - moment_count];
      });
    };
    write(offers, middle);
    write(history, now);
  }
};

}  // namespace tacet
