#include "monitors/evoked/peaks.hpp"

#include <algorithm>
#include <cmath>

#include "lib/dsp/correlation.hpp"
#include "lib/dsp/sinc.hpp"

namespace bioconaid::monitors::evoked {

Peak find_peak(std::span<const double> wave_uv, std::span<const double> error_uv, const Component& component,
               const Protocol& protocol) {
  constexpr double clear_errors = 3;
  const double sign = component.name.starts_with('N') ? -1 : 1;
  const auto first = static_cast<std::size_t>(std::max(1.0, std::ceil(protocol.position_of(component.window.from_ms))));
  const double last = protocol.position_of(component.window.to_ms);
  std::optional<std::size_t> best;
  for (std::size_t position = first; static_cast<double>(position) <= last && position + 1 < wave_uv.size();
       ++position) {
    const double height = sign * wave_uv[position];
    const bool turns = height > sign * wave_uv[position - 1] && height >= sign * wave_uv[position + 1];
    if (turns && (!best || height > sign * wave_uv[*best])) best = position;
  }
  if (!best) return {};
  const auto height_at = [&](double position) { return sign * dsp::sinc_at(wave_uv, position); };
  const double position = dsp::find_maximum(height_at, static_cast<double>(*best) - 1, static_cast<double>(*best) + 1);
  const double height = height_at(position);
  return {protocol.time_ms(position), sign * height, error_uv[*best], height > clear_errors * error_uv[*best]};
}

Shift compare(std::span<const double> wave_uv, std::span<const double> template_uv, const Protocol& protocol) {
  const auto pattern = template_uv.subspan(protocol.template_first, protocol.template_length);
  Shift shift{.matched_gain = dsp::similarity(pattern, wave_uv.subspan(protocol.template_first, pattern.size())).gain};
  if (const auto match = dsp::best_match(pattern, wave_uv, protocol.template_first, protocol.most_shift)) {
    shift.shift_ms = match->lag * 1000 / protocol.rate_hz;
    shift.correlation = match->correlation;
  }
  return shift;
}

}  // namespace bioconaid::monitors::evoked
