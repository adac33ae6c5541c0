"""Our filters respond as SciPy's do."""

import itertools
import os
import subprocess
import unittest

import numpy as np
from scipy import signal


def scipy_sections(kind, shape, hz, rate_hz):
    if kind == "notch":
        return [np.concatenate(signal.iirnotch(hz, hz / shape, fs=rate_hz))]
    return signal.butter(shape, hz, kind, fs=rate_hz, output="sos")


class FiltersAgainstScipy(unittest.TestCase):
    def test_impulse_responses_agree(self):
        cases = list(itertools.product(["low", "high", "notch"], [1, 2, 3, 4, 7, 8], [0.5, 50, 120], [250, 10000]))
        request = "".join(" ".join(map(str, case)) + "\n" for case in cases)
        lines = subprocess.check_output([os.environ["IMPULSE_RESPONSE"]], input=request, text=True).splitlines()
        self.assertEqual(len(lines), len(cases))
        for case, line in zip(cases, lines):
            ours = np.array(line.split(), float)
            theirs = signal.sosfilt(scipy_sections(*case), signal.unit_impulse(len(ours)))
            np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-9 * abs(theirs).max(), err_msg=str(case))


if __name__ == "__main__":
    unittest.main()
