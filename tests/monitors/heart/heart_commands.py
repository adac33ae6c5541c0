"""`bioconaid analyze beats` and `hrv`, on real recordings and on rhythms whose content is known."""

import unittest

import numpy as np
from scipy import signal

from analysis_case import DATA, AnalysisCase, column, needs_recordings, synthetic_ecg

TILT = DATA / "ecg/tilt"
# Amplitude in ms and frequency in Hz, one in each band.
OSCILLATIONS = {"low": (40, 0.03), "mid": (30, 0.1), "high": (20, 0.25)}


def count_matches(found, reference):
    matches = i = j = 0
    while i < len(found) and j < len(reference):
        near = abs(found[i] - reference[j]) <= 0.15
        matches += near
        i, j = i + (near or found[i] < reference[j]), j + (near or found[i] > reference[j])
    return matches


def rhythm(length_s, interval_ms):
    """Intervals in ms, each of which is `interval_ms` at the time that it ends."""
    intervals, now = [], 0
    while now < length_s:
        interval = 800
        for _ in range(5):
            interval = interval_ms(now + interval / 1000)
        intervals.append(interval)
        now += interval / 1000
    return np.array(intervals)


def three_oscillations(time_s):
    return 800 + sum(ms * np.sin(2 * np.pi * hz * time_s) for ms, hz in OSCILLATIONS.values())


@needs_recordings
class RealRecordings(AnalysisCase):
    def test_beats_match_the_mit_bih_reference(self):
        for record, beats, least in [(100, 2273, 99.5), (119, 1987, 99.5), (105, 2572, 98), (203, 2980, 97)]:
            found = column(self.rows("beats", DATA / f"ecg/mitdb/{record}.hea"), "time_s")
            reference = column(self.rows("beats", DATA / f"ecg/mitdb/{record}.atr"), "time_s")
            self.assertEqual(len(reference), beats)
            matches = count_matches(found, reference)
            sensitivity, predictivity = 100 * matches / beats, 100 * matches / len(found)
            print(f"{record}: sensitivity {sensitivity:.2f} %, positive predictivity {predictivity:.2f} %")
            self.assertGreaterEqual(min(sensitivity, predictivity), least, record)

    def test_the_444_ventricular_beats_of_record_119_are_marked(self):
        found, reference = (column(self.rows("beats", DATA / f"ecg/mitdb/119.{ending}"), "time_s", rhythm="ectopic")
                            for ending in ["hea", "atr"])
        self.assertEqual(len(reference), 444)
        self.assertGreaterEqual(count_matches(found, reference), 0.99 * max(444, len(found)))

    def test_high_frequency_power_falls_on_every_tilt(self):
        bands = self.rows("hrv", TILT / "12726.wqrs", "--marks", TILT / "12726.anI", "--csv", "bands")
        for method in ["welch", "ar"]:
            lying, tilted = (np.concatenate([column(bands, "high", variable="interval", method=method,
                                                    segment=f"Conclude {speed} tilt {way}")
                                             for speed in ["slow", "rapid"]]) for way in ["down", "up"])
            print(f"{method}: lying {lying.round()}, tilted {tilted.round()} ms^2")
            self.assertEqual((len(lying), len(tilted)), (4, 4))
            self.assertGreater(lying.min(), 2 * tilted.max())

    def test_the_index_tells_lying_from_tilted(self):
        accuracy = self.rows("hrv", TILT / "12726.wabp", "--marks", TILT / "12726.anI", "--adaptation",
                             "tilt down,tilt up", "--csv", "index_accuracy")
        print(accuracy)
        self.assertGreaterEqual(column(accuracy, "held_out_percent", discriminant="fisher")[0], 85)

    def test_pressure_swings_with_the_ventilator(self):
        spectra = self.rows("hrv", DATA / "ecg/abp_resp/03700181.hea", "--csv", "spectra")
        for variable in ["systolic", "respiration"]:
            hz, density = (column(spectra, name, variable=variable, method="welch")
                           for name in ["frequency_hz", "density"])
            self.assertAlmostEqual(hz[density.argmax()], 18 / 60, delta=0.01)

    def test_a_list_of_intervals_gives_numpys_figures(self):
        intervals = np.loadtxt(DATA / "ecg/biosppy/rri.txt")
        row = self.tables("hrv", DATA / "ecg/biosppy/rri.txt", "--ectopic-percent", 0)["segments"][0]
        self.assertAlmostEqual(row["sdnn_ms"], intervals.std(ddof=1), 5)
        self.assertAlmostEqual(row["rmssd_ms"], np.sqrt(np.mean(np.diff(intervals) ** 2)), 5)


class KnownRhythms(AnalysisCase):
    def known_intervals(self):
        intervals = rhythm(600, three_oscillations)
        return intervals + self.random.normal(0, 1, len(intervals))

    def test_every_method_recovers_three_oscillations_within_5_percent(self):
        file = self.save("rr.csv", rr_ms=self.known_intervals())
        for ar, criterion in [("burg", "aic"), ("yule-walker", "fpe")]:
            tables = self.tables("hrv", file, "--ar", ar, "--criterion", criterion)
            poles_hz, powers = (column(tables["poles"], name, variable="interval")
                                for name in ["frequency_hz", "power"])
            for band, (ms, hz) in OSCILLATIONS.items():
                found = np.r_[column(tables["bands"], band, variable="interval"),
                              np.median(column(tables["wigner_bands"], band + "_ms2"))]
                print(f"{band}: errors of Welch, {ar} and Wigner {(100 * found / (ms * ms / 2) - 100).round(1)} %")
                np.testing.assert_allclose(found, [ms * ms / 2] * 3, rtol=0.05)
                self.assertAlmostEqual(min(poles_hz[powers > 100], key=lambda pole: abs(pole - hz)) / hz, 1, delta=0.05)
        self.assertLess(tables["fractal"][0]["fractal_ms2"], 0.25 * tables["fractal"][0]["total_ms2"])

    def test_a_list_reads_the_same_with_times_or_as_times(self):
        intervals = self.known_intervals()
        times = np.cumsum(intervals) / 1000
        marks = self.write("marks.csv", "0,rest\n300,load\n")
        files = [self.save("rr.csv", rr_ms=intervals), self.save("both.csv", time_s=times, rr_ms=intervals),
                 self.save("times.csv", time_s=np.r_[0, times])]
        expected = [np.sqrt(np.mean(np.diff(intervals[half]) ** 2)) for half in [times < 300, times >= 300]]
        for file in files:
            rows = self.rows("hrv", file, "--marks", marks, "--csv", "segments")
            np.testing.assert_allclose(column(rows, "rmssd_ms"), expected, rtol=1e-4, err_msg=file.name)

    def test_a_missing_interval_is_bridged(self):
        beats = self.rows("beats", self.write("rr.csv", "rr_ms\n800\n810\nNaN\n805\n"))
        self.assertEqual([beat["rhythm"] for beat in beats], ["first", "normal", "normal", "lost", "normal"])

    def test_ectopic_beats_are_bridged(self):
        intervals = self.known_intervals()
        intervals[50::100] -= 300
        intervals[51::100] += 300
        file = self.save("rr.csv", rr_s=intervals / 1000)
        bridged, raw = (column(self.rows("hrv", file, "--csv", "bands", "--ectopic-percent", percent), "high",
                               variable="interval", method="welch")[0] for percent in [20, 0])
        self.assertAlmostEqual(bridged, 200, delta=20)
        self.assertGreater(raw, 400)

    def test_transfer_from_pressure_is_the_true_one_and_scipys(self):
        beats = np.cumsum(rhythm(400, lambda t: 800 + 40 * np.sin(2 * np.pi * 0.1 * (t - 1)))) / 1000
        times = np.arange(0, 400, 0.008)
        ending = np.minimum(np.searchsorted(beats, times), len(beats) - 1)
        pulse = np.exp(-0.5 * ((times - beats[ending] + 0.5) / 0.08) ** 2)
        pressure = 80 + pulse * (40 + 4 * np.sin(2 * np.pi * 0.1 * beats[ending]))
        file = self.save("heart.csv", time_s=times, abp_mmHg=pressure + self.random.normal(0, 0.1, len(times)),
                         ecg_mV=synthetic_ecg(times, beats))
        tables = self.tables("hrv", file, "--plot", self.folder / "spectra.svg", "--plot-of", "spectra")
        mid, = (row for row in tables["transfer"] if row["band"] == "mid")
        self.assertAlmostEqual(mid["gain"], 10, delta=0.5)
        self.assertAlmostEqual(mid["phase_deg"], -36, delta=2)
        self.assertIn("coherence with systolic", (self.folder / "spectra.svg").read_text())

        systolic, interval = (column(tables["series"], name) for name in ["systolic", "interval"])
        options = dict(fs=5, nperseg=round(5 * tables["standard_bands"][0]["section_s"]), detrend="linear")
        ours = column(tables["spectra"], "density", variable="interval", method="welch")
        theirs = signal.welch(interval, **options)[1][:len(ours)]
        np.testing.assert_allclose(ours, theirs, rtol=1e-6, atol=1e-9 * theirs.max())
        ours = column(tables["cross_spectra"], "coherence")
        np.testing.assert_allclose(ours[:15], signal.coherence(systolic, interval, **options)[1][1:16], atol=1e-5)

    def test_an_index_learnt_on_one_recording_works_on_another(self):
        def recording(name, scale):
            intervals = rhythm(1200, lambda t: 800 + scale * (30 if t % 600 < 300 else 10) * np.sin(1.6 * t))
            return self.save(name, rr_ms=intervals + self.random.normal(0, 8 * scale, len(intervals)))

        marks = self.write("marks.csv", "0,rest\n300,load\n600,rest\n900,load\n")
        weights = self.rows("hrv", recording("a.csv", 1), "--marks", marks, "--adaptation", "rest,load", "--csv",
                            "index_weights")
        index = ",".join(f"{row['feature']}={row['weight']}" for row in weights)
        other = self.rows("hrv", recording("b.csv", 2), "--marks", marks, "--index", index, "--csv", "index")
        self.assertGreater(column(other, "fisher", segment="rest").min(), 0)
        self.assertLess(column(other, "fisher", segment="load").max(), 0)

    def test_bad_input_is_named(self):
        times = np.arange(0, 20, 0.004)
        self.assert_refused('flat.csv: no heartbeats are found in "ecg"', "beats",
                            self.save("flat.csv", time_s=times, ecg=0 * times))
        self.assert_refused("--rate-hz", "beats", self.save("no_rate.csv", ecg=np.sin(times)))
        self.assert_refused("value 3 is -5", "hrv", self.save("bad.csv", rr_ms=[800, 810, -5, 800]))
        file = self.save("rr.csv", rr_ms=self.known_intervals())
        self.assert_refused("choose from yule-walker, burg", "hrv", file, "--ar", "fast")
        self.assert_refused('no segment is labelled "rest"', "hrv", file, "--adaptation", "rest,load")
        self.assert_refused("heart_rate_high", "hrv", file, "--index", "pulse=1")


if __name__ == "__main__":
    unittest.main()
