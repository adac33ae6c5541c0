#pragma once

#include "server/cockpits/flight.hpp"

namespace bioconaid::server {

/// Who flies, for the record.
struct Subject {
  std::string name;
  std::string electrode_site;
  std::string electrode_type;

  /// The same fields under the keys of a sortie's metadata.
  [[nodiscard]] models::SettingList metadata() const;
};

enum class Switch { effect, emg_feedback, suit_failed, paused };

/// What the instructor does to a cockpit. Any thread may call anything; `who` goes into the sortie with each action.
class Controls {
 public:
  struct Chosen {
    std::shared_ptr<const models::SettingList> settings;
    Subject subject;
    std::string mark;
  };

  Controls(Flight& flight, const models::Setup& setup, const Subject& subject);

  void reset(const std::string& who);
  void set(Switch which, bool on, const std::string& who, Instant now);
  /// Starts a rested pilot. Throws std::invalid_argument for a bad setting or a new tick rate.
  void configure(const models::SettingList& changes, const std::string& who);
  void set_subject(const Subject& subject, const std::string& who);
  void mark(const std::string& text, const std::string& who);
  void track(std::optional<double> commanded_v, const std::string& who);

  [[nodiscard]] Chosen chosen() const;

 private:
  Flight& flight_;
  mutable std::mutex mutex_;  ///< Taken before the flight's lock.
  Chosen chosen_;
};

}  // namespace bioconaid::server
