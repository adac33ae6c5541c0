#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sqlite3.h>

#include "tests/sortie/test_flight.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::sortie {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using testing::TestFlight;
using testing::ticks_of;

class Sorties : public ::testing::Test {
 protected:
  testing::ScratchFolder scratch;
  Archive archive{scratch.path() / "data"};
};

/// Runs SQL on a file, apart from the code under test, and returns the first value that comes back.
inline std::string sql(const std::filesystem::path& path, const char* statement) {
  sqlite3* database = nullptr;
  std::string value;
  sqlite3_open(path.c_str(), &database);
  const auto keep = [](void* into, int, char** values, char**) {
    *static_cast<std::string*>(into) = values[0];
    return 0;
  };
  if (sqlite3_exec(database, statement, keep, &value, nullptr) != SQLITE_OK) value = sqlite3_errmsg(database);
  sqlite3_close(database);
  return value;
}

inline auto refuses_with(const std::string& words) {
  return ::testing::ThrowsMessage<std::invalid_argument>(HasSubstr(words));
}

}  // namespace bioconaid::sortie
