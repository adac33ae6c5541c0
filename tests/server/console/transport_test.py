"""The console's HTTP and WebSocket server, without a browser."""

import json
import pathlib
import re
import ssl
import subprocess
import tempfile
import time
import unittest

from served_console import PATIENCE_S, Console

PROTOS = "".join(path.read_text() for path in (pathlib.Path(__file__).parents[3] / "proto").rglob("*_service.proto"))
UNARY_METHODS = re.findall(r"rpc (\w+)\(\w+\) returns \(\w+\)", PROTOS)
SOCKETS = ["Fly", "WatchCockpit", "ListCockpits"]
ROLES = ["host", "instructor", "observer"]


def token(role):
    return f"{role}-0123456789abcdef"


def bearer(role):
    return {"Authorization": f"Bearer {token(role)}"}


def offered(role):
    return {"Sec-WebSocket-Protocol": f"bioconaid.v1, bearer.{token(role).encode().hex()}"}


def message(response):
    return json.loads(response.body)["error"]["message"]


class Serving(unittest.TestCase):
    def setUp(self):
        self.console = Console(self, '[server]\nconsole_hosts = "Sim-Hall.test"\n')

    def open_cockpit(self, **request):
        return self.console.call("OpenCockpit", request)["cockpit"]["id"]

    def test_the_page_comes_with_its_protective_headers(self):
        page = self.console.request("GET", "/?any=query")
        self.assertIn(b"<title>bioconaid</title>", page.body)
        self.assertRegex(page.headers["Content-Security-Policy"], "default-src 'none'.*frame-ancestors 'none'")
        self.assertNotIn("unsafe", page.headers["Content-Security-Policy"])
        self.assertEqual(page.headers["X-Content-Type-Options"], "nosniff")
        head = self.console.request("HEAD", "/main.js")
        self.assertEqual((head.status, head.headers.get_content_type()), (200, "text/javascript"))

    def test_only_the_page_is_served(self):
        for path in ["/../CMakeLists.txt", "/page/main.js", "/live", "/api/", "/api/Fly"]:
            self.assertEqual(self.console.request("POST" if "api" in path else "GET", path).status, 404, path)
        self.assertEqual(self.console.request("GET", "/api/ListCockpits").status, 405)
        self.assertEqual(self.console.socket("AddMark").status, 404)

    def test_a_bad_request_is_told_its_fault(self):
        for body, fault in [(b'{"nmae": 1}', "nmae"), (b'{"clock": "SUNDIAL"}', "SUNDIAL"), (b'{"name": \xff', "JSON"),
                            (b"[" * 100_000, "JSON")]:
            response = self.console.request("POST", "/api/OpenCockpit", body)
            self.assertEqual(response.status, 400)
            self.assertIn(fault, message(response))
        self.assertEqual(self.console.call("ListCockpits"), {"cockpits": []})
        self.assertEqual(self.console.request("POST", "/api/GetCockpit", '{"cockpit_id": "x"}').status, 404)
        wire = self.console.connect()
        wire.sendall(b"good morning\r\n\r\n")
        self.assertEqual(wire.recv(12), b"HTTP/1.1 400")

    def test_host_and_origin_are_checked_on_every_route(self):
        own = f"127.0.0.1:{self.console.port}"
        rebound = f"other.test:{self.console.port}"
        refused = [{"Origin": "http://other.test"}, {"Origin": "null"}, {"Origin": "http://127.0.0.1:1"},
                   {"Origin": f"http://{own}.other.test"}, {"Host": rebound, "Origin": f"http://{rebound}"},
                   {"Host": rebound}, {"Host": "127.0.0.1.other.test"}, {"Host": ""}]
        allowed = [{}, {"Origin": f"http://{own}"}, {"Host": "localhost:9"}, {"Host": "[::1]:9"},
                   {"Host": "sim-hall.test", "Origin": "https://sim-hall.test"}]
        for cases, expected in [(refused, [403] * 4), (allowed, [200, 200, 200, 101])]:
            for headers in cases:
                routes = [("GET", "/"), ("GET", "/metrics"), ("POST", "/api/ListCockpits")]
                statuses = [self.console.request(*route, **headers).status for route in routes]
                self.assertEqual(statuses + [self.console.socket("Fly", **headers).status], expected, headers)

    def test_frames_are_answered_in_order_and_a_bad_one_ends_nothing(self):
        flight = self.console.socket("Fly")
        cockpit_id = self.open_cockpit(clock="CLOCK_HOST")
        for time_s, gz in [(0, 1), (0.1, 99), (0.2, 3)]:
            flight.send({"cockpit_id": cockpit_id, "frame": {"time_s": time_s, "gz": gz}})
        first, bad, last = (flight.receive() for _ in range(3))
        self.assertNotIn("refusal", first)
        self.assertIn("gz", bad["refusal"]["message"])
        self.assertAlmostEqual(last["command"]["gz"], 3)

    def test_a_watch_ends_with_its_cockpit(self):
        watch, request = self.console.socket("WatchCockpit"), {"cockpit_id": self.open_cockpit(name="Alpha")}
        watch.send(request)
        self.assertEqual([watch.receive()["cockpit"]["name"] for _ in range(3)], ["Alpha"] * 3)
        self.console.call("CloseCockpit", request)
        while "cockpit" in (update := watch.receive()):
            pass
        self.assertEqual(update["error"]["code"], 5)

    def test_a_stalled_watcher_misses_updates_instead_of_queueing_them(self):
        watch, request = self.console.socket("WatchCockpit"), {"cockpit_id": self.open_cockpit(synthetic_emg=True)}
        watch.send({**request, "rate_hz": 100})
        deadline = time.monotonic() + PATIENCE_S
        # Three seconds of updates are about a megabyte, several times what the kernel holds for this socket.
        while self.console.call("GetCockpit", request)["cockpit"]["time_flown_s"] < 3:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.1)
        queued = 0
        while (update := watch.receive())["cockpit"]["time_flown_s"] < 3:
            queued += len(json.dumps(update))
        self.assertLess(queued, 400_000)
        self.assertGreater(int(update["updates_dropped"]), 100)

    def test_sizes_are_limited(self):
        self.assertEqual(self.console.request("POST", "/api/ListCockpits", b" " * (2**20 - 2) + b"{}").status, 200)
        self.assertEqual(self.console.request("POST", "/api/ListCockpits", b" " * (2**20 + 1)).status, 413)
        self.assertEqual(self.console.request("POST", "/api/ListCockpits", [b" " * 2**16] * 17).status, 413)
        self.assertEqual(self.console.request("GET", "/", Padding="x" * 100_000).status, 431)
        flight = self.console.socket("Fly")
        flight.announce(2**16 + 1)
        self.assertEqual(flight.receive(), 1009)

    def test_connections_are_limited_and_do_not_hold_up_stopping(self):
        held = [self.console.socket("ListCockpits") for _ in range(256)]
        self.assertEqual({socket.status for socket in held}, {101})
        self.assertIn("256 connections", message(self.console.request("GET", "/")))
        held[0].send({})
        self.assertEqual(held[0].receive(), {"cockpits": []})
        self.console.stop()

    def test_a_bad_or_taken_address_is_named(self):
        for address, status in [(f"127.0.0.1:{self.console.port}", 1), ("127.0.0.1:99999", 2)]:
            other = Console(self, address=address)
            self.assertEqual(other.process.returncode, status, other.log)
            self.assertIn(address, other.log)


class Access(unittest.TestCase):
    """All over TLS."""

    def setUp(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                        "-subj", "/CN=localhost", "-keyout", "key.pem", "-out", "certificate.pem"],
                       cwd=folder, check=True, capture_output=True)
        settings = f'[server]\ntls_certificate = "{folder}/certificate.pem"\ntls_key = "{folder}/key.pem"\n'
        settings += "".join(f'[access.{role}]\nrole = "{role}"\ntoken = "{token(role)}"\n' for role in ROLES)
        self.console = Console(self, settings, ssl.create_default_context(cafile=f"{folder}/certificate.pem"))

    def tearDown(self):
        self.console.stop()
        self.assertNotIn("0123456789abcdef", self.console.log)

    def test_every_route_but_the_page_needs_a_known_token(self):
        self.assertTrue(self.console.url.startswith("https://"))
        self.assertIn(b"Dygraph", self.console.request("GET", "/dygraph.min.js").body)
        self.assertGreater(len(UNARY_METHODS), 20)
        for headers in [{}, bearer("stranger"), offered("stranger"), {"Sec-WebSocket-Protocol": "bearer.z"}]:
            for method in UNARY_METHODS:
                self.assertEqual(self.console.request("POST", f"/api/{method}", **headers).status, 401, method)
            for method in SOCKETS:
                self.assertEqual(self.console.socket(method, **headers).status, 401, method)
            self.assertEqual(self.console.request("GET", "/metrics", **headers).status, 401)
        self.assertIn(b"bioconaid_", self.console.request("GET", "/metrics", **bearer("observer")).body)

    def test_each_role_is_refused_what_is_beyond_it(self):
        def refused(role):
            return {method for method in UNARY_METHODS
                    if self.console.request("POST", f"/api/{method}", **bearer(role)).status == 403}

        self.assertEqual(refused("instructor"), set())
        self.assertEqual(refused("host"), {method for method in UNARY_METHODS if re.search("Sortie|Debrief", method)})
        self.assertEqual(set(UNARY_METHODS) - refused("observer"),
                         {"ListCockpits", "GetCockpit", "GetMonitors", "GetServerInfo"})
        self.assertEqual(self.console.socket("Fly", **offered("observer")).status, 403)

    def test_a_host_reaches_no_other_cockpit_by_socket(self):
        request = {"cockpit_id": self.console.call("OpenCockpit", **bearer("instructor"))["cockpit"]["id"]}
        for method in ["Fly", "WatchCockpit"]:
            socket = self.console.socket(method, **offered("host"))
            socket.send(request)
            self.assertIn(socket.receive()["error"]["code"], [5, 7])
        for role, seen in [("host", 0), ("observer", 1)]:
            socket = self.console.socket("ListCockpits", **offered(role))
            self.assertEqual(socket.headers["Sec-WebSocket-Protocol"], "bioconaid.v1")
            socket.send({})
            self.assertEqual(len(socket.receive()["cockpits"]), seen)

    def test_a_page_without_tls_is_another_origin(self):
        self.assertEqual(self.console.request("GET", "/", Origin=f"http://127.0.0.1:{self.console.port}").status, 403)


if __name__ == "__main__":
    unittest.main()
