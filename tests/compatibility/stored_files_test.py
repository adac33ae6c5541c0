"""What users stored with release 0.1 opens whole. The sortie's RPC views are in rpc_tour.py."""

import html
import json
import re
import unittest

import signals
from release import PROFILES, WithSamples, assert_kept, column_digests, eventually, pick, read_toml
from running_server import DESK, LEFT, WALL, Refused, serve_site

SORTIE = "sorties/flight.sortie"
PULL = (PROFILES / "rapid_onset.csv").read_text()
# The rows of 0.1's report, less the time spent straining (the coach's) and the field of view (given in two ways).
MANOEUVRES = {"strained pull": "0.0 6.0 100 6.0 2 70 0.0 0.0 0.0",
              "relaxed pull, 8 G": "6.0 11.0 0 8.0 0 0 2.5 1.6 1.4",
              "classic pull ≥ 5 G": "17.0 5.9 0 5.5 0 0 0.8 2.2 0.0"}


def kept(case, found, **options):
    assert_kept("stored_files", case, found, **options)


class Sortie(WithSamples):
    def test_the_export_has_every_tick(self):
        kept("export", column_digests(self.output(f"export {SORTIE}")))

    def test_the_export_has_every_sample(self):
        for signal in ("emg_raw", "emg_processed", "heart/ECG"):
            columns = column_digests(self.output(f"export {SORTIE} --signal {signal}"))
            del columns["time_s"]  # In 0.1 it can run backwards.
            kept(f"export {signal}", columns)

    def test_the_edf_export_has_every_signal(self):
        self.output(f"export {SORTIE} -o flight.edf")
        edf = (self.folder / "flight.edf").read_bytes()
        count = int(edf[252:256])
        kept("edf signals", {edf[256 + 16 * i:272 + 16 * i].decode().strip(): True for i in range(count)})
        self.assertIn(b"relaxed pull, 8 G", edf)

    def test_it_replays_with_its_own_models_and_switches(self):
        kept("replay", column_digests(self.output(f"replay {SORTIE}")))

    def test_it_replays_with_another_setting(self):
        kept("replay without a suit", column_digests(self.output(f"replay {SORTIE} --suit none")))

    def test_the_report_has_its_facts(self):
        page = self.output(f"report {SORTIE}")
        rows = [[html.unescape(re.sub("<.*?>", "", cell)) for cell in re.findall(r"<t[dh]\b.*?</t[dh]>", row, re.S)]
                for row in re.findall(r"<tr\b.*?</tr>", page, re.S)]
        for fact in ("subject 1", "dome 1", "abdomen", "adhesive", "R1", "novice", "A synthetic flight."):
            self.assertIn(fact, page)
        for mark, figures in MANOEUVRES.items():
            cells = iter(next(row for row in rows if row[:1] == [mark]))
            self.assertTrue(all(figure in cells for figure in figures.split()), f"{mark} lacks one of {figures}")


class Settings(WithSamples):
    def test_every_cockpit_setting_is_read(self):
        stored = read_toml((self.folder / "site.toml").read_text().split("[server]")[0])
        self.assertEqual(pick(read_toml(self.output("settings --config site.toml")), " ".join(stored)), stored)

    def test_the_cockpit_flies_as_it_did(self):
        kept("site.toml", column_digests(self.output("replay - --config site.toml", stdin=PULL)))

    def test_the_server_follows_it(self):
        server = self.enterContext(serve_site(self.folder))
        self.assertIsNotNone(server.tls)
        roles = [server.call("GetServerInfo", token)["role"] for token in (DESK, LEFT, WALL)]
        self.assertEqual(roles, ["instructor", "host", "observer"])
        for token, code in ((None, 16), (WALL, 7)):
            with self.assertRaises(Refused) as refusal:
                server.call("OpenCockpit", token)
            self.assertEqual(refusal.exception.args[0], code)
        self.assertEqual(server.request("GET", "/", Host=f"desk.example:{server.http_port}").status, 200)
        self.assertRegex(server.request("GET", "/metrics", token=WALL).text, r"\nbioconaid_cockpits_limit 17\b")
        self.assertIn("flight", [sortie["id"] for sortie in server.call("ListSorties", DESK)["sorties"]])

        left = server.call("OpenCockpit", LEFT, name="left", clock="CLOCK_HOST", setup={"pilot": "fitted"})["cockpit"]
        left = eventually(lambda: server.call("GetCockpit", LEFT, cockpit_id=left["id"])["cockpit"],
                          lambda cockpit: "emg" in cockpit)
        kept("site.toml on a server", {
            "settings": pick(left["settings"], "model suit strain tick_hz seat_deg pilot.name"),
            "emg": pick(left["emg"], "rate_hz channels"),
            "limit_s": left["coaching"]["unloaded_strain_limit_s"]})


class Pilot(WithSamples):
    def test_every_value_is_read(self):
        stored = read_toml((self.folder / "pilots/fitted.toml").read_text())
        self.assertEqual(pick(read_toml(self.output("pilot show pilots/fitted.toml")), " ".join(stored)), stored)

    def test_the_pilot_flies_as_before(self):
        rows = self.output("replay - --model physiological --pilot pilots/fitted.toml --strain ideal", stdin=PULL)
        kept("fitted.toml", column_digests(rows))


class Eeg(WithSamples):
    def tables(self, flags):
        (self.folder / "dozing.csv").write_text(signals.eeg(seed=5, drowsy_from_s=12, duration_s=28))
        return json.loads(self.output(f"analyze eeg dozing.csv --json {flags}"))["tables"]

    def test_the_classifier_finds_the_same_states(self):
        tables = self.tables("--classifier classifier.json")
        kept("classifier.json", {name: tables[name]["rows"] for name in ("epochs", "drowsiness")}, tolerance=1e-4)

    def test_the_baseline_gives_the_same_departures(self):
        kept("baseline.json", self.tables("--baseline baseline.json")["all_departures"]["rows"], tolerance=1e-4)


if __name__ == "__main__":
    unittest.main()
