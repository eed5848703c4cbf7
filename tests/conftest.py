"""Fixtures for all Python tests."""

import pytest


@pytest.fixture
def known_failure(request):
    """Call it with the measured figure just before the one assertion that Tacet misses.

    Whatever fails before the call, a run of the program included, fails the test as usual. So does
    the assertion once it holds: then remove the call, and its row in docs/validation.md.
    """
    def expect(figure):
        request.applymarker(pytest.mark.xfail(strict=True, raises=AssertionError, reason=figure))

    return expect
