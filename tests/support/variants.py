"""Parameters for a test whose claim covers more variants than ci/test has time for."""

import itertools

import pytest

COUPLINGS = ["dc1", "dc2", "dc3", "std"]


def every(*choices, quick):
    """Each combination of the choices. Those for which `quick` is false are left to ci/validate."""
    return [pytest.param(*variant, marks=[] if quick(*variant) else pytest.mark.long)
            for variant in itertools.product(*choices)]
