"""A serial sensor may be plugged in after the server has started."""

import os
import socket
import unittest

from served_program import Served, eventually, run, scratch_folder


class AbsentSensor(unittest.TestCase):
    def setUp(self):
        self.device = scratch_folder(self) / "sensor"

    def test_the_server_starts_with_an_alarm_and_picks_it_up(self):
        server = Served(self, "--emg", f"serial:{self.device}")
        server.logged("is not connected, and is awaited: No such file")
        cockpit = server.open("dome")

        def state():
            return server.call("GetCockpit", cockpit_id=cockpit)["cockpit"]

        server.fly(cockpit, 0, 1)
        eventually(lambda: any("EMG" in alarm["text"] for alarm in state()["alarms"]))
        self.assertEqual(state()["emg"]["quality"], "EMG_QUALITY_STALE")

        sensor, port = os.openpty()
        for descriptor in (sensor, port):
            self.addCleanup(os.close, descriptor)
        self.device.symlink_to(os.ttyname(port))
        server.logged("is connected")
        eventually(lambda: os.write(sensor, b"500\n524\n" * 10) and state()["emg"]["quality"] != "EMG_QUALITY_STALE")
        self.assertEqual(server.stop(), 0)

    def test_what_comes_and_is_no_serial_port_is_logged(self):
        server = Served(self, "--emg", f"serial:{self.device}")
        self.device.touch()
        server.logged("not a serial port")

    def test_a_mistake_that_waiting_cannot_mend_is_still_an_error(self):
        file, unix_socket = self.device.with_name("file"), self.device.with_name("socket")
        file.touch()
        self.enterContext(socket.socket(socket.AF_UNIX)).bind(str(unix_socket))
        for place, words in ((f"{self.device}@12345", "baud rate"), (file, "not a serial port"),
                             (unix_socket, "not a serial port"), (file.parent, "not a serial port")):
            done = run("serve", "--listen", "127.0.0.1:0", "--http", "off", "--emg", f"serial:{place}")
            self.assertEqual(done.returncode, 2)
            self.assertIn(words, done.stderr)


if __name__ == "__main__":
    unittest.main()
