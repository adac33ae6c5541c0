#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "client_stub/link.hpp"
#include "models/pilot.hpp"

namespace bioconaid::replay {

/// One tick of a replay, with what the instructor did just before it.
struct Step {
  double time_s = 0.0;  ///< The time of its row. After a gap in a sortie, this is ahead of the frame's time.
  models::Frame frame;
  models::Switches switches;
  bool reset = false;
  std::optional<models::Command> recorded;  ///< What a sortie holds for this tick.
};

/// Sends steps to a cockpit on a server. Each step's command comes to `OnRow` in order, but perhaps in a later call.
class ServerRunner {
 public:
  using OnRow = std::function<void(const Step&, const models::Command&)>;

  /// The link must be connected to a cockpit, and outlive the runner.
  ServerRunner(client::Link& link, OnRow on_row) : link_(link), on_row_(std::move(on_row)) {}

  void run(const Step& step);
  /// Starts a rested pilot with new settings.
  void configure(const models::Setup& setup);
  /// Delivers every row that is still to come.
  void drain();

 private:
  void take_answer();

  client::Link& link_;
  OnRow on_row_;
  models::Switches switches_;
  std::deque<Step> unanswered_;
};

}  // namespace bioconaid::replay
