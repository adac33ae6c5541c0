#include "lib/formats/text.hpp"

#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

using namespace std::string_view_literals;

TEST(Text, EveryEncodingAndLineEndGivesTheSameText) {
  for (const std::string_view bytes : {
           "a = 5°\nb\n"sv,
           "\xEF\xBB\xBF"
           "a = 5°\r\nb"sv,
           "a = 5\xB0\rb\r"sv,
           "a = 5°\r\r\nb\r\n"sv,
           "\xFF\xFE"
           "a\0 \0=\0 \0"
           "5\0\xB0\0\r\0\n\0b\0"sv,
           "\xFE\xFF\0a\0 \0=\0 \0"
           "5\0\xB0\0\n\0b"sv,
           "a\0 \0=\0 \0"
           "5\0\xB0\0\n\0b\0"sv,
       }) {
    EXPECT_EQ(decode_text(bytes, "in"), "a = 5°\nb\n") << ::testing::PrintToString(bytes);
  }
}

TEST(Text, GuessedCodePageIsNoted) {
  Notes notes;
  const std::string_view russian =
      "\xCF\xE5\xF0\xE5\xE3\xF0\xF3\xE7\xEA\xE0 \xEF\xF0\xE8 \xE2\xFB\xEF\xEE\xEB\xED\xE5\xED\xE8\xE8 "
      "\xE2\xE8\xF0\xE0\xE6\xE0";
  EXPECT_EQ(decode_text(russian, "in", "", &notes), "Перегрузка при выполнении виража\n");
  EXPECT_THAT(joined(notes), AllOf(HasSubstr("1251"), HasSubstr("--encoding")));
}

TEST(Text, NamedEncodingWins) {
  EXPECT_EQ(decode_text("\xE9", "in", "windows-1251"), "й\n");
  EXPECT_THAT(refusal([] { decode_text("\xE9z", "in", "utf-8"); }), HasSubstr("not valid utf-8"));
  EXPECT_THAT(refusal([] { decode_text("a", "in", "klingon"); }), HasSubstr("--encoding klingon is unknown"));
}

TEST(Text, LineEndsSurviveTheEdgeOfABuffer) {
  for (std::size_t length = 65533; length < 65538; ++length) {
    const std::string line(length, 'x');
    EXPECT_TRUE(decode_text(line + "\r\ny", "in") == line + "\ny\n") << length;
  }
}

TEST(Text, WhatIsNoTextFileIsRefusedByName) {
  const ScratchFolder folder;
  EXPECT_THAT(refusal([&] { read_text(folder.path() / "none.toml"); }), HasSubstr("none.toml: cannot open"));
  EXPECT_THAT(refusal([&] { read_text(folder.path()); }), HasSubstr("is a folder"));
  EXPECT_THAT(refusal([] { decode_text("first line\nab\0cd\n"sv, "in"); }), HasSubstr("in:2: holds binary data"));
}

}  // namespace
}  // namespace bioconaid::formats
