"""Runs tools/install-packages with nothing on PATH but stand-ins for the system's commands."""
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "tools/install-packages"

# Each apt command finds its lock held twice, and reports it in the words of apt 2.6.
BUSY_APT = """
echo "$2" >>calls
[ -e "$2.second" ] && exit
[ -e "$2.first" ] && : >"$2.second"
: >"$2.first"
echo "E: Could not get lock /var/lib/apt/lists/lock. It is held by process 7 (apt)" >&2
exit 100
"""


class InstallPackages(unittest.TestCase):
    def install(self, **stand_ins):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in ("bash", "dirname", "env"):
            (self.folder / name).symlink_to(shutil.which(name))
        for name, text in ({"sudo": 'exec "$@"', "sleep": ""} | stand_ins).items():
            (self.folder / name).write_text(f'#!/bin/sh\ncd "{self.folder}"\n{text}\n')
            (self.folder / name).chmod(0o755)
        return subprocess.run([SCRIPT, "build"], env={"PATH": self.folder}, capture_output=True, text=True, timeout=30)

    def test_it_waits_for_another_apt_and_says_so(self):
        done = self.install(**{"apt-get": BUSY_APT, "dpkg-query": "exit 1"})
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual((self.folder / "calls").read_text().split(), ["update"] * 3 + ["install"] * 3)
        self.assertEqual(done.stderr.count("Waiting for another apt"), 2)

    def test_it_does_not_wait_for_any_other_failure(self):
        done = self.install(**{"apt-get": "echo 'E: Unable to locate package' >&2; exit 100", "dpkg-query": "exit 1"})
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"(?s)Unable to locate package.*Please install.*libgrpc")

    def test_without_apt_it_says_what_to_install(self):
        done = self.install()
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"(?s)Please install.*libgrpc.*not on PATH")

    def test_without_apt_it_goes_on_if_the_tools_are_there(self):
        done = self.install(**dict.fromkeys(["c++", "cmake", "ninja", "pkg-config", "protoc", "grpc_cpp_plugin"], ""))
        self.assertEqual(done.returncode, 0, done.stderr)


if __name__ == "__main__":
    unittest.main()
