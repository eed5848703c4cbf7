#pragma once

#include "interface/lists.hpp"
#include "interface/offers.hpp"
#include "kernels/bulk/prefetch.hpp"
#include "kernels/device/array.hpp"
#include "kernels/lattice/populations.hpp"

namespace tacet {

/// Reads the donors after a coarse step, and interpolates them to its middle: steps 2c and 2d,
/// eq. (37).
template <class Real>
struct MakeOffers {
  Array<Donor> donors;
  Array<Populations<Real>> taps;
  const Real* coarse;
  Physics<Real> physics;
  OfferKind kind;
  Array<TwoTimes<Real>> history;
  Array<TwoTimes<Real>> offers;

  KOKKOS_INLINE_FUNCTION Moments<Real> value(const Donor& donor) const {
    if (!donor.sums) return without_equilibrium(load(coarse, donor.slot), physics);
    if (kind != OfferKind::initial) return sum_subset(taps(donor.tap), donor.populations);
    return sum_subset(populations(load(coarse, donor.slot), physics), donor.populations);
  }

  TACET_FETCH void fetch(std::int64_t row) const {
    const Donor& donor = donors(row);
    if (donor.sums) {
      fetch_item(taps(donor.tap));
    } else {
      fetch_node(coarse, donor.slot);
    }
  }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t row) const {
    const Moments<Real> next = value(donors(row));
    const TwoTimes<Real> past = history(row);
    // Eq. (37) is the mean of the two ends, less an eighth of the second difference.
    const Real bend = kind == OfferKind::later_step ? Real(0.125) : 0;
    Moments<Real> middle;
    TACET_UNROLL
    for (int m = 0; m < moment_count; ++m) {
      const Real now = past.at[1][m];
      middle[m] = (now + next[m]) / 2 - bend * ((next[m] - now) - (now - past.at[0][m]));
    }
    offers(row) = {{middle, next}};
    history(row) = {{past.at[1], next}};
  }
};

}  // namespace tacet
