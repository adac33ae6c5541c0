"""The built program, run as a command or as a server on free ports of loopback."""

import contextlib
import http.client
import json
import os
import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import grpc

PROGRAM = os.environ["BIOCONAID"]
SOURCE = Path(__file__).resolve().parents[3]
PATIENCE_S = 60
SERVICE = "/bioconaid.v1.CockpitService/"


def scratch_folder(test):
    return Path(test.enterContext(tempfile.TemporaryDirectory()))


def run(*words, program=PROGRAM, **options):
    return subprocess.run([program, *words], capture_output=True, text=True, timeout=PATIENCE_S, **options)


def eventually(find):
    """Returns the first result of `find` that is true."""
    deadline = time.monotonic() + PATIENCE_S
    while not (found := find()):
        if time.monotonic() > deadline:
            raise AssertionError(f"it did not happen within {PATIENCE_S} s")
        time.sleep(0.02)
    return found


class Served:
    """`bioconaid serve`, for as long as the test lasts. `under` is a command that starts it, such as nohup."""

    def __init__(self, test, *flags, listen="127.0.0.1:0", console="127.0.0.1:0", under=()):
        # The tests themselves may run under nohup. A preexec_fn would need a fork, in which Python's gRPC can hang.
        start = ["env", "--default-signal=HUP", *under, PROGRAM]
        self.test, self.log = test, ""
        self.data = scratch_folder(test) / "data"
        self.process = test.enterContext(subprocess.Popen(
            [*start, "serve", "--listen", listen, "--http", console, "--data", self.data, *flags],
            stderr=subprocess.PIPE))
        test.addCleanup(self.process.kill)
        os.set_blocking(self.process.stderr.fileno(), False)
        self.address = self.logged(r"listening on (\S+)\n")[1]
        if console != "off":
            self.port = int(self.logged(r"console at \S+:(\d+)/")[1])

    def read_log(self):
        self.log += (self.process.stderr.read() or b"").decode()
        return self.log

    def logged(self, pattern):
        def find():
            ended = self.process.poll() is not None
            found = re.search(pattern, self.read_log())
            self.test.assertTrue(found or not ended, self.log)
            return found
        return eventually(find)

    def stop(self, how=signal.SIGTERM):
        """Returns the exit status."""
        self.process.send_signal(how)
        self.process.wait(PATIENCE_S)
        self.read_log()
        return self.process.returncode

    def channel(self):
        """A gRPC channel with a connection of its own."""
        options = [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1),
                   ("grpc.max_reconnect_backoff_ms", 200)]
        return self.test.enterContext(grpc.insecure_channel(self.address, options))

    def post(self, method, request=None, **headers):
        """Returns the HTTP status and the answer."""
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, PATIENCE_S)) as connection:
            connection.request("POST", f"/api/{method}", json.dumps(request or {}), headers)
            response = connection.getresponse()
            return response.status, json.load(response)

    def call(self, method, **request):
        status, answer = self.post(method, request)
        self.test.assertEqual(status, 200, answer)
        return answer

    def open(self, name="", **request):
        """Opens a cockpit on the host clock, and returns its id."""
        return self.call("OpenCockpit", name=name, clock="CLOCK_HOST", **request)["cockpit"]["id"]

    def fly(self, cockpit, from_s, to_s):
        for step in range(from_s * 10, to_s * 10 + 1):
            self.call("SendFrame", cockpit_id=cockpit, frame={"time_s": step / 10, "gz": 1.2})

    def written_sortie(self, cockpit):
        """Returns the cockpit's sortie, once all that was flown is in it."""
        sortie = self.call("GetCockpit", cockpit_id=cockpit)["cockpit"]["sortie_id"]
        self.call("GetSortie", sortie_id=sortie)
        return self.data / f"{sortie}.sortie"
