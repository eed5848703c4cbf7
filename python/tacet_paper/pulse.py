"""The pulse through plane and circular interfaces, in both directions."""

import numpy as np

from tacet_report.results import Run
from tacet_report.section import CORNERS, Section

from .exact import pulse_2d
from .figures import draw_fields
from .runs import COUPLINGS, EVERYWHERE, Runner, difference, refine_outside, section

END = 0.004
# The half-width of the region in which the pulse starts, and the sides of a polygon that fits it.
INNER = {"plane": (0.75, 2), "circular": (1.0, 72)}


def _error(run: Run) -> float:
    """The largest at the ring, over the exact peak there."""
    series = run.probes("ring").pressure
    exact = pulse_2d(1.2, series.time, amplitude=1e-3 * 347.3**2, width=0.1, sound_speed=347.3)
    return float(np.abs(series.values - exact[:, None]).max() / exact.max())


def _reflection(change: Section, shape: str, peak: float) -> float:
    """The largest change of pressure short of the interface, over the field's peak."""
    corners = change.lower[:, None] + CORNERS * change.size[:, None]
    distance = np.abs(corners[..., 0]) if shape == "plane" else np.linalg.norm(corners, axis=2)
    return float(np.abs(change.values["pressure"][distance < INNER[shape][0] - 0.02]).max() / peak)


def pulse_table(runner: Runner) -> list[str]:
    """Draws the figures, and returns the lines of the table."""
    lines = ["| Pulse: error at 1.2 m; reflection | " + " | ".join(COUPLINGS) + " |",
             "|---" * (1 + len(COUPLINGS)) + "|"]
    for start, end in (("fine", "coarse"), ("coarse", "fine")):
        reference = runner.run("pulse_plane", f"pulse_uniform_{start}",
                               EVERYWHERE if start == "fine" else "refine=[]")
        peak = float(np.abs(section(reference, END).values["pressure"]).max())
        changes = {}
        for shape, outline in INNER.items():
            settings = [] if start == "fine" else [refine_outside(*outline)]
            runs = runner.each_coupling(f"pulse_{shape}", f"pulse_{shape}_from_{start}", *settings)
            changes[shape] = {name: difference(run, reference, END) for name, run in runs.items()}
            cells = [f"{_error(run):.1%}; {_reflection(changes[shape][name], shape, peak):.2e}"
                     for name, run in runs.items()]
            lines.append(f"| {shape}, {start} to {end} | " + " | ".join(cells) + " |")
        draw_fields(runner.output / f"pulse_from_{start}.png", changes, "dilatation", 5e-3)
    return lines
