// For each line "low|high ORDER HZ RATE" or "notch WIDTH HZ RATE", prints a line with the impulse response.

#include <iostream>
#include <string>

#include "lib/dsp/iir_design.hpp"

int main() {
  namespace dsp = bioconaid::dsp;
  std::cout.precision(17);
  std::string kind;
  for (double shape = 0, hz = 0, rate_hz = 0; std::cin >> kind >> shape >> hz >> rate_hz;) {
    const auto butterworth = kind == "low" ? dsp::butterworth_low_pass : dsp::butterworth_high_pass;
    dsp::SosFilter filter(kind == "notch" ? dsp::Sos{dsp::notch(hz, shape, rate_hz)}
                                          : butterworth(static_cast<int>(shape), hz, rate_hz));
    for (int i = 0; i < 400; ++i) std::cout << filter.step(i == 0 ? 1 : 0) << ' ';
    std::cout << '\n';
  }
}
