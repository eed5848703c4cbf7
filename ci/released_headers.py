"""Compiles each header path of version 0.1.0 from an installation, and uses the names it offered.

A header that needed no Kokkos then must need none now.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COMPILER = [os.environ.get("CXX", "c++"), "-std=c++17", "-Wno-psabi"]
PUBLIC_NAMES = ["Setup", "Sample", "Flow", "FlowObserver", "Simulation", "Series", "Results",
                "RunSettings"]


def read_table(path: Path) -> dict[str, list[str]]:
    rows = [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]
    return {row[0]: row[1:] for row in rows}


INCLUDES = read_table(ROOT / "cmake" / "released_includes.txt")
NAMES = read_table(ROOT / "tests" / "release" / "names.txt")


def reached_from(header: str) -> set[str]:
    """The header and all that it included in the release, directly or not."""
    return {header}.union(*map(reached_from, INCLUDES.get(header, [])))


def use_of(name: str) -> str:
    if name.startswith("TACET_"):
        return f"#ifndef {name}\n#error {name} is gone\n#endif\n"
    return f"namespace uses {{ using tacet::{name}; }}\n"


def precompile(path: Path, headers: list[str], flags: list[str]) -> list[str]:
    """Returns the flags that use it. Library headers would take nearly all of the time."""
    path.write_text("".join(f"#include {header}\n" for header in headers))
    subprocess.run([*COMPILER, *flags, "-xc++-header", path, "-o", f"{path}.gch"], check=True)
    return [*flags, "-include", str(path)]


def errors_in(what: str, source: str, flags: list[str]) -> str:
    result = subprocess.run([*COMPILER, *flags, "-fsyntax-only", "-xc++", "-"], input=source,
                            capture_output=True, text=True)
    return f"error: {what} does not compile:\n{result.stderr}" if result.returncode else ""


def check_header(header: str, host_flags: list[str], kokkos_flags: list[str]) -> str:
    reached = reached_from(header)
    source = f"#include <{header}>\n" + "".join(map(use_of, NAMES[header]))
    if "<Kokkos_Core.hpp>" in reached:
        return errors_in(header, source, kokkos_flags)
    source += "#ifdef KOKKOS_VERSION\n#error it needed no Kokkos\n#endif\n"
    return errors_in(header, source, host_flags)


def check_all_together(include: Path, kokkos_flags: list[str]) -> str:
    source = "".join(f"#include <{header}>\n" for header in ["tacet/tacet.hpp", *NAMES])
    source += "".join(f"using Public{name} = tacet::{name};\n" for name in PUBLIC_NAMES)
    return errors_in("the public header beside the others", source, [*kokkos_flags, f"-I{include}"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("include", type=Path, help="the installation's include folder")
    parser.add_argument("kokkos_include", type=Path)
    parser.add_argument("headers", nargs="*", default=list(NAMES))
    arguments = parser.parse_args()

    standard = sorted({header for row in INCLUDES.values() for header in row
                       if header.startswith("<") and "." not in header})
    flags = [f"-I{arguments.include / 'tacet'}"]
    with tempfile.TemporaryDirectory() as work:
        host = precompile(Path(work, "host.hpp"), standard, flags)
        kokkos = precompile(Path(work, "kokkos.hpp"), [*standard, "<Kokkos_Core.hpp>"], [
            *flags, f"-isystem{arguments.kokkos_include}", "-fopenmp", "-DTACET_HOST_BACKEND=1"])
        with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", 1))) as pool:
            errors = "".join(pool.map(lambda header: check_header(header, host, kokkos),
                                      arguments.headers))
        errors += check_all_together(arguments.include, kokkos)
    errors += errors_in("the public header alone", "#include <tacet/tacet.hpp>\n",
                        [f"-I{arguments.include}"])
    sys.exit(errors or None)


if __name__ == "__main__":
    main()
