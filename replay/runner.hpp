#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "client_stub/link.hpp"
#include "models/pilot.hpp"

namespace bioconaid::replay {

/// One tick of a replay, with what the instructor did just before it.
struct Step {
  models::Frame frame;
  models::Switches switches;
  bool reset = false;
  std::optional<models::Command> recorded;  ///< What a sortie holds for this tick.
};

/// Takes steps through the models, in this process or on a server. Each step's command comes to `OnRow` in order, but
/// perhaps only during a later call.
class Runner {
 public:
  using OnRow = std::function<void(const Step&, const models::Command&)>;

  virtual ~Runner() = default;
  virtual void run(const Step& step) = 0;
  /// A rested pilot with new settings.
  virtual void configure(const models::Setup& setup) = 0;
  /// Delivers every row that is still to come.
  virtual void drain() = 0;
};

std::unique_ptr<Runner> local_runner(const models::Setup& setup, Runner::OnRow on_row);

/// The link must be connected to a cockpit, and outlive the runner.
std::unique_ptr<Runner> server_runner(client::Link& link, Runner::OnRow on_row);

}  // namespace bioconaid::replay
