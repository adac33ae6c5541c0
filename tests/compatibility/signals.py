"""Synthetic signals from fixed seeds. Stored results depend on them, so add functions but change none."""

import math
import random


def noise(seed):
    """A function that gives noise of unit deviation. Python keeps only `random()` the same in every version."""
    uniform = random.Random(seed).random
    return lambda: 2 * (uniform() + uniform() + uniform() - 1.5)


def sine(hz, time_s):
    return math.sin(2 * math.pi * hz * time_s)


def bump(time_s, width_s):
    return math.exp(-(time_s / width_s) ** 2)


def table(header, rate_hz, duration_s, values_at):
    times = (i / rate_hz for i in range(round(rate_hz * duration_s)))
    rows = (",".join(f"{value:.4f}" for value in (time_s, *values_at(time_s))) for time_s in times)
    return "\n".join([f"time_s,{header}", *rows, ""])


def eeg(seed, drowsy_from_s, duration_s):
    """Two leads in microvolts, whose alpha rhythm gives way to theta."""
    draw = noise(seed)

    def values_at(time_s):
        rhythm = 14 * sine(5.5, time_s) if time_s >= drowsy_from_s else 18 * sine(10, time_s)
        return rhythm + 6 * draw(), 0.7 * rhythm + 6 * draw()

    return table("O1,O2", 100, duration_s, values_at)


def emg(seed, strain_from_s, strain_to_s):
    """A function of time that gives two channels, of about 0.02 at rest and 1 in the strain."""
    draw = noise(seed)
    return lambda time_s: [(1 if strain_from_s <= time_s < strain_to_s else 0.02) * draw() for _ in range(2)]


def heart(seed):
    """A function of time that gives an ECG, arterial pressure, respiration, and the head's impedance and baseline."""
    draw = noise(seed)

    def values_at(time_s):
        beats = 1.2 * time_s + 0.04 * sine(0.25, time_s) + 0.06 * sine(0.09, time_s)
        since_s = (beats % 1 - 0.2) / 1.2
        pulse = bump(since_s - 0.25, 0.1)
        return (bump(since_s, 0.015) + 0.2 * bump(since_s - 0.25, 0.05) + 0.005 * draw(),
                80 + 40 * pulse + 3 * sine(0.1, time_s) + 0.2 * draw(), sine(0.25, time_s) + 0.05 * draw(),
                0.1 * pulse + 0.001 * draw(), 100)

    return values_at


def evoked(seed):
    """A function of time that gives two leads, and a marker with the codes 1 and 2 in turn, each once a second."""
    draw = noise(seed)

    def values_at(time_s):
        since_s = time_s % 0.5
        wave = 8 * bump(since_s - 0.2, 0.03) - 6 * bump(since_s - 0.1, 0.02)
        return wave + draw(), 0.3 * wave + draw(), (1 + int(2 * time_s) % 2) * (since_s < 0.02)

    return values_at
