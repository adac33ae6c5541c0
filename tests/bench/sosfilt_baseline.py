"""Prints the nanoseconds that SciPy takes for one sample of 8 channels through the EMG chain's filters.

SciPy gets every advantage: one call for all sections, no rectifier, and the length of array that suits it best.
"""

import sys
import timeit

import numpy as np
from scipy.signal import sosfilt


def nanoseconds_a_sample(sections, samples):
    raw = np.random.default_rng(1).normal(size=(8, samples))
    return 1e9 * np.median(timeit.repeat(lambda: sosfilt(sections, raw), number=1, repeat=30)) / samples


chain = np.array(" ".join(sys.argv[1:]).split(), float).reshape(-1, 6)
print(min(nanoseconds_a_sample(chain, samples) for samples in (500, 2000, 20000)))
