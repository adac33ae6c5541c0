"""The server listens for gRPC by itself, and never lets its clients use up its file descriptors."""

import contextlib
import resource
import signal
import socket
import subprocess
import unittest

import grpc

from served_program import PATIENCE_S, SERVICE, Served, eventually, run, scratch_folder

HTTP2_PREFACE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + bytes([0, 0, 0, 4, 0, 0, 0, 0, 0])


def limited_to(descriptors):
    return ["prlimit", f"--nofile={descriptors}"]


def list_cockpits(channel):
    return channel.unary_unary(SERVICE + "ListCockpits")(b"", timeout=PATIENCE_S, wait_for_ready=True)


def setUpModule():
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))


class DescriptorLimit(unittest.TestCase):
    def connect(self, port):
        return self.enterContext(socket.create_connection(("127.0.0.1", int(port)), PATIENCE_S))

    def connect_host(self, server):
        """Returns the connection, or None if it is refused."""
        connection = self.connect(server.address.split(":")[1])
        with contextlib.suppress(ConnectionError):
            connection.sendall(HTTP2_PREFACE)
            if connection.recv(1):
                return connection
        return connection.close()

    def record(self, server, cockpits):
        for cockpit in cockpits:
            server.fly(cockpit, 0, 0)
        eventually(lambda: len(list(server.data.glob("*.sortie-shm"))) == len(cockpits))

    def test_1024_descriptors_serve_192_cockpits_and_the_instructor_however_many_hosts_come(self):
        server = Served(self, under=limited_to(1024))
        cockpits = [server.open() for _ in range(192)]
        hosts = [host for _ in range(1100) if (host := self.connect_host(server))]
        self.assertEqual(len(hosts), 256)
        server.logged("refusing gRPC connections beyond 256")

        self.record(server, cockpits)
        server.call("SetSwitches", cockpit_id=cockpits[0], effect=False)
        server.call("GetSortieReport", sortie_id=server.written_sortie(cockpits[0]).stem)

        hosts.pop().close()
        list_cockpits(server.channel())
        self.assertEqual(server.stop(), 0, server.log)
        self.assertNotRegex(server.log, "not recording|Too many open files")

    def test_under_a_lower_limit_cockpits_are_refused_and_browsers_take_nothing_from_hosts(self):
        server = Served(self, under=limited_to(256))
        allowed = int(server.logged(r"limit of 256 open files allows only (\d+) cockpits")[1])
        cockpits = [server.open() for _ in range(allowed)]
        self.assertIn(f"full at {allowed} cockpits", str(server.post("OpenCockpit")))
        self.record(server, cockpits)
        browsers = [self.connect(server.port) for _ in range(300)]
        self.assertEqual(browsers[-1].recv(1), b"")
        self.assertTrue(all(self.connect_host(server) for _ in cockpits))
        list_cockpits(server.channel())

    def test_it_accepts_again_after_descriptors_have_run_out_anyway(self):
        server = Served(self, under=limited_to(1024))
        resource.prlimit(server.process.pid, resource.RLIMIT_NOFILE, (8, 1024))
        self.connect(server.address.split(":")[1])
        server.logged("Too many open files")
        resource.prlimit(server.process.pid, resource.RLIMIT_NOFILE, (1024, 1024))
        list_cockpits(server.channel())


class Listening(unittest.TestCase):
    def test_a_unix_socket_is_taken_over_from_a_killed_server_and_removed_at_the_end(self):
        path = scratch_folder(self) / "socket"
        Served(self, listen=f"unix:{path}").stop(signal.SIGKILL)
        server = Served(self, listen=f"unix:{path}")
        second = run("serve", "--listen", server.address, "--http", "off")
        self.assertEqual(second.returncode, 1)
        self.assertIn("is another server running?", second.stderr)
        list_cockpits(server.channel())
        self.assertEqual(server.stop(), 0)
        self.assertFalse(path.exists())

    def test_a_file_in_the_place_of_the_socket_is_kept(self):
        path = scratch_folder(self) / "notes"
        path.write_text("kept")
        self.assertEqual(run("serve", "--listen", f"unix:{path}", "--http", "off").returncode, 1)
        self.assertEqual(path.read_text(), "kept")

    def test_a_name_is_served_on_one_port(self):
        list_cockpits(Served(self, listen="localhost:0").channel())

    def test_tls_is_served_and_a_key_that_does_not_fit_is_refused(self):
        folder = scratch_folder(self)
        for name in ("right", "wrong"):
            subprocess.run(
                f"openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -addext "
                f"subjectAltName=IP:127.0.0.1 -keyout {name}.key -out {name}.pem".split(),
                cwd=folder, check=True, capture_output=True)
            (folder / f"{name}.toml").write_text(
                f'version = 1\n[server]\ntls_certificate = "right.pem"\ntls_key = "{name}.key"\n')
        refused = run("serve", "--config", folder / "wrong.toml", "--listen", "127.0.0.1:0", "--http", "off")
        self.assertEqual(refused.returncode, 1)
        self.assertIn("check that the TLS key fits the certificate", refused.stderr)

        server = Served(self, "--config", folder / "right.toml", console="off")
        trusted = grpc.ssl_channel_credentials((folder / "right.pem").read_bytes())
        with grpc.secure_channel(server.address, trusted, [("grpc.enable_http_proxy", 0)]) as channel:
            list_cockpits(channel)
        with self.assertRaises(grpc.RpcError):
            server.channel().unary_unary(SERVICE + "ListCockpits")(b"", timeout=PATIENCE_S)


if __name__ == "__main__":
    unittest.main()
