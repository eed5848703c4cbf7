"""The parts of the report on the run itself: its health, its mesh and its case file."""

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from . import InputError, plots
from .page import Page, number
from .results import Run
from .spectra import Array

_LONGEST_LISTING = 20000


def add_health(page: Page, run: Run) -> None:
    def fact(*keys: str, form: str = ".4g", unit: str = "") -> str:
        return number(run.fact(*keys), form, unit)

    page.heading("Run")
    if not run.summary:
        page.warning("There is no summary.json, so the run's health and grid are not known.")
        return
    status = run.fact("status", default="unknown")
    if status != "completed":
        page.warning(f"The run is not complete: its status is '{status}'. "
                     f"{run.fact('message', default='')}")
    if run.fact("newton", "failed_nodes"):
        page.warning("Newton's method did not converge at some nodes of the grid interface.")
    for warning in run.fact("warnings", default=[]):
        page.warning(str(warning))
    page.facts({
        "Status": f"{status}, after {fact('steps', form=',')} of {fact('planned_steps', form=',')} "
                  f"steps ({fact('time', unit='s')})",
        "Scheme": f"{fact('dimension')}D, coupling {run.fact('coupling')}, {run.fact('precision')} "
                  f"precision, Mach {fact('fluid', 'mach', form='.3g')}",
        "Mass drift": fact("mass_drift", form=".2g"),
        "Newton iterations": f"at most {fact('newton', 'max_iterations')}; "
                             f"{fact('newton', 'failed_nodes', form=',')} nodes failed",
        "Speed": f"{fact('speed', 'mlups', form='.3g')} million node updates a second, "
                 f"{fact('speed', 'wall_seconds', form=',.1f', unit='s')} in all",
        "Peak memory": number(run.fact("memory", "peak_bytes", default=np.nan) / 1e6, ",.0f", "MB"),
        "Program": f"Tacet {run.fact('version')}, {run.fact('backend')}; ranks: {fact('ranks')}, "
                   f"threads: {fact('threads')}"})


def _read_mesh(run: Run) -> Array:
    """Rows of level, xmin, xmax, ymin, ymax."""
    path = run.folder / "mesh_section.csv"
    try:
        rows = path.read_text(encoding="utf-8").splitlines()[1:] if path.exists() else []
        return np.array([row.split(",") for row in rows], dtype=float).reshape(-1, 5)
    except ValueError as error:
        raise InputError(f"{path}: is damaged: {error}") from error


def views(run: Run, whole: Array) -> list[Array]:
    """The bounds `whole` in x and y, and those of a close-up if the finest level is small."""
    mesh = _read_mesh(run)
    if not mesh.size:
        return [whole]
    finest = mesh[mesh[:, 0] == mesh[:, 0].max()]
    lower, upper = finest[:, [1, 3]].min(axis=0), finest[:, [2, 4]].max(axis=0)
    extent = whole[1] - whole[0]
    zoom = 2 * ((upper - lower) / extent).max()
    close = np.clip((lower + upper) / 2 + np.outer([-0.5, 0.5], zoom * extent), *whole)
    return [whole, close] if zoom < 0.6 and (close[1] > close[0]).all() else [whole]


def figure_for(bounds: list[Array]) -> Figure:
    """A figure as high as these views need, side by side."""
    width, height = bounds[0][1] - bounds[0][0]
    return plots.new_figure(0.8 + np.clip(6.2 / len(bounds) * height / width, 1, 3.8))


def _draw_mesh(run: Run, mesh: Array) -> Figure:
    bounds = views(run, np.array([mesh[:, [1, 3]].min(axis=0), mesh[:, [2, 4]].max(axis=0)]))
    figure = figure_for(bounds)
    levels = mesh[:, 0].astype(int)
    colours = colormaps["Blues"](np.linspace(0.12, 0.8, levels.max() + 1))
    for axes, view in zip(figure.subplots(1, len(bounds), squeeze=False)[0], bounds):
        axes.add_collection(PolyCollection(mesh[:, [[1, 3], [2, 3], [2, 4], [1, 4]]],
                                           facecolors=colours[levels], antialiased=False))
        keys = [Patch(color=colours[level], label=f"level {level}") for level in np.unique(levels)]
        places = [position for probes in run.fact("probes", default={}).values()
                  if probes.get("kind") != "far_field" for position in probes.get("positions", [])]
        if places:
            keys += axes.plot(*np.array(places).T[:2], ".", color="C3", label="probes")
        outlines = [Rectangle(body["min"][:2], *np.subtract(body["max"], body["min"])[:2],
                              fill=False, color="C1", label="bounds of a body")
                    for body in run.fact("bodies", default=[])]
        keys += [axes.add_patch(outline) for outline in outlines][:1]
        axes.set(xlim=view[:, 0], ylim=view[:, 1], xlabel="x (m)", ylabel="y (m)", aspect="equal")
    axes.legend(handles=keys, fontsize="small", loc="center left", bbox_to_anchor=(1.02, 0.5))
    return figure


def add_mesh(page: Page, run: Run) -> None:
    levels, mesh = run.fact("levels", default=[]), _read_mesh(run)
    if not levels:
        return

    def column(key: str, form: str) -> list[str]:
        return [number(level.get(key), form) for level in levels]

    page.heading("Mesh")
    page.table({"Level": [str(level) for level in range(len(levels))],
                "Nodes": column("nodes", ","), "Spacing (m)": column("spacing", ".4g"),
                "Time step (s)": column("time_step", ".4g"), "τ": column("tau", ".7g"),
                "Highest frequency (Hz)": column("max_frequency", ".5g")})
    if mesh.size:
        plane = f" at z = {number(run.fact('section_z'))} m" if run.fact("dimension") == 3 else ""
        page.figure(_draw_mesh(run, mesh), f"The levels{plane}, with the probes projected on them.")


def add_case(page: Page, run: Run) -> None:
    path = run.folder / "case.toml"
    if path.exists():
        text = path.read_text(encoding="utf-8", errors="replace")
        page.heading("Case")
        page.listing(text[:_LONGEST_LISTING] + ("…" if len(text) > _LONGEST_LISTING else ""),
                     "case.toml, as it was run")
