"""The classic model's cardiovascular response against SciPy's on the same transfer function."""

import io
import os
import subprocess
import unittest

import numpy as np
from scipy import signal

GAIN = -21.4 * np.cos(np.radians(13))
NUMERATOR = [GAIN * 5.31, GAIN]
DENOMINATOR = [5.17, 3.23, 1]
TIMES = [0, 2, 4, 12, 13, 20, 21, 25, 26, 60]
LOADS = [1, 1, 6, 6, 1, 1, -2, -2, 3.5, 1]


def replay(tick_hz):
    profile = "time_s,gz\n" + "".join(f"{t},{g}\n" for t, g in zip(TIMES, LOADS))
    rows = subprocess.run(
        [os.environ["BIOCONAID"], "replay", "-", "--model", "classic", "--tick-hz", str(tick_hz)],
        input=profile, capture_output=True, text=True, check=True).stdout
    table = np.genfromtxt(io.StringIO(rows), delimiter=",", names=True, usecols=("time_s", "pvc_mmhg"))
    time = np.arange(60 * tick_hz + 1) / tick_hz
    np.testing.assert_allclose(table["time_s"], time, atol=1e-6)
    return time, np.interp(time, TIMES, LOADS) - 1, table["pvc_mmhg"]


class Response(unittest.TestCase):
    def test_is_the_bilinear_transform_at_any_tick(self):
        for tick_hz in (2, 5, 60, 100, 1000):
            _, load, ours = replay(tick_hz)
            expected = signal.lfilter(*signal.bilinear(NUMERATOR, DENOMINATOR, tick_hz), load)
            np.testing.assert_allclose(ours, expected, atol=2e-6, err_msg=f"{tick_hz} Hz")

    def test_follows_the_continuous_system(self):
        time, load, ours = replay(100)
        _, expected, _ = signal.lsim((NUMERATOR, DENOMINATOR), load, time)
        np.testing.assert_allclose(ours, expected, atol=1e-3)


if __name__ == "__main__":
    unittest.main()
