"""The report of a made-up folder of results, whose every number is known."""

import json
import os
import subprocess
import sys
from html.parser import HTMLParser

import h5py
import numpy as np
import pytest

from support.program import ROOT
from tacet_report import fields
from tacet_report.__main__ import main
from tacet_report.results import Run

TIME = 2e-5 * np.arange(5001)
ANGLES = np.radians([0, 60, 120, 180, 240, 300])
MARKUP = "<img src=x onerror=a()> $_{ =1&"
TONE = np.sqrt(2) * np.sin(2 * np.pi * 1000 * TIME)


def write_series(path, titles, columns):
    path.parent.mkdir(parents=True, exist_ok=True)
    np.savetxt(path, np.column_stack([TIME, columns]), delimiter=",", comments="",
               header=",".join(["time", *titles]))


def write_run(folder, pressure, name="ring"):
    write_series(folder / "probes" / f"{name}.csv", [f"p_{i}" for i in range(6)], pressure)
    (folder / "summary.json").write_text(json.dumps({
        "status": "stopped", "message": MARKUP, "dimension": 2,
        "fluid": {"density": 1.25, "velocity": [40, 0, 0]},
        "domain": {"min": [-2, -2, 0], "max": [2, 2, 0]},
        "bodies": [{"name": "rod", "min": [0, -0.01, 0], "max": [0.1, 0.01, 0]}],
        "probes": {name: {"positions": [[np.cos(a), np.sin(a), 0] for a in ANGLES],
                          "max_frequency": [4000] * 6}}}))
    return folder


def numbers(folder, name):
    return np.genfromtxt(folder / "report" / f"{name}.csv", delimiter=",", names=True)


def report(*arguments):
    return main([str(argument) for argument in arguments])


class Elements(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.attributes, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


def test_a_dipole_and_its_force(tmp_path):
    pressure = np.outer(TONE, np.cos(ANGLES)) + 50 * (TIME < 0.01)[:, None]
    write_run(tmp_path, pressure, MARKUP)
    write_series(tmp_path / "forces" / "rod.csv", ["fx", "fy", "fz"],
                 np.column_stack([26 + 0 * TIME, 10 * np.sin(2 * np.pi * 400 * TIME), 0 * TIME]))
    assert report(tmp_path, "--skip", 0.02, "--wav", MARKUP + ":3") == 0

    levels = numbers(tmp_path, "levels_" + MARKUP)
    exact = 93.98 + 20 * np.log10(np.abs(np.cos(ANGLES)))
    assert levels["oaspl"] == pytest.approx(exact, abs=0.005)
    assert levels["a_weighted"] == pytest.approx(exact, abs=0.01)
    assert levels["angle"] == pytest.approx(np.degrees(ANGLES))
    forces = numbers(tmp_path, "forces_rod")
    assert forces["mean_cd"] == pytest.approx(1.3)
    assert forces["rms_cl"] == pytest.approx(0.5 / np.sqrt(2), rel=1e-3)
    assert forces["strouhal"] == pytest.approx(0.2, rel=1e-4)
    assert (tmp_path / "report" / f"{MARKUP}_3.wav").stat().st_size > 7000

    page = Elements(tmp_path / "report.html")
    assert "93.98 dB" in page.text and "not complete" in page.text
    assert f"Probes: {MARKUP}" in page.text
    links = [value for key, value in page.attributes if key in ("src", "href")]
    assert len(links) > 4 and all(link.startswith(("data:image/png", "#")) for link in links)


def test_the_reference_is_subtracted(tmp_path):
    common = np.outer(np.sin(700 * TIME), np.ones(6))
    run = write_run(tmp_path / "run", common + 0.01 * TONE[:, None])
    assert report(run, "--reference", write_run(tmp_path / "reference", common)) == 0
    assert numbers(run, "levels_ring")["oaspl"] == pytest.approx(53.98, abs=0.005)


def test_a_far_field_skips_the_travel_time_too(tmp_path):
    write_run(tmp_path, np.zeros((len(TIME), 6)))
    summary = json.loads((tmp_path / "summary.json").read_text())
    summary["fluid"]["sound_speed"] = 140
    summary["probes"]["ring"]["kind"] = "far_field"
    (tmp_path / "summary.json").write_text(json.dumps(summary))
    upstream = 1 / (140 - 40)
    assert Run(tmp_path).probes("ring").after(0.02).time[0] == pytest.approx(0.02 + upstream)
    assert Run(tmp_path).probes("ring").after(0).time[0] == 0


def test_silence_cut_off_in_mid_row(tmp_path):
    write_run(tmp_path, np.zeros((len(TIME), 6)))
    with open(tmp_path / "probes" / "ring.csv", "a") as file:
        file.write("0.10002,nan,0,0,0,0,0\n0.10004,1.")
    assert report(tmp_path) == 0
    assert np.isneginf(numbers(tmp_path, "levels_ring")["oaspl"]).all()


@pytest.mark.parametrize("flags, cause", [
    (["--skip", "1"], "the records end at 0.1 s"),
    (["--wav", "rign:0"], "it has ring"),
    (["--wav", "ring:6"], "has 6 pressure probes"),
    (["--reference", "absent"], "absent: no such folder"),
    (["--reference", "other"], "no probes named 'ring'"),
    (["--reference", "gap"], "ring.csv:4: the times are not evenly spaced"),
    (["--reference", "other/probes"], "holds no summary.json")])
def test_bad_input_writes_nothing(tmp_path, monkeypatch, capsys, flags, cause):
    monkeypatch.chdir(tmp_path)
    for folder, name in (("run", "ring"), ("other", "line"), ("gap", "ring")):
        write_run(tmp_path / folder, np.outer(TONE, np.ones(6)), name)
    (tmp_path / "gap/probes/ring.csv").write_text("time,p_0\n0,0\n1,0\n3,0\n4,0\n")
    assert report("run", *flags) == 2
    assert cause in capsys.readouterr().err
    assert not list((tmp_path / "run").glob("report*"))


def test_it_runs_as_a_module(tmp_path):
    done = subprocess.run([sys.executable, "-m", "tacet_report", tmp_path, "--skip=-1"], text=True,
                          env={**os.environ, "PYTHONPATH": str(ROOT / "python")},
                          capture_output=True)
    assert done.returncode == 2 and "not negative" in done.stderr


def trilinear(points):
    x, y, z = np.moveaxis(points, -1, 0)
    return 1 + x - 2 * y + 3 * z + x * y * z


@pytest.mark.parametrize("normal", [0, 1, 2])
def test_a_plane_through_cells_of_two_sizes(tmp_path, monkeypatch, normal):
    hexahedron = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0],
                           [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]])
    cells = [hexahedron + corner for corner in hexahedron[1:]]
    cells += [(hexahedron + corner) / 2 for corner in hexahedron]
    points = np.concatenate(cells)
    with h5py.File(tmp_path / "flow.vtkhdf", "w") as file:
        for name, values in {"NumberOfCells": [15], "NumberOfConnectivityIds": [120],
                             "Points": points, "Connectivity": np.arange(120),
                             "PointData/pressure": trilinear(points),
                             "PointData/velocity": points}.items():
            file[f"VTKHDF/{name}"] = values
    monkeypatch.setattr(fields, "_CELLS_AT_ONCE", 4)
    section = fields.read_section(tmp_path / "flow.vtkhdf", 0.3, normal)

    inside = np.vstack([np.random.default_rng(1).uniform(0, 2, (200, 2)), [[2, 2], [0, 1]]])
    places = np.insert(inside, normal, 0.3, axis=1)
    assert section.sample(inside)["pressure"] == pytest.approx(trilinear(places))
    assert section.sample(inside)["velocity"] == pytest.approx(places)
    assert np.isnan(section.sample(np.array([[2.1, 1], [1, -0.1]]))["pressure"]).all()
    assert np.abs(section.minus(section).values["pressure"]).max() < 1e-12


def test_probes_in_vortical_flow_are_out_of_the_headline_until_it_has_passed(tmp_path):
    write_run(tmp_path, np.outer(TONE, [100, 10, 1, 1, 1, 1]))
    summary = json.loads((tmp_path / "summary.json").read_text())
    summary["time"] = 0.05  # the files have grown since
    summary["probes"]["ring"]["vortical_until"] = [0.05, 0.01, None, None, None, None]
    (tmp_path / "summary.json").write_text(json.dumps(summary))
    for skip, headline, marked in ((0, "probe 2 (120°): 93.98 dB", "probes 0–1"),
                                   (0.06, "probe 1 (60°): 113.98 dB", "probe 0")):
        assert report(tmp_path, "--skip", skip) == 0
        text = Elements(tmp_path / "report.html").text
        assert f"Loudest{headline}" in text and f"In vortical flow{marked}Record" in text


@pytest.mark.parametrize("keeps_list", [True, False], ids=["this release", "0.1.0"])
def test_a_report_removes_the_files_of_an_earlier_one_and_no_others(tmp_path, keeps_list):
    write_run(tmp_path, np.outer(TONE, np.ones(6)))
    assert report(tmp_path, "--wav", "ring:0", "--wav", "ring:1") == 0
    folder = tmp_path / "report"
    own = {"levels_mine.csv", "ring_5.wav"}
    if keeps_list:
        own.add("ring_1.wav")  # changed since the report wrote it
    else:
        (folder / ".files.json").unlink()
    for name in own:
        (folder / name).write_text("mine")
    # A --skip that leaves too short a record for any table.
    assert report(tmp_path, "--skip", TIME[-2]) == 0
    assert {path.name for path in folder.glob("[!.]*")} == own
    assert all((folder / name).read_text() == "mine" for name in own)
