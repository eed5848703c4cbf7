"""The vortex through plane and inclined interfaces."""

from tacet_report.spectra import rms_level

from .figures import draw_directivity, draw_fields
from .runs import COUPLINGS, EVERYWHERE, Runner, difference

# The mean and the largest level in the paper, for STD, DC1 and DC2.
PAPER = {"plane": ((77.0, 80.7), (65.6, 68.9), (66.5, 69.8)),
         "inclined": ((82.6, 85.1), (80.9, 84.5), (79.6, 82.1))}
PICTURE_TIME = 0.0125
OUTPUT = ('output.fields=["pressure"]', f"output.every={PICTURE_TIME}")


def vortex_table(runner: Runner) -> list[str]:
    """Draws the figures, and returns the lines of the table."""
    lines = ["| Vortex: mean (largest) level, dB | " + " | ".join(COUPLINGS) + " |",
             "|---" * (1 + len(COUPLINGS)) + "|"]
    reference = runner.run("vortex_plane", "vortex_uniform", EVERYWHERE, *OUTPUT)
    levels, changes = {}, {}
    for shape, published in PAPER.items():
        runs = runner.each_coupling(f"vortex_{shape}", f"vortex_{shape}", *OUTPUT)
        levels[shape] = {name: rms_level(run.probes_minus("ring", reference).pressure.values)
                         for name, run in runs.items()}
        changes[shape] = {name: difference(run, reference, PICTURE_TIME)
                          for name, run in runs.items()}
        ours = [(ring.mean(), ring.max()) for ring in levels[shape].values()]
        for source, pairs in (("Tacet", ours), ("paper", published)):
            cells = [f"{mean:.1f} ({most:.1f})" for mean, most in pairs]
            cells += [""] * (len(COUPLINGS) - len(cells))
            lines.append(f"| {shape}, {source} | " + " | ".join(cells) + " |")
    draw_fields(runner.output / "vortex_pressure.png", changes, "pressure", 0.1)
    headline = {"plane": {name: changes["plane"][name] for name in ("std", "dc2")}}
    draw_fields(runner.output / "std_beside_dc2.png", headline, "pressure", 0.05)
    draw_directivity(runner.output / "vortex_directivity.png", levels)
    return lines
