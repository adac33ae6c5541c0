#pragma once

#include <complex>
#include <memory>
#include <span>
#include <vector>

template <typename>
class kissfft;  // NOLINT(readability-identifier-naming)

namespace bioconaid::dsp {

using Complex = std::complex<double>;

/// The discrete Fourier transform of one length, scaled as in NumPy. An object is not thread-safe. Any length works,
/// but a large prime factor makes it slow.
class Fft {
 public:
  explicit Fft(std::size_t length);
  ~Fft();

  /// Shorter input is padded with zeros; longer input throws std::invalid_argument.
  [[nodiscard]] std::vector<Complex> forward(std::span<const Complex> values);
  /// As numpy.fft.rfft: the bins from 0 to length / 2.
  [[nodiscard]] std::vector<Complex> forward(std::span<const double> values);
  [[nodiscard]] std::vector<Complex> inverse(std::span<const Complex> bins);

 private:
  template <typename Value>
  std::vector<Complex> transform(std::span<const Value> values);

  std::unique_ptr<kissfft<double>> plan_;
  std::vector<Complex> padded_;
};

}  // namespace bioconaid::dsp
