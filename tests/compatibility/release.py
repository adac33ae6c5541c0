"""Runs today's program, and compares what it gives with what release 0.1 gave."""

import csv
import hashlib
import io
import json
import math
import os
import shutil
import subprocess
import tempfile
import time
import tomllib
import unittest
from pathlib import Path

RELEASE = Path(__file__).resolve().parent / "0.1"
PROFILES = RELEASE.parents[1] / "profiles"
PATIENCE_S = 120  # Only a failing test waits this long.


def program():
    return os.path.abspath(os.environ["BIOCONAID"])


def run(*arguments, folder=None, stdin=None, **environment):
    """The standard output of a command that must succeed."""
    done = subprocess.run([program(), *arguments], cwd=folder, env=os.environ | environment, input=stdin or "",
                          capture_output=True, encoding="utf-8", timeout=PATIENCE_S)
    if done.returncode != 0:
        raise AssertionError(f"bioconaid {' '.join(map(str, arguments))} exits {done.returncode}: {done.stderr}")
    return done.stdout


def eventually(ask, accept=bool):
    """The first result of `ask` that `accept` takes."""
    deadline = time.monotonic() + PATIENCE_S
    while not accept(result := ask()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting; the last result was {result!r:.600}")
        time.sleep(0.02)
    return result


def pick(values, names):
    return {name: values[name] for name in names.split()}


def digest(texts):
    return hashlib.sha256("\n".join(texts).encode()).hexdigest()[:8]


def column_digests(table):
    """The number of rows in a CSV table, and a digest of each column by its name."""
    header, *rows = csv.reader(io.StringIO(table))
    return {"rows": len(rows)} | {name: digest(cells) for name, cells in zip(header, zip(*rows))}


def read_toml(text):
    """Every value by its full name, such as valve.lag_s."""
    def flatten(table, prefix):
        for name, value in table.items():
            yield from flatten(value, f"{prefix}{name}.") if isinstance(value, dict) else [(prefix + name, value)]

    return {name: value for name, value in flatten(tomllib.loads(text), "") if name != "version"}


def differences(old, new, where, tolerance):
    """What `new` lacks of `old`, or has otherwise. A dictionary may gain entries."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            if name in new:
                yield from differences(value, new[name], f"{where}/{name}", tolerance)
            else:
                yield f"{where}/{name} is gone"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new)):
            yield from differences(*pair, f"{where}/{index}", tolerance)
    elif {type(old), type(new)} <= {int, float}:
        if not math.isclose(old, new, rel_tol=tolerance, abs_tol=tolerance):
            yield f"{where} was {old} and is {new}"
    elif old != new:
        yield f"{where} was {old!r:.200} and is {new!r:.200}"


def assert_kept(topic, case, found, tolerance=1e-6):
    """Compares `found` with the entry `case` of results/`topic`.json.

    With BIOCONAID_RECORD set, an entry that is missing is added. One that exists is never replaced.
    """
    path = RELEASE / "results" / f"{topic}.json"
    results = json.loads(path.read_text("utf-8")) if path.exists() else {}
    if case not in results and os.environ.get("BIOCONAID_RECORD"):
        results[case] = found
        lines = (f"{json.dumps(name)}: {json.dumps(value, ensure_ascii=False)}" for name, value in results.items())
        path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
    if lost := list(differences(results[case], found, case, tolerance)):
        raise AssertionError(f"not as in release {RELEASE.name}: " + "\n".join(lost[:20]))


class WithSamples(unittest.TestCase):
    """Has a copy of the samples in `folder`, since a program may write to a file that it opens."""

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        shutil.copytree(RELEASE / "samples", cls.folder, dirs_exist_ok=True)

    def output(self, command, **options):
        return run(*command.split(), folder=self.folder, **options)
