#pragma once

#include <memory>
#include <stdexcept>

#include "client_stub/client.hpp"
#include "models/settings/settings.hpp"

namespace bioconaid::c {

/// The C functions return BIOCONAID_ERROR_UNSUPPORTED for this, and BIOCONAID_ERROR_INVALID for std::invalid_argument.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline double steady_time_s() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// A simulated pilot, either in this process or on a server.
class Cockpit {
 public:
  virtual ~Cockpit() = default;

  /// The frame must have passed models::check.
  virtual models::Reply exchange(const models::Frame& frame) = 0;
  virtual void send(const models::Frame& frame) = 0;
  virtual client::Received receive(std::chrono::microseconds budget) = 0;
  virtual void reset() = 0;
  [[nodiscard]] virtual client::Health health() const = 0;
};

/// Opens a cockpit with the settings that bioconaid.h describes.
std::unique_ptr<Cockpit> open_cockpit(const models::SettingList& settings);

std::unique_ptr<Cockpit> open_in_process(const client::CockpitOptions& options);

/// This is where the two libraries differ: one has on_server.cpp, and the other no_server.cpp.
std::unique_ptr<Cockpit> open_on_server(const client::Endpoint& endpoint, const client::CockpitOptions& options);

}  // namespace bioconaid::c
