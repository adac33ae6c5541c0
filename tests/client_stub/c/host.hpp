#pragma once

#include <dlfcn.h>
#include <gmock/gmock.h>

#include <chrono>
#include <functional>
#include <thread>

#include "client_stub/c/include/bioconaid.h"
#include "tests/support/process.hpp"

namespace bioconaid::testing {

/// One of the C libraries, loaded as a simulator loads a plug-in.
class Library {
 public:
  explicit Library(const char* path) : handle_(dlopen(path, RTLD_NOW | RTLD_LOCAL), dlclose) {
    if (!handle_) throw std::runtime_error(dlerror());
  }

  template <typename Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(dlsym(handle_.get(), name));
  }

 private:
  std::unique_ptr<void, int (*)(void*)> handle_;
};

#define C_FUNCTION(library, name) (library).find<decltype(name)>(#name)

class TestServer {
 public:
  [[nodiscard]] const std::string& address() const { return address_; }
  Process& process() { return process_; }

 private:
  Process process_{{"serve", "--listen", "127.0.0.1:0", "--http", "off"}};
  std::string address_ = process_.await_log("listening on (\\S+)\\s");
};

inline bioconaid_frame frame_at(double time_s, double gz, std::uint32_t flags = 0) {
  return {.size = sizeof(bioconaid_frame), .flags = BIOCONAID_HAS_GZ | flags, .time_s = time_s, .gz = gz};
}

/// A simulator with one cockpit: on `server`, or in process without one.
class Host {
 public:
  explicit Host(std::vector<bioconaid_setting> settings = {}, const TestServer* server = nullptr)
      : library(server != nullptr ? BIOCONAID_REMOTE_LIBRARY : BIOCONAID_LOCAL_LIBRARY), remote_(server != nullptr) {
    if (remote_) settings.push_back({"server", server->address().c_str()});
    if (C_FUNCTION(library, bioconaid_open)(settings.data(), settings.size(), &cockpit, &error) != BIOCONAID_OK) {
      throw std::invalid_argument(error.message);
    }
  }
  ~Host() { C_FUNCTION(library, bioconaid_close)(cockpit); }
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

  int exchange(const bioconaid_frame& frame) {
    const int result = exchange_(cockpit, &frame, &reply, &error);
    if (result == BIOCONAID_OK) ++sent_;
    return result;
  }

  /// Leaves in `reply` the answer to this very frame. A server's is fetched by repeating the time stamp.
  void step(const bioconaid_frame& frame) {
    if (exchange(frame) != BIOCONAID_OK) throw std::invalid_argument(error.message);
    now_s = frame.time_s;
    if (!remote_) return;
    const auto limit = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    while (health().frames_answered < sent_) {
      if (std::chrono::steady_clock::now() > limit) throw std::runtime_error(health().problem);
      std::this_thread::sleep_for(std::chrono::microseconds(50));
    }
    exchange(frame);
  }

  /// Flies on at 10 frames a second, and returns every reply.
  std::vector<bioconaid_reply> hold(double gz, double seconds, std::uint32_t flags = 0) {
    std::vector<bioconaid_reply> replies;
    for (int i = 0; i < static_cast<int>(10 * seconds); ++i) {
      step(frame_at(now_s + 0.1, gz, flags));
      replies.push_back(reply);
    }
    return replies;
  }

  [[nodiscard]] bioconaid_health health() const {
    bioconaid_health health{.size = sizeof health};
    EXPECT_EQ(get_health_(cockpit, &health, nullptr), BIOCONAID_OK);
    return health;
  }

  Library library;
  bioconaid_cockpit* cockpit = nullptr;
  bioconaid_reply reply{.size = sizeof reply};
  bioconaid_error error{};
  double now_s = 0.0;

 private:
  decltype(bioconaid_exchange)* exchange_ = C_FUNCTION(library, bioconaid_exchange);
  decltype(bioconaid_get_health)* get_health_ = C_FUNCTION(library, bioconaid_get_health);
  bool remote_;
  std::uint64_t sent_ = 0;
};

inline bool changes_no_pixel(const bioconaid_reply& reply) {
  return reply.brightness_center == 1.0 && reply.brightness_side == 1.0 && reply.contrast_center == 1.0 &&
         reply.contrast_side == 1.0 && reply.saturation == 1.0 && reply.acuity == 1.0 && reply.redness == 0.0 &&
         reply.tunnel_opacity == 0.0;
}

}  // namespace bioconaid::testing
