#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "lib/formats/profile.hpp"
#include "lib/formats/signal.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::formats {

using ::testing::AllOf;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using testing::ScratchFolder;
using testing::shared_data;
using Points = std::vector<std::pair<double, double>>;

struct WholeProfile {
  std::vector<ProfileRow> rows;
  Points points;  ///< Time and G.
  std::string notes;
};

inline std::string joined(const Notes& notes) {
  std::string text;
  for (const std::string& note : notes) text += note + "\n";
  return text;
}

inline WholeProfile read_all(ProfileReader reader) {
  WholeProfile whole;
  while (const auto row = reader.next()) {
    whole.rows.push_back(*row);
    whole.points.emplace_back(row->time_s, row->gz);
  }
  whole.notes = joined(reader.notes());
  return whole;
}

inline WholeProfile profile_of(std::string_view text, const ProfileOptions& options = {}) {
  return read_all(parse_profile(text, "in.csv", options));
}

inline Recording signals_of(std::string_view bytes, const SignalOptions& options = {}) {
  return parse_signals(bytes, "in.txt", options);
}

/// The message with which `read` refuses its input.
template <typename Read>
std::string refusal(Read read) {
  try {
    read();
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "nothing was refused";
}

inline std::string profile_refusal(std::string_view text, const ProfileOptions& options = {}) {
  return refusal([&] { profile_of(text, options); });
}

inline std::string signals_refusal(std::string_view bytes, const SignalOptions& options = {}) {
  return refusal([&] { signals_of(bytes, options); });
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace bioconaid::formats
