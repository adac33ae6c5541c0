#pragma once

#include <gmock/gmock.h>

#include <stdexcept>

/// The statement throws std::invalid_argument, whose message holds the words.
#define EXPECT_REFUSAL(statement, words) \
  EXPECT_THAT([&] { (void)(statement); }, ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr(words)))
