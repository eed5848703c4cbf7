"""A restart tells a shape that has changed by part of a cell from one that was only saved again."""

import gzip
import shutil

import numpy as np
import pytest
from support.cases import air, domain, sphere
from support.program import run, write_case

SPACING = 0.01
CORNERS = (np.array([0.0603, 0.0611, 0.0597])
           + 0.0317123456 * np.vstack([np.eye(3), -np.eye(3)])).astype(np.float32)
FACETS = [(x, y, z) for x in (0, 3) for y in (1, 4) for z in (2, 5)]
OCTAHEDRON = CORNERS[np.array(FACETS)]
PROFILE = "thin\n1 0\n0.6 {}\n0.3 0.2\n0 0\n0.3 -0.2\n1 0\n"

CASE = dict(
    fluid=air(), domain=domain([0, 0, 0], [0.24, 0.12, 0.12], SPACING),
    body=[dict(name="gem", shape="stl", file="gem.stl"),
          sphere([0.1803, 0.0611, 0.0597], 0.0213, name="ball")],
    refine=[dict(level=1, shape="stl", file="region.stl")],
    time=dict(steps=1), checkpoint=dict(every=1))


def binary_stl(triangles):
    records = np.zeros(len(triangles), [("normal", "3<f4"), ("corners", "(3,3)<f4"), ("", "<u2")])
    records["corners"] = triangles
    return bytes(80) + np.uint32(len(triangles)).tobytes() + records.tobytes()


def text_stl(triangles, number):
    vertex = f"vertex {number} {number} {number}\n"
    facet = f"facet normal 0 0 0\nouter loop\n{vertex * 3}endloop\nendfacet\n"
    facets = "".join(facet % tuple(corners.flat) for corners in triangles)
    return f"solid\n{facets}endsolid\n".encode()


def obj(triangles):
    vertices = "".join("v %.9g %.9g %.9g\n" % tuple(v) for v in triangles.reshape(-1, 3))
    faces = "".join(f"f {i} {i + 1} {i + 2}\n" for i in range(1, 3 * len(triangles), 3))
    return (vertices + faces).encode()


@pytest.fixture(scope="module")
def stopped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stopped")
    for name in ("gem.stl", "region.stl"):
        (folder / name).write_bytes(binary_stl(OCTAHEDRON))
    run(write_case(folder, CASE), folder / "out")
    return folder


@pytest.fixture
def folder(stopped, tmp_path):
    return shutil.copytree(stopped, tmp_path / "moved")


def restart(folder, settings=None, **options):
    return run(folder / "case.toml", folder / "out", "--restart",
               settings={"time.steps": 2} | (settings or {}), **options)


def assert_refused_only_for(cause, folder, settings=None, **options):
    """The nodes are the same, so the mesh does not give the change away."""
    message = restart(folder, settings, status=2, **options).process.stderr
    assert cause in message and "of the mesh" not in message


@pytest.mark.parametrize("content", [
    binary_stl(np.roll(OCTAHEDRON[::-1], 1, axis=1)), gzip.compress(binary_stl(OCTAHEDRON)),
    text_stl(OCTAHEDRON, "%e"), text_stl(OCTAHEDRON, "%g"), text_stl(OCTAHEDRON, "%f"),
    obj(OCTAHEDRON)], ids=["reordered", "gzip", "%e", "%g", "%f", "obj"])
def test_a_file_that_was_saved_again_continues(folder, content):
    (folder / "again").write_bytes(content)
    settings = {"body.gem.file": "again", "refine.0.file": "again"}
    assert restart(folder, settings).summary["first_step"] == 1


@pytest.mark.parametrize("file, owner, ranks", [("gem.stl", "body 'gem'", 1),
                                                ("region.stl", "refine.0", 2)])
def test_a_vertex_that_moved_within_the_bounds_is_refused(folder, file, owner, ranks):
    restart(folder)  # what was recorded must outlast a restart
    corners = CORNERS.copy()
    corners[0, 1] += 1e-3 * SPACING
    (folder / file).write_bytes(binary_stl(corners[np.array(FACETS)]))
    assert_refused_only_for(f"the file of {owner} holds another shape", folder, ranks=ranks)


@pytest.mark.parametrize("settings, cause", [
    ({"body.ball.radius": 0.021301}, "body 'ball': radius was 0.0213, and is now 0.021301"),
    ({"body.gem.rotate.angle": 1e-3}, "body 'gem': rotate was none"),
    ({"refine.0.scale": 1.00001}, "refine.0.scale was 1,")])
def test_a_key_of_a_shape_that_changed_is_refused(folder, settings, cause):
    assert_refused_only_for(cause, folder, settings)


def test_a_profile_that_changed_is_refused(tmp_path):
    wing = dict(name="wing", shape="profile", file="wing.dat", scale=0.1, translate=[0.053, 0.061])
    write_case(tmp_path, dict(fluid=air(), domain=domain([0, 0], [0.24, 0.12], SPACING),
                              body=[wing], time=dict(steps=1), checkpoint=dict(every=1)))
    (tmp_path / "wing.dat").write_text(PROFILE.format(0.15))
    run(tmp_path / "case.toml", tmp_path / "out")
    (tmp_path / "wing.dat").write_text(PROFILE.format(0.1501))
    assert_refused_only_for("the file of body 'wing' holds another shape", tmp_path)
