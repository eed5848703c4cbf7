"""Builds cases as dictionaries of the case file's tables. Further keys pass through unchanged:

    dict(fluid=air(), domain=domain([0, 0], [1, 1], 0.1, periodic=["x"]),
         refine=[sphere([0.5, 0.5], 0.2, level=1)], time=dict(steps=10))
"""

import json

import numpy as np

BOTH = ["pressure", "velocity"]


def fluid(sound_speed, density, viscosity, **keys):
    return dict(sound_speed=sound_speed, density=density, viscosity=viscosity, **keys)


def air(**keys):
    return fluid(340.0, 1.2, 1.5e-5) | keys


def domain(low, high, spacing, **keys):
    return dict(min=low, max=high, spacing=spacing, **keys)


def box(low, high, **keys):
    return dict(shape="box", min=low, max=high, **keys)


def sphere(center, radius, **keys):
    return dict(shape="sphere", center=center, radius=radius, **keys)


def cylinder(center, radius, **keys):
    return dict(shape="cylinder", center=center, radius=radius, **keys)


def halfspace(point, normal, **keys):
    return dict(shape="halfspace", point=point, normal=normal, **keys)


def faces(**kinds):
    return {face: dict(kind=kind) for face, kind in kinds.items()}


def wall(law, **keys):
    return dict(kind="wall", wall=law, **keys)


def listeners(name, points, **keys):
    """An entry of probes or of farfield."""
    return dict(name=name, points=points, **keys)


def _inline(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {_inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple, np.ndarray)):
        return "[" + ", ".join(map(_inline, value)) + "]"
    return json.dumps(value.item() if isinstance(value, np.generic) else value)


def to_toml(case):
    """With a header for each table, as users write it."""
    lines = []
    for name, tables in case.items():
        repeated = isinstance(tables, list)
        for table in tables if repeated else [tables]:
            lines.append(f"[[{name}]]" if repeated else f"[{name}]")
            lines += [f"{key} = {_inline(value)}" for key, value in table.items()]
    return "\n".join(lines) + "\n"
