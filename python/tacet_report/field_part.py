"""The part of the report that shows slices of the fields."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage

from . import InputError, plots
from .fields import read_section, snapshots
from .mesh_part import figure_for, views
from .page import Page
from .results import Run
from .section import Section
from .spectra import Array

_UNITS = {"pressure": "Pa", "dilatation": "1/s", "vorticity": "1/s", "velocity": "m/s"}
_EARLIER_TIMES = 3


def _scalar(name: str, image: Array, normal: int) -> tuple[str, Array]:
    """What to draw of a field, and its label."""
    unit = _UNITS.get(name.split("_")[0], "")
    if name == "vorticity":
        name, image = f"vorticity about {'xyz'[normal]}", image[..., normal]
    elif image.ndim == 3:
        name, image = f"{name} magnitude", np.linalg.norm(image, axis=2)
    return f"{name.replace('_', ' ')} ({unit})", image


def _draw(axes: Axes, section: Section, view: Array, name: str, image: Array) -> AxesImage:
    """Colours span 98% of the picture, so that a vortex or a wall does not hide the sound."""
    known = image[np.isfinite(image)]
    low, high = np.percentile(known, [0.5, 99.5]) if known.size else (0, 0)
    signed = not name.startswith("velocity") and not name.endswith("_rms")
    if signed and known.size:
        high = np.percentile(np.abs(known), 98)
        high = max(high, 1e-3 * np.abs(known).max()) or 1
        low = -high
    first, second = ("xyz"[axis] for axis in section.axes)
    axes.set(xlabel=f"{first} (m)", ylabel=f"{second} (m)", facecolor="0.45")
    return axes.imshow(image, cmap="RdBu_r" if signed else "viridis", vmin=low, vmax=high,
                       origin="lower", extent=view.T.ravel(), interpolation="nearest")


def _panels(figure: Figure, section: Section, name: str,
            pictures: list[tuple[Array, Array]]) -> list[Axes]:
    panels = list(figure.subplots(1, len(pictures), squeeze=False)[0])
    for axes, (view, field) in zip(panels, pictures):
        label, image = _scalar(name, field, section.normal)
        bar = axes.inset_axes([1.03, 0, 0.03, 1])
        figure.colorbar(_draw(axes, section, view, name, image), cax=bar,
                        label=label if axes is panels[-1] else "")
    return panels


def _add_section(page: Page, run: Run, section: Section, when: str) -> None:
    bounds = views(run, section.bounds) if section.normal == 2 else [section.bounds]
    images = [section.image(view) for view in bounds]
    plane = f" in the plane {'xyz'[section.normal]} = {section.position:.4g} m"
    for name in sorted(section.values):
        figure = figure_for(bounds)
        _panels(figure, section, name, [(view, image[name]) for view, image in zip(bounds, images)])
        page.figure(figure, f"{name.replace('_', ' ').capitalize()} {when}"
                            f"{plane if run.fact('dimension') == 3 else ''}.")


def _add_earlier_times(page: Page, run: Run, files: dict[float, Path]) -> None:
    times = list(files)[:-1]
    if not times:
        return
    chosen = sorted({times[-1 - i * len(times) // _EARLIER_TIMES] for i in range(_EARLIER_TIMES)})
    sections = [read_section(files[time], run.fact("section_z", default=0)) for time in chosen]
    name = "pressure" if "pressure" in sections[0].values else min(sections[0].values)
    view = sections[0].bounds
    figure = plots.new_figure(2.7)
    pictures = [(view, section.image(view, 260)[name]) for section in sections]
    for axes, time in zip(_panels(figure, sections[0], name, pictures), chosen):
        axes.set_title(f"t = {time:.4g} s", fontsize="medium")
        axes.set_ylabel(axes.get_ylabel() if time == chosen[0] else "")
        axes.tick_params(labelleft=time == chosen[0])
    page.figure(figure, f"{name.capitalize()} at earlier times.")


def _add_last_time(page: Page, run: Run, files: dict[float, Path], reference: Run | None) -> None:
    time = max(files)
    section = read_section(files[time], run.fact("section_z", default=0))
    _add_section(page, run, section, f"at t = {time:.4g} s")
    if not reference:
        return
    theirs = snapshots(reference.folder)
    shared = [(ours, other) for ours in files for other in theirs
              if ours > 0 and abs(ours - other) <= 1e-9 * ours]
    if not shared:
        page.paragraph("The reference has no field at any of this run's times to subtract.")
        return
    time, their_time = shared[-1]
    section = read_section(files[time], section.position, section.normal)
    difference = section.minus(read_section(theirs[their_time], section.position, section.normal))
    _add_section(page, run, difference, f"less the reference's, at t = {time:.4g} s")


def add_fields(page: Page, run: Run, reference: Run | None) -> None:
    averages = run.folder / "averages" / "flow.vtkhdf"
    if not averages.exists() and not any((run.folder / "fields").glob("*.vtkhdf")):
        return
    page.heading("Fields")
    try:
        if files := snapshots(run.folder):
            _add_earlier_times(page, run, files)
            _add_last_time(page, run, files, reference)
        if averages.exists():
            section = read_section(averages, run.fact("section_z", default=0))
            _add_section(page, run, section, "over time")
    except InputError as error:  # the levels are still worth having
        page.warning(str(error))
