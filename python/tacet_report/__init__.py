"""Turns the results of a Tacet run into levels, spectra and one HTML page."""


class InputError(Exception):
    """Input that the user has to correct. Exit status 2."""
