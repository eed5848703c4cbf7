#include "solver/plan/interface_batches.hpp"

namespace tacet {
namespace {

template <class Real>
class InterfacePacker {
 public:
  InterfacePacker(const InterfacePlan& plan, const Packing<Real>& packing)
      : lists_(plan.lists), packing_(packing) {}

  auto donors() const {
    const std::vector<Donor>& donors = lists_.donors;
    return by_flag<DonorLanes, DonorKind>(
        "Tacet::Interface::donors", donors.size(), [&](int n) { return donors[n].sums; },
        [&](int n) {
          return DonorLanes<Real>{to_index<Real>(donors[n].slot), donors[n].tap,
                                  to_index<Real>(donors[n].populations), n};
        });
  }

  auto shared(WatchList& watch, Table<RuleLanes, Real>& rules) const {
    const std::vector<SharedNode>& nodes = lists_.shared;
    const auto finish = [&](int n) -> const Finish& { return nodes[n].finish; };
    const auto likeness = [&](int n) {
      return Likeness{std::uint64_t{4} * nodes[n].shape + finish_bits(finish(n))};
    };
    return pack_list<SharedLanes>(
        packing_, "Tacet::Interface::shared", group_nodes(nodes.size(), packing_.width, likeness),
        [&](const Members& members) {
          return SharedKind{nodes[members.front()].shape,
                            pack_finish<Real>(members, finish, lists_.rules, watch, rules)};
        },
        [&](int n) {
          const SharedNode& node = nodes[n];
          return SharedLanes<Real>{to_index<Real>(node.slot), node.tap, node.offer, n,
                                   static_cast<Real>(node.finish.keep)};
        });
  }

  auto anchors() const {
    const std::vector<Slot>& sources = lists_.anchor_sources;
    return by_flag<NodeRow, AnchorKind>(
        "Tacet::Interface::anchor_sources", sources.size(), [&](int n) { return sources[n] < 0; },
        [&](int n) {
          return NodeRow<Real>{to_index<Real>(sources[n] < 0 ? ~sources[n] : sources[n]), n};
        });
  }

  auto gradients() const {
    const std::vector<GradientPoint>& points = lists_.gradient_points;
    return by_flag<GradientLanes, GradientKind>(
        "Tacet::Interface::gradient_points", points.size(),
        [&](int n) { return points[n].shared >= 0; },
        [&](int n) {
          const auto stencil = pack_stencil<Real>(points[n].stencil, [](Anchor a) { return a; });
          return GradientLanes<Real>{stencil, n, points[n].shared};
        });
  }

  auto rim(Table<TermLanes, Real>& terms) const {
    const std::vector<RimNode>& nodes = lists_.rim;
    const auto likeness = [&](int n) {
      return Likeness{nodes[n].from_differences, nodes[n].term_count};
    };
    const auto gradient = [&](int n, int k) {
      const int count = nodes[n].gradient_count;
      return k < count ? TermLanes<Real>{nodes[n].gradients[k], Real(1) / static_cast<Real>(count)}
                       : TermLanes<Real>{nodes[n].gradients[0], 0};
    };
    const auto term = [&](int n, int k) {
      const bool exists = k < nodes[n].term_count;
      const InterpolationTerm& each = lists_.terms[nodes[n].first_term + (exists ? k : 0)];
      return TermLanes<Real>{each.anchor, exists ? each.weight : 0};
    };
    return pack_list<RimLanes>(
        packing_, "Tacet::Interface::rim", group_nodes(nodes.size(), packing_.width, likeness),
        [&](const Members& members) {
          const auto gradient_count = [&](int n) { return nodes[n].gradient_count; };
          const auto term_count = [&](int n) { return nodes[n].term_count; };
          return RimKind{terms.add_each(members, gradient_count, gradient),
                         terms.add_each(members, term_count, term),
                         nodes[members.front()].from_differences};
        },
        [&](int n) { return RimLanes<Real>{to_index<Real>(nodes[n].slot)}; });
  }

  auto jumps() const {
    return pack_list<JumpLanes>(
        packing_, "Tacet::Interface::jumps",
        group_nodes(lists_.jumps.size(), packing_.width, [](int) { return Likeness{}; }),
        [](const Members&) { return OneKind{}; },
        [&](int n) {
          const JumpStencil& stencil = lists_.jumps[n];
          JumpLanes<Real> lanes{{}, {}, stencil.has_far, stencil.shared, {}, {}};
          std::copy_n(stencil.near, lattice::size, lanes.near);
          for (int axis = 0; axis < 3; ++axis) std::copy_n(stencil.far[axis], 2, lanes.far[axis]);
          std::copy_n(stencil.normal, 3, lanes.normal);
          std::copy_n(stencil.corner, 3, lanes.corner);
          return lanes;
        });
  }

  auto returns() const {
    const std::vector<SharedReturn>& nodes = lists_.shared_returns;
    return by_flag<ReturnLanes, ReturnKind>(
        "Tacet::Interface::shared_returns", nodes.size(),
        [&](int n) { return nodes[n].from_differences; },
        [&](int n) {
          const int point = nodes[n].gradient;
          return ReturnLanes<Real>{lists_.gradient_points[point].stencil.center, point, n};
        });
  }

 private:
  /// A list whose kind is one flag.
  template <template <class> class Record, class Kind, class Flag, class Make>
  List<Record, Kind, Real> by_flag(const char* label, std::size_t count, const Flag& flag,
                                   const Make& record) const {
    return pack_list<Record>(
        packing_, label,
        group_nodes(count, packing_.width, [&](int n) { return Likeness{flag(n)}; }),
        [&](const Members& members) { return Kind{flag(members.front())}; }, record);
  }

  const InterfaceLists& lists_;
  const Packing<Real>& packing_;
};

}  // namespace

template <class Real>
InterfaceBatches<Real> pack_interface(const InterfacePlan& plan, const LocalLevel& coarse,
                                      const Packing<Real>& packing, WatchList& watch) {
  const InterfacePacker<Real> packer(plan, packing);
  Table<RuleLanes, Real> rules(packing);
  Table<TermLanes, Real> terms(packing);
  return {packer.donors(),
          packer.shared(watch, rules),
          rules.upload("Tacet::Interface::rules"),
          packer.anchors(),
          packer.gradients(),
          packer.rim(terms),
          terms.upload("Tacet::Interface::terms"),
          packer.jumps(),
          packer.returns(),
          pack_node_rows(packing, "Tacet::Interface::receivers", coarse.slots(plan.receivers),
                         plan.returns.place)};
}

template InterfaceBatches<float> pack_interface(const InterfacePlan&, const LocalLevel&,
                                                const Packing<float>&, WatchList&);
template InterfaceBatches<double> pack_interface(const InterfacePlan&, const LocalLevel&,
                                                 const Packing<double>&, WatchList&);

}  // namespace tacet
