"""The Node example flies, and each of its two precautions is needed."""

import shutil
import sys
import unittest

from served_program import SOURCE, Served, run, scratch_folder

EXAMPLE = SOURCE / "client_stub/examples/example_host.mjs"


class NodeExample(unittest.TestCase):
    def fly(self, old="", new=""):
        """Runs a copy of the example, with one change."""
        folder = scratch_folder(self)
        (folder / "node_modules").symlink_to(SOURCE / "node_modules")
        self.assertIn(old, EXAMPLE.read_text())
        (folder / EXAMPLE.name).write_text(EXAMPLE.read_text().replace(old, new))
        server = Served(self)
        done = run(folder / EXAMPLE.name, SOURCE / "proto", server.address, program="node")
        self.assertFalse(server.call("ListCockpits").get("cockpits"))
        return done

    def test_it_sees_a_brightness_of_0_in_g_loc(self):
        done = self.fly()
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertRegex(done.stdout, r"(?s)STATE_CLEAR brightness 1.0\n.*STATE_GREYOUT.*STATE_GLOC brightness 0.0\n")

    def test_by_default_the_loader_leaves_that_0_out(self):
        done = self.fly("defaults: true", "defaults: false")
        self.assertIn("STATE_GREYOUT", done.stdout)
        self.assertIn("undefined", done.stderr)

    def test_it_notices_a_misspelt_clock(self):
        done = self.fly('"CLOCK_HOST"', '"CLOCK_HOTS"')
        self.assertEqual(done.returncode, 1)
        self.assertIn("asked for CLOCK_HOTS, but the cockpit has CLOCK_WALL", done.stderr)


if __name__ == "__main__":
    if not (shutil.which("node") and (SOURCE / "node_modules/@grpc/grpc-js").exists()):
        print("skipped: no Node.js, or no @grpc/grpc-js; run npm ci", file=sys.stderr)
        sys.exit(77)
    unittest.main()
