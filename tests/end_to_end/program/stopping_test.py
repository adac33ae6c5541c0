"""A server that is told to stop finishes its sorties, or says what it has lost."""

import resource
import signal
import unittest

from served_program import Served, run


def fill_disk(server):
    """From now on every write of the server to a file fails."""
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, resource.RLIM_INFINITY))


class Stopping(unittest.TestCase):
    def test_each_stop_signal_finishes_the_sortie(self):
        for how in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            with self.subTest(how.name):
                server = Served(self)
                server.fly(server.open(), 0, 2)
                self.assertEqual(server.stop(how), 0, server.log)
                [sortie] = server.data.glob("*.sortie*")
                exported = run("export", sortie)
                self.assertEqual((len(exported.stdout.splitlines()), exported.stderr), (1 + 201, ""))

    def test_sighup_stays_ignored_under_nohup(self):
        server = Served(self, under=["env", "--ignore-signal=HUP"])
        cockpit = server.open()
        server.process.send_signal(signal.SIGHUP)
        server.fly(cockpit, 0, 20)
        self.assertEqual(server.stop(), 0, server.log)

    def test_with_a_full_disk_it_says_which_sortie_lost_what(self):
        server = Served(self)
        early, late = (server.open(subject={"name": name}) for name in ("early", "late"))
        server.fly(early, 0, 2)
        sortie = server.written_sortie(early)
        fill_disk(server)
        server.fly(early, 2, 5)
        server.call("AddMark", cockpit_id=early, text="turn")
        server.fly(late, 0, 1)
        server.call("CloseCockpit", cockpit_id=late)

        self.assertEqual(server.stop(), 1, server.log)
        self.assertIn(f"sortie {sortie.stem} lost 3 s of flight and 1 action because the disk is full; "
                      "it was written up to 2.00 s", server.log)
        self.assertRegex(server.log, r"sortie \S+-late-\w+ lost 1.01 s of flight .*full; none of it was written")
        exported = run("export", sortie)
        self.assertEqual(len(exported.stdout.splitlines()), 1 + 201)
        self.assertIn("unfinished", exported.stderr)

    def test_a_disk_that_has_room_again_loses_nothing(self):
        server = Served(self)
        cockpit = server.open("dome")
        fill_disk(server)
        server.fly(cockpit, 0, 2)
        server.call("SetSwitches", cockpit_id=cockpit, effect=False)
        server.logged("not recording: the disk is full")
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        self.assertEqual(server.stop(), 0, server.log)
        self.assertIn("dome", (server.data / "cockpits.json").read_text())

    def test_a_switch_that_could_not_be_saved_is_a_failure_too(self):
        server = Served(self)
        cockpit = server.open("dome")
        fill_disk(server)
        server.call("SetSwitches", cockpit_id=cockpit, effect=False)
        self.assertEqual(server.stop(), 1, server.log)
        self.assertRegex(server.log, r"not everything was saved:\n +cockpits.json cannot be written: File too large")


if __name__ == "__main__":
    unittest.main()
