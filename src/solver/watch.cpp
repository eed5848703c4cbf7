#include "solver/watch.hpp"

namespace tacet {

template <class Real>
Watch<Real>::Watch(const LocalLevel& local, LoopShape shape, const std::vector<Slot>& slots)
    : copies_("Tacet::Watch::copies", slots.size()) {
  std::vector<Slot> parts[2];
  std::vector<std::int64_t> rows[2];
  for (std::size_t row = 0; row < slots.size(); ++row) {
    const Slot slot = slots[row];
    const bool is_ghost = slot >= local.block_size() && local.ghosts().contains(local.node(slot));
    parts[is_ghost ? 1 : 0].push_back(slot);
    rows[is_ghost ? 1 : 0].push_back(static_cast<std::int64_t>(row));
  }
  owned_ = pack_node_rows(store_.packing(shape), "Tacet::Watch::owned", parts[0], rows[0]);
  ghosts_ = pack_node_rows(store_.packing(shape), "Tacet::Watch::ghosts", parts[1], rows[1]);
}

template <class Real>
void Watch<Real>::copy(const List<NodeRow, OneKind, Real>& nodes, const Real* level) const {
  for_each_batch<Real>("Tacet::Watch::copy", CopyWatched<Real>{nodes, level, copies_.data()});
}

template <class Real>
void Watch<Real>::take(const Real* level) {
  copy(owned_, level);
  copy(ghosts_, level);
  has_owned_ = true;
}

template <class Real>
void Watch<Real>::before_sweep(const Real* level) {
  if (!has_owned_) copy(owned_, level);
  copy(ghosts_, level);
  has_owned_ = false;
}

template class Watch<float>;
template class Watch<double>;

}  // namespace tacet
