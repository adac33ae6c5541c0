"""A client that is generated from the protos of release 0.1 calls every RPC."""

import unittest

from release import PATIENCE_S, WithSamples, eventually, pick
from rpc_tour import RpcTour
from running_server import FREE_PORTS, GrpcClient, serve


class OverGrpc(RpcTour, WithSamples):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        server = cls.enterClassContext(serve(cls.folder, "serve", *FREE_PORTS, "--data", "sorties"))
        cls.client = GrpcClient(cls.folder, server)
        cls.addClassCleanup(cls.client.channel.close)

    def test_raw_emg_is_streamed(self):
        self.open()
        first = {"rate_hz": 500, "channels": 2, "calibration": {"rest": [1, 2], "strain": [30, 40]}}
        chunk = {"samples": [1, -1] * 10}
        emg = self.client.stream("StreamEmg", [self.cockpit | first | chunk, chunk], 1)[0]["emg"]
        self.assertEqual(pick(emg, "rate_hz channels samples_received"),
                         {"rate_hz": 500, "channels": 2, "samples_received": "20"})
        self.assertEqual(pick(emg["calibration"], "rest strain"), first["calibration"])

    def test_a_signal_is_streamed_to_a_monitor(self):
        self.open()
        setup = {"kind": "eeg", "rate_hz": 100, "channels": [{"name": "O1", "unit": "uV"}], "options": {
            "leads": "O1", "baseline": (self.folder / "baseline.json").read_text()}}
        panels = []

        def requests():
            yield self.cockpit | {"setup": setup, "samples": [1, -1] * 60}
            panels.extend(eventually(lambda: self.ask("GetMonitors")["panels"]))

        self.assertEqual(self.client.stream("StreamSignal", requests(), 1)[0]["samples_received"], "120")
        self.assertEqual([panel["kind"] for panel in panels], ["eeg"])

    def test_the_health_check_and_reflection_answer(self):
        # The bytes are HealthCheckResponse{status: SERVING} and ServerReflectionRequest{list_services: ""}.
        check = self.client.channel.unary_unary("/grpc.health.v1.Health/Check")
        self.assertEqual(check(b"", timeout=PATIENCE_S), b"\x08\x01")
        reflect = self.client.channel.stream_stream("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
        services = b"".join(reflect(iter([b"\x3a\x00"]), timeout=PATIENCE_S))
        self.assertIn(b"bioconaid.v1.CockpitService", services)
        self.assertIn(b"bioconaid.v1.SortieService", services)


if __name__ == "__main__":
    unittest.main()
