"""A client in another language, made from the protos alone, flies a sortie."""

import importlib
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import unittest

import grpc

PROTOS = pathlib.Path(__file__).resolve().parents[2] / "proto"


class PythonClient(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        subprocess.run(
            ["protoc", f"-I{PROTOS}", f"--python_out={folder}", f"--grpc_out={folder}",
             f"--plugin=protoc-gen-grpc={shutil.which('grpc_python_plugin')}",
             *map(str, PROTOS.glob("bioconaid/v1/*.proto"))], check=True)
        sys.path.insert(0, folder)

        server = cls.enterClassContext(subprocess.Popen(
            [os.environ["BIOCONAID"], "serve", "--listen", "127.0.0.1:0", "--http", "off"],
            stderr=subprocess.PIPE, text=True))
        cls.addClassCleanup(server.terminate)
        address = next(found[1] for line in server.stderr if (found := re.search(r"listening on (\S+)", line)))
        cls.channel = cls.enterClassContext(grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)]))

    def test_a_sortie_passes_through_every_state_of_a_g_loc(self):
        frame, cockpit, service, rpcs = (
            importlib.import_module(f"bioconaid.v1.{name}")
            for name in ("frame_pb2", "cockpit_pb2", "cockpit_service_pb2", "cockpit_service_pb2_grpc"))
        stub = rpcs.CockpitServiceStub(self.channel)
        opened = stub.OpenCockpit(service.OpenCockpitRequest(name="python", clock=cockpit.CLOCK_HOST)).cockpit

        def frames():
            for i in range(900):
                time_s = i / 10
                gz = min(1 + time_s, 6) if time_s < 16 else 1
                yield service.FlyRequest(cockpit_id=opened.id, frame=frame.Frame(time_s=time_s, gz=gz))

        states = []
        for response in stub.Fly(frames()):
            state = frame.State.Name(response.command.state)
            if states[-1:] != [state]:
                states.append(state)
        self.assertEqual(
            states, ["STATE_CLEAR", "STATE_GREYOUT", "STATE_BLACKOUT", "STATE_GLOC", "STATE_RECOVERING", "STATE_CLEAR"])
        closed = stub.CloseCockpit(service.CloseCockpitRequest(cockpit_id=opened.id)).cockpit
        self.assertEqual(closed.link.frames, 900)

    def test_health_says_serving(self):
        name = b"bioconaid.v1.CockpitService"
        for request in (b"", b"\x0a" + bytes([len(name)]) + name):
            self.assertEqual(self.channel.unary_unary("/grpc.health.v1.Health/Check")(request), b"\x08\x01")

    def test_reflection_lists_the_services(self):
        list_services = b"\x3a\x00"
        call = self.channel.stream_stream("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
        listing = b"".join(call(iter([list_services])))
        self.assertIn(b"bioconaid.v1.CockpitService", listing)
        self.assertIn(b"bioconaid.v1.SortieService", listing)


if __name__ == "__main__":
    unittest.main()
