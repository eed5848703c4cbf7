#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <vector>

#include "kernels/boundary/wall_law.hpp"
#include "kernels/device/vectors.hpp"
#include "kernels/lists/gather.hpp"

namespace tacet {
namespace {

template <class Real>
class Lanes : public testing::Test {};
using Precisions = testing::Types<float, double>;
TYPED_TEST_SUITE(Lanes, Precisions);

TYPED_TEST(Lanes, GatherAndScatterMoveEachNumberToItsPlace) {
  using T = typename Vectors<TypeParam>::Vector;
  constexpr int count = 19;
  struct Item {
    TypeParam values[count];
  };
  std::vector<Item> from(3 * lane_count<T>);
  std::vector<Item> to(from.size());
  TypeParam next = 1;
  for (Item& item : from) {
    for (TypeParam& value : item.values) value = next++;
  }
  const auto index = from_lanes<Index<T>>([](int lane) { return 3 * (lane ^ 1); });
  T values[count];
  gather<count, T>(items<TypeParam>(from.data(), index), [&](int k, T v) { values[k] = v; });
  scatter<count, T>(items<TypeParam>(to.data(), index), [&](int k) { return values[k]; });
  for (int k = 0; k < count; ++k) {
    for (int lane = 0; lane < lane_count<T>; ++lane) {
      EXPECT_EQ(in_lane(values[k], lane), from[index[lane]].values[k]);
    }
    for (std::size_t n = 0; n < to.size(); ++n) {
      EXPECT_EQ(to[n].values[k], n % 3 == 0 ? from[n].values[k] : 0);
    }
  }
}

TYPED_TEST(Lanes, LogarithmAndWallLawEqualThoseOfOneNumber) {
  using Real = TypeParam;
  using T = typename Vectors<Real>::Vector;
  constexpr Real rounding = 8 * std::numeric_limits<Real>::epsilon();
  std::mt19937 random(6);
  const auto between = [&](double low, double high) {
    std::uniform_real_distribution<double> power(low, high);
    return from_lanes<T>([&](int) { return static_cast<Real>(std::pow(10, power(random))); });
  };
  for (int trial = 0; trial < 200; ++trial) {
    const T x = between(-20, 20);
    const T speed = between(-5, -1);
    const T viscosity = between(-7, -2);
    const T gradient = between(-9, -3) - Real(1e-6);
    const T friction = afzal_friction(speed, splat<T>(2), viscosity, gradient);
    for (int lane = 0; lane < lane_count<T>; ++lane) {
      const Real exact = std::log(x[lane]);
      EXPECT_NEAR(in_lane(logarithm(x), lane), exact, rounding * std::abs(exact));
      const Real one = afzal_friction<Real>(speed[lane], 2, viscosity[lane], gradient[lane]);
      EXPECT_NEAR(in_lane(friction, lane), one, 100 * rounding * one);
    }
  }
}

}  // namespace
}  // namespace tacet
