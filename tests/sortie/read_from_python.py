"""The manual's Python reader, and Python's own CSV reader, agree on the sample of format 1."""

import csv
import io
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

HERE = pathlib.Path(__file__).resolve().parent


def reader_from_the_manual():
    manual = (HERE / "../../docs/sorties.md").read_text(encoding="utf-8")
    names = {}
    exec(manual.split("```python\n")[1].split("```")[0], names)
    return names["read_ticks"]


class ReadFromPython(unittest.TestCase):
    def test_the_manual_reads_what_the_program_exports(self):
        with tempfile.TemporaryDirectory() as folder:
            path = shutil.copy(HERE / "version_1.sortie", folder)
            ticks = list(reader_from_the_manual()(path))
            text = subprocess.check_output([os.environ["BIOCONAID"], "export", path], text=True)
        rows = list(csv.DictReader(io.StringIO(text)))

        self.assertEqual([tick["in_gz"] for tick in ticks], [1] * 20 + [5] * 100 + [1] * 20 + [7] * 80 + [1] * 80)
        for name in ("time_s", "gz", "pv_mmhg", "pvs_mmhg", "brightness_center", "emg_feedback"):
            self.assertEqual([tick[name] for tick in ticks], [float(row[name]) for row in rows], name)
        self.assertEqual(rows[140]["mark"], "turn without EMG")
        self.assertEqual(rows[140]["action"], "settings: changed | switch: EMG feedback off")


if __name__ == "__main__":
    unittest.main()
