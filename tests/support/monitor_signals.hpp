#pragma once

#include <cmath>
#include <numbers>
#include <random>
#include <vector>

#include "client_stub/link.hpp"

namespace bioconaid::testing {

/// Made-up signals for all four monitors: a heart at 75 a minute, alpha at 10 Hz, and a response 20 ms after each of
/// five stimuli a second.
class MonitorSignals {
 public:
  /// Sends each monitor what has fallen due up to this time.
  void send_until(double time_s, client::Link& link) {
    for (const client::MonitorFormat& format : formats_) {
      std::vector<double> values;
      for (auto sample = std::lround(sent_s_ * format.rate_hz); sample < std::lround(time_s * format.rate_hz);
           ++sample) {
        for (const auto& [name, unit] : format.channels)
          values.push_back(value(name, static_cast<double>(sample) / format.rate_hz));
      }
      link.send_signal(format, values);
    }
    sent_s_ = time_s;
  }

 private:
  static double bump(double time_s, double period_s, double at_s, double width_s) {
    return std::exp(-std::pow((std::fmod(time_s, period_s) - at_s) / width_s, 2));
  }

  double value(const std::string& channel, double time_s) {
    const double noise = std::uniform_real_distribution<>(-1, 1)(random_);
    const double pulse =
        bump(time_s, 0.8, 0.36, 0.06) + 0.7 * bump(time_s, 0.8, 0.48, 0.06) + 0.4 * bump(time_s, 0.8, 0.62, 0.06);
    if (channel == "ECG") return bump(time_s, 0.8, 0.1, 0.012) + 0.2 * bump(time_s, 0.8, 0.35, 0.05) + 0.01 * noise;
    if (channel == "ABP") return 80 + 40 * pulse;
    if (channel == "REG") return 100 - 0.1 * pulse + 0.001 * noise;
    if (channel == "marker") return std::fmod(time_s + 1e-6, 0.2) < 0.001 ? 1 : 0;
    if (channel == "CP3") return noise - 2 * bump(time_s, 0.2, 0.02, 0.002);
    return 20 * std::sin(2 * std::numbers::pi * 10 * time_s) + 10 * noise;
  }

  std::vector<client::MonitorFormat> formats_{{"heart", 500, {{"ECG", "mV"}, {"ABP", "mmHg"}}},
                                              {"reg", 500, {{"ECG", "mV"}, {"REG", "ohm"}}},
                                              {"eeg",
                                               250,
                                               {{"F3", "uV"},
                                                {"F4", "uV"},
                                                {"C3", "uV"},
                                                {"C4", "uV"},
                                                {"P3", "uV"},
                                                {"P4", "uV"},
                                                {"O1", "uV"},
                                                {"O2", "uV"}}},
                                              {"evoked", 5000, {{"CP3", "uV"}, {"marker", ""}}}};
  std::mt19937 random_{1990};
  double sent_s_ = 0;
};

}  // namespace bioconaid::testing
