#pragma once

#include <cstdint>

#include "kernels/device/fetch.hpp"
#include "kernels/device/function.hpp"
#include "kernels/device/lanes.hpp"

// A list is stored in batches of nodes of one kind. A batch is a structure of arrays: each field of
// a `Record` holds a number for each of its nodes. A CPU takes a batch as one vector, and a GPU as
// one warp with coalesced loads.
namespace tacet {

inline constexpr int gpu_batch_width = 32;

/// Entries of a `Record`, whose fields are all of type `T` or `Index<T>`, in device memory.
template <template <class> class Record, class Real>
struct Columns {
  const Real* words = nullptr;
};

/// Some entries of such columns.
struct Entries {
  int first = 0;
  int end = 0;

  TACET_FUNCTION bool empty() const { return first == end; }
};

/// What the nodes of a batch have in common. Lanes beyond `nodes` repeat the last one.
template <class Kind>
struct BatchHead {
  int nodes = 0;
  Kind kind;
};

struct OneKind {};

/// Has one entry for each batch.
template <template <class> class Record, class Kind, class Real>
struct List {
  Columns<Record, Real> columns;
  const BatchHead<Kind>* heads = nullptr;
  int count = 0;  // of batches
  int width = 0;
};

/// The part of a batch that one call of a kernel works on.
template <class T>
struct Batch {
  using Real = Scalar<T>;
  int number;
  int lane;  // of a GPU's thread

  template <template <class> class Record>
  TACET_FUNCTION decltype(auto) read(const Columns<Record, Real>& columns, int entry) const {
    if constexpr (lane_count < T >> 1) {
      // Entries are read in turn.
      constexpr int ahead = 1024 / sizeof(Record<T>) + 1;
      const Record<T>* record = reinterpret_cast<const Record<T>*>(columns.words) + entry;
      fetch_bytes(record + ahead, sizeof(*record));
      return *record;
    } else {
      constexpr int size = sizeof(Record<T>) / sizeof(Real);
      const Real* first = columns.words + std::int64_t{entry} * size * gpu_batch_width + lane;
      Real words[size];
      TACET_UNROLL
      for (int k = 0; k < size; ++k) words[k] = first[std::int64_t{k} * gpu_batch_width];
      Record<T> record;
      __builtin_memcpy(&record, words, sizeof(record));
      return record;
    }
  }

  template <template <class> class Record, class Kind>
  TACET_FUNCTION decltype(auto) read(const List<Record, Kind, Real>& list) const {
    return read(list.columns, number);
  }

  template <template <class> class Record, class Kind>
  TACET_FUNCTION const Kind& kind(const List<Record, Kind, Real>& list) const {
    return list.heads[number].kind;
  }
};

}  // namespace tacet
