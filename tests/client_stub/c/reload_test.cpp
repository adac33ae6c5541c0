#include "bioconaid/v1/frame.pb.h"
#include "tests/client_stub/c/host.hpp"

namespace bioconaid::testing {
namespace {

TEST(CReload, TheRemoteLibraryComesAndGoesBesideTheHostsOwnCopyOfItsProtos) {
  const TestServer server;
  v1::Frame own;
  own.set_gz(3.0);
  for (int load = 0; load < 3; ++load) {
    ASSERT_EQ(own.ShortDebugString(), "gz: 3");  // By reflection, so from the registry that a clash would break.
    Host host({}, &server);
    EXPECT_EQ(host.hold(9.0, 12.0).back().state, BIOCONAID_STATE_GLOC);
  }
  EXPECT_EQ(own.ShortDebugString(), "gz: 3");
}

TEST(CReload, TheLocalLibraryLeavesNothingMapped) {
  for (int load = 0; load < 3; ++load) {
    {
      Host host;
      EXPECT_EQ(host.exchange(frame_at(0.0, 99.0)), BIOCONAID_ERROR_INVALID);
      EXPECT_EQ(host.hold(9.0, 12.0).back().state, BIOCONAID_STATE_GLOC);
    }
    EXPECT_EQ(dlopen(BIOCONAID_LOCAL_LIBRARY, RTLD_NOW | RTLD_NOLOAD), nullptr);
  }
}

}  // namespace
}  // namespace bioconaid::testing
