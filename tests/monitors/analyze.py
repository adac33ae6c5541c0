"""Runs `bioconaid analyze` for the tests on real recordings."""

import json
import os
import pathlib
import subprocess
import sys
import unittest

DATA = pathlib.Path(os.environ["BIOCONAID_SHARED_DATA"])


def analyze(*arguments):
    """The rows of each table, by its name."""
    done = subprocess.run([os.environ["BIOCONAID"], "analyze", *map(str, arguments), "--json"],
                          capture_output=True, text=True)
    if done.returncode != 0:
        raise AssertionError(done.stderr)
    return {name: table["rows"] for name, table in json.loads(done.stdout)["tables"].items()}


def where(rows, **wanted):
    return [row for row in rows if wanted.items() <= row.items()]


def main():
    if not DATA.exists():
        print(f"skipped: no real recordings at {DATA}")
        sys.exit(77)
    unittest.main()
