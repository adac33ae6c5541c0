"""`bioconaid inspect` as a user runs it."""

import os
import pathlib
import subprocess
import tempfile
import unittest

PROGRAM = os.environ["BIOCONAID"]
PROFILE = "Zeit [ms];Nz;suit_psi\r\n0;1;0\r\n1500;4,5;2\r\n".encode("utf-16")


def run(*arguments, data=b""):
    done = subprocess.run([PROGRAM, *arguments], input=data, capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


class Inspect(unittest.TestCase):
    def test_summary_goes_to_output_and_notes_to_error(self):
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "run (2).CSV")
            path.write_bytes(PROFILE)
            code, out, err = run("inspect", path)
        self.assertEqual(code, 0)
        self.assertIn('time from "Zeit [ms]", G from "Nz"', out)
        self.assertIn("2 rows from 0 to 1.5 s", out)
        self.assertEqual(err, 'note: "suit_psi" was converted to mmHg\n')

    def test_clean_csv_from_a_pipe_reads_back_unchanged(self):
        _, clean, _ = run("inspect", "--csv", "-", data=PROFILE)
        self.assertRegex(clean, r"^time_s,gz,suit_mmhg\n0,1,0\n1.5,4.5,103.4298\d*\n$")
        self.assertEqual(run("inspect", "--csv", "/dev/stdin", data=clean.encode()), (0, clean, ""))

    def test_table_without_g_is_shown_as_signals(self):
        table = b"left (mV)\tright (mV)\n1\t2\n3\t4\n"
        self.assertIn("2 values, no rate", run("inspect", "-", data=table)[1])
        self.assertEqual(run("inspect", "--csv", "--channel", "2", "--rate-hz", "4", "-", data=table),
                         (0, "time_s,right (mV)\n0,2\n0.25,4\n", ""))

    def test_aircraft_are_listed(self):
        flight = b"FileType=text/acmi/tacview\n#0\na,T=0|0|0,Type=Air,Name=F-16C\nb,T=0|0|0,Type=Air,Name=T-38\n"
        code, out, _ = run("inspect", "-", data=flight)
        self.assertEqual(code, 0)
        self.assertRegex(out, r"a  F-16C.*\n +b  T-38")
        self.assertEqual(run("inspect", "--csv", "-", data=flight)[0], 2)

    def test_bad_input_exits_2_with_its_line(self):
        code, _, err = run("inspect", "-", data=b"time_s,gz\n0,1\n5,high\n")
        self.assertEqual(code, 2)
        self.assertIn('standard input:3: gz is "high"', err)


if __name__ == "__main__":
    unittest.main()
