#pragma once

#include <memory>

#include "server/cockpits/registry.hpp"

namespace bioconaid::server {

/// The thread that ticks a registry's wall-clock cockpits, on an Asio timer with absolute deadlines.
class Ticker {
 public:
  /// `prepare` runs first on the new thread, to set its priority.
  explicit Ticker(CockpitRegistry& registry, const std::function<void()>& prepare = {});
  ~Ticker();
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;

 private:
  class Thread;
  std::unique_ptr<Thread> thread_;
};

}  // namespace bioconaid::server
