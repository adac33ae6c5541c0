// This is kept out of autoregression.cpp because Eigen is slow to compile.
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <numbers>

#include "lib/dsp/autoregression.hpp"

namespace bioconaid::dsp {
namespace {

/// The eigenvalues of the companion matrix, which is in Hessenberg form already.
std::vector<Complex> poles_of(std::span<const double> a) {
  const auto order = std::ssize(a);
  Eigen::MatrixXd companion = Eigen::MatrixXd::Zero(order, order);
  for (Eigen::Index i = 0; i < order; ++i) {
    companion(0, i) = -a[i];
    if (i > 0) companion(i, i - 1) = 1.0;
  }
  Eigen::RealSchur<Eigen::MatrixXd> schur(order);
  const auto& t = schur.computeFromHessenberg(companion, companion, false).matrixT();

  std::vector<Complex> poles;
  for (Eigen::Index i = 0; i < order; ++i) {
    if (i + 1 == order || t(i + 1, i) == 0.0) {
      poles.emplace_back(t(i, i));
      continue;
    }
    const double half_gap = (t(i, i) - t(i + 1, i + 1)) / 2.0;
    const Complex root = std::sqrt(Complex(half_gap * half_gap + t(i + 1, i) * t(i, i + 1)));
    poles.push_back(t(i, i) - half_gap + root);
    poles.push_back(t(i, i) - half_gap - root);
    ++i;
  }
  return poles;
}

}  // namespace

std::vector<ArComponent> ArModel::components(double rate_hz) const {
  if (a.empty()) return {};
  const auto poles = poles_of(a);
  std::vector<ArComponent> result;
  for (const Complex& pole : poles) {
    if (pole.imag() < 0.0) continue;
    // The residue of S(z) / z, where S(z) = noise / (A(z) A(1/z)).
    Complex residue = noise_variance;
    for (const Complex& other : poles) {
      residue /= 1.0 - other * pole;
      if (&other != &pole) residue *= pole / (pole - other);
    }
    const double frequency_hz = std::abs(std::arg(pole)) * rate_hz / (2.0 * std::numbers::pi);
    result.push_back({frequency_hz, (pole.imag() > 0.0 ? 2.0 : 1.0) * residue.real()});
  }
  std::ranges::sort(result, {}, &ArComponent::frequency_hz);
  return result;
}

}  // namespace bioconaid::dsp
