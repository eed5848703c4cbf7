#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "kernels/device/array.hpp"
#include "solver/stored_array.hpp"

namespace tacet {

/// Stores device rows made of numbers of type `Real`. `nodes` gives each row's node; rows of the
/// same node must be equal.
template <class Real, class Row>
StoredArray stored_rows(std::string name, int level, const std::vector<Index3>& nodes,
                        const Array<Row>& rows) {
  using Numbers = std::array<Real, sizeof(Row) / sizeof(Real)>;
  using Entry = std::pair<Index3, std::size_t>;
  const auto index = std::make_shared<std::vector<Entry>>();
  for (const Index3& node : nodes) index->emplace_back(node, index->size());
  std::sort(index->begin(), index->end());
  const auto first_entry = [index](const Index3& node) {
    return std::lower_bound(index->begin(), index->end(), Entry{node, 0});
  };

  StoredArray array{std::move(name), level, sizeof(Row) / sizeof(Real), RunSet::of(nodes), {}, {}};
  array.read = [=](const RunSet& part) {
    const std::vector<Row> all = download(rows);
    std::vector<double> values;
    part.for_each([&](const Index3& node) {
      Numbers numbers;
      std::memcpy(&numbers, &all[first_entry(node)->second], sizeof(Row));
      values.insert(values.end(), numbers.begin(), numbers.end());
    });
    return values;
  };
  array.write = [=](const RunSet& part, const std::vector<double>& values) {
    std::vector<Row> all = download(rows);
    auto value = values.begin();
    part.for_each([&](const Index3& node) {
      Numbers numbers;
      for (Real& number : numbers) number = static_cast<Real>(*value++);
      for (auto entry = first_entry(node); entry != index->end() && entry->first == node; ++entry) {
        std::memcpy(&all[entry->second], &numbers, sizeof(Row));
      }
    });
    copy_to_device(rows.data(), all.data(), all.size() * sizeof(Row));
  };
  return array;
}

}  // namespace tacet
