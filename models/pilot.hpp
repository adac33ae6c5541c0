#pragma once

#include <variant>

#include "models/command.hpp"
#include "models/frame.hpp"
#include "models/physiological/model.hpp"
#include "models/setup.hpp"

namespace bioconaid::models {

/// The instructor's switches that reach the body.
struct Switches {
  bool emg_feedback = true;  ///< Off, straining earns nothing.
  bool suit_failed = false;  ///< The suit and pressure breathing lose their supply.

  bool operator==(const Switches&) const = default;
};

/// A pilot with suit and valve. Live, replayed and embedded runs all come down to `step`, and the same setup and
/// inputs give the same bits. Only the constructor allocates.
class Pilot {
 public:
  explicit Pilot(const Setup& setup);

  /// Advances one tick. The signals must have passed `check`.
  const Command& step(const Signals& signals, const Switches& switches = {});

  /// Back to a rested pilot at 1 G.
  void reset();

  [[nodiscard]] const Command& command() const { return command_; }
  [[nodiscard]] const Setup& setup() const { return setup_; }
  /// A measured suit counts as worn only while the signals report its pressure.
  [[nodiscard]] bool wears_suit(const Signals& signals) const;

 private:
  /// All that changes from tick to tick.
  struct Body {
    using Model = std::variant<physiological::Model, classic::Model>;

    explicit Body(const Setup& setup);

    AntiGValve valve;
    IdealStrainer strainer;
    Model model;
  };

  Stimulus stimulus(const Signals& signals, const Switches& switches);

  Setup setup_;
  Body body_;
  Command command_;
};

}  // namespace bioconaid::models
