#pragma once

#include <string>
#include <vector>

#include "kernels/bulk/copy_kernels.hpp"
#include "mesh/local_level.hpp"
#include "solver/transfer.hpp"

namespace tacet {

/// Keeps some of a level's ghosts equal to the nodes they stand for.
template <class Real>
class Halo {
 public:
  /// Collective.
  Halo(const LocalLevel& local, const std::vector<Index3>& ghosts, Network& network)
      : Halo(local, ghosts, make_route(ghosts, local.partition(), network.ranks), network) {}

  void start(Real* level) {
    for_each("Tacet::Halo::pack", sources_.size(),
             PackNodes<Real>{sources_, level, transfer_.rows()});
    transfer_.start();
    level_ = level;
  }

  /// Does nothing unless started.
  void finish() {
    if (level_ == nullptr) return;
    transfer_.finish();
    for_each("Tacet::Halo::unpack", targets_.size(),
             UnpackNodes<Real>{targets_, places_, transfer_.rows(), level_});
    level_ = nullptr;
  }

 private:
  Halo(const LocalLevel& local, const std::vector<Index3>& ghosts, const Route& route,
       Network& network)
      : sources_(upload("Tacet::Halo::sources", local.slots(route.asked))),
        targets_(upload("Tacet::Halo::targets", local.slots(ghosts))),
        places_(upload("Tacet::Halo::places", route.place)),
        transfer_("Tacet::Halo::rows", route, network) {}

  Array<Slot> sources_;
  Array<Slot> targets_;
  Array<std::int64_t> places_;
  Transfer<Moments<Real>> transfer_;
  Real* level_ = nullptr;  // while under way
};

}  // namespace tacet
