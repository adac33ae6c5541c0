#include "lib/dsp/forward_backward.hpp"

#include <vector>

#include "lib/dsp/window.hpp"

namespace bioconaid::dsp {

void filter_both_ways(const Sos& sections, std::span<double> samples) {
  std::vector<double> rest(samples.begin(), samples.end());
  detrend(rest, Detrend::linear);
  const double steady_gain = gain(sections, 0, 1);
  SosFilter forward(sections);
  for (std::size_t index = 0; index < rest.size(); ++index) {
    samples[index] = (samples[index] - rest[index]) * steady_gain * steady_gain;
    rest[index] = forward.step(rest[index]);
  }
  SosFilter backward(sections);
  for (std::size_t index = rest.size(); index-- > 0;) samples[index] += backward.step(rest[index]);
}

}  // namespace bioconaid::dsp
