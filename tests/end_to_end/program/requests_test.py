"""Requests that are unusual but right are served, and a name that a terminal would obey is not."""

import contextlib
import queue
import socket
import sqlite3
import unittest

from served_program import PATIENCE_S, SERVICE, Served, run, scratch_folder


class PilotName(unittest.TestCase):
    def test_control_characters_are_refused_and_not_printed(self):
        server = Served(self)
        cockpit = server.open()
        for character in "\n\t\x1b\x7f\x9b":
            setup = {"settings": {"pilot.name": f"a{character}b"}}
            for status, answer in (server.post("OpenCockpit", {"setup": setup}),
                                   server.post("ConfigureCockpit", {"cockpit_id": cockpit, "setup": setup})):
                self.assertEqual(status, 400)
                self.assertRegex(str(answer), 'pilot.name is "a b".*control character')
            done = run("settings", "--set", f"pilot.name=a{character}b")
            self.assertEqual(done.returncode, 2)
            self.assertIn('pilot.name is "a b"', done.stderr)
        server.open(setup={"settings": {"pilot.name": "Åsa «Müller» 李"}})

    def test_a_file_that_holds_one_is_read_with_a_space(self):
        file = scratch_folder(self) / "old.toml"
        file.write_text('version = 1\n[pilot]\nname = "a\\u001Bb"\n')
        for flag in ("--config", "--pilot"):
            done = run("settings", flag, file)
            self.assertIn('name = "a b"', done.stdout)
            self.assertRegex(done.stderr, "old.toml:3.*control characters")

    def test_a_sortie_that_holds_one_is_still_rerun(self):
        server = Served(self)
        cockpit = server.open()
        server.fly(cockpit, 0, 1)
        server.call("ConfigureCockpit", cockpit_id=cockpit, setup={"settings": {"suit": "standard"}})
        server.fly(cockpit, 1, 2)
        sortie = server.written_sortie(cockpit)
        self.assertEqual(server.stop(), 0)
        with contextlib.closing(sqlite3.connect(sortie, isolation_level=None)) as database:
            for table in ("settings", "action_values"):
                changed = database.execute(f"UPDATE {table} SET value = ? WHERE name = 'pilot.name'", ["a\x1bb"])
                self.assertEqual(changed.rowcount, 1)
        self.assertRegex(run("replay", sortie).stderr, "(?s)exactly what was recorded.*pilot a b")
        report = run("report", sortie, "--emg-feedback", "off")
        self.assertEqual(report.returncode, 0, report.stderr)
        self.assertNotIn("\x1b", report.stdout)


class Protocols(unittest.TestCase):
    def test_bearer_may_be_in_any_letter_case_but_the_token_may_not(self):
        folder = scratch_folder(self)
        token = "Made-Up-For-This-Test"
        (folder / "token").write_text(token)
        (folder / "server.toml").write_text('version = 1\n[access.desk]\nrole = "instructor"\ntoken_file = "token"\n')
        server = Served(self, "--config", folder / "server.toml")
        list_cockpits = server.channel().unary_unary(SERVICE + "ListCockpits")
        for scheme in ("Bearer ", "bearer ", "BEARER ", "bEaReR  "):
            self.assertEqual(server.post("ListCockpits", Authorization=scheme + token)[0], 200)
            list_cockpits(b"", metadata=[("authorization", scheme + token)], timeout=PATIENCE_S)
        for wrong in ("bearer " + token.lower(), "bearer", "bearer" + token):
            self.assertEqual(server.post("ListCockpits", Authorization=wrong)[0], 401)

    def test_a_client_that_expects_100_continue_is_asked_for_its_body_unless_it_is_too_long(self):
        server = Served(self)

        def announce(size):
            wire = self.enterContext(socket.create_connection(("127.0.0.1", server.port), 10))
            wire.sendall(f"POST /api/ListCockpits HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
                         f"Expect: 100-Continue\r\nContent-Length: {size}\r\n\r\n".encode())
            return wire, self.enterContext(wire.makefile("rb"))

        wire, answer = announce(2)
        self.assertEqual(answer.readline() + answer.readline(), b"HTTP/1.1 100 Continue\r\n\r\n")
        wire.sendall(b"{}")
        self.assertEqual(answer.readline(), b"HTTP/1.1 200 OK\r\n")
        self.assertRegex(announce(10**7)[1].readline(), b"^HTTP/1.1 413")

    def test_fly_sends_its_headers_before_the_first_frame(self):
        server = Served(self)
        cockpit = server.open().encode()
        frames = queue.SimpleQueue()
        self.addCleanup(frames.put, None)
        flight = server.channel().stream_stream(SERVICE + "Fly")(iter(frames.get, None), timeout=20)
        flight.initial_metadata()  # This returns when the headers come, or when the call times out.
        self.assertTrue(flight.is_active())
        frame = b"\x09" + bytes(8) + b"\x11" + bytes(6) + b"\xf0\x3f"  # time_s = 0, gz = 1
        frames.put(b"\x0a" + bytes([len(cockpit)]) + cockpit + b"\x12" + bytes([len(frame)]) + frame)
        self.assertEqual(next(flight)[0], 0x0a)  # The answer starts with a command.


if __name__ == "__main__":
    unittest.main()
