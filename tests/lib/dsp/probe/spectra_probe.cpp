// Reads pairs of numbers, and prints what the arguments ask for, so that a script can compare it with SciPy.
#include <cstdio>
#include <iostream>
#include <string>

#include "lib/dsp/autoregression.hpp"
#include "lib/dsp/resample.hpp"

int main(int argc, char** argv) {
  using namespace bioconaid::dsp;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const auto number = [&](std::size_t i) { return std::stod(arguments.at(i)); };
  const auto whole = [&](std::size_t i) { return std::stoul(arguments.at(i)); };
  std::vector<double> x;
  std::vector<double> y;
  std::vector<Knot> knots;
  for (Knot pair; std::cin >> pair.time_s >> pair.value;) {
    x.push_back(pair.time_s);
    y.push_back(pair.value);
    knots.push_back(pair);
  }

  if (arguments.at(0) == "welch") {
    const auto cross =
        cross_spectrum(x, y, number(1),
                       {whole(2), number(3), static_cast<Window>(whole(4)), static_cast<Detrend>(whole(5)), whole(6)});
    for (std::size_t bin = 0; bin < cross.xy.size(); ++bin) {
      std::printf("%.17g %.17g %.17g %.17g %.17g\n", cross.x.frequency_hz(bin), cross.x.density[bin],
                  cross.coherence(bin), cross.gain(bin), cross.phase_rad(bin));
    }
  } else if (arguments[0] == "ar") {
    const auto model = fit_autoregression(x, {static_cast<ArMethod>(whole(1)), {}, whole(2), whole(2)});
    for (const double coefficient : model.a) std::printf("%.17g\n", coefficient);
  } else {
    for (const double value : resample(knots, Interpolation::spline, x.at(0), number(1), whole(2))) {
      std::printf("%.17g\n", value);
    }
  }
}
