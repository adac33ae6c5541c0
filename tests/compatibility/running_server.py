"""A server on free loopback ports, and the two ways to call it. Requests and replies are protobuf's JSON form."""

import contextlib
import http.client
import importlib
import inspect
import json
import os
import re
import shutil
import socket
import ssl
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

from release import PATIENCE_S, RELEASE, eventually, program

FREE_PORTS = ("--listen", "127.0.0.1:0", "--http", "127.0.0.1:0")
# The instructor's, the host's and the observer's tokens on the server of samples/site.toml.
DESK, LEFT, WALL = "desk-token-of-the-sample", "left-token-of-the-sample", "wall-token-of-the-sample"


class Refused(Exception):
    """Its first argument is the gRPC status code."""


@contextlib.contextmanager
def running(folder, *arguments, **environment):
    """Runs a command that goes on until it is stopped. Yields a function that gives its log so far."""
    with tempfile.NamedTemporaryFile() as log:
        process = subprocess.Popen([program(), *arguments], cwd=folder, env=os.environ | environment,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=log)

        def read_log():
            text = Path(log.name).read_text("utf-8", "replace")
            if process.poll():
                raise AssertionError(f"bioconaid {' '.join(arguments)} exits {process.returncode}: {text}")
            return text

        try:
            yield read_log
            process.terminate()
            process.wait(PATIENCE_S)
            read_log()
        finally:
            process.kill()
            process.wait()


@contextlib.contextmanager
def serve(folder, *arguments):
    """Runs `serve` or `demo`. The addresses are taken from the log, whatever words stand around them."""
    with running(folder, *arguments) as read_log:
        grpc_address = eventually(lambda: re.search(r"(?<!//)(127\.0\.0\.1:\d+)\D", read_log()))[1]
        scheme, port = eventually(lambda: re.search(r"(https?)://127\.0\.0\.1:(\d+)\D", read_log())).groups()
        tls = ssl.create_default_context(cafile=folder / "certificate.pem") if scheme == "https" else None
        yield Server(grpc_address, int(port), tls)


def serve_site(folder):
    """The server of samples/site.toml, with the certificate and the token file that it names."""
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes",
                    "-subj", "/CN=site", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "key.pem",
                    "-out", "certificate.pem"], cwd=folder, check=True, capture_output=True)
    (folder / "left.token").write_text(LEFT + "\n")
    return serve(folder, "serve", "--config", "site.toml")


class Server:
    """Calls over HTTP and WebSocket."""

    def __init__(self, grpc_address, http_port, tls):
        self.grpc_address, self.http_port, self.tls = grpc_address, http_port, tls

    def connect(self):
        plain = socket.create_connection(("127.0.0.1", self.http_port), PATIENCE_S)
        return self.tls.wrap_socket(plain, server_hostname="127.0.0.1") if self.tls else plain

    def request(self, verb, path, body=None, token=None, **headers):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.http_port)) as connection:
            connection.sock = self.connect()
            connection.request(verb, path, body, headers | ({"Authorization": f"Bearer {token}"} if token else {}))
            response = connection.getresponse()
            response.text = response.read().decode()
            return response

    def call(self, method, token=None, **request):
        return unless_refused(json.loads(self.request("POST", f"/api/{method}", json.dumps(request), token).text))

    def stream(self, method, requests, count, protocols=None):
        """The first `count` replies on a WebSocket (RFC 6455, with a mask of zeros)."""
        with self.connect() as wire, wire.makefile("rb") as reader:
            offer = f"Sec-WebSocket-Protocol: {protocols}\r\n" if protocols else ""
            wire.sendall(f"GET /api/{method} HTTP/1.1\r\nHost: 127.0.0.1:{self.http_port}\r\nConnection: Upgrade\r\n"
                         f"Upgrade: websocket\r\nSec-WebSocket-Version: 13\r\n{offer}"
                         "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n\r\n".encode())
            status = reader.readline()
            assert b" 101 " in status, f"the socket /api/{method} answers {status}"
            chosen = http.client.parse_headers(reader)["Sec-WebSocket-Protocol"]
            assert not protocols or chosen == "bioconaid.v1", f"the subprotocol is {chosen}"
            for request in requests:
                text = json.dumps(request).encode().ljust(126)
                wire.sendall(struct.pack("!BBHI", 0x81, 0xFE, len(text), 0) + text)
            return [unless_refused(read_message(reader)) for _ in range(count)]


def read_message(reader):
    text = b""
    while True:
        kind, size = reader.read(2)
        payload = reader.read(size if size < 126 else int.from_bytes(reader.read(2 if size == 126 else 8), "big"))
        assert kind != 0x88, f"the server closed the socket: {payload}"
        if kind & 0x08 == 0:  # Not a ping.
            text += payload
            if kind & 0x80:
                return json.loads(text)


def unless_refused(reply):
    if "error" in reply:
        raise Refused(reply["error"]["code"], reply["error"]["message"])
    return reply


class GrpcClient:
    """Calls through the stubs that protoc makes from the release's protos."""

    def __init__(self, folder, server):
        import grpc
        from google.protobuf import json_format

        protos = RELEASE / "proto"
        subprocess.run(["protoc", f"-I{protos}", f"--python_out={folder}", f"--grpc_out={folder}",
                        f"--plugin=protoc-gen-grpc={shutil.which('grpc_python_plugin')}", *protos.rglob("*.proto")],
                       check=True)
        sys.path.insert(0, str(folder))
        self.error, self.json_format = grpc.RpcError, json_format
        self.channel = grpc.insecure_channel(server.grpc_address, [("grpc.enable_http_proxy", 0)])
        self.methods = {}
        for file, service in (("cockpit_service", "CockpitService"), ("sortie_service", "SortieService")):
            messages = importlib.import_module(f"bioconaid.v1.{file}_pb2")
            stub = getattr(importlib.import_module(f"bioconaid.v1.{file}_pb2_grpc"), f"{service}Stub")(self.channel)
            for name in messages.DESCRIPTOR.services_by_name[service].methods_by_name:
                self.methods[name] = getattr(stub, name), getattr(messages, f"{name}Request")

    def to_json(self, reply):
        # Protobuf 5 renamed the option that prints zeros, as the HTTP routes do.
        options = inspect.signature(self.json_format.MessageToDict).parameters
        zeros = {"including_default_value_fields", "always_print_fields_with_no_presence"} & options.keys()
        return self.json_format.MessageToDict(reply, preserving_proto_field_name=True, **{zeros.pop(): True})

    def call(self, method, **request):
        return self.stream(method, [request], 1)[0]

    def stream(self, method, requests, count):
        rpc, request_type = self.methods[method]
        messages = (self.json_format.ParseDict(request, request_type()) for request in requests)
        try:
            replies = rpc(messages if method in ("Fly", "StreamEmg", "StreamSignal") else next(messages),
                          timeout=PATIENCE_S)
            if method not in ("Fly", "WatchCockpit"):
                return [self.to_json(replies)]
            with contextlib.ExitStack() as stack:
                stack.callback(replies.cancel)
                return [self.to_json(next(replies)) for _ in range(count)]
        except self.error as error:
            raise Refused(error.code().value[0], error.details()) from None
