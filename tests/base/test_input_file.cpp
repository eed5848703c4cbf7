#include <gtest/gtest.h>

#include <cstdint>
#include <string>

#include "base/error.hpp"
#include "base/input_file.hpp"
#include "support/input_files.hpp"

namespace tacet::test {
namespace {

/// Longer than one chunk of the unpacker.
std::string numbers() {
  std::string text;
  for (int i = 0; i < 30'000; ++i) text += std::to_string(i) + '\n';
  return text;
}

testing::AssertionResult is_refused(const std::string& bytes, const std::string& cause,
                                    std::uint64_t max_bytes = 1 << 30) {
  try {
    file_of(bytes, "part.gz", max_bytes);
  } catch (const InputError& error) {
    return testing::IsSubstring("cause", "message", "part.gz: " + cause, error.what());
  }
  return testing::AssertionFailure() << "accepted";
}

TEST(InputFile, GivesTheSameContentPackedOrNot) {
  const std::string text = numbers();
  const std::string two_members = gzipped(text.substr(0, 999)) + gzipped(text.substr(999));
  for (const std::string& bytes :
       {text, gzipped(text), two_members, gzipped(text) + std::string(512, '\0')}) {
    InputFile file = file_of(bytes, "numbers");
    EXPECT_EQ(file.size(), text.size());
    EXPECT_EQ(file.text(text.size()), text);
    std::string piece(20, '\0');
    file.rewound().seekg(100'000).read(piece.data(), 20);
    EXPECT_EQ(piece, text.substr(100'000, 20));
  }
}

TEST(InputFile, RefusesEveryTruncationAndAWrongChecksum) {
  std::string packed = gzipped(numbers().substr(0, 200));
  for (std::size_t size = 3; size < packed.size(); ++size) {
    EXPECT_TRUE(is_refused(packed.substr(0, size), "the gzip file is truncated")) << size;
  }
  EXPECT_TRUE(is_refused(packed + "trailing text", "the gzip file is corrupt"));
  packed[packed.size() - 6] ^= 1;
  EXPECT_TRUE(is_refused(packed, "the gzip file is corrupt"));
}

TEST(InputFile, HoldsItsLimitsAfterUnpacking) {
  const std::string text = numbers();
  EXPECT_TRUE(is_refused(gzipped(text), "unpacks to more than the limit", text.size() - 1));
  const std::string megabyte = gzipped(std::string(1 << 20, ' '));
  std::string bomb;
  for (int i = 0; i < 900; ++i) bomb += megabyte;
  EXPECT_TRUE(is_refused(bomb, "unpacks to more than the limit of 200 times"));
}

}  // namespace
}  // namespace tacet::test
