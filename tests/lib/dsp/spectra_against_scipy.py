"""Our spectra, autoregressive models and splines are SciPy's."""

import itertools
import os
import subprocess
import unittest

import numpy as np
from scipy import interpolate, linalg, signal

WINDOWS = ["boxcar", "hann", "hamming"]
DETRENDS = ["constant", "linear"]


def probe(x, y, *arguments):
    pairs = "".join(f"{a:.17g} {b:.17g}\n" for a, b in zip(x, y))
    command = [os.environ["SPECTRA_PROBE"], *map(str, arguments)]
    return np.loadtxt(subprocess.check_output(command, input=pairs, text=True).splitlines())


class SpectraAgainstScipy(unittest.TestCase):
    def setUp(self):
        self.random = np.random.default_rng(1)
        self.x = 3 + signal.lfilter([1], [1, -1.2, 0.7], self.random.normal(size=2000))
        self.y = signal.lfilter([0, 0.5, 0.3], [1], self.x) + self.random.normal(size=2000)

    def test_spectrum_coherence_gain_and_phase(self):
        shapes = [(256, 0.5, 256), (500, 0.5, 2048), (161, 0.25, 161), (97, 0, 125)]
        for (length, overlap, points), window, detrend in itertools.product(shapes, range(3), range(2)):
            with self.subTest(length=length, window=window, detrend=detrend):
                ours = probe(self.x, self.y, "welch", 5, length, overlap, window, detrend, points)
                options = dict(fs=5, window=WINDOWS[window], nperseg=length, noverlap=int(overlap * length),
                               nfft=points, detrend=DETRENDS[detrend])
                hz, xx = signal.welch(self.x, **options)
                coherence = signal.coherence(self.x, self.y, **options)[1]
                transfer = signal.csd(self.x, self.y, **options)[1] / xx
                real = xx > 1e-20  # Without a window, a detrended signal has only rounding at 0 Hz.
                self.assertLessEqual(np.sum(~real), 1)
                np.testing.assert_allclose(ours[real, :3], np.c_[hz, xx, coherence][real], rtol=1e-9)
                np.testing.assert_allclose((ours[:, 3] * np.exp(1j * ours[:, 4]))[real], transfer[real], rtol=1e-9)

    def test_yule_walker_solves_the_toeplitz_system(self):
        x = self.x - self.x.mean()
        covariance = signal.correlate(x, x)[len(x) - 1:]
        theirs = -linalg.solve_toeplitz(covariance[:20], covariance[1:21])
        np.testing.assert_allclose(probe(x, x, "ar", 0, 20), theirs, atol=1e-9)

    def test_burg_minimises_both_errors_at_each_order(self):
        x = self.x - self.x.mean()
        a = np.ones(1)
        for _ in range(12):
            a = np.append(a, 0)
            forward, backward = np.convolve(x, a, "valid"), np.convolve(x, a[::-1], "valid")
            reflection = linalg.lstsq(np.r_[backward, forward][:, None], -np.r_[forward, backward])[0][0]
            a = a + reflection * a[::-1]
        np.testing.assert_allclose(probe(x, x, "ar", 1, 12), a[1:], atol=1e-9)

    def test_spline(self):
        times = np.cumsum(self.random.uniform(0.5, 1.5, 100))
        theirs = interpolate.CubicSpline(times, self.x[:100], bc_type="natural")(times[0] + np.arange(400) / 5)
        np.testing.assert_allclose(probe(times, self.x, "spline", 5, 400), theirs, atol=1e-9)


if __name__ == "__main__":
    unittest.main()
