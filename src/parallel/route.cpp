#include "parallel/route.hpp"

namespace tacet {

Route make_route(const std::vector<Index3>& wanted, const Partition& partition,
                 const Communicator& ranks) {
  std::vector<std::vector<Index3>> orders(ranks.size());
  std::vector<int> owners;
  Route route;
  for (const Index3& node : wanted) {
    owners.push_back(partition.owner(node));
    route.place.push_back(static_cast<std::int64_t>(orders[owners.back()].size()));
    orders[owners.back()].push_back(node);
  }
  const std::vector<std::vector<Index3>> asked = ranks.exchange(orders);

  const auto append = [&](const std::vector<Index3>& nodes, int rank) {
    const Route::Leg leg{rank, route.rows, static_cast<std::int64_t>(nodes.size())};
    route.rows += leg.count;
    return leg;
  };
  for (int r = 0; r < ranks.size(); ++r) {
    if (r == ranks.rank() || asked[r].empty()) continue;
    route.sends.push_back(append(asked[r], r));
    route.asked.insert(route.asked.end(), asked[r].begin(), asked[r].end());
  }
  std::vector<std::int64_t> first_rows(ranks.size());
  const std::vector<Index3>& own = orders[ranks.rank()];
  first_rows[ranks.rank()] = append(own, ranks.rank()).first;
  route.asked.insert(route.asked.end(), own.begin(), own.end());
  for (int r = 0; r < ranks.size(); ++r) {
    if (r == ranks.rank() || orders[r].empty()) continue;
    route.receives.push_back(append(orders[r], r));
    first_rows[r] = route.receives.back().first;
  }
  for (std::size_t i = 0; i < wanted.size(); ++i) route.place[i] += first_rows[owners[i]];
  return route;
}

}  // namespace tacet
