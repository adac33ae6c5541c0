"""Every HTTP and WebSocket route of release 0.1 answers as it did."""

import re
import unittest

from release import WithSamples, assert_kept
from rpc_tour import RpcTour, by
from running_server import FREE_PORTS, WALL, serve, serve_site


class OverHttp(RpcTour, WithSamples):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.client = cls.enterClassContext(serve(cls.folder, "serve", *FREE_PORTS, "--data", "sorties"))

    def test_each_route_keeps_its_status_and_type(self):
        for route in ("GET /", "HEAD /", "GET /index.html", "GET /overlay", "GET /overlay.html", "GET /metrics",
                      "GET /overlay?cockpit=Dome%201&fov=110&projection=dome", "GET /absent", "GET /api/ListCockpits",
                      "POST /api/ListCockpits {}", 'POST /api/GetCockpit {"cockpit_id":"absent"}',
                      'POST /api/OpenCockpit {"clock":', "POST /api/Absent {}"):
            response = self.client.request(*route.split())
            assert_kept("http_routes", route, [response.status, response.headers.get_content_type()])

    def test_every_metric_keeps_its_name_and_type(self):
        text = self.client.request("GET", "/metrics").text
        assert_kept("http_routes", "metrics", dict(re.findall(r"^# TYPE (\S+) (\S+)", text, re.MULTILINE)))

    def test_the_list_comes_again_and_again_on_a_socket(self):
        self.open()
        for update in self.client.stream("ListCockpits", [{}], 2):
            self.assertIn(self.cockpit["cockpit_id"], by("id", update["cockpits"]))


class WithTokens(WithSamples):
    def test_a_socket_takes_its_token_as_a_subprotocol(self):
        server = self.enterContext(serve_site(self.folder))
        (listed,) = server.stream("ListCockpits", [{}], 1, protocols=f"bioconaid.v1, bearer.{WALL.encode().hex()}")
        self.assertEqual(listed["cockpits"], [])
        statuses = [server.request("POST", "/api/ListSorties", "{}", token).status for token in (None, WALL)]
        self.assertEqual(statuses, [401, 403])


if __name__ == "__main__":
    unittest.main()
