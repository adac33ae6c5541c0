#pragma once

#include "server/cockpits/registry.hpp"
#include "tests/server/simulation/story.hpp"

namespace bioconaid::simulation {

/// One simulator with its sensor, its students and its instructor. It knows what really happens, and checks the
/// server's answers against that. Its dice are its own, so that it does the same with or without other seats.
class Seat {
 public:
  Seat(int number, std::uint32_t seed, Story& story);

  /// Connects the sensor and opens the cockpit on a server that has just started.
  void join(server::CockpitRegistry& registry);
  /// Lets go of a server that is stopping.
  void leave();
  /// Does this step's deeds.
  void act();
  /// Throws std::logic_error if the cockpit breaks a rule. `disk_bad_s` is how long the disk has been full or hung.
  void check(double disk_bad_s);
  /// The same for what reaches the disk, in a sortie of this subject.
  void check_stored(const std::string& subject, const sortie::Tick& tick) const;
  void check_stored(const std::string& subject, std::span<const float> raw_emg) const;

  const std::string name;
  std::uint64_t samples_delivered = 0;  ///< While some cockpit had the sensor.
  std::vector<models::Command> commands;

 private:
  enum class Host { normal, stuck, frame_step, milliseconds, stalled, held_up, paused, two_streams, count };
  enum class Sensor { normal, trickle, half_rate, silent, batches, count };
  enum class Credit { none, either, full };

  void open();
  void instruct();
  void run_sensor();
  void run_host();
  void send(models::Frame frame, std::uintptr_t sender = 1);
  [[nodiscard]] bool has_name() const { return cockpit_->controls.name() == name; }
  [[nodiscard]] double seconds_since(int step) const { return (story_.step - step) * step_s; }
  void check_credit(Credit credit, double emg_v, int step) const;

  Story& story_;
  Dice dice_;
  server::ClockKind clock_;
  server::CockpitRegistry* registry_ = nullptr;
  std::shared_ptr<server::Cockpit> cockpit_;
  std::shared_ptr<emg::Feed> feed_;
  int opened_ = 0;

  Host host_ = Host::normal;
  int host_since_ = 0;
  int host_until_ = 0;
  int unsure_until_ = 0;  ///< Frames up to this step may not get the EMG of their own time.
  int newest_frame_ = 0;
  double time_s_ = 0.0;
  double gz_ = 1.0;
  std::vector<models::Frame> held_up_;

  Sensor sensor_ = Sensor::normal;
  int sensor_since_ = 0;
  int sensor_until_ = 0;
  bool straining_ = false;
  int effort_since_ = 0;
  std::size_t next_sample_ = 0;
  std::vector<double> batch_;
  std::vector<Credit> credits_;  ///< What each step's straining is worth.

  bool off_ = false;
  int switched_ = -1000;
  int student_ = 0;
  bool calibrated_ = false;
  int calibration_changed_ = 0;
  std::optional<double> effect_;
};

}  // namespace bioconaid::simulation
