#pragma once

#include <span>
#include <vector>

namespace bioconaid::dsp {

/// (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2): a row of SciPy's `sos` array, whose a0 is 1.
struct Biquad {
  double b0 = 1.0;
  double b1 = 0.0;
  double b2 = 0.0;
  double a1 = 0.0;
  double a2 = 0.0;
};

/// Second-order sections, applied in order.
using Sos = std::vector<Biquad>;

/// The state of one section in transposed direct form II. `Value` is double, or a SIMD vector of several channels.
template <typename Value>
struct BiquadState {
  Value first{};
  Value second{};

  /// `Section` is Biquad, or a type with the same members as SIMD vectors.
  template <typename Section>
  Value step(const Section& section, Value input) {
    const Value output = section.b0 * input + first;
    first = section.b1 * input - section.a1 * output + second;
    second = section.b2 * input - section.a2 * output;
    return output;
  }
};

/// Returns zero for a value so small that it would soon be denormal. Arithmetic on denormal numbers is very slow.
template <typename Value>
Value flush_tiny(Value value) {
  return value * value < 1e-200 ? Value{} : value;
}

/// Filters one channel, starting from zero. It keeps its state between calls, and allocates only when constructed.
class SosFilter {
 public:
  explicit SosFilter(Sos sections);

  double step(double input);

 private:
  Sos sections_;
  std::vector<BiquadState<double>> states_;
};

/// The magnitude of a cascade's response.
[[nodiscard]] double gain(std::span<const Biquad> sections, double frequency_hz, double rate_hz);

/// Filters forward and then backward, which squares the gain and adds no delay. The linear trend is removed first and
/// added back afterwards, so that an offset or a drift causes no transient at the ends.
void filter_both_ways(const Sos& sections, std::span<double> samples);

}  // namespace bioconaid::dsp
