"""The RPCs that gRPC and the HTTP routes both carry. One set of results serves both."""

from release import assert_kept, eventually, pick
from running_server import Refused

SETUP = {"pilot": "novice", "settings": {"model": "physiological", "suit": "measured", "tick_hz": "50"}}
SIGNALS = {"gz": 5.5, "gx": 0.2, "suit_mmhg": 100, "breathing_mmhg": 5, "emg_v": 0.9, "roll_deg": 75}
SORTIE = {"sortie_id": "flight"}
BODY = "time_s pv_mmhg pvc_mmhg pvg_mmhg pvs_mmhg reserve fatigue gz suit_mmhg suit_schedule_mmhg emg_v"


def kept(case, found):
    assert_kept("rpcs", case, found)


def by(key, items):
    return {item[key]: item for item in items}


def without(values, names):
    return {name: value for name, value in values.items() if name not in names.split()}


class RpcTour:
    """Mixed into a test case whose `client` reaches a server that has the sample sortie."""

    def open(self, **request):
        request = {"clock": "CLOCK_HOST", "setup": SETUP} | request
        self.cockpit = {"cockpit_id": self.client.call("OpenCockpit", **request)["cockpit"]["id"]}
        self.addCleanup(self.client.call, "CloseCockpit", **self.cockpit)

    def ask(self, method, **request):
        return self.client.call(method, **self.cockpit, **request)

    def assert_refused(self, code, method, **request):
        with self.assertRaises(Refused) as refusal:
            self.client.call(method, **request)
        self.assertEqual(refusal.exception.args[0], code, refusal.exception)

    def test_the_server_says_what_it_offers(self):
        info = self.client.call("GetServerInfo")
        self.assertRegex(info["version"], r"^\d+\.\d+")
        kept("GetServerInfo", pick(info, "recording role") | {
            name: dict.fromkeys(info[name], True) for name in ("pilots", "presets")})

    def test_a_flight(self):
        self.open()
        requests = [self.cockpit | {"frame": SIGNALS | {"time_s": i / 4}} for i in range(21)]
        *replies, refused = self.client.stream("Fly", [*requests, {"frame": {"time_s": 5.1, "gz": 99}}], 22)
        kept("Fly", [pick(reply["command"], BODY) for reply in replies[::10]])
        self.assertEqual(refused["refusal"]["code"], 3)

        # On a busy machine the picture fades between frames. A pause holds the pilot until it is back in full.
        command = eventually(lambda: self.ask("SendFrame", frame=SIGNALS | {"time_s": 5, "paused": True})["command"],
                             lambda command: command["picture"]["tunnel_opacity"] == 1)
        kept("SendFrame", without(command, "warning"))
        flown = self.ask("GetCockpit")["cockpit"]
        kept("GetCockpit", pick(flown, "clock pilot_state time_flown_s") | pick(flown["link"], "ticks frames_refused"))
        self.assertEqual(self.ask("ResetCockpit")["cockpit"]["pilot_state"], "STATE_CLEAR")

    def test_the_instructors_controls(self):
        self.open(name="controls", subject={"name": "subject 2", "electrode_site": "back", "electrode_type": "belt"})
        self.ask("SetSwitches", effect=False, emg_feedback=False, suit_failed=True)
        self.ask("PauseCockpit", paused=True)
        self.ask("ConfigureCockpit", setup={"preset": "listing", "settings": {"seat_deg": "30", "tick_hz": "50"}})
        self.ask("SetRunSheet", entries={"run_id": "R2"})
        self.ask("AddMark", text="turn")
        self.assertEqual(self.ask("TrackLevel", commanded_v=2)["cockpit"]["coaching"]["tracking"]["commanded_v"], 2)
        self.assertEqual(self.ask("GetCockpit")["settings"]["classic.response.lead_s"], "5.31")

        watched = self.client.stream("WatchCockpit", [self.cockpit | {"rate_hz": 50}], 2)[1]["cockpit"]
        listed = by("id", self.client.call("ListCockpits")["cockpits"])[self.cockpit["cockpit_id"]]
        for cockpit in (watched, listed):
            kept("controls", pick(cockpit, "name subject switches mark settings"))

    def test_the_wall_clock_ticks_by_itself(self):
        self.open(clock="CLOCK_WALL")
        eventually(lambda: self.ask("SendFrame", frame={"gz": 2})["command"], lambda command: command["gz"] == 2)

    def test_calibration(self):
        self.open(synthetic_emg=True)
        saved = {"rest": [0.5], "strain": [40]}
        self.assertEqual(pick(self.ask("CalibrateEmg", calibration=saved)["emg"]["calibration"], "rest strain"), saved)
        for step in ("CALIBRATION_STEP_REST", "CALIBRATION_STEP_STRAIN"):
            self.assertEqual(self.ask("CalibrateEmg", step=step, duration_s=60)["emg"]["calibrating"], step)
            self.ask("CalibrateEmg", step="CALIBRATION_STEP_CANCEL")

    def test_refusals_keep_their_codes(self):
        self.open()
        self.assertEqual(self.ask("GetMonitors")["panels"], [])
        self.assert_refused(3, "SendFrame", frame={"time_s": 0}, **self.cockpit)
        self.assert_refused(9, "CalibrateEmg", step="CALIBRATION_STEP_REST", **self.cockpit)
        self.assert_refused(5, "GetCockpit", cockpit_id="absent")
        self.assert_refused(5, "GetSortie", sortie_id="absent")

    def test_the_stored_sortie_is_listed_and_opens_whole(self):
        kept("ListSorties", by("id", self.client.call("ListSorties", page_size=1000)["sorties"])["flight"])
        whole = self.client.call("GetSortie", **SORTIE)
        kept("GetSortie", whole | {"questions": {question["id"]: question["answer"] for question in whole["questions"]
                                                 if question["id"] != "suit"}})

    def test_the_stored_sortie_is_charted_and_scrubbed(self):
        for name, more in (("", {}), (" rerun", {"what_if": {"emg_feedback": False, "settings": {"suit": "none"}}})):
            chart = self.client.call("GetSortieTimeline", from_s=2, to_s=22, max_points=4, **SORTIE, **more)
            kept(f"GetSortieTimeline{name}", {"time_s": chart["time_s"]} | {
                series["name"]: [series["low"], series["high"]] for series in chart["series"]})
            instant = self.client.call("GetSortieInstant", time_s=12.5, **SORTIE, **more)
            kept(f"GetSortieInstant{name}", instant | {"command": without(instant["command"], "warning")})

    def test_the_stored_sortie_is_compared_and_exported(self):
        compared = self.client.call("CompareSorties", **SORTIE)
        kept("CompareSorties", compared | {side: without(compared[side], "label") for side in ("first", "second")})
        report = self.client.call("GetSortieReport", other_sortie_id="flight", **SORTIE)
        self.assertIn("relaxed pull, 8 G", report["html"])
        self.assertRegex(report["file_name"], r"\.html$")
        page = self.client.call("ExportSortie", **SORTIE)
        self.assertEqual((page["csv"], page["next_page_token"]), (self.output("export sorties/flight.sortie"), ""))

    def test_the_stored_sortie_takes_another_answer(self):
        saved = by("id", self.client.call("SaveDebriefAnswers", answers={"suit": "Yes."}, **SORTIE)["questions"])
        self.assertEqual((saved["suit"]["answer"], saved["comments"]["answer"]), ("Yes.", "A synthetic flight."))
