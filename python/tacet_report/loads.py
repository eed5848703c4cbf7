"""Drag, lift and Strouhal number of a body."""

from dataclasses import dataclass

import numpy as np

from . import spectra
from .results import Run


@dataclass(frozen=True)
class Scales:
    """What makes forces and frequencies dimensionless. NaN where it is not known."""
    speed: float = np.nan
    length: float = np.nan
    area: float = np.nan  # a length in 2D


def _free_stream(run: Run) -> spectra.Array:
    return np.array(run.fact("fluid", "velocity", default=[0, 0, 0]), dtype=float)


def body_scales(run: Run, name: str, given: Scales) -> Scales:
    """The free stream, and the width and frontal area of the body's bounding box, unless given."""
    stream = _free_stream(run)
    size = np.full(3, np.nan)
    for body in run.fact("bodies", default=[]):
        if body["name"] == name:
            size = np.subtract(body["max"], body["min"], dtype=float)
    domain = np.subtract(run.fact("domain", "max", default=np.full(3, np.inf)),
                         run.fact("domain", "min", default=np.zeros(3)))
    across = [axis for axis in range(run.fact("dimension", default=3))
              if axis != np.argmax(np.abs(stream))]
    # A rod that spans the domain is measured across its span, however thin that is.
    widths = [size[axis] for axis in across if size[axis] < (1 - 1e-6) * domain[axis]]
    width = min(widths, default=np.nan)

    def first_known(*values: float) -> float:
        return next((float(value) for value in values if value > 0), np.nan)

    length = first_known(given.length, width)
    area = length if len(across) == 1 else float(np.prod(size[across]))
    return Scales(first_known(given.speed, float(np.linalg.norm(stream))), length,
                  first_known(given.area, area))


class Loads:
    """Drag is along the free stream, or x. Lift is across it, where the force varies most."""

    def __init__(self, run: Run, name: str, skip: float = 0, given: Scales = Scales(),
                 segments: int = spectra.DEFAULT_SEGMENTS) -> None:
        self.name = name
        self.history = run.forces(name)
        self.record = self.history.between(skip)
        self.scales = body_scales(run, name, given)
        forces, time_step = self.record.values, self.record.time_step
        self.spectrum = spectra.welch(forces, time_step, segments)

        stream = _free_stream(run)
        along = stream / np.linalg.norm(stream) if stream.any() else np.array([1.0, 0, 0])
        others = np.delete(np.eye(3), np.argmax(np.abs(along)), axis=0)
        across = others - np.outer(others @ along, along)
        across /= np.linalg.norm(across, axis=1, keepdims=True)
        self.lift_direction = across[np.argmax(np.std(forces @ across.T, axis=0))]
        drag, lift = forces @ along, forces @ self.lift_direction

        unit = (0.5 * run.fact("fluid", "density", default=np.nan) * self.scales.speed**2
                * self.scales.area)
        self.drag_coefficient = drag / unit
        self.lift_coefficient = lift / unit
        # What is left of the lift on a symmetric body is rounding, and has no frequency.
        oscillates = np.std(lift) > 1e-6 * np.abs(drag).mean()
        self.frequency = spectra.peak_frequency(lift, time_step) if oscillates else np.nan
        self.strouhal = self.frequency * self.scales.length / self.scales.speed
