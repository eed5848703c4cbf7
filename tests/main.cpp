// The main function of the tests that need MPI or Kokkos.

#include <gtest/gtest.h>

#include "solver/runtime.hpp"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const tacet::Runtime runtime(argc, argv);
  return RUN_ALL_TESTS();
}
