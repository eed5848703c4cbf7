#pragma once

#include <memory>

#include "case/case.hpp"
#include "kernels/bulk/sweep.hpp"
#include "mesh/local_level.hpp"

namespace tacet {

/// The bulk kernel of a level in one of its loop shapes, with the tables that this needs.
template <class Real>
class Bulk {
 public:
  virtual ~Bulk() = default;

  /// Whether the source of a sweep is its target.
  virtual bool is_in_place() const = 0;
  /// A step is these two, in turn. Only the second reads ghosts.
  virtual void sweep_interior(const Sweep<Real>& sweep) const = 0;
  virtual void sweep_border(const Sweep<Real>& sweep) const = 0;
};

/// `interior_count` of the tiles of the sweeps read no ghost.
template <class Real>
std::unique_ptr<Bulk<Real>> make_bulk(const Case& setup, const LocalLevel& local, LoopShape shape,
                                      int interior_count);

}  // namespace tacet
