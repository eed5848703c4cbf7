"""Runs clang-tidy on C++ sources, many to a translation unit.

clang-tidy spends nearly all its time in library headers. Joined sources pay for those once.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

COMPILE_ERROR = re.compile(r"^(.*?):\d+:\d+: error: .*\[clang-diagnostic-error\]$", re.MULTILINE)
# clang-tidy refuses to run without a check, so parsing alone takes the cheapest one.
PARSE_ONLY = "--checks=-*,readability-duplicate-include"


def compiler_flags() -> list[str]:
    """Every include folder and definition that the build gives to any source."""
    flags: dict[str, None] = {}
    for entry in json.loads(Path("build/compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags.update((word, None) for word in words if re.match("-(I|isystem|D|std|march)", word))
    return [*flags, "-fopenmp", "-Wall", "-Wextra", "-Wno-psabi", "-ferror-limit=0"]


def run_tidy(sources: list[Path], flags: list[str], *options: str) -> str:
    """Returns the findings."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.writelines(f'#include "{source}"  // NOLINT\n' for source in sources)
        joined.flush()
        command = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", *options, joined.name]
        result = subprocess.run([*command, "--", *flags], capture_output=True, text=True)
    return (result.stdout or result.stderr or "clang-tidy failed\n") if result.returncode else ""


def check(sources: list[Path], flags: list[str], parse_first: bool = True) -> str:
    """Sources whose private names clash with an earlier one's move to a batch of their own."""
    if len(sources) == 1:
        return run_tidy(sources, flags)
    findings = run_tidy(sources, flags, PARSE_ONLY) if parse_first else ""
    if not COMPILE_ERROR.search(findings):
        findings = run_tidy(sources, flags)
    failing = {Path(name) for name in COMPILE_ERROR.findall(findings)}
    if not failing:
        return findings
    moved = [source for source in sources[1:] if source in failing] or sources[len(sources) // 2:]
    kept = [source for source in sources if source not in moved]
    return check(kept, flags, parse_first=False) + check(moved, flags)


def main() -> None:
    def is_test(name: str) -> bool:
        return name.startswith("tests/")

    names = sorted(sys.argv[1:], key=is_test)
    batches = [[Path(name).resolve() for name in batch] for _, batch in groupby(names, is_test)]
    flags = compiler_flags()
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", 1))) as pool:
        findings = "".join(pool.map(lambda batch: check(batch, flags), batches))
    print(findings, end="")
    sys.exit(bool(findings))


if __name__ == "__main__":
    main()
