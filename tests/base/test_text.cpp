#include "base/text.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"
#include "base/text_file.hpp"

namespace tacet {
namespace {

using namespace std::string_literals;

TEST(DecodeText, GivesTheSameTextFromEveryEncoding) {
  for (const std::string& bytes : {
           "x\n\xe2\x82\xac\n"s,
           "\xef\xbb\xbfx\r\n\xe2\x82\xac\r\n"s,
           "x\r\xe2\x82\xac\r\x1a"s,
           "x\r\n\x80\r\n"s,
           "\xff\xfex\0\n\0\xac\x20\n\0"s,
           "\xfe\xff\0x\0\n\x20\xac\0\n"s,
           "x\0\n\0\xac\x20\n\0"s,
           "\0x\0\n\x20\xac\0\n"s,
           "\xff\xfe\0\0x\0\0\0\n\0\0\0\xac\x20\0\0\n\0\0\0"s,
       }) {
    EXPECT_EQ(decode_text(bytes, "f").text, "x\n\u20ac\n");
  }
}

TEST(DecodeText, SaysWhenItGuessedTheCodePage) {
  EXPECT_FALSE(decode_text("\xc2\xb5", "f").code_page_guessed);
  EXPECT_TRUE(decode_text("\xb5", "f").code_page_guessed);
  EXPECT_TRUE(decode_text("\x81\x40", "f").code_page_guessed);
}

TEST(DecodeText, RefusesWhatIsNotText) {
  EXPECT_THROW(decode_text("\xff\xfex\0y"s, "f"), InputError);
  EXPECT_THROW(decode_text("binary\0data"s, "f"), InputError);
  EXPECT_THROW(decode_text("PK\x03\x04", "f"), InputError);
  EXPECT_THROW(read_text_file("/no/such/file", 100), InputError);
}

TEST(Text, ParsesWholeFiniteNumbersOnly) {
  EXPECT_EQ(parse_real("+1.5e-3"), 1.5e-3);
  EXPECT_EQ(parse_real("-.5"), -0.5);
  for (const char* text : {"", "+", "+-1", "1,5", "1.5m", "nan", "inf", "1e999", "0x10"}) {
    EXPECT_FALSE(parse_real(text)) << text;
  }
}

TEST(Text, SuggestsTheNearestWord) {
  const std::vector<std::string> words{"density", "viscosity", "velocity", "sound_speed"};
  EXPECT_EQ(suggestion("viscocity", words), "; did you mean 'viscosity'?");
  EXPECT_EQ(suggestion("kinematic_viscosity", words), "; did you mean 'viscosity'?");
  EXPECT_EQ(suggestion("temperature", words), "");
}

TEST(Text, QuotesOnOneLineAndCutsBetweenCharacters) {
  EXPECT_EQ(in_quotes("a\nb\x1b"), "'a b '");
  const std::string start(79, 'a');
  EXPECT_EQ(in_quotes(start + "\u00b5"), "'" + start + "...'");
}

}  // namespace
}  // namespace tacet
