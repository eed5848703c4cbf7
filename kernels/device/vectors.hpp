#pragma once

#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#if defined(__SSE2__)
#include <immintrin.h>
#endif

#include "kernels/device/function.hpp"

namespace tacet {

#if defined(__AVX512F__)
inline constexpr int vector_bytes = 64;
#elif defined(__AVX__)
inline constexpr int vector_bytes = 32;
#else
inline constexpr int vector_bytes = 16;
#endif

/// The CPU's widest vector of `Real`, as a GCC vector type, on which node functions run as they
/// are.
template <class Real>
struct Vectors {
  using Bits = std::conditional_t<sizeof(Real) == 8, std::int64_t, std::int32_t>;
  using Vector __attribute__((vector_size(vector_bytes))) = Real;
  using Mask __attribute__((vector_size(vector_bytes))) = Bits;
  using Unaligned __attribute__((vector_size(vector_bytes), aligned(sizeof(Real)))) = Real;
  static constexpr int width = vector_bytes / sizeof(Real);
  static constexpr unsigned all_lanes = (1U << width) - 1;

  TACET_FUNCTION static Vector load(const Real* from) {
    return *reinterpret_cast<const Unaligned*>(from);
  }
  TACET_FUNCTION static Vector aligned(const Real* from) {
    return *reinterpret_cast<const Vector*>(from);
  }
  /// `to` is aligned.
  TACET_FUNCTION static void store(Real* to, Vector value) {
    *reinterpret_cast<Vector*>(to) = value;
  }

  /// As `store`, but past the caches where the CPU can: it need not read the line first. Whole
  /// lines must be written in turn, and `finish_streaming` called before another thread reads them.
  TACET_FUNCTION static void stream(Real* to, Vector value) {
#if defined(__AVX512F__)
    _mm512_stream_si512(reinterpret_cast<__m512i*>(to), reinterpret_cast<__m512i>(value));
#elif defined(__AVX__)
    _mm256_stream_si256(reinterpret_cast<__m256i*>(to), reinterpret_cast<__m256i>(value));
#elif defined(__SSE2__)
    _mm_stream_si128(reinterpret_cast<__m128i*>(to), reinterpret_cast<__m128i>(value));
#else
    store(to, value);
#endif
  }
  TACET_FUNCTION static void finish_streaming() {
#if defined(__SSE2__)
    _mm_sfence();
#endif
  }

  /// The lanes from `first` on of two aligned vectors that are laid end to end.
  template <int first>
  TACET_FUNCTION static Vector window(const Real* low, const Real* high) {
    return window<first>(reinterpret_cast<Mask>(aligned(low)),
                         reinterpret_cast<Mask>(aligned(high)),
                         std::make_integer_sequence<int, width>());
  }

  /// True in the lanes whose bit is set.
  TACET_FUNCTION static Mask lanes(unsigned bits) {
    Mask each{};
    TACET_UNROLL
    for (int lane = 0; lane < width; ++lane) each[lane] = Bits{1} << lane;
    return (each & static_cast<Bits>(bits)) != 0;
  }

  TACET_FUNCTION static bool all(Mask mask) {
    Bits common = -1;
    TACET_UNROLL
    for (int lane = 0; lane < width; ++lane) common &= mask[lane];
    return common != 0;
  }

 private:
  /// On integers, for which compilers know the shortest way.
  template <int first, int... lane>
  TACET_FUNCTION static Vector window(Mask low, Mask high, std::integer_sequence<int, lane...>) {
#if defined(__clang__)
    return reinterpret_cast<Vector>(__builtin_shufflevector(low, high, (first + lane)...));
#else
    return reinterpret_cast<Vector>(__builtin_shuffle(low, high, Mask{(first + lane)...}));
#endif
  }
};

/// While it lives, this thread treats subnormal numbers as zero. The tails of a wave in still
/// fluid are full of them, and some CPUs take a hundred cycles over each.
class FlushSubnormals {
#if defined(__SSE2__)
 public:
  FlushSubnormals() { _mm_setcsr(saved_ | flush_to_zero | denormals_are_zero); }
  FlushSubnormals(const FlushSubnormals&) = delete;
  FlushSubnormals& operator=(const FlushSubnormals&) = delete;
  ~FlushSubnormals() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned flush_to_zero = 0x8000;
  static constexpr unsigned denormals_are_zero = 0x0040;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace tacet
