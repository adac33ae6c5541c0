"""A running `bioconaid serve`, with plain HTTP and WebSocket clients that a test can make misbehave."""

import http.client
import json
import os
import pathlib
import re
import socket
import struct
import subprocess
import tempfile

PATIENCE_S = 30


class Console:
    """Lives as long as the test that starts it."""

    def __init__(self, test, settings="", tls=None, address="127.0.0.1:0"):
        self.test, self.tls, self.log = test, tls, ""
        folder = pathlib.Path(test.enterContext(tempfile.TemporaryDirectory()))
        (folder / "server.toml").write_text("version = 1\n" + settings)
        flags = ["--listen", "127.0.0.1:0", "--http", address, "--data", folder / "data"]
        command = [os.environ["BIOCONAID"], "serve", "--config", folder / "server.toml", *flags]
        self.process = test.enterContext(subprocess.Popen(command, stderr=subprocess.PIPE, text=True))
        test.addCleanup(self.stop)
        for line in self.process.stderr:
            self.log += line
            if "listening on" in line:
                self.url, port = re.search(r"console at (\S+:(\d+)/)", self.log).groups()
                self.port = int(port)
                return
        self.process.wait()

    def stop(self):
        """A sanitizer's report would end the program with another status."""
        if self.process.returncode is None:
            self.process.terminate()
            self.log += self.process.communicate(timeout=PATIENCE_S)[1]
            self.test.assertEqual(self.process.returncode, 0, self.log)

    def connect(self):
        plain = socket.create_connection(("127.0.0.1", self.port), PATIENCE_S)
        return self.test.enterContext(self.tls.wrap_socket(plain, server_hostname="localhost") if self.tls else plain)

    def request(self, verb, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.sock = self.connect()
        connection.request(verb, path, body, headers)
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def call(self, method, request=None, **headers):
        response = self.request("POST", f"/api/{method}", json.dumps(request or {}), **headers)
        self.test.assertEqual(response.status, 200, response.body)
        return json.loads(response.body)

    def socket(self, method, **headers):
        return WebSocket(self, method, headers)


class WebSocket:
    """RFC 6455, as far as whole text messages."""

    def __init__(self, console, method, headers):
        self.wire = console.connect()
        self.reader = console.test.enterContext(self.wire.makefile("rb"))
        headers = {"Host": f"127.0.0.1:{console.port}", "Connection": "Upgrade", "Upgrade": "websocket",
                   "Sec-WebSocket-Version": "13", "Sec-WebSocket-Key": "dGhlIHNhbXBsZSBub25jZQ==", **headers}
        lines = [f"GET /api/{method} HTTP/1.1", *(f"{name}: {value}" for name, value in headers.items()), "", ""]
        self.wire.sendall("\r\n".join(lines).encode())
        self.status = int(self.reader.readline().split()[1])
        self.headers = http.client.parse_headers(self.reader)

    def send(self, message):
        text = json.dumps(message).encode()
        self.announce(len(text), text)

    def announce(self, size, text=b""):
        length = (bytes([0x80 | size]) if size < 126 else
                  struct.pack("!BH", 0xFE, size) if size < 65536 else struct.pack("!BQ", 0xFF, size))
        self.wire.sendall(b"\x81" + length + bytes(4) + text)

    def receive(self):
        """The next message, or the code with which the server closed the socket."""
        kind, size = self.reader.read(2)
        if size >= 126:
            size = int.from_bytes(self.reader.read(2 if size == 126 else 8), "big")
        payload = self.reader.read(size)
        if kind == 0x89:
            return self.receive()
        return int.from_bytes(payload[:2], "big") if kind == 0x88 else json.loads(payload)
