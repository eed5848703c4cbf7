#pragma once

#include <vector>

namespace tacet {

/// A line of nodes along x, as the order of a sweep sees it.
struct LineAt {
  int y = 0;
  int z = 0;
  int rows = 0;
  int number = 0;
};

/// Cuts the lines into `count` compact tasks of equal work. Each is in the order in which its
/// buffers, of `value_bytes` a population, best stay in the caches.
std::vector<std::vector<LineAt>> order_lines(std::vector<LineAt> lines, int count, int value_bytes);

}  // namespace tacet
