#pragma once

#include <KokkosBatched_LU_Decl.hpp>
#include <KokkosBatched_LU_Serial_Impl.hpp>
#include <KokkosBatched_Trsm_Decl.hpp>
#include <KokkosBatched_Vector.hpp>
#include <Kokkos_Core.hpp>
#include <type_traits>

#include "kernels/device/lanes.hpp"

namespace tacet {

/// A linear system of four equations in each lane, solved by Kokkos-Kernels' batched LU.
template <class T>
class SmallSystem {
  using Real = Scalar<T>;
  using Value = std::conditional_t<lane_count<T> == 1, Real,
                                   KokkosBatched::Vector<KokkosBatched::SIMD<Real>, lane_count<T>>>;
  template <class Shape>
  using View = Kokkos::View<Shape, Kokkos::LayoutLeft, Kokkos::AnonymousSpace,
                            Kokkos::MemoryTraits<Kokkos::Unmanaged>>;
  using Algorithm = KokkosBatched::Algo::Level3::Unblocked;
  static_assert(sizeof(Value) == sizeof(T));

 public:
  /// Does not pivot, which Newton's matrix, a weighted Gram matrix of the lattice, does not need.
  TACET_FUNCTION void factorize(const T (&columns)[4][4]) {
    __builtin_memcpy(static_cast<void*>(factors_), columns, sizeof(columns));
    KokkosBatched::SerialLU<Algorithm>::invoke(View<Value[4][4]>(factors_));
  }

  /// Turns the right-hand side into the solution.
  TACET_FUNCTION void solve(T (&side)[4]) {
    alignas(T) Value values[4];
    __builtin_memcpy(static_cast<void*>(values), side, sizeof(side));
    // Not SerialSolveLU, which takes no vectors in Kokkos-Kernels 3.4.
    substitute<KokkosBatched::Uplo::Lower, KokkosBatched::Diag::Unit>(values);
    substitute<KokkosBatched::Uplo::Upper, KokkosBatched::Diag::NonUnit>(values);
    __builtin_memcpy(side, values, sizeof(side));
  }

 private:
  template <class Triangle, class Diagonal>
  TACET_FUNCTION void substitute(Value (&side)[4]) {
    using Solve = KokkosBatched::SerialTrsm<KokkosBatched::Side::Left, Triangle,
                                            KokkosBatched::Trans::NoTranspose, Diagonal, Algorithm>;
    Solve::invoke(Real(1), View<Value[4][4]>(factors_), View<Value[4][1]>(side));
  }

  alignas(T) Value factors_[16];
};

}  // namespace tacet
