"""What the tests of `bioconaid analyze` share."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

DATA = Path(os.environ["BIOCONAID_SHARED_DATA"])
needs_recordings = unittest.skipUnless(DATA.exists(), f"no real recordings at {DATA}")


def column(rows, name, **where):
    cells = [row[name] for row in rows if all(row[key] == value for key, value in where.items())]
    return np.array([np.nan if cell in ("", None) else cell for cell in cells], float)


def synthetic_ecg(times, beats):
    since = times - beats[np.clip(np.searchsorted(beats, times + 0.08) - 1, 0, None)]
    return np.exp(-0.5 * (since / 0.011) ** 2) + 0.25 * np.exp(-0.5 * ((since - 0.18) / 0.03) ** 2)


class AnalysisCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.random = np.random.default_rng(1)

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def save(self, name, **columns):
        np.savetxt(self.folder / name, np.column_stack(list(columns.values())), "%.8g", ",", header=",".join(columns),
                   comments="")
        return self.folder / name

    def analyze(self, *arguments, status=0):
        done = subprocess.run([os.environ["BIOCONAID"], "analyze", *map(str, arguments)], capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def rows(self, *arguments):
        return list(csv.DictReader(self.analyze(*arguments).stdout.splitlines()))

    def tables(self, *arguments):
        result = json.loads(self.analyze(*arguments, "--json").stdout)
        return {name: table["rows"] for name, table in result["tables"].items()}

    def assert_refused(self, words, *arguments):
        self.assertIn(words, self.analyze(*arguments, status=2).stderr)
