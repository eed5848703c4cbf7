"""The two turbulent cylinders, at a chosen resolution."""

import numpy as np

from tacet_report import spectra
from tacet_report.loads import Loads
from tacet_report.results import Run

from .figures import draw_fields, draw_spectra
from .runs import Runner, section

SPAN = 0.48
CELLS_A_COARSE_SPAN = 2.5  # finest cells across the cylinder, for each coarsest one along the span
START_UP, END = 0.15, 0.5
ABOVE_TONES = 150  # Hz: some five times the shedding frequency
OUT_OF_WAKE = slice(5, 32)  # the probes from 50° to 310°


def _sound(run: Run) -> tuple[spectra.Spectrum, float, float]:
    """The spectrum, the mean OASPL, and the mean level from above the tones to the grid's limit."""
    record = run.probes("ring").pressure.between(START_UP)
    pressure = record.values[:, OUT_OF_WAKE]
    spectrum = spectra.welch(pressure, record.time_step, 7)
    limit = min(run.fact("probes", "ring", "max_frequency"))
    return (spectrum, float(spectra.overall_level(pressure).mean()),
            float(spectrum.band_level(ABOVE_TONES, limit).mean()))


def cylinder_table(runner: Runner, cells: float) -> list[str]:
    """Draws the figures, and returns the lines of the table."""
    coarse_cells = round(cells / CELLS_A_COARSE_SPAN)
    lines = [f"| Cylinder, D/Δx = {coarse_cells * CELLS_A_COARSE_SPAN:g} | coupling | mean Cd | St "
             f"| OASPL, dB | above {ABOVE_TONES} Hz, dB | largest spanwise speed, m/s |",
             "|---" * 7 + "|"]
    sections, sounds = {}, {}
    for mesh in ("boxes", "layers"):
        runs = runner.each_coupling(f"cylinder_{mesh}", f"cylinder_{mesh}",
                                    f"domain.spacing={SPAN / coarse_cells}",
                                    "numerics.precision=single")
        for name in [name for name, run in runs.items() if run.fact("status") == "diverged"]:
            lines.append(f"| {mesh} | {name} | {runs.pop(name).fact('message')} | | | | |")
        sections[mesh] = {name: section(run, END) for name, run in runs.items()}
        sounds[mesh] = {name: _sound(run) for name, run in runs.items()}
        for name, run in runs.items():
            loads = Loads(run, "cylinder", START_UP)
            _, overall, band = sounds[mesh][name]
            spanwise = np.abs(sections[mesh][name].values["velocity"][..., 2]).max()
            lines.append(f"| {mesh} | {name} | {loads.drag_coefficient.mean():.2f} | "
                         f"{loads.strouhal:.3f} | {overall:.1f} | {band:.1f} | {spanwise:.1f} |")
    draw_fields(runner.output / "cylinder_dilatation.png", sections, "dilatation", 0.05,
                relative=False)
    draw_spectra(runner.output / "cylinder_spectra.png",
                 {mesh: {name: sound[0] for name, sound in each.items()}
                  for mesh, each in sounds.items()})
    return lines
