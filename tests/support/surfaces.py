"""Triangulated surfaces, as arrays of facets by corners by coordinates."""

import itertools

import numpy as np


def quad(center, u, v):
    """With corners at center ± u ± v."""
    center, u, v = (np.array(each, dtype=float) for each in (center, u, v))
    a, b, c, d = center - u - v, center + u - v, center + u + v, center - u + v
    return np.array([[a, b, c], [a, c, d]])


def block(center, half_sides):
    edges = np.diag(half_sides)
    return np.concatenate([quad(center + side * edges[axis], edges[axis - 1], edges[axis - 2])
                           for axis, side in itertools.product(range(3), (-1, 1))])


def tube(radius, start, end, sides=64, capped=True):
    """About the x axis."""
    angles = 2 * np.pi * (np.arange(sides + 1) % sides) / sides
    rim = np.column_stack([np.zeros(sides + 1), radius * np.cos(angles), radius * np.sin(angles)])
    low, high = np.array([start, 0, 0]), np.array([end, 0, 0])
    facets = []
    for a, b in zip(rim, rim[1:]):
        facets += [[a + low, b + low, b + high], [a + low, b + high, a + high]]
        if capped:
            facets += [[low, b + low, a + low], [high, a + high, b + high]]
    return np.array(facets)


def stl(path, facets, **keys):
    """Writes the file, and returns the keys of its shape."""
    records = np.zeros(len(facets), dtype=[("normal", "<f4", 3), ("corners", "<f4", (3, 3)),
                                           ("spare", "<u2")])
    records["corners"] = facets
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + records.tobytes())
    return dict(shape="stl", file=str(path), **keys)
