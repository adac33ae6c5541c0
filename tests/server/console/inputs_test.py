"""Frames over HTTP and WebSocket are judged as over gRPC, and what is not believed reaches the metrics."""
import time
import unittest

from served_console import PATIENCE_S, Console


class Inputs(unittest.TestCase):
    def setUp(self):
        self.console = Console(self)
        self.id = self.console.call("OpenCockpit", {"name": "left", "clock": "CLOCK_HOST"})["cockpit"]["id"]

    def by_post(self, **frame):
        return self.console.call("SendFrame", {"cockpit_id": self.id, "frame": frame})["command"]

    def assert_a_stuck_clock_clears(self, send):
        # Steps this long are answered in the lane for hosts that run ahead.
        self.assertEqual([send(time_s=time_s, gz=9)["time_s"] for time_s in (0, 6, 12)], [0, 6, 12])
        deadline = time.monotonic() + PATIENCE_S
        command = send(time_s=12, gz=1)
        while not command["warning"] or command["picture"]["brightness_center"] < 1:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)
            command = send(time_s=12, gz=1)
        self.assertEqual((command["status"], command["faults"]), ("STATUS_STALE_INPUT", ["INPUT_FAULT_CLOCK_STUCK"]))
        metrics = self.console.request("GET", "/metrics").body.decode()
        self.assertIn('bioconaid_cockpits_with_input_fault{fault="clock_stuck"} 1', metrics)
        self.assertIn('bioconaid_input_faults_total{fault="clock_stuck"} 1', metrics)

    def test_by_post(self):
        self.assert_a_stuck_clock_clears(self.by_post)

    def test_on_a_socket(self):
        socket = self.console.socket("Fly")

        def send(**frame):
            socket.send({"cockpit_id": self.id, "frame": frame})
            return socket.receive()["command"]
        self.assert_a_stuck_clock_clears(send)


if __name__ == "__main__":
    unittest.main()
