"""C and C++ hosts written against release 0.1 build on today's installed tree, and fly as they did."""

import os
import re
import sys
import unittest

from release import RELEASE, assert_kept
from running_server import FREE_PORTS, serve

sys.path.append(str(RELEASE.parents[1] / "install"))
import installed_tree  # noqa: E402

HOSTS = RELEASE / "hosts"


class Hosts(installed_tree.InstalledTree):
    """Takes the scratch prefix, `run_here` and `pkg_config` from the test of installing, but none of its tests."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.address = cls.enterClassContext(serve(cls.folder, "serve", *FREE_PORTS, "--data", "sorties")).grpc_address

    def check(self, case, *command):
        lines = (line.rpartition(" ") for line in self.run_here(*command, LD_LIBRARY_PATH=self.libraries).splitlines())
        assert_kept("hosts", case, {name: float(value) if re.fullmatch(r"-?\d[-+.e\d]*", value) else value
                                    for name, _, value in lines})

    def check_c_hosts(self, stem):
        self.check("C", f"{stem}_local")
        self.check("C", f"{stem}_remote")
        self.check("C", f"{stem}_remote", self.address)

    def test_a_c_host_compiled_with_the_old_header_runs_on_todays_libraries(self):
        self.run_here(os.environ["CC"], "-std=c99", f"-I{RELEASE / 'include'}", "-c", HOSTS / "c_host.c")
        for name in ("local", "remote"):
            self.run_here(os.environ["CC"], "c_host.o", "-o", f"old_{name}", *self.pkg_config(f"bioconaid-{name}"))
        self.check_c_hosts("./old")

    def test_the_hosts_build_on_todays_headers_with_find_package(self):
        self.run_here(installed_tree.CMAKE, "-S", HOSTS, "-B", "built", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.run_here(installed_tree.CMAKE, "--build", "built")
        self.check_c_hosts("built/c_host")
        self.check("C++", "built/cpp_host", self.address)

    def test_the_cpp_host_builds_with_pkg_config(self):
        self.run_here(os.environ["CXX"], "-std=c++20", HOSTS / "cpp_host.cpp", "-o", "cpp_host",
                      *self.pkg_config("bioconaid-client"))
        self.check("C++", "./cpp_host", self.address)

    def test_every_installed_file_stays(self):
        names = (RELEASE / "installed_files.txt").read_text().split()
        names = [re.sub("^lib(?!/systemd)", os.environ["LIBDIR"], name) for name in names]
        self.assertEqual([name for name in names if not (self.prefix / name).exists()], [])


def load_tests(loader, tests, pattern):
    return unittest.TestSuite(Hosts(name) for name in vars(Hosts) if name.startswith("test_"))


if __name__ == "__main__":
    unittest.main()
