"""`bioconaid analyze reg`, on a synthetic head and a real chest."""

import sys
import unittest
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parent.parent / "heart"))
from analysis_case import DATA, AnalysisCase, column, needs_recordings, synthetic_ecg  # noqa: E402

TIMES = np.arange(0, 100, 0.004)
# The heart's period, the times after R of the foot and the A, B and C waves, and their heights in ohms.
REST = dict(period=0.85, times=[0.17, 0.32, 0.47, 0.57], heights=[0.1, 0.055, 0.068])
LOAD = dict(period=0.55, times=[0.24, 0.36, 0.46, 0.54], heights=[0.15, 0.06, 0.09])
# So fast that the pulse peaks after the next R wave.
RACING = dict(period=0.36, times=[0.30, 0.38, 0.46, 0.52], heights=[0.15, 0.06, 0.09])
STRAINS = [62, 65, 68.4, 71, 74.2]


def through(times, knots, values):
    """Half a cosine from each knot to the next, so that each is a turning point."""
    place = np.interp(times, knots, np.arange(len(knots)))
    return np.interp(np.floor(place) + (1 - np.cos(np.pi * (place % 1))) / 2, np.arange(len(knots)), values)


class SyntheticHead(AnalysisCase):
    def head(self, load=LOAD):
        """An ECG and a noisy pulse, with a load from 40 to 80 s."""
        beats, knots, values = [0.4], [], []
        while beats[-1] < TIMES[-1]:
            shape = load if 39 < beats[-1] < 80 else REST
            knots += [beats[-1] + time for time in shape["times"]]
            values += [0, *shape["heights"]]
            beats.append(beats[-1] + shape["period"] * self.random.normal(1, 0.015))
        noise = self.random.normal(0, 0.01, len(TIMES)) + 0.01 * np.sin(2 * np.pi * 50 * TIMES)
        return synthetic_ecg(TIMES, np.array(beats)), through(TIMES, knots, values) + noise

    def baseline(self):
        return np.interp(TIMES, [38, 40, 80, 82], [20, 21, 21, 20]) + 0.05 * np.sin(2 * np.pi * 0.25 * TIMES)

    def by_plateau(self, **signals):
        profile = self.write("g.csv", "time_s,gz\n0,1\n38,1\n40,4.5\n80,4.5\n82,1\n100,1\n")
        return self.tables("reg", self.save("head.csv", time_s=TIMES, **signals), "--profile", profile)

    def assert_pulse(self, row, shape):
        (a, b, c), (foot, peak, *_) = shape["heights"], shape["times"]
        expected = dict(a=a, b_to_a=b / a, c_to_a=c / a, alpha_to_t=(peak - foot) / shape["period"],
                        delay_ms=1000 * peak)
        print({name: f"{100 * row[name] / value - 100:+.1f} %" for name, value in expected.items()})
        for name, share in dict(a=0.05, b_to_a=0.08, c_to_a=0.05, alpha_to_t=0.08, delay_ms=0.02).items():
            self.assertAlmostEqual(row[name] / expected[name], 1, delta=share, msg=name)
        self.assertAlmostEqual(row["peak_hz"] * shape["period"], 1, delta=0.2)

    def test_indices_and_their_changes_are_recovered_either_way_up(self):
        for polarity in [1, -1]:
            ecg, pulse = self.head()
            tables = self.by_plateau(ecg_mV=ecg, reg_ohm=self.baseline() + polarity * pulse)
            self.assert_pulse(tables["pulses"][0], REST)
            self.assert_pulse(tables["pulses"][2], LOAD)
            changes = [row for row in tables["changes"] if row["segment"] == "4.5 G"]
            np.testing.assert_array_equal(column(changes, "into_s"), np.arange(0, 40, 5))
            np.testing.assert_allclose(column(changes, "a_percent"), 50, atol=12)
            np.testing.assert_allclose(column(changes, "delay_ms"), 40, atol=10)
            np.testing.assert_allclose(column(changes, "baseline_percent"), 5, atol=0.2)
            self.assertEqual(tables["strains"], [])
            # Equations 66 and 80 for 0.15 ohm on 20 ohm, and for 20 ohm rising to 21.
            np.testing.assert_allclose([tables["volumes"][2][name] for name in ["pulse_ml", "shifted_ml"]], [10, 63.5],
                                       rtol=0.05)

    def test_a_pulse_that_peaks_after_the_next_r_wave(self):
        ecg, pulse = self.head(RACING)
        row = self.by_plateau(ecg_mV=ecg, reg_ohm=self.baseline() + pulse)["pulses"][2]
        self.assertAlmostEqual(row["delay_ms"], 380, delta=8)
        self.assertAlmostEqual(row["a"], 0.15, delta=0.015)

    def test_strains_are_found_in_one_signal_or_two(self):
        ecg, pulse = self.head()
        baseline = self.baseline() + sum(through(TIMES - start, [-0.15, 0, 0.18, 0.38, 0.55], [0, 0.25, -0.3, 0.5, 0])
                                         for start in STRAINS)
        for signals in [dict(reg_ohm=baseline + pulse), dict(zb_ohm=baseline, dz_ohm=pulse)]:
            tables = self.by_plateau(ecg_mV=ecg, **signals)
            strains = tables["strains"]
            print([column(strains, name).round(3) for name in ["amplitude", "duration_s", "period_s"]])
            np.testing.assert_allclose(column(strains, "time_s"), STRAINS, atol=0.03)
            np.testing.assert_allclose(column(strains, "amplitude"), 0.8, rtol=0.1)
            np.testing.assert_allclose(column(strains, "duration_s"), 0.55, atol=0.06)
            np.testing.assert_allclose(column(strains, "period_s")[1:], np.diff(STRAINS), atol=0.03)
            self.assertAlmostEqual(tables["pulses"][2]["a"], 0.15, delta=0.015)

    def test_noise_is_no_pulse(self):
        tables = self.by_plateau(ecg_mV=self.head()[0], reg_ohm=self.random.normal(20, 0.01, len(TIMES)))
        self.assertTrue(np.isnan(column(tables["pulses"] + tables["steps"], "a")).all())

    def test_bad_input_is_named(self):
        ecg, pulse = self.head()
        self.assert_refused("--impedance", "reg", self.save("ecg.csv", time_s=TIMES, ecg=ecg))
        self.assert_refused("no whole heartbeat", "reg", self.save("flat.csv", time_s=TIMES, ecg=0 * ecg, reg=pulse))


@needs_recordings
class RealChest(AnalysisCase):
    def test_the_peak_comes_181_ms_after_the_r_wave(self):
        file = DATA / "impedance/icg/EcgIcg_Sample_1_N_first120s_converted.csv"
        tables = self.tables("reg", file, "--plot", self.folder / "chest.svg")
        print(tables["pulses"][1]["delay_ms"], "ms")
        self.assertAlmostEqual(tables["pulses"][1]["delay_ms"], 181, delta=5)
        self.assertNotIn("volumes", tables)
        self.assertIn("delay (ms)", (self.folder / "chest.svg").read_text())


if __name__ == "__main__":
    unittest.main()
