"""The installed headers compile on either side of the system headers that a simulator includes."""

import re
import shutil
import unittest

from served_program import SOURCE, run

HEADERS = re.findall(r"[\w/]+\.h(?:pp)?\b", re.sub(r"\S*\*\S*", "", (SOURCE / "cmake/install.cmake").read_text()))
USE = """
bool is_off(const bioconaid::client::Reply& reply) {
  const bioconaid::client::ReplyStatus status = reply.status;
  return status == bioconaid::models::ReplyStatus::off && name(status) == "off";
}
"""


class InstalledHeaders(unittest.TestCase):
    def check(self, compiler, system_headers, use=""):
        self.assertIn("client_stub/client.hpp", HEADERS)
        for headers in (system_headers + HEADERS, HEADERS + system_headers):
            source = "".join(f"#include <{header}>\n" for header in headers) + USE + use
            done = run("-std=c++20", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", f"-I{SOURCE}", "-xc++", "-",
                       program=compiler, input=source)
            self.assertEqual(done.returncode, 0, done.stderr)

    def test_beside_xlib_and_glx_whose_own_status_still_works(self):
        self.check("c++", ["X11/Xlib.h", "GL/glx.h"], "Status start() { return Success; }\n")

    @unittest.skipUnless(shutil.which("x86_64-w64-mingw32-g++-posix"), "no MinGW")
    def test_beside_windows_h(self):
        self.check("x86_64-w64-mingw32-g++-posix", ["windows.h"])


if __name__ == "__main__":
    unittest.main()
