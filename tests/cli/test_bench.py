import json

import pytest

from support.program import tacet


@pytest.mark.parametrize("ranks", [1, 2])
def test_bench_measures_and_verifies_every_case(ranks):
    output = tacet("bench", "--json", "--size", 32, "--seconds", 0, ranks=ranks).stdout
    report = json.loads(output)
    assert report["ranks"] == ranks
    assert report["ideal_mlups"]["double"] == pytest.approx(report["bandwidth"] / 304e6)
    assert {(case["name"], case["precision"]) for case in report["cases"]} == {
        (name, precision) for name in ("uniform", "refined", "uniform-2d")
        for precision in ("double", "single")}
    for case in report["cases"]:
        assert case["verified"] and case["error_over_tolerance"] > 0
        assert sum(case["phase_seconds"].values()) <= 1.01 * case["seconds"]


def test_bench_refuses_a_size_that_its_cases_cannot_have():
    assert "16" in tacet("bench", "--size", 50, status=2).stderr
