"""The C libraries export what the header declares and nothing else, and the local one needs only the C++ runtime."""

import os
import re
import subprocess
import unittest
from pathlib import Path

HEADER = Path(__file__).parents[3] / "client_stub/c/include/bioconaid.h"
LIBRARIES = Path(os.environ["BIOCONAID_C_LIBRARIES"])


class Symbols(unittest.TestCase):
    def test_only_the_functions_of_the_header_are_exported(self):
        declared = set(re.findall(r"^BIOCONAID_API .*?(\w+)\(", HEADER.read_text(), re.MULTILINE))
        self.assertIn("bioconaid_exchange", declared)
        for name in ("libbioconaid_local.so", "libbioconaid_remote.so"):
            listing = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARIES / name], text=True)
            self.assertEqual({line.split()[-1] for line in listing.splitlines()}, declared, name)

    def test_the_local_library_needs_only_the_runtime(self):
        headers = subprocess.check_output(["objdump", "-p", LIBRARIES / "libbioconaid_local.so"], text=True)
        needed = set(re.findall(r"NEEDED\s+(\S+?)\.so", headers))
        self.assertIn("libc", needed)
        self.assertLessEqual({name for name in needed if not name.startswith("ld-")},
                             {"libstdc++", "libgcc_s", "libm", "libc"})


if __name__ == "__main__":
    unittest.main()
