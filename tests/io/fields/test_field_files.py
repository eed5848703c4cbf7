"""Field, average and surface files, as VTK's own reader sees them."""

import json

import h5py
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOHDF import vtkHDFReader

from support.cases import domain, fluid, sphere
from support.program import run, tacet, write_case

# It is quadratic, so its gradients must be exact.
VELOCITY = ["0.01*(x*x + y*z + y*y)", "0.01*(x*y - z*z)", "0.01*(x*x + z*y)"]
TIME_STEP = 0.1 / np.sqrt(3)


def case(folder, dimension, more=None, **output):
    """Pressure is density - 1 here. `more` holds further tables."""
    return write_case(folder, dict(
        fluid=fluid(1.0, 1.0, 0.01),
        domain=domain([-1.0, -0.6, -0.5][:dimension], [1.0, 0.6, 0.5][:dimension], 0.1),
        refine=[sphere([0.15, 0.1, 0.05][:dimension], 0.16, level=2)],
        initial=dict(density="1 + 1e-3*(x + 2*y*y - 3*z)", velocity=VELOCITY[:dimension]),
        time=dict(steps=4),
        output=dict(fields=["pressure", "velocity", "dilatation", "vorticity"], **output),
        **(more or {})))


def rod(center, radius):
    return dict(body=[sphere(center, radius, name="rod")])


def checkpoints(steps):
    return dict(checkpoint=dict(every=steps * TIME_STEP))


class Grid:
    def __init__(self, path):
        reader = vtkHDFReader()
        reader.SetFileName(str(path))
        sizes = vtkCellSizeFilter()
        sizes.SetInputConnection(reader.GetOutputPort())
        sizes.Update()
        self.data = sizes.GetOutput()
        self.points = vtk_to_numpy(self.data.GetPoints().GetData())

    def __getitem__(self, name):
        arrays = (self.data.GetPointData(), self.data.GetCellData(), self.data.GetFieldData())
        return next(vtk_to_numpy(a.GetArray(name)) for a in arrays if a.HasArray(name))


def first_field(results):
    return Grid(results.folder / "fields" / "flow_000000000.vtkhdf")


def assert_initial_state(grid, dimension, error=1e-12):
    x, y, z = grid.points.T
    w = dimension - 2
    exact = {
        "pressure": 1e-3 * (x + 2 * y * y - 3 * z),
        "velocity": 0.01 * np.c_[x * x + y * z + y * y, x * y - z * z, w * (x * x + z * y)],
        "dilatation": 0.01 * (3 * x + w * y),
        "vorticity": 0.01 * np.c_[3 * z, w * (y - 2 * x), -y - z],
    }
    for name, values in exact.items():
        np.testing.assert_allclose(grid[name], values, rtol=0, atol=error, err_msg=name)


@pytest.mark.parametrize("dimension, coupling", [(2, "dc2"), (3, "dc2"), (3, "std")])
def test_values_are_right_and_cells_tile_the_domain_on_any_ranks(tmp_path, dimension, coupling):
    path = case(tmp_path, dimension)
    one, three = (run(path, tmp_path / f"on{n}", ranks=n, settings={"numerics.coupling": coupling})
                  for n in (1, 3))
    grid = first_field(three)
    assert_initial_state(grid, dimension)
    sizes = grid["Volume" if dimension == 3 else "Area"]
    np.testing.assert_allclose(sizes, (0.1 / 2.0 ** grid["level"]) ** dimension)
    assert sizes.sum() == pytest.approx(2.4)
    assert set(grid["level"]) == {0, 1, 2}

    a, b = (Grid(r.folder / "fields" / "flow_000000004.vtkhdf") for r in (one, three))
    np.testing.assert_array_equal(a.points, b.points)
    np.testing.assert_allclose(a["vorticity"], b["vorticity"], rtol=0, atol=1e-12)


@pytest.mark.parametrize("dimension", [2, 3])
def test_gradients_are_right_beside_a_body_in_single_precision(tmp_path, dimension):
    center = [0.3, 0.05, 0.0][:dimension]
    path = case(tmp_path, dimension, rod(center, 0.21))
    grid = first_field(run(path, tmp_path / "out", settings={"numerics.precision": "single"}))
    assert_initial_state(grid, dimension, error=2e-7)
    assert grid["pressure"].dtype == np.float32
    assert 0.21 < np.linalg.norm(grid.points[:, :dimension] - center, axis=1).min() < 0.22


def test_both_ends_of_periodic_axes_are_written(tmp_path):
    settings = {"domain.periodic": "['x', 'y', 'z']", "initial.density": "'1 + 1e-3*sin(pi*x)'",
                "initial.velocity": "['0.01*sin(pi*x)', '0', '0']"}
    grid = first_field(run(case(tmp_path, 3), tmp_path / "out", ranks=2, settings=settings))
    x = grid.points[:, 0]
    assert grid["Volume"].sum() == pytest.approx(2.4)
    np.testing.assert_allclose(grid["pressure"], 1e-3 * np.sin(np.pi * x), atol=1e-14)
    np.testing.assert_allclose(grid["dilatation"], 0.01 * np.pi * np.cos(np.pi * x), atol=6e-4)


@pytest.mark.parametrize("dimension, region, measure, size, error", [
    # Between two planes of nodes, the term in z² is interpolated linearly.
    (3, dict(slice=dict(axis="z", position=0.033)), "Area", 2.4, 2.5e-5),
    (3, dict(slice=dict(axis="y", position=0.6)), "Area", 2.0, 1e-12),
    (3, dict(box=dict(min=[0, -0.1, -9], max=[0.5, 0.3, 0.1])), "Volume", 0.12, 1e-12),
    (2, dict(slice=dict(axis="y", position=0.1)), "Length", 2.0, 1e-12),
])
def test_a_region_is_written_alone(tmp_path, dimension, region, measure, size, error):
    results = run(case(tmp_path, dimension, **region), tmp_path / "out", ranks=2)
    grid = first_field(results)
    assert grid[measure].sum() == pytest.approx(size)
    assert_initial_state(grid, dimension, error)


def test_the_series_lists_each_file_with_its_time_across_a_restart(tmp_path):
    path = case(tmp_path, 2, checkpoints(4), every=2 * TIME_STEP)
    folder = run(path, tmp_path / "out").folder / "fields"
    (folder / "flow_000000007.vtkhdf").write_text("written after the checkpoint")
    (folder / "flow_000000009.vtkhdf.partial").write_text("cut short")
    run(path, tmp_path / "out", "--restart", settings={"time.steps": 8})
    series = json.loads((folder / "flow.vtkhdf.series").read_text())
    assert series["file-series-version"] == "1.0"
    assert [f["time"] for f in series["files"]] == pytest.approx(TIME_STEP * np.arange(0, 9, 2))
    assert len(list(folder.iterdir())) == 6
    for entry in series["files"]:
        assert Grid(folder / entry["name"])["time"] == pytest.approx(entry["time"])


@pytest.mark.parametrize("region", [
    {}, dict(slice=dict(axis="z", position=0.05)),
    dict(box=dict(min=[0, 0, 0], max=[0.2, 0.2, 0.2]))])
def test_the_whole_mesh_is_written_without_a_flow(tmp_path, region):
    tacet("mesh", case(tmp_path, 3, **region), "-o", tmp_path / "out", ranks=2)
    grid = Grid(tmp_path / "out" / "mesh.vtkhdf")
    np.testing.assert_allclose(grid["Volume"], (0.1 / 2.0 ** grid["level"]) ** 3)
    assert grid["Volume"].sum() == pytest.approx(2.4)


def test_averages_equal_those_of_the_fields_after_a_restart_on_other_ranks(tmp_path):
    path = case(tmp_path, 2, checkpoints(6), every=TIME_STEP, average_from=3 * TIME_STEP)
    run(path, tmp_path / "out", ranks=2, settings={"time.steps": 6})
    folder = run(path, tmp_path / "out", "--restart", ranks=3, settings={"time.steps": 11}).folder
    averages = Grid(folder / "averages" / "flow.vtkhdf")
    assert averages["start_time"] == pytest.approx(3 * TIME_STEP)
    for name in ("pressure", "velocity"):
        history = []
        for step in range(3, 12):
            with h5py.File(folder / "fields" / f"flow_{step:09}.vtkhdf") as file:
                history.append(file["VTKHDF/PointData"][name][:])
        np.testing.assert_allclose(averages[name + "_mean"], np.mean(history, 0), atol=1e-15)
        np.testing.assert_allclose(averages[name + "_rms"], np.std(history, 0), atol=1e-15)
        assert averages[name + "_rms"].max() > 1e-4


@pytest.mark.parametrize("dimension, measure, size",
                         [(2, "Length", 2 * np.pi * 0.21), (3, "Area", 4 * np.pi * 0.21**2)])
def test_surface_pressure_is_exact_for_a_quadratic(tmp_path, dimension, measure, size):
    path = case(tmp_path, dimension, rod([0.3, 0.05, 0.0][:dimension], 0.21), surface=True)
    folder = run(path, tmp_path / "out", ranks=3).folder / "surfaces"
    grid = Grid(folder / "rod_000000000.vtkhdf")
    table = np.genfromtxt(folder / "rod.csv", delimiter=",", names=True)
    x, y, z = grid.points.reshape(len(table), -1, 3).mean(axis=1).T
    np.testing.assert_allclose(grid["pressure"], 1e-3 * (x + 2 * y * y - 3 * z), atol=1e-12)
    np.testing.assert_allclose(grid[measure], table["area"])
    assert table["area"].sum() == pytest.approx(size, rel=0.01)
    np.testing.assert_array_equal(table["p"], Grid(folder / "rod_000000004.vtkhdf")["pressure"])


def test_surface_averages_equal_those_of_the_series_outside_the_region_too(tmp_path):
    path = case(tmp_path, 2, rod([0.3, 0.05], 0.21), surface=True, average_from=0, every=TIME_STEP,
                box=dict(min=[-1, -0.6], max=[-0.5, 0]))
    folder = run(path, tmp_path / "out", ranks=2, settings={"time.steps": 30}).folder / "surfaces"
    history = [Grid(folder / f"rod_{step:09}.vtkhdf")["pressure"] for step in range(31)]
    table = np.genfromtxt(folder / "rod.csv", delimiter=",", names=True)
    np.testing.assert_allclose(table["p_mean"], np.mean(history, 0), atol=1e-15)
    rms = np.std(history, 0)
    np.testing.assert_allclose(table["p_rms"], rms, atol=0.03 * rms.max())
    np.testing.assert_array_equal(table["p_rms"], Grid(folder / "rod.vtkhdf")["pressure_rms"])


def test_overwriting_removes_the_old_files_and_no_others(tmp_path):
    path = case(tmp_path, 2, rod([0.3, 0.05], 0.21), surface=True, average_from=0)
    folder = run(path, tmp_path / "out").folder
    mine = [folder / "fields" / "flow_mine.vtkhdf", folder / "surfaces" / "notes.csv"]
    for file in mine:
        file.write_text("keep")
    run(case(tmp_path, 2), folder, "--overwrite", settings={"output.fields": "[]"})
    left = [f for name in ("fields", "surfaces", "averages") for f in (folder / name).glob("*")]
    assert left == mine
