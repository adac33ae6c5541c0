#pragma once

#include "server/cockpits/emg_input.hpp"
#include "server/cockpits/start.hpp"

namespace bioconaid::server {

/// The record of a calibration, for the sortie.
sortie::Action calibration_action(const emg::Calibration& calibration, const std::string& who);

enum class Switch { effect, emg_feedback, suit_failed, paused };

/// What the instructor does to a cockpit. What should outlive it goes into the memory.
/// Any thread may call anything; `who` goes into the sortie with each action.
class Controls {
 public:
  struct Chosen {
    std::shared_ptr<const models::SettingList> settings;
    Subject subject;
    std::string mark;
    std::string name;      ///< It differs from the plan's while a namesake has that.
    std::string restored;  ///< See Start.
  };

  /// All of these must outlive the controls.
  struct Parts {
    const CockpitPlan& plan;
    Flight& flight;
    EmgInput& emg;
    SignalRecorder& signals;
    CockpitMemory& memory;
    const StartSortie& start_sortie;
  };

  Controls(const Parts& parts, const Start& start, Instant now);

  void reset(const std::string& who);
  void set(Switch which, bool on, const std::string& who, Instant now);
  /// New settings start a rested pilot. Another person starts another sortie, without the calibration. Giving a name to
  /// a subject who had none does not. Throws std::invalid_argument for a bad setting or a new tick rate.
  void configure(const models::SettingList& changes, const std::string& who,
                 const std::optional<Subject>& subject = std::nullopt);
  /// Records and remembers the calibration that the cockpit's EMG has just been given.
  void keep_calibration(const emg::Calibration& calibration, const std::string& who);
  void mark(const std::string& text, const std::string& who);
  void track(std::optional<double> commanded_v, const std::string& who);

  /// Gives up the name to a namesake, and flies on under this one.
  void rename(const std::string& name);
  /// Takes over the plan's name with all that is remembered for it, in a new sortie.
  void take_over_name(Instant now);

  [[nodiscard]] Chosen chosen() const;
  [[nodiscard]] std::string name() const;
  /// Why what was set may not stay set; empty if it will.
  [[nodiscard]] std::string memory_alarm() const;

 private:
  // The caller holds the lock for each of these.
  void begin(const Start& start, Instant now);
  void start_sortie(const models::Setup& setup);
  void set_subject(const Subject& subject, const models::Setup& setup, const std::string& who);
  /// Under the cockpit's present name, unless another is given.
  void remember(const std::function<void(Remembered&)>& change, const std::string& name = "");

  const Parts parts_;
  Flight& flight_;
  mutable std::mutex mutex_;  ///< Taken before the flight's lock.
  Chosen chosen_;
  bool forgotten_ = false;
  bool anything_set_ = false;
};

}  // namespace bioconaid::server
