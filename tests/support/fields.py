"""Reads whole field files, for checks on small grids."""

import h5py
import numpy as np


class Field:
    """The points of a field file, the values there, and the volume that each stands for."""

    def __init__(self, path):
        with h5py.File(path, "r") as file:
            grid = file["VTKHDF"]
            self.time = float(grid["FieldData/time"][0])
            self.points = grid["Points"][:].astype(float)
            self.pressure = grid["PointData/pressure"][:].astype(float)
            self.velocity = grid["PointData/velocity"][:].astype(float)
            cells = grid["Connectivity"][:].reshape(int(grid["NumberOfCells"][0]), -1)
        side = np.linalg.norm(self.points[cells[:, 1]] - self.points[cells[:, 0]], axis=1)
        corners = cells.shape[1]
        self.volumes = np.bincount(cells.ravel(), np.repeat(side**np.log2(corners), corners),
                                   len(self.points)) / corners

    def mean(self, values):
        return np.average(values, weights=self.volumes)


def field_files(results):
    return sorted((results.folder / "fields").glob("*.vtkhdf"))


def last_field(results):
    return Field(field_files(results)[-1])
