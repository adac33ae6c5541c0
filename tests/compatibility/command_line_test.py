"""Runs each command of 0.1/commands.txt, which between them have every subcommand and flag of release 0.1."""

import json
import re
import shlex
import socket
import unittest

import signals
from release import RELEASE, WithSamples, assert_kept, column_digests, digest, eventually, pick, read_toml, run
from running_server import DESK, running, serve, serve_site

PULL = "time_s,gz\n0,1\n2,6\n8,6\n"
OUTPUT_FLAGS = ("-o", "--output", "--plot", "--plot-shifts", "--save-classifier", "--save-baseline")


def commands():
    text = re.sub(r"\n +", " ", (RELEASE / "commands.txt").read_text("utf-8"))
    return [words for line in text.splitlines() if (words := shlex.split(line, comments=True))]


def name_of(words):
    return f"{' '.join(words[:2])} {digest(words)}"


def input_files():
    heart, draw = "ECG,ABP,RESP,REG,Z0", signals.noise(6)
    aircraft = "".join(f"#{i / 2}\n1,T={i / 1000}|0|1000|0|0|90,Type=Air+FixedWing,Name=A\n"
                       f"2,T={i / 1000}|1|1000|0|0|90,Type=Air+FixedWing,Name=B\n" for i in range(40))
    return {
        "pull.csv": PULL,
        "instant.csv": "time_s,gz\n0,1\n0.1,1\n",
        "steady.csv": "time_s,load\n0,1\n60,1\n62,3\n240,3\n",
        "local.csv": "вниз;время;нагрузка\n-1;0;9,81\n-2;500;19,6\n-2,5;1000;24,5\n-1;1500;9,81\n",
        "flight.acmi": "FileType=text/acmi/tacview\nFileVersion=2.2\n" + aircraft,
        "marks.csv": "time_s,label\n0,supine\n60,tilted\n120,supine\n180,tilted\n",
        "stimuli.csv": "time_s,label\n" + "".join(f"{i / 2},flash\n" for i in range(1, 38)),
        "validate.toml": 'version = 1\nmodel = "physiological"\n',
        "emg.csv": signals.table("left,right", 500, 8, signals.emg(2, 2, 4)),
        "heart.csv": signals.table(heart, 100, 240, signals.heart(3)),
        "moment.csv": signals.table(heart, 100, 0.2, signals.heart(3)),
        "alert.csv": signals.eeg(7, 40, 40),
        "drowsy.csv": signals.eeg(8, 0, 40),
        "blink.csv": signals.eeg(8, 0, 0.2),
        "evoked.csv": signals.table("Cz,Fz,marker", 250, 20, signals.evoked(4)),
        "sweep.csv": signals.table("Cz,Fz,marker", 250, 0.2, signals.evoked(4)),
        "trials.csv": signals.table("a,b,c,d", 250, 0.8, lambda time_s: [draw() for _ in range(4)]),
    }


def what_must_stay(words, output):
    """The part of a command's output that a program may rely on. Prose, and figures that may be corrected, are not."""
    if words[0] == "settings":
        return pick(read_toml(output), "model suit strain seat_deg tick_hz seed pilot.name valve.lag_s valve.delivery")
    if words[0] == "replay" and not {"--emg", "flight.acmi"} & set(words):
        return pick(column_digests(output), "rows time_s gz pv_mmhg state")
    if output.startswith("{"):
        return {name: dict.fromkeys(table["rows"][0], 1) for name, table in json.loads(output)["tables"].items()
                if table["rows"]}
    if re.match(r"\w+(,\w+)+\n", output):
        return dict.fromkeys(output.partition("\n")[0].split(","), 1)
    if "\n[pilot]\n" in output:
        return dict.fromkeys(read_toml(output), 1)
    return {}


class CommandLine(WithSamples):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        for name, text in input_files().items():
            (cls.folder / name).write_text(text, "windows-1251")
        cls.server = cls.enterClassContext(serve_site(cls.folder))
        cls.server.call("OpenCockpit", DESK, name="streamed", clock="CLOCK_HOST")
        cls.simulator = cls.enterClassContext(socket.socket(type=socket.SOCK_DGRAM))
        cls.simulator.bind(("127.0.0.1", 0))

    def test_every_command_works(self):
        for words in commands():
            with self.subTest(name_of(words)):
                filled = [word.format(server=self.server.grpc_address, udp=self.simulator.getsockname()[1])
                          for word in words]
                check = {"serve": self.check_serve, "demo": self.check_demo, "bridge": self.check_bridge}
                assert_kept("command_line", name_of(words), check.get(words[0], self.check_output)(filled))

    def test_an_unknown_flag_is_refused(self):
        """Otherwise a command could succeed with a flag that is no longer known."""
        for words in ("replay pull.csv", "analyze eeg alert.csv", "pilot show novice"):
            with self.assertRaisesRegex(AssertionError, "exits 2"):
                self.output(f"{words} --no-such-flag")

    def check_output(self, words):
        output = run(*words, folder=self.folder, stdin=PULL, BIOCONAID_TOKEN=DESK)
        for flag, name in zip(words, words[1:]):
            if flag in OUTPUT_FLAGS:
                self.assertGreater((self.folder / name).stat().st_size, 0, name)
        return what_must_stay(words, output)

    def check_serve(self, words):
        with serve(self.folder, *words) as server:
            opened = server.call("OpenCockpit", name="any")["cockpit"]
            emg = eventually(lambda: server.call("GetCockpit", cockpit_id=opened["id"])["cockpit"].get("emg"))
            return pick(emg, "rate_hz channels") | pick(server.call("GetServerInfo"), "recording")

    def check_demo(self, words):
        with serve(self.folder, *words) as server:
            eventually(lambda: server.call("ListCockpits")["cockpits"])
            return pick(server.call("GetServerInfo"), "recording")

    def check_bridge(self, words):
        def find_cockpit():
            read_log()
            cockpits = self.server.call("ListCockpits", DESK)["cockpits"]
            return [cockpit for cockpit in cockpits if cockpit["name"] == words[words.index("--name") + 1]]

        with running(self.folder, *words, BIOCONAID_TOKEN=DESK) as read_log:
            (cockpit,) = eventually(find_cockpit)
        return pick(cockpit["settings"], "model suit strain seat_deg tick_hz pilot.name") | {
            "subject": cockpit["subject"]["name"]}


if __name__ == "__main__":
    unittest.main()
