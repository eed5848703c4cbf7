"""The part of the report on the mesh, and the views of it that the fields are drawn in too."""

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from . import InputError, plots
from .page import Page, number
from .results import Run
from .spectra import Array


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
