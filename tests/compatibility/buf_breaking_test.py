"""Today's protos break nothing that was generated from those of release 0.1."""

import json
import os
import subprocess
import sys
import unittest

from release import RELEASE

SOURCE = RELEASE.parents[2]
# Release 0.1 set none of the options that name a language's package, so they may be added.
OPTIONS = """CSHARP_NAMESPACE GO_PACKAGE JAVA_MULTIPLE_FILES JAVA_OUTER_CLASSNAME JAVA_PACKAGE OBJC_CLASS_PREFIX
    PHP_CLASS_PREFIX PHP_METADATA_NAMESPACE PHP_NAMESPACE RUBY_PACKAGE SWIFT_PREFIX""".split()
RULES = {"version": "v2", "breaking": {"use": ["FILE"], "except": [f"FILE_SAME_{option}" for option in OPTIONS]}}


class Protos(unittest.TestCase):
    def test_buf_finds_no_breaking_change(self):
        done = subprocess.run(["npx", "--no-install", "buf", "breaking", ".", "--against", RELEASE / "proto",
                               "--config", json.dumps(RULES)], cwd=SOURCE / "proto", capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)


if __name__ == "__main__":
    if not (SOURCE / "node_modules/.bin/buf").exists():
        print("buf is missing; `npm ci` installs it", file=sys.stderr)
        sys.exit(1 if os.environ.get("CI") else 77)
    unittest.main()
