"""`bioconaid analyze evoked` on real recordings. It prints the figures of docs/evoked.md."""

import pathlib
import tempfile
import unittest

import numpy as np
from scipy import signal

from analyze import DATA, analyze, main, where

MEDIAN_NERVE = DATA / "evoked/median_nerve/SEP_converted.csv"


def peak(tables, **wanted):
    row, = where(tables["peaks"], **wanted)
    print(row)
    return row


class RealEvokedPotentials(unittest.TestCase):
    def test_faces_less_houses_give_the_n170(self):
        first, *more = sorted((DATA / "evoked/muse_n170").glob("*.csv"))
        tables = analyze("evoked", first, *(f"--add={path}" for path in more), "--leads", "TP10")
        n170 = peak(tables, segment="all", condition="2 - 1", peak="N170")
        self.assertAlmostEqual(n170["latency_ms"], 211, delta=4)
        self.assertAlmostEqual(n170["amplitude_uv"], -2.2, delta=0.3)
        self.assertEqual(n170["clear"], "yes")

    def test_the_median_nerve_average_agrees_with_scipy(self):
        tables = analyze("evoked", MEDIAN_NERVE, "--high-pass-hz", 30, "--low-pass-hz", 300)
        trials = np.loadtxt(MEDIAN_NERVE, delimiter=",", skiprows=1)[:, 1:]
        trials[2490:2511] = np.linspace(trials[2490], trials[2510], 21)
        band = np.r_[signal.butter(2, 30, "high", fs=5000, output="sos"), signal.butter(4, 300, fs=5000, output="sos")]
        sweeps = signal.sosfiltfilt(band, trials, axis=0)[2300:2701]
        sweeps -= sweeps[:200].mean(0)
        np.testing.assert_allclose([row["mean_uv"] for row in tables["waves"]], sweeps.mean(1), atol=0.02)
        np.testing.assert_allclose([row["deviation_uv"] for row in tables["waves"]], sweeps.std(1, ddof=1), 0.02)
        self.assertAlmostEqual(peak(tables, peak="N20")["latency_ms"], 20, delta=2)
        self.assertAlmostEqual(peak(tables, peak="P27")["latency_ms"], 30, delta=2)

    def test_the_late_median_nerve_response_is_clear(self):
        tables = analyze("evoked", MEDIAN_NERVE, "--latency", "long", "--blank-ms", 2, "--after-ms", 450,
                         "--peaks", "N140:100-200")
        self.assertEqual(peak(tables, peak="N140")["clear"], "yes")

    def test_a_shift_put_into_the_real_average_is_recovered(self):
        table = np.loadtxt(MEDIAN_NERVE, delimiter=",", skiprows=1)
        average = table[:, 1:].mean(1)
        average[2490:2511] = np.linspace(average[2490], average[2510], 21)
        later = np.fft.irfft(np.fft.rfft(average) * np.exp(-2j * np.pi * np.fft.rfftfreq(5000, 0.2) * 0.3))
        folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, wave in ("before", average), ("after", later):
            np.savetxt(folder / f"{name}.csv", np.c_[table[:, 0], wave], "%.6f", ",", header="time_ms,uv", comments="")
        shift, = analyze("evoked", folder / "before.csv", "--add", folder / "after.csv")["shifts"]
        print(shift)
        self.assertAlmostEqual(shift["shift_ms"], 0.3, delta=0.05)


if __name__ == "__main__":
    main()
