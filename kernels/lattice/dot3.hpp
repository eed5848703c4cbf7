#pragma once

#include "kernels/device/function.hpp"

namespace tacet {

template <class A, class B>
TACET_FUNCTION A dot3(const A* a, const B* b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

}  // namespace tacet
