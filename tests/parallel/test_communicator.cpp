#include <gtest/gtest.h>

#include <numeric>
#include <vector>

#include "base/error.hpp"
#include "parallel/communicator.hpp"
#include "parallel/messages.hpp"

namespace tacet {
namespace {

TEST(MpiCommunicator, AnErrorOnOneRankReachesAll) {
  const Communicator ranks = Communicator::world();
  const auto fail_on_last = [&](auto error) {
    ranks.together([&] {
      if (ranks.rank() == ranks.size() - 1) throw error;
    });
  };
  EXPECT_THROW(fail_on_last(InputError("bad")), InputError);
  EXPECT_THROW(fail_on_last(DivergenceError("lost")), DivergenceError);
}

TEST(MpiCommunicator, CountsAreSixtyFourBit) {
  const Communicator ranks = Communicator::world();
  constexpr std::int64_t large = (std::int64_t{1} << 40) + 1;
  EXPECT_EQ(ranks.sum(large), large * ranks.size());
  EXPECT_EQ(ranks.sum_below(large), large * ranks.rank());
}

TEST(MpiMessages, LongOnesArriveWholeInPieces) {
  const Communicator ranks = Communicator::world();
  const int before = (ranks.rank() + ranks.size() - 1) % ranks.size();
  std::vector<int> sent(1000);
  std::vector<int> expected(1000);
  std::vector<int> received(1000);
  std::iota(sent.begin(), sent.end(), ranks.rank());
  std::iota(expected.begin(), expected.end(), before);
  Messages messages(ranks, 1, 77);
  messages.receive(before, received.data(), received.size() * sizeof(int));
  messages.send((ranks.rank() + 1) % ranks.size(), sent.data(), sent.size() * sizeof(int));
  messages.wait();
  EXPECT_EQ(received, expected);
}

}  // namespace
}  // namespace tacet
