#include "monitors/evoked/protocol.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lib/dsp/iir_design.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::evoked {
namespace {

struct Preset {
  double before_ms, after_ms, high_pass_hz, low_pass_hz, blank_ms, reject_uv, sweeps, most_shift_ms;
  const char* peaks;
  const char* template_ms;
};

/// The sweep, band and number of sweeps are from Matson 1990, sections 2.2.3, 2.5 and 3.1. The windows are not.
constexpr Preset short_latency{
    40, 40, 10, 1500, 2, 50, 250, 3, "N11:9.5-12,N13:12-15,P14:13-16.5,N20:17-24,P27:24-35", "15-35"};
constexpr Preset long_latency{100, 600, 1, 30, 0, 75, 40, 40, "P100:70-150,N170:130-250,P300:250-500", "100-350"};

Window parse_window(const std::string& option, const std::string& text) {
  const std::size_t hyphen = text.find('-', 1);
  const Window window{to_number(text.substr(0, hyphen)),
                      hyphen == std::string::npos ? missing : to_number(text.substr(hyphen + 1))};
  if (window.from_ms < window.to_ms) return window;
  refuse("{} has \"{:.40}\"; expected a window in ms such as 17-24", option, text);
}

void read_filter(const Preset& preset, OptionReader& options, Protocol& protocol) {
  const double rate_hz = protocol.rate_hz;
  const double highest_hz = 0.49 * rate_hz;
  const double low_hz = options.number("high_pass_hz", preset.high_pass_hz, 0, highest_hz);
  const double high_hz =
      options.number("low_pass_hz", preset.low_pass_hz < highest_hz ? preset.low_pass_hz : 0, 0, highest_hz);
  const double notch_hz = options.number("notch_hz", 0, 0, highest_hz);
  if (high_hz > 0 && low_hz >= high_hz) refuse("high_pass_hz must be below low_pass_hz");
  double margin_s = 0;
  const auto add = [&](const dsp::Sos& sections, double settling_s, const char* kind, double hz) {
    protocol.filter.insert(protocol.filter.end(), sections.begin(), sections.end());
    protocol.filter_text += fmt::format("{}{} {:g} Hz", protocol.filter_text.empty() ? "" : ", ", kind, hz);
    margin_s = std::max(margin_s, std::min(settling_s, 3.0));
  };
  if (low_hz > 0) add(dsp::butterworth_high_pass(2, low_hz, rate_hz), 1 / low_hz, "high-pass", low_hz);
  if (high_hz > 0) add(dsp::butterworth_low_pass(4, high_hz, rate_hz), 4 / high_hz, "low-pass", high_hz);
  if (notch_hz > 0) add({dsp::notch(notch_hz, 4, rate_hz)}, 0.4, "notch", notch_hz);
  if (protocol.filter.empty()) protocol.filter_text = "unfiltered";
  protocol.margin = std::lround(margin_s * rate_hz);
}

void read_components(const Preset& preset, OptionReader& options, Protocol& protocol) {
  const std::string given = options.text("peaks");
  for (const std::string& item : split_list(given.empty() ? preset.peaks : given)) {
    const std::size_t colon = item.find(':');
    if (colon == std::string::npos || !(item.starts_with('N') || item.starts_with('P'))) {
      refuse("peaks has \"{:.40}\"; expected N or P, a name and a window, as in N20:17-24", item);
    }
    const Window window = parse_window("peaks", item.substr(colon + 1));
    if (protocol.position_of(window.from_ms) >= 0 &&
        protocol.position_of(window.to_ms) <= static_cast<double>(protocol.before + protocol.after)) {
      protocol.components.push_back({item.substr(0, colon), window});
    } else if (!given.empty()) {
      refuse("the peak {:.40} lies outside the sweep; see after_ms", item);
    }
  }
  if (protocol.components.size() > 16) refuse("peaks lists more than 16");
}

void read_template(const Preset& preset, OptionReader& options, Protocol& protocol) {
  const Window window = parse_window("template_ms", options.text("template_ms", preset.template_ms));
  const double most_shift =
      std::ceil(options.number("most_shift_ms", preset.most_shift_ms, 0.01, 500) * protocol.rate_hz / 1000);
  const double first = std::round(protocol.position_of(window.from_ms));
  double last = std::round(protocol.position_of(window.to_ms));
  const double last_possible = static_cast<double>(protocol.before + protocol.after - 1) - most_shift;
  if (options.text("template_ms").empty()) last = std::min(last, last_possible);
  if (first < most_shift || last > last_possible || last - first < 3) {
    refuse(
        "template_ms, {:g}-{:g}, must hold four samples and lie in the sweep with most_shift_ms to spare; see after_ms",
        window.from_ms, window.to_ms);
  }
  protocol.template_first = static_cast<std::size_t>(first);
  protocol.template_length = static_cast<std::size_t>(last - first) + 1;
  protocol.most_shift = static_cast<std::size_t>(most_shift);
}

void read_channels(const Setup& setup, OptionReader& options, Protocol& protocol) {
  if (const std::string marker = options.text("marker"); !marker.empty()) {
    protocol.marker_channel = lead_named(setup.channels, marker).terms.front().channel;
  } else if (const auto found = std::ranges::find_if(setup.channels, is_marker_channel, &Channel::name);
             found != setup.channels.end()) {
    protocol.marker_channel = found - setup.channels.begin();
  }
  for (const std::string& name : split_list(options.text("leads")))
    protocol.leads.push_back(lead_named(setup.channels, name));
  if (protocol.leads.empty()) {
    protocol.leads = scalp_leads(setup.channels);
    std::erase_if(protocol.leads,
                  [&](const Lead& lead) { return lead.terms.front().channel == protocol.marker_channel; });
    if (protocol.leads.empty()) refuse("there is no channel but the marker");
  }
  protocol.trigger_level = options.number("trigger_level", missing, -1e12, 1e12);
  protocol.conditions = split_list(options.text("conditions"));
  protocol.pool = options.number("pool", 0, 0, 1) != 0;
}

}  // namespace

Protocol Protocol::read(const Setup& setup, OptionReader& options) {
  constexpr double lowest_rate_hz = 50;
  if (!(setup.rate_hz >= lowest_rate_hz && setup.rate_hz <= 1e6)) {
    refuse("the rate is {:g} Hz; evoked potentials need {:g} Hz to 1 MHz", setup.rate_hz, lowest_rate_hz);
  }
  const std::string latency = options.text("latency", setup.rate_hz >= 3000 ? "short" : "long");
  if (latency != "short" && latency != "long") refuse("latency is \"{:.40}\"; expected short or long", latency);
  const Preset& preset = latency == "short" ? short_latency : long_latency;

  Protocol protocol{.rate_hz = setup.rate_hz};
  const auto samples = [&](const char* name, double otherwise_ms, double least_ms, double most_ms) {
    return static_cast<std::size_t>(
        std::lround(options.number(name, otherwise_ms, least_ms, most_ms) * setup.rate_hz / 1000));
  };
  read_channels(setup, options, protocol);
  protocol.before = samples("before_ms", preset.before_ms, 0, 2000);
  protocol.after = samples("after_ms", preset.after_ms, 5, 5000) + 1;
  protocol.blank = samples("blank_ms", preset.blank_ms, 0, 100);
  if (protocol.blank + 1 >= protocol.after) refuse("blank_ms leaves nothing of the sweep; see after_ms");
  protocol.reject_uv = options.number("reject_uv", preset.reject_uv, 0.1, 1e12);
  protocol.sweeps = static_cast<std::size_t>(options.number("sweeps", preset.sweeps, 1, 1e5));
  read_filter(preset, options, protocol);
  read_components(preset, options, protocol);
  read_template(preset, options, protocol);
  return protocol;
}

}  // namespace bioconaid::monitors::evoked
