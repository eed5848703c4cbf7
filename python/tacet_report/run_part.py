"""The parts of the report on the run itself: its health and its case file."""

import numpy as np

from .page import Page, number
from .results import Run

_LONGEST_LISTING = 20000


def add_health(page: Page, run: Run) -> None:
    def fact(*keys: str, form: str = ".4g", unit: str = "") -> str:
        return number(run.fact(*keys), form, unit)

    page.heading("Run")
    if not run.summary:
        page.warning("There is no summary.json, so the run's health and grid are not known.")
        return
    status = run.fact("status", default="unknown")
    if status != "completed":
        page.warning(f"The run is not complete: its status is '{status}'. "
                     f"{run.fact('message', default='')}")
    if run.fact("newton", "failed_nodes"):
        page.warning("Newton's method did not converge at some nodes of the grid interface.")
    for warning in run.fact("warnings", default=[]):
        page.warning(str(warning))
    page.facts({
        "Status": f"{status}, after {fact('steps', form=',')} of {fact('planned_steps', form=',')} "
                  f"steps ({fact('time', unit='s')})",
        "Scheme": f"{fact('dimension')}D, coupling {run.fact('coupling')}, {run.fact('precision')} "
                  f"precision, Mach {fact('fluid', 'mach', form='.3g')}",
        "Mass drift": fact("mass_drift", form=".2g"),
        "Newton iterations": f"at most {fact('newton', 'max_iterations')}; "
                             f"{fact('newton', 'failed_nodes', form=',')} nodes failed",
        "Speed": f"{fact('speed', 'mlups', form='.3g')} million node updates a second, "
                 f"{fact('speed', 'wall_seconds', form=',.1f', unit='s')} in all",
        "Peak memory": number(run.fact("memory", "peak_bytes", default=np.nan) / 1e6, ",.0f", "MB"),
        "Program": f"Tacet {run.fact('version')}, {run.fact('backend')}; ranks: {fact('ranks')}, "
                   f"threads: {fact('threads')}"})


def add_case(page: Page, run: Run) -> None:
    path = run.folder / "case.toml"
    if path.exists():
        text = path.read_text(encoding="utf-8", errors="replace")
        page.heading("Case")
        page.listing(text[:_LONGEST_LISTING] + ("…" if len(text) > _LONGEST_LISTING else ""),
                     "case.toml, as it was run")
