#pragma once

#include <cmath>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "kernels/device/function.hpp"

// Node functions work on a type `T` that is a number on a GPU, and on a CPU a vector with a node in
// each lane. Arithmetic, comparisons and `? :` serve both as they are. This is the rest.
namespace tacet {

template <class T, class = void>
struct ScalarOf {
  using Type = T;
  using Integer = std::conditional_t<sizeof(T) == 8, std::int64_t, std::int32_t>;
};
template <class T>
struct ScalarOf<T, std::void_t<decltype(std::declval<T>()[0])>> {
  using Type = std::decay_t<decltype(std::declval<T>()[0])>;
  using Integer = decltype(std::declval<T>() < Type{});
};

/// The number type of `T`.
template <class T>
using Scalar = typename ScalarOf<T>::Type;

/// An integer in each lane of `T`, as wide as its number.
template <class T>
using Index = typename ScalarOf<T>::Integer;

template <class T>
inline constexpr int lane_count = std::is_arithmetic_v<T> ? 1 : sizeof(T) / sizeof(Scalar<T>);

template <class T>
TACET_FUNCTION Scalar<T> in_lane(const T& value, [[maybe_unused]] int lane) {
  if constexpr (lane_count<T> == 1) {
    return value;
  } else {
    return value[lane];
  }
}

template <class T, class Number>
TACET_FUNCTION T splat(Number value) {
  return static_cast<Scalar<T>>(value) - T{};
}

template <class Mask>
TACET_FUNCTION bool any_lane(const Mask& mask) {
  if constexpr (lane_count<Mask> == 1) {
    return mask;
  } else {
    std::uint64_t words[sizeof(Mask) / 8];
    __builtin_memcpy(words, &mask, sizeof(Mask));
    std::uint64_t all = 0;
    for (const std::uint64_t word : words) all |= word;
    return all != 0;
  }
}

template <class T, class Value, int... lane>
TACET_FUNCTION T from_lanes(const Value& value, std::integer_sequence<int, lane...>) {
  return T{value(lane)...};
}
/// The numbers `value(lane)`.
template <class T, class Value>
TACET_FUNCTION T from_lanes(const Value& value) {
  return from_lanes<T>(value, std::make_integer_sequence<int, lane_count<T>>());
}

template <class T>
TACET_FUNCTION T larger(T a, T b) {
  return a > b ? a : b;
}

template <class T>
TACET_FUNCTION T square_root(T x) {
  return from_lanes<T>([&](int lane) { return std::sqrt(in_lane(x, lane)); });
}

/// Of positive, normal numbers. The C library has it for vectors on few systems.
template <class T>
TACET_FUNCTION T logarithm(T x) {
  if constexpr (lane_count<T> == 1) {
    x = std::log(x);
  } else {
    using Real = Scalar<T>;
    constexpr bool is_double = sizeof(Real) == 8;
    constexpr int fraction_bits = is_double ? 52 : 23;
    // x = 2^power·m with m between √½ and √2, where the series of ln m = 2 artanh s is short.
    const auto bits = reinterpret_cast<Index<T>>(x);
    const Index<T> power =
        (bits - reinterpret_cast<Index<T>>(splat<T>(std::sqrt(0.5)))) >> fraction_bits;
    const T m = reinterpret_cast<T>(bits - (power << fraction_bits));
    const T s = (m - Real(1)) / (m + Real(1));
    T series{};
    TACET_UNROLL
    for (int k = is_double ? 19 : 9; k > 0; k -= 2) series = series * (s * s) + Real(2.0 / k);
    x = s * series + __builtin_convertvector(power, T) * Real(std::log(2.0));
  }
  return x;
}

}  // namespace tacet
