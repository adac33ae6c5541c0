"""Installs into a scratch prefix, and uses it as an integrator would."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["BIOCONAID"]).parent
SOURCE = Path(__file__).parents[2]
CMAKE = os.environ["CMAKE"]

# Uses every installed C++ header, and flies 9 G through the server without waiting for a clock.
CLIENT = """
#include <iostream>
#include "client_stub/client.hpp"
#include "client_stub/link.hpp"
#include "client_stub/shader/uniforms.hpp"
int main(int, char** argv) {
  bioconaid::client::Link link({.address = argv[1]});
  link.connect({});
  for (double time_s : {0.0, 6.0, 12.0}) {
    link.send({.time_s = time_s, .signals = {.gz = 9.0}});
    std::cout << name(link.receive().reply.command.state) << ' ';
  }
}
"""


class InstalledTree(unittest.TestCase):
    @classmethod
    def run_here(cls, *command, **environment):
        done = subprocess.run(command, cwd=cls.folder, env=os.environ | environment, capture_output=True, text=True)
        if done.returncode != 0:
            raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
        return done.stdout

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.prefix = cls.folder / "with space"
        cls.data = cls.prefix / "share/bioconaid"
        cls.libraries = cls.prefix / os.environ["LIBDIR"]
        cls.program = cls.prefix / "bin/bioconaid"
        cls.settings = cls.prefix / "etc/bioconaid/server.toml"
        cls.run_here(CMAKE, "--install", BUILD, "--prefix", cls.prefix)

    def serve(self, settings):
        server = self.enterContext(subprocess.Popen(
            [self.program, "serve", "--config", settings, "--listen", "127.0.0.1:0", "--http", "off"],
            cwd=self.folder, stderr=subprocess.PIPE, text=True))
        self.addCleanup(server.terminate)
        log = ""
        for line in server.stderr:
            log += line
            if address := re.search(r"listening on (\S+)", line):
                return address[1]
        self.fail(log)

    def pkg_config(self, name):
        flags = self.run_here("pkg-config", "--cflags", "--libs", name, PKG_CONFIG_PATH=self.libraries / "pkgconfig")
        return shlex.split(flags)

    def test_the_examples_build_with_find_package(self):
        # As with /lib on Debian, the package is found through a link that leads into the real prefix.
        (self.folder / os.environ["LIBDIR"]).parent.mkdir(exist_ok=True)
        (self.folder / os.environ["LIBDIR"]).symlink_to(self.libraries)
        self.run_here(CMAKE, "-S", self.data / "examples", "-B", "hosts", f"-DCMAKE_PREFIX_PATH={self.folder}")
        self.run_here(CMAKE, "--build", "hosts", "--target", "example_c_host", "example_host")
        self.assertIn("gloc", self.run_here("hosts/example_c_host"))

    def test_c_hosts_build_with_pkg_config(self):
        for name in ("bioconaid-local", "bioconaid-remote"):
            self.run_here(os.environ["CC"], "-std=c99", "-pedantic-errors", self.data / "examples/example_c_host.c",
                          "-o", name, *self.pkg_config(name))
            self.assertIn("gloc", self.run_here(f"./{name}", LD_LIBRARY_PATH=self.libraries))

    def test_a_client_built_with_pkg_config_flies_on_the_installed_server(self):
        (self.folder / "client.cpp").write_text(CLIENT)
        self.run_here(os.environ["CXX"], "-std=c++20", "client.cpp", "-o", "client",
                      *self.pkg_config("bioconaid-client"))
        states = self.run_here("./client", self.serve(self.settings)).split()
        self.assertEqual((states[0], states[-1]), ("clear", "gloc"))

    def test_the_defaults_in_the_sample_settings_are_the_defaults(self):
        defaults = self.settings.read_text().split("# The rest are examples")[0]
        spelt_out = self.folder / "spelt_out.toml"
        spelt_out.write_text(re.sub(r"^#(?=\w)", "", defaults, flags=re.MULTILINE))
        self.assertEqual(self.run_here(self.program, "settings", "--config", spelt_out),
                         self.run_here(self.program, "settings"))
        self.serve(spelt_out)

    def test_installing_again_keeps_the_settings(self):
        edited = self.settings.read_text() + "# Edited.\n"
        self.settings.write_text(edited)
        self.run_here(CMAKE, "--install", BUILD, "--prefix", self.prefix)
        self.assertEqual(self.settings.read_text(), edited)

    def test_a_profile_replays_with_an_installed_pilot(self):
        (self.folder / "pull.csv").write_text("time_s,gz\n0,1\n2,7\n12,7\n")
        rows = self.run_here(self.program, "replay", "pull.csv", "--pilot", self.data / "pilots/novice.toml")
        self.assertIn(",gloc", rows)

    def test_the_files_for_users_are_all_there(self):
        for source, installed in (("proto/bioconaid", "proto/bioconaid"), ("config/presets", "presets"),
                                  ("simulators/bridges/files", "bridges"), ("client_stub/shader", "shader"),
                                  ("tests/profiles", "profiles")):
            for path in (SOURCE / source).rglob("*.*"):
                if path.suffix != ".hpp":
                    self.assertTrue((self.data / installed / path.relative_to(SOURCE / source)).exists(), path)

    def test_the_manual_page_has_every_command_and_flag(self):
        page = (self.prefix / "share/man/man1/bioconaid.1").read_text().replace("\\-", "-")
        commands = re.findall(r"^  (\w+)", self.run_here(self.program, "--help"), re.MULTILINE)
        self.assertIn("serve", commands)
        for command in commands:
            section = page.split(f".SS bioconaid {command}\n")[1].split("\n.S")[0]
            for flag in set(re.findall(r"--[-\w]+", self.run_here(self.program, command, "--help"))) - {"--help"}:
                self.assertIn(flag, section)

    @unittest.skipUnless(shutil.which("systemd-analyze"), "no systemd")
    def test_systemd_accepts_the_unit(self):
        unit = self.prefix / "lib/systemd/system/bioconaid.service"
        self.assertIn(f'"{self.program}" serve --config "{self.settings}"', unit.read_text())
        verdict = subprocess.run(["systemd-analyze", "verify", "--man=no", unit], capture_output=True, text=True)
        self.assertEqual(verdict.returncode, 0, verdict.stderr)
        self.assertNotIn("bioconaid", verdict.stderr)


if __name__ == "__main__":
    unittest.main()
