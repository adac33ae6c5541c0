"""The models of release 0.1 give the rows that they gave then, in process and through a server."""

import os
import unittest
from pathlib import Path

from release import PROFILES, WithSamples, assert_kept, column_digests, run
from running_server import FREE_PORTS, serve

MODELS = ("physiological", "classic")
SHIPPED = """alternating_turns chandelle gradual_onset landing_pattern lazy_eight rapid_onset simulated_combat turn_2g
    turn_2.92g turn_5.76g""".split()
F16 = Path(os.environ.get("BIOCONAID_SHARED_DATA", "")).absolute() / "flight/f16/f16_jsbsim.csv"
PROTECTED = "--suit standard --strain ideal"


class ReplayRows(WithSamples):
    def check(self, profile, flags, *more):
        rows = run("replay", profile, *flags.split(), *more)
        assert_kept("replay_rows", f"{profile.name} {flags}", column_digests(rows))

    def check_both_ways(self, profile, flags):
        with serve(self.folder, "serve", *FREE_PORTS) as server:
            for model in MODELS:
                self.check(profile, f"--model {model} {flags}")
                self.check(profile, f"--model {model} {flags}", "--server", server.grpc_address)

    def test_the_shipped_profiles(self):
        for name in SHIPPED:
            for model in MODELS:
                with self.subTest(name, model=model):
                    self.check(PROFILES / f"{name}.csv", f"--model {model}")

    def test_the_preset_and_the_built_in_pilots(self):
        for flags in ("--preset listing", *(f"--model physiological --pilot {name}" for name in ("novice", "trained"))):
            self.check(PROFILES / "rapid_onset.csv", f"{flags} --strain ideal")

    def test_a_protected_pilot(self):
        self.check_both_ways(PROFILES / "rapid_onset.csv", PROTECTED)

    @unittest.skipUnless(F16.exists(), f"there is no {F16}")
    def test_a_flight_from_jsbsim(self):
        self.check_both_ways(F16, "--suit none")
        self.check_both_ways(F16, PROTECTED)


if __name__ == "__main__":
    unittest.main(verbosity=2)
