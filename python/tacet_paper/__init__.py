"""Runs the cases of Astoul et al., and sets Tacet's results beside the paper's."""
