"""The paper's figures: fields less the uniform reference, and the directivity of the noise."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from tacet_report.section import Section
from tacet_report.spectra import Array, Spectrum, decibels

from .runs import COUPLINGS

UNITS = {"pressure": "Pa", "dilatation": "1/s"}


def draw_fields(path: Path, rows: Mapping[str, Mapping[str, Section]], quantity: str,
                limit: float, relative: bool = True, view: Array | None = None) -> None:
    """One row for each case and one column for each coupling, on one colour scale."""
    columns = max(map(len, rows.values()))
    figure = Figure(figsize=(2.9 * columns + 1, 2.9 * len(rows)), constrained_layout=True)
    grid = figure.subplots(len(rows), columns, sharex=True, sharey=True, squeeze=False)
    for row, (case, sections) in zip(grid, rows.items()):
        row[0].set_ylabel(f"{case}: y (m)")
        for axes, (coupling, section) in zip(row, sections.items()):
            bounds = section.bounds if view is None else view
            extent = bounds.T.ravel()
            spacing = np.repeat(section.size[:, :1], 4, axis=1)
            images = Section(section.normal, section.position, section.lower, section.size,
                             {"field": section.values[quantity], "spacing": spacing}
                             ).image(bounds, 360)
            picture = axes.imshow(images["field"], origin="lower", extent=extent, cmap="RdBu_r",
                                  vmin=-limit, vmax=limit)
            axes.contour(images["spacing"], 1.5 * spacing.min() * 2.0**np.arange(4), extent=extent,
                         colors="k", linewidths=0.5)
            axes.set_title(coupling.upper())
        for axes in row[len(sections):]:
            axes.set_visible(False)
    for axes in grid[-1]:
        axes.set_xlabel("x (m)")
    label = f"{quantity} less the uniform grid's" if relative else quantity
    figure.colorbar(picture, ax=grid, shrink=0.8, label=f"{label} ({UNITS[quantity]})")
    figure.savefig(path, dpi=80)


def draw_directivity(path: Path, levels: Mapping[str, Mapping[str, Array]]) -> None:
    """`levels` has, for each case and coupling, the level of each probe of the ring."""
    figure = Figure(figsize=(4.5 * len(levels), 4.3), constrained_layout=True)
    grid = figure.subplots(1, len(levels), subplot_kw={"projection": "polar"})
    for axes, (case, couplings) in zip(grid, levels.items()):
        for coupling, ring in couplings.items():
            axes.plot(np.linspace(0, 2 * np.pi, len(ring) + 1), [*ring, ring[0]],
                      label=coupling.upper())
        axes.set(title=f"{case}: OASPL (dB)", ylim=(20, 70))
    figure.legend(*grid[0].get_legend_handles_labels(), loc="lower right")
    figure.savefig(path, dpi=80)


def draw_spectra(path: Path, spectra: Mapping[str, Mapping[str, Spectrum]]) -> None:
    """For each case and coupling, the mean over the probes."""
    figure = Figure(figsize=(5 * len(spectra), 3.8), constrained_layout=True)
    grid = figure.subplots(1, len(spectra), sharey=True)
    for axes, (case, couplings) in zip(grid, spectra.items()):
        for coupling, spectrum in couplings.items():
            axes.semilogx(spectrum.frequency[1:], decibels(spectrum.density[1:].mean(axis=1)),
                          f"C{COUPLINGS.index(coupling)}", label=coupling.upper())
        axes.set(title=case, xlabel="frequency (Hz)", ylabel="dB/Hz", xlim=(20, 3000),
                 ylim=(0, 110))
        axes.legend()
    figure.savefig(path, dpi=80)
