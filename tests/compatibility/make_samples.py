"""Has the program that BIOCONAID names make a release's samples, in the new folder that the argument names."""

import shutil
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import signals
from release import run
from running_server import DESK, FREE_PORTS, WALL, GrpcClient, serve

CHANGED_SETTINGS = """model=physiological suit=standard strain=ideal suit_type=full_coverage pressure_breathing=true
    tick_hz=50 seat_deg=30 seed=7 pilot.name=site pilot.pooling=1.3 pilot.variation_sd_mmhg=5 valve.lag_s=0.8
    regulator.limit_mmhg=40 physiological.brain.waking_s=9 classic.mmhg_per_g=24"""

# The program prints no server settings, so this part is written out, with every key that a server takes.
SERVER_SETTINGS = f"""
[server]
listen = "127.0.0.1:0"
http = "127.0.0.1:0"
data = "sorties"
pilots = "pilots"
log_level = "info"
max_cockpits = 17
max_watchers = 5
max_frames_per_s = 5000
abandon_after_s = 600
unloaded_strain_limit_s = 12
tls_certificate = "certificate.pem"
tls_key = "key.pem"
console_hosts = "hall.example, desk.example"
realtime_priority = 0
tick_cpu = 0
frame_cpu = 0

[access.desk]
role = "instructor"
token = "{DESK}"

[access.left]
role = "host"
token_file = "left.token"

[access.wall]
role = "observer"
token = "{WALL}"

[emg.left]
source = "synthetic"
rate_hz = 500
channels = 2
"""


def in_real_time(first, rate_hz, duration_s, values_at):
    """The requests of a stream of samples, in chunks of 20 ms."""
    start, size = time.monotonic(), rate_hz // 50
    for chunk in range(50 * duration_s):
        time.sleep(max(0, start + chunk / 50 - time.monotonic()))
        yield first | {"samples": [value for i in range(size) for value in values_at((chunk * size + i) / rate_hz)]}
        first = {}


def fly_sortie(client):
    """A strained pull with raw EMG and an ECG, a relaxed one into G-LOC, and one on the classic model."""
    settings = {"model": "physiological", "suit": "standard", "tick_hz": "10", "seed": "3"}
    subject = {"name": "subject 1", "electrode_site": "abdomen", "electrode_type": "adhesive"}
    opened = client.call("OpenCockpit", name="dome 1", clock="CLOCK_HOST", subject=subject,
                         setup={"pilot": "novice", "settings": settings})["cockpit"]
    cockpit = {"cockpit_id": opened["id"]}

    def fly(mark, from_s, to_s, peak_gz):
        client.call("AddMark", text=mark, **cockpit)
        start = time.monotonic()
        for tenth in range(10 * (to_s - from_s)):
            time.sleep(max(0, start + tenth / 10 - time.monotonic()))
            frame = {"time_s": 100 + from_s + tenth / 10, "gz": min(peak_gz, max(1, 0.4 * tenth - 5)),
                     "roll_deg": min(tenth, 70), "heading_deg": 90, "scene_light": 0.5}
            client.call("SendFrame", frame=frame, **cockpit)

    emg = {"rate_hz": 500, "channels": 2, "calibration": {"rest": [0.03, 0.03], "strain": [0.9, 0.9]}}
    ecg = {"setup": {"kind": "heart", "rate_hz": 250, "channels": [{"name": "ECG", "unit": "mV"}]}}
    heart = signals.heart(1)
    with ThreadPoolExecutor() as pool:
        streams = [pool.submit(client.stream, method, requests, 1) for method, requests in (
            ("StreamEmg", in_real_time(cockpit | emg, 500, 6, signals.emg(1, 1.2, 4.5))),
            ("StreamSignal", in_real_time(cockpit | ecg, 250, 6, lambda time_s: heart(time_s)[:1])))]
        fly("strained pull", 0, 6, 6)
        for stream in streams:
            stream.result()
    client.call("SetSwitches", emg_feedback=False, suit_failed=True, **cockpit)
    fly("relaxed pull, 8 G", 6, 17, 8)
    client.call("ConfigureCockpit", setup={"settings": {"model": "classic", "seat_deg": "30"}}, **cockpit)
    client.call("SetRunSheet", entries={"run_id": "R1"}, **cockpit)
    fly("classic pull ≥ 5 G", 17, 23, 5.5)
    client.call("CloseCockpit", **cockpit)
    client.call("SaveDebriefAnswers", sortie_id=opened["sortie_id"], answers={"comments": "A synthetic flight."})


def main(samples, scratch):
    for folder in ("sorties", "pilots"):
        (samples / folder).mkdir(parents=True)
    with serve(scratch, "serve", *FREE_PORTS, "--data", "recorded") as server:
        fly_sortie(GrpcClient(scratch, server))
    (sortie,) = (scratch / "recorded").glob("*.sortie*")
    shutil.copyfile(sortie, samples / "sorties/flight.sortie")

    cockpit = run("settings", *(f"--set={setting}" for setting in CHANGED_SETTINGS.split()))
    (samples / "site.toml").write_text(cockpit + SERVER_SETTINGS)
    (samples / "pilots/fitted.toml").write_text(run(
        "pilot", "fit", "--name", "subject 1", *"--greyout 4.6 --blackout 5.4 --straining-greyout 7".split()))

    for name, drowsy_from_s in (("alert", 60), ("drowsy", 0)):
        (scratch / f"{name}.csv").write_text(signals.eeg(drowsy_from_s, drowsy_from_s, 60))
    run("analyze", "eeg", "alert.csv", "--add", "drowsy.csv", "--save-classifier", samples / "classifier.json",
        folder=scratch)
    run("analyze", "eeg", "alert.csv", "--save-baseline", samples / "baseline.json", folder=scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]).resolve(), Path(temporary))
