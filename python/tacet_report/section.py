"""A plane through a field: rectangles of several sizes, with values at their corners."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from .spectra import Array

Indices = NDArray[np.int64]

# The corners of a cell, as shares of its size. Values are kept in this order.
CORNERS = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])


@dataclass(frozen=True)
class Section:
    normal: int  # the axis that the plane cuts
    position: float  # along it
    lower: Array  # (cell, 2), along the other two axes in ascending order
    size: Array  # (cell, 2)
    values: dict[str, Array]  # (cell, corner), or (cell, corner, component)

    @property
    def axes(self) -> list[int]:
        return [axis for axis in range(3) if axis != self.normal]

    @property
    def bounds(self) -> Array:
        """The lower and the upper corner."""
        return np.array([self.lower.min(axis=0), (self.lower + self.size).max(axis=0)])

    def _locate(self, points: Array) -> Indices:
        """The smallest cell that holds each point, or -1."""
        found = np.full(len(points), -1)
        level = np.round(np.log2(self.size[:, 0] / self.size[:, 0].min()))
        for group in np.unique(level):
            cells = np.flatnonzero(level == group)
            origin, size = self.lower[cells].min(axis=0), self.size[cells].mean(axis=0)
            keys = np.round((self.lower[cells] - origin) / size).astype(np.int64) @ [1, 2**31]
            order = np.argsort(keys)
            # A point on an edge belongs to whichever neighbour exists.
            for nudge in 2e-3 * (0.5 - CORNERS):
                open_ = np.flatnonzero(found < 0)
                index = np.floor((points[open_] - origin) / size + nudge)
                wanted = np.clip(index, -1, 2**30).astype(np.int64) @ [1, 2**31]
                nearest = order[np.searchsorted(keys[order], wanted).clip(max=len(keys) - 1)]
                hit = keys[nearest] == wanted
                found[open_[hit]] = cells[nearest[hit]]
        return found

    def sample(self, points: Array) -> dict[str, Array]:
        """Bilinear values at points of shape (point, 2). NaN where there is no cell."""
        cell = self._locate(points)
        share = (points - self.lower[cell]) / self.size[cell]
        weights = np.prod(np.where(CORNERS, share[:, None], 1 - share[:, None]), axis=2)
        weights[cell < 0] = np.nan
        return {name: np.einsum("pc,pc...->p...", weights, values[cell])
                for name, values in self.values.items()}

    def image(self, bounds: Array, pixels: int = 500) -> dict[str, Array]:
        """Each field on square pixels, `pixels` along the longer side; rows ascend."""
        extent = bounds[1] - bounds[0]
        width, height = np.maximum(np.round(pixels * extent / extent.max()), 1).astype(int)
        u, v = np.meshgrid((np.arange(width) + 0.5) / width, (np.arange(height) + 0.5) / height)
        points = bounds[0] + np.column_stack([u.ravel(), v.ravel()]) * extent
        return {name: values.reshape(height, width, *values.shape[1:])
                for name, values in self.sample(points).items()}

    def minus(self, other: "Section") -> "Section":
        """The fields that both have, subtracted at this one's nodes."""
        theirs = other.sample((self.lower[:, None] + CORNERS * self.size[:, None]).reshape(-1, 2))
        return replace(self, values={name: values - theirs[name].reshape(values.shape)
                                     for name, values in self.values.items() if name in theirs})
