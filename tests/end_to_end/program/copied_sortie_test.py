"""A sortie that was copied too early, has losses or lies on read-only media never passes for something else."""

import contextlib
import os
import shutil
import sqlite3
import unittest

from served_program import PROGRAM, Served, run, scratch_folder

COMMANDS = (["export"], ["report"], ["replay"], ["inspect"], ["analyze", "beats"])


def execute(sortie, sql):
    with contextlib.closing(sqlite3.connect(sortie, isolation_level=None)) as database:
        database.execute(sql)


class CopiedSortie(unittest.TestCase):
    def setUp(self):
        self.server = Served(self)
        self.cockpit = self.server.open()
        self.server.fly(self.cockpit, 0, 2)
        self.sortie = self.server.written_sortie(self.cockpit)

    def fly_on_after_a_checkpoint(self):
        """Leaves 2 s in the file itself, and 1 s more in its log."""
        execute(self.sortie, "PRAGMA wal_checkpoint(FULL)")
        self.server.fly(self.cockpit, 2, 3)
        self.server.written_sortie(self.cockpit)

    def copy(self, *endings, name="copy.sortie"):
        copy = scratch_folder(self) / name
        for ending in ("", *endings):
            shutil.copyfile(f"{self.sortie}{ending}", f"{copy}{ending}")
        return copy

    def test_without_any_tick_every_command_fails(self):
        for command in COMMANDS:
            with self.subTest(command):
                done = run(*command, self.copy())
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertRegex(done.stderr, "copy.sortie: it holds no ticks.*unfinished.*without copy.sortie-wal")

    def test_without_its_log_every_command_says_what_is_missing(self):
        self.fly_on_after_a_checkpoint()
        for command in COMMANDS:
            with self.subTest(command):
                done = run(*command, self.copy())
                self.assertRegex(done.stderr, "unfinished: anything flown after 2.00 s.*without copy.sortie-wal")
                self.assertEqual(done.returncode, 2 if "analyze" in command else 0)  # It has no ECG.
        self.assertIn("without copy.sortie-wal", run("report", self.copy()).stdout)
        self.assertIn("without copy.sortie-wal", run("report", self.sortie, self.copy()).stderr)

    def test_with_its_log_it_is_only_unfinished(self):
        for sortie in (self.sortie, self.copy("-wal")):
            done = run("export", sortie)
            self.assertEqual(len(done.stdout.splitlines()), 1 + 201)
            self.assertIn("unfinished", done.stderr)
            self.assertNotIn("-wal", done.stderr)

    def test_only_a_finished_sortie_without_losses_earns_no_note(self):
        self.assertEqual(self.server.stop(), 0)
        for command in COMMANDS:
            self.assertNotRegex(run(*command, self.sortie).stderr, "unfinished|Not recorded")
        execute(self.sortie, "UPDATE sortie SET lost_ticks = 150, lost_samples = 40, lost_actions = 1")
        for command in COMMANDS:
            errors = run(*command, self.sortie).stderr
            self.assertIn("Not recorded: 1.5 s of flight, 40 samples and 1 action.", errors)
            self.assertNotIn("disk", errors)

    def test_on_read_only_media_all_that_is_there_opens(self):
        self.fly_on_after_a_checkpoint()
        reader = {}
        if os.geteuid() == 0:  # Root may write anywhere, and another user may not be able to reach the build.
            folder = scratch_folder(self)
            folder.chmod(0o755)
            reader = {"program": shutil.copy(PROGRAM, folder), "user": 65534, "group": 65534, "extra_groups": []}

        def check(ticks, *endings):
            with self.subTest(endings=endings, ticks=ticks):
                copy = self.copy(*endings, name="50% of it? #1.sortie")
                before = {file: file.read_bytes() for file in copy.parent.iterdir()}
                for file in before:
                    file.chmod(0o444)
                copy.parent.chmod(0o555)
                done = run("export", copy, **reader)
                self.assertEqual((done.returncode, len(done.stdout.splitlines())), (0, 1 + ticks), done.stderr)
                for command in ("report", "replay", "inspect"):
                    self.assertEqual(run(command, copy, **reader).returncode, 0, command)
                self.assertEqual({file: file.read_bytes() for file in copy.parent.iterdir()}, before)

        check(201)
        check(301, "-wal")
        check(301, "-wal", "-shm")
        self.assertEqual(self.server.stop(), 0)
        check(301)


if __name__ == "__main__":
    unittest.main()
