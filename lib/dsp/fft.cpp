#include "lib/dsp/fft.hpp"

#include <algorithm>
#include <kissfft/kissfft.hh>
#include <stdexcept>

namespace bioconaid::dsp {

Fft::Fft(std::size_t length) : padded_(length) {
  if (length == 0) throw std::invalid_argument("a Fourier transform needs at least one point");
  plan_ = std::make_unique<kissfft<double>>(length, false);
}

Fft::~Fft() = default;

template <typename Value>
std::vector<Complex> Fft::transform(std::span<const Value> values) {
  if (values.size() > padded_.size()) throw std::invalid_argument("more values than the Fourier transform has points");
  std::fill(std::copy(values.begin(), values.end(), padded_.begin()), padded_.end(), Complex{});
  std::vector<Complex> bins(padded_.size());
  plan_->transform(padded_.data(), bins.data());
  return bins;
}

std::vector<Complex> Fft::forward(std::span<const Complex> values) { return transform(values); }

std::vector<Complex> Fft::forward(std::span<const double> values) {
  auto bins = transform(values);
  bins.resize(bins.size() / 2 + 1);
  return bins;
}

std::vector<Complex> Fft::inverse(std::span<const Complex> bins) {
  // The forward transform applied twice reverses time.
  auto values = transform(bins);
  std::reverse(values.begin() + 1, values.end());
  for (auto& value : values) value /= static_cast<double>(values.size());
  return values;
}

}  // namespace bioconaid::dsp
