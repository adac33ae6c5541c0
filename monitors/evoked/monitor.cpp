#include "monitors/evoked/monitor.hpp"

#include <fmt/core.h>

#include <bitset>
#include <cmath>
#include <map>

#include "monitors/evoked/average.hpp"
#include "monitors/evoked/figures.hpp"
#include "monitors/evoked/sweep_cutter.hpp"

namespace bioconaid::monitors::evoked {
namespace {

class LiveEvoked final : public Monitor {
 public:
  LiveEvoked(const Setup& setup, OptionReader& options)
      : Monitor(setup),
        protocol_(Protocol::read(setup, options)),
        cutter_(protocol_, [this](const Sweep& sweep) { add(sweep); }) {}

  void add_event(double time_s, const std::string& label) override { cutter_.add_stimulus(time_s, label); }

  [[nodiscard]] Summary summary() const override {
    Summary summary{.status = "waiting for a stimulus",
                    .x_label = "Time from the stimulus, ms",
                    .y_label = protocol_.leads.front().name + ", uV",
                    .events = events_};
    if (2 * rejected_.count() > rejected_.size()) summary.warning = "most sweeps are rejected: " + last_fault_;
    if (conditions_.empty()) return summary;
    constexpr double silence_s = 10;
    if (time_s() - last_sweep_s_ > silence_s) summary.warning = "no stimulus";
    summary.status.clear();
    for (const auto& [name, condition] : conditions_) {
      const std::string prefix = conditions_.size() > 1 ? name + ": " : "";
      summary.status += fmt::format("{}{}{} of {} sweeps", summary.status.empty() ? "" : "; ", prefix,
                                    condition.growing.count(), protocol_.sweeps);
      describe(condition, prefix, summary);
    }
    return summary;
  }

 private:
  struct Condition {
    Average growing;
    Average newest;
    Average baseline;
    std::vector<double> template_uv;  ///< The baseline as it stood when the growing average began.
    Shift shift;
  };

  void take(std::span<const double> frame) override {
    constexpr double level_within_g = 0.5;
    if (time_s() < first_load_s_ && std::abs(gz() - 1) > level_within_g) first_load_s_ = time_s();
    cutter_.take(frame);
  }

  void add(const Sweep& sweep) {
    constexpr std::size_t max_conditions = 4;
    constexpr std::size_t baseline_averages = 4;
    last_sweep_s_ = time_s();
    rejected_ <<= 1;
    rejected_[0] = !sweep.fault.empty();
    if (rejected_[0]) last_fault_ = sweep.faulty_lead + ' ' + sweep.fault;
    if (rejected_[0] || (conditions_.size() == max_conditions && !conditions_.contains(sweep.condition))) return;

    Condition& condition = conditions_[sweep.condition];
    condition.growing.add(sweep.leads_uv.front());
    const std::size_t have = condition.baseline.count();
    if (have < protocol_.sweeps || (have < baseline_averages * protocol_.sweeps && sweep.time_s < first_load_s_)) {
      condition.baseline.add(sweep.leads_uv.front());
    }
    if (condition.growing.count() < protocol_.sweeps) return;
    condition.newest = std::exchange(condition.growing, {});
    if (!condition.template_uv.empty()) {
      condition.shift = compare(condition.newest.mean_uv(), condition.template_uv, protocol_);
      const Shift& shift = condition.shift;
      const std::string match = fmt::format("shift {:+.2f} ms, r {:.2f}", shift.shift_ms, shift.correlation);
      append_event(events_,
                   {sweep.time_s, 0, sweep.condition + ": " + (std::isnan(shift.shift_ms) ? "no match" : match)});
    }
    condition.template_uv = condition.baseline.mean_uv();
  }

  void describe(const Condition& condition, const std::string& prefix, Summary& summary) const {
    constexpr std::size_t max_points = 250;
    const Average& shown = condition.newest.count() > 0 ? condition.newest : condition.growing;
    summary.traces.push_back(wave_line(prefix + "average", shown.mean_uv(), protocol_, max_points));
    if (conditions_.size() == 1 && !condition.template_uv.empty()) {
      summary.traces.push_back(wave_line("baseline", condition.template_uv, protocol_, max_points));
      summary.traces.back().style = plot::Series::Style::dashed;
    }
    summary.readings.push_back({prefix + "shift", condition.shift.shift_ms, "ms", 2});
    summary.readings.push_back({prefix + "correlation", condition.shift.correlation, "", 2});
    for (const Component& component : protocol_.components) {
      const Peak peak = find_peak(shown.mean_uv(), shown.error_uv(), component, protocol_);
      if (peak.clear) summary.readings.push_back({prefix + component.name, peak.latency_ms, "ms"});
    }
  }

  Protocol protocol_;
  SweepCutter cutter_;
  std::map<std::string, Condition> conditions_;
  std::bitset<20> rejected_;
  std::string last_fault_;
  double last_sweep_s_ = 0;
  double first_load_s_ = HUGE_VAL;
  std::vector<Mark> events_;
};

}  // namespace

std::unique_ptr<Monitor> make_monitor(const Setup& setup) {
  OptionReader options(setup.options);
  auto monitor = std::make_unique<LiveEvoked>(setup, options);
  options.finish();
  return monitor;
}

}  // namespace bioconaid::monitors::evoked
