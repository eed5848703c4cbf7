#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

#include "kernels/bulk/storage.hpp"
#include "kernels/device/fetch.hpp"
#include "kernels/device/function.hpp"
#include "kernels/device/lanes.hpp"
#include "kernels/lattice/node.hpp"

// Moves numbers between scattered places and the lanes of `T`. `place(lane)` gives a lane's
// pointer.
namespace tacet {

#if !defined(__CUDACC__) && !defined(__HIPCC__) && __has_builtin(__builtin_shufflevector)
#define TACET_TRANSPOSES 1

/// Neighbouring numbers move 16 bytes at a time, and are transposed in registers.
template <class T>
struct Transposer {
  using Real = Scalar<T>;
  using Chunk __attribute__((vector_size(16), aligned(sizeof(Real)))) = Real;
  static constexpr int size = 16 / sizeof(Real);
  static constexpr int width = lane_count<T>;
  template <int count>
  using Count = std::make_integer_sequence<int, count>;

  template <int first, class V, int... k>
  TACET_FUNCTION static auto part(V a, V b, std::integer_sequence<int, k...>) {
    return __builtin_shufflevector(a, b, (first + k)...);
  }

  /// The chunks of the lanes `lane`, `lane + size`, … in one vector of `count` numbers.
  template <int count, class Place>
  TACET_FUNCTION static auto join(const Place& place, int lane) {
    if constexpr (count == size) {
      return *reinterpret_cast<const Chunk*>(place(lane));
    } else {
      return part<0>(join<count / 2>(place, lane), join<count / 2>(place, lane + count / 2),
                     Count<count>());
    }
  }

  template <int count, class Place, class V>
  TACET_FUNCTION static void split(const Place& place, int lane, V joined) {
    if constexpr (count == size) {
      *reinterpret_cast<Chunk*>(place(lane)) = joined;
    } else {
      constexpr int half = count / 2;
      split<half>(place, lane, part<0>(joined, joined, Count<half>()));
      split<half>(place, lane + half, part<half>(joined, joined, Count<half>()));
    }
  }

  /// Interleaves the lower or upper halves of each chunk.
  template <int half, int... k>
  TACET_FUNCTION static T zip(T a, T b, std::integer_sequence<int, k...>) {
    return __builtin_shufflevector(
        a, b, (k / size * size + half * size / 2 + k % size / 2 + k % 2 * width)...);
  }

  TACET_FUNCTION static void transpose(T (&rows)[size]) {
    TACET_UNROLL
    for (int round = 0; round < size / 2; ++round) {
      T zipped[size];
      TACET_UNROLL
      for (int k = 0; k < size / 2; ++k) {
        zipped[2 * k] = zip<0>(rows[k], rows[k + size / 2], Count<width>());
        zipped[2 * k + 1] = zip<1>(rows[k], rows[k + size / 2], Count<width>());
      }
      TACET_UNROLL
      for (int k = 0; k < size; ++k) rows[k] = zipped[k];
    }
  }

  /// Calls `move(first)` for chunks that cover `count` numbers. The last may overlap.
  template <int count, class Move>
  TACET_FUNCTION static void for_chunks(const Move& move) {
    static_assert(count >= size);
    TACET_UNROLL
    for (int at = 0; at < count; at += size) move(at + size <= count ? at : count - size);
  }
};
#else
#define TACET_TRANSPOSES 0
#endif

/// Reads `count` neighbouring numbers for each lane, and hands each to `put(k, value)`.
template <int count, class T, class Place, class Put>
TACET_FUNCTION void gather(const Place& place, const Put& put) {
  const Scalar<T>* from[lane_count<T>];
  TACET_UNROLL
  for (int lane = 0; lane < lane_count<T>; ++lane) from[lane] = place(lane);
#if TACET_TRANSPOSES
  if constexpr (lane_count < T >> 1) {
    using Tool = Transposer<T>;
    return Tool::template for_chunks<count>([&](int first) {
      T rows[Tool::size];
      TACET_UNROLL
      for (int k = 0; k < Tool::size; ++k) {
        rows[k] = Tool::template join<Tool::width>([&](int lane) { return from[lane] + first; }, k);
      }
      Tool::transpose(rows);
      TACET_UNROLL
      for (int k = 0; k < Tool::size; ++k) put(first + k, rows[k]);
    });
  }
#endif
  TACET_UNROLL
  for (int k = 0; k < count; ++k) put(k, from_lanes<T>([&](int lane) { return from[lane][k]; }));
}

/// Writes the numbers `get(k)`.
template <int count, class T, class Place, class Get>
TACET_FUNCTION void scatter(const Place& place, const Get& get) {
  Scalar<T>* to[lane_count<T>];
  TACET_UNROLL
  for (int lane = 0; lane < lane_count<T>; ++lane) to[lane] = place(lane);
#if TACET_TRANSPOSES
  if constexpr (lane_count < T >> 1 && count >= 4) {
    using Tool = Transposer<T>;
    return Tool::template for_chunks<count>([&](int first) {
      T rows[Tool::size];
      TACET_UNROLL
      for (int k = 0; k < Tool::size; ++k) rows[k] = get(first + k);
      Tool::transpose(rows);
      TACET_UNROLL
      for (int k = 0; k < Tool::size; ++k) {
        Tool::template split<Tool::width>([&](int lane) { return to[lane] + first; }, k, rows[k]);
      }
    });
  }
#endif
  TACET_UNROLL
  for (int k = 0; k < count; ++k) {
    const T value = get(k);
    TACET_UNROLL
    for (int lane = 0; lane < lane_count<T>; ++lane) to[lane][k] = in_lane(value, lane);
  }
}

/// The places of the items `index` of an array whose items are made of `Real`s, from their number
/// `first` on.
template <class Real, class Item, class Indices>
TACET_FUNCTION auto items(Item* array, const Indices& index, int first = 0) {
  using Number = std::conditional_t<std::is_const_v<Item>, const Real, Real>;
  return [array, &index, first](int lane) {
    return reinterpret_cast<Number*>(array + in_lane(index, lane)) + first;
  };
}

template <class T, int count = moment_count, class Place>
TACET_FUNCTION Moments<T> gather_moments(const Place& place) {
  Moments<T> node{};
  gather<count, T>(place, [&](int m, T value) { node[m] = value; });
  return node;
}

template <class T, class Place>
TACET_FUNCTION void scatter_moments(const Place& place, const Moments<T>& node) {
  scatter<moment_count, T>(place, [&](int m) { return node[m]; });
}

/// Asks a CPU's cache for the items `index` of an array.
template <class Item, class Indices>
TACET_FUNCTION void fetch_items(const Item* array, const Indices& index) {
  TACET_UNROLL
  for (int lane = 0; lane < lane_count<Indices>; ++lane) {
    // An item may reach into one more line than it fills.
    fetch_bytes(array + in_lane(index, lane), sizeof(Item) + sizeof(Item) / 2);
  }
}

/// Nodes of a level, one for each lane.
template <class T>
class NodesAt {
  using Real = Scalar<T>;

 public:
  TACET_FUNCTION explicit NodesAt(const Index<T>& slots) {
    TACET_UNROLL
    for (int lane = 0; lane < lane_count<T>; ++lane) at_[lane] = address(in_lane(slots, lane), 0);
  }

  /// The moments from `first` up to `end`. The others are 0.
  template <int first = 0, int end = moment_count>
  TACET_FUNCTION Moments<T> load(const Real* level) const {
    Moments<T> node{};
    TACET_UNROLL
    for (int m = first; m < end; ++m) {
      node[m] = from_lanes<T>([&](int lane) { return level[at_[lane] + m * row_length]; });
    }
    return node;
  }

  template <int first = 0>
  TACET_FUNCTION void store(Real* level, const Moments<T>& node) const {
    Index<Real> words[moment_count][lane_count<T>];
    TACET_UNROLL
    for (int m = first; m < moment_count; ++m) __builtin_memcpy(words[m], &node[m], sizeof(T));
    // A loop, so that the lanes pass through memory. Picking them from registers takes longer.
    TACET_LOOP
    for (int lane = 0; lane < lane_count<T>; ++lane) {
      Real* to = level + at_[lane];
      TACET_UNROLL
      for (int m = first; m < moment_count; ++m) {
        __builtin_memcpy(to + m * row_length, &words[m][lane], sizeof(Real));
      }
    }
  }

  /// Asks a CPU's cache for those moments.
  template <int first = 0, int end = moment_count>
  TACET_FUNCTION void fetch(const Real* level) const {
    TACET_LOOP
    for (int lane = 0; lane < lane_count<T>; ++lane) {
      TACET_UNROLL
      for (int m = first; m < end; ++m) fetch_bytes(level + at_[lane] + m * row_length, 1);
    }
  }

 private:
  std::int64_t at_[lane_count<T>];
};

}  // namespace tacet
