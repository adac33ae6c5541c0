"""Prints the nanoseconds that SciPy takes for one sample of 8 channels through the EMG chain's filters."""

import sys
import timeit

import numpy as np
from scipy.signal import sosfilt

samples = int(sys.argv[1])
notches, band, smoothing = (np.array(text.split(), float).reshape(-1, 6) for text in sys.argv[2:])
front = np.vstack([notches, band])
raw = np.random.default_rng(1).normal(size=(8, samples))
seconds = timeit.repeat(lambda: sosfilt(smoothing, np.abs(sosfilt(front, raw))), number=1, repeat=50)
print(1e9 * np.median(seconds) / samples)
