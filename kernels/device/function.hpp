#pragma once

// Node functions carry these marks instead of Kokkos' own, so that host code and tests can use
// them without paying for the Kokkos headers.
#if defined(__CUDACC__) || defined(__HIPCC__)
#define TACET_FUNCTION __host__ __device__ inline
#else
#define TACET_FUNCTION __attribute__((always_inline)) inline
#endif

// Loops over populations and moments must unroll for their arrays to stay in registers.
#if defined(__CUDA_ARCH__) || defined(__clang__)
#define TACET_UNROLL _Pragma("unroll")
#elif defined(__CUDACC__)
#define TACET_UNROLL
#else
#define TACET_UNROLL _Pragma("GCC unroll 19")
#endif

// A long loop that a CPU runs better as it stands, and a GPU unrolled.
#if defined(__CUDACC__) || defined(__HIPCC__)
#define TACET_LOOP TACET_UNROLL
#else
#define TACET_LOOP _Pragma("GCC unroll 1")
#endif
