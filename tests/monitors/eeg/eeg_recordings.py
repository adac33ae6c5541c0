"""`bioconaid analyze eeg` on real EEG. It prints the figures of docs/eeg.md."""

import pathlib
import tempfile
import unittest

import numpy as np
from scipy import signal

from analyze import DATA, analyze, main, where

EYES = [DATA / "eeg/eegmmidb/S003R01.edf", "--label", "open", "--add", f"closed={DATA}/eeg/eegmmidb/S003R02.edf"]
EYE_STATE = DATA / "eeg/eye_state/eeg-eye-state.csv"


def arithmetic(subject):
    stem = f"{DATA}/eeg/eegmat/Subject0{subject}"
    return [f"{stem}_1.edf", "--label", "rest", "--add", f"arithmetic={stem}_2.edf"]


def held_out(name, *arguments):
    """The percentage right of all epochs, and the mean of the states' percentages."""
    every, mean = analyze("eeg", *arguments, "--train")["held_out"][-2:]
    print(f"{name}: {every['correct']} of {every['epochs']}; mean of states {mean['correct_percent']:.0f} %")
    return every["correct_percent"], mean["correct_percent"]


class RealEeg(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_spectra_and_coherence_agree_with_scipy(self):
        tables = analyze("eeg", EYE_STATE, "--rate-hz", 128, "--leads", "O1,O2-P8")
        raw = np.loadtxt(EYE_STATE, delimiter=",", skiprows=1)
        starts = [round(row["from_s"] * 128) for row in where(tables["epochs"], fault="")]
        x, y = (np.array([lead[start:start + 512] for start in starts]) for lead in (raw[:, 6], raw[:, 7] - raw[:, 8]))
        xx, yy, xy = (signal.csd(a, b, 128, nperseg=128, detrend="linear")[1].mean(0)[:46]
                      for a, b in ((x, x), (y, y), (x, y)))
        np.testing.assert_allclose([row["density_uv2_per_hz"] for row in tables["spectra"]], np.r_[xx, yy].real, 1e-6)
        np.testing.assert_allclose([row["coherence"] for row in tables["cross_spectra"]],
                                   abs(xy) / np.sqrt(xx * yy).real, 1e-6)
        np.testing.assert_allclose([row["phase_deg"] for row in tables["cross_spectra"]][1:],
                                   np.angle(xy, deg=True)[1:], atol=1e-6)
        self.assertAlmostEqual(tables["bands"][2]["power_uv2"], xx[8:13].real.sum(), 6)

    def test_eyes_open_against_closed(self):
        self.assertGreaterEqual(held_out("eyes", *EYES)[0], 90)
        self.assertGreaterEqual(held_out("eyes, none rejected", *EYES, "--reject-uv", 500)[0], 90)
        self.assertGreater(held_out("eyes, back of the head", *EYES, "--leads", "P3-O1,P4-O2,O1-O2")[1], 70)
        departure, = where(analyze("eeg", *EYES)["departures"], segment="closed", lead="P3-O1")
        self.assertGreater(departure["alpha_db"], 6)

    def test_a_column_of_labels_marks_the_states(self):
        self.assertGreater(held_out("eye state", EYE_STATE, "--rate-hz", 128, "--by", "marks", "--epoch-s", 2)[1], 50)

    def test_rest_against_arithmetic(self):
        for subject in range(3):
            self.assertGreater(held_out(f"arithmetic {subject}", *arithmetic(subject))[1], 75)

    def test_wake_against_sleep_and_the_saved_classifier_warns(self):
        stages = np.loadtxt(DATA / "eeg/dreams_sleep/Hypnogram_excerpt1.txt", skiprows=1)
        marks, saved = self.folder / "stages.csv", self.folder / "sleep.json"
        marks.write_text("".join(f"{5 * i},{'wake' if stage == 5 else 'sleep'}\n" for i, stage in enumerate(stages)))
        night = [DATA / "eeg/dreams_sleep/excerpt1.txt", "--rate-hz", 100]
        self.assertGreater(held_out("sleep", *night, "--marks", marks, "--save-classifier", saved)[1], 85)
        warnings = analyze("eeg", *night, "--classifier", saved)["drowsiness"]
        first_s = 5 * np.argmax(stages != 5), 5 * np.argmax(stages == 2)
        print(f"first warning at {warnings[0]['from_s']} s; stages 1 and 2 begin at {first_s} s")
        self.assertTrue(first_s[0] < warnings[0]["from_s"] < first_s[1] + 60)


if __name__ == "__main__":
    main()
