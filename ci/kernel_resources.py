"""Prints each GPU kernel's registers, spills and shared memory, from a build log of ci/gpu."""

import argparse
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

# What `nvcc -Xptxas=-v` and `hipcc -Rpass-analysis=kernel-resource-usage` print.
REPORT_LINE = re.compile(r"^ptxas info|bytes stack frame|kernel-resource-usage\]|^In file incl")
FUNCTION = re.compile(r"(?:Function properties for|Function Name:) (\S+)")
COLUMNS = {
    "registers": re.compile(r"Used (\d+) registers| VGPRs: (\d+)"),
    "scalar registers": re.compile(r" SGPRs: (\d+)"),
    "spilled B": re.compile(r"(\d+) bytes spill stores"),
    "spilled registers": re.compile(r"VGPRs Spill: (\d+)"),
    "spilled scalars": re.compile(r"SGPRs Spill: (\d+)"),
    "stack B": re.compile(r"(\d+) bytes stack frame|ScratchSize \[bytes/\w+\]: (\d+)"),
    "static shared B": re.compile(r"(\d+) bytes smem|LDS Size \[bytes/block\]: (\d+)"),
}


@dataclass
class Kernel:
    name: str
    usage: dict[str, int] = field(default_factory=dict)

    def spills(self) -> bool:
        return any(count for column, count in self.usage.items() if column.startswith("spilled"))


def parse(lines: list[str]) -> list[Kernel]:
    kernels: list[Kernel] = []
    for line in filter(REPORT_LINE.search, lines):
        if function := FUNCTION.search(line):
            kernels.append(Kernel(function[1]))
        for column, pattern in COLUMNS.items():
            if kernels and (match := pattern.search(line)):
                kernels[-1].usage[column] = int("".join(match.groups("")))
    return kernels


def demangle(names: list[str]) -> list[str]:
    command = ["c++filt", "--no-recurse-limit"]
    return subprocess.check_output(command, input="\n".join(names), text=True).splitlines()


def functor_name(signature: str) -> str | None:
    """The functor in a Kokkos launcher's signature, if it is one of Tacet's."""
    signature = signature.replace("(anonymous namespace)::", "")
    match = re.search(r"Parallel\w+<(?:[\w:]*CombinedFunctorReducer<)?(tacet::[\w:]+)", signature)
    if not match:
        return None
    end, depth = match.end(), 0
    while depth or signature[end:end + 1] == "<":
        depth += {"<": 1, ">": -1}.get(signature[end], 0)
        end += 1
    return signature[match.start(1):end].replace("tacet::", "")


def worst_per_functor(kernels: list[Kernel]) -> list[Kernel]:
    """Kokkos may compile a functor once for each way of launching it; keeps the largest figures."""
    worst: dict[str, Kernel] = {}
    for kernel, signature in zip(kernels, demangle([kernel.name for kernel in kernels])):
        if name := functor_name(signature):
            usage = worst.setdefault(name, Kernel(name)).usage
            for column, count in kernel.usage.items():
                usage[column] = max(count, usage.get(column, 0))
    return [worst[name] for name in sorted(worst)]


def print_table(kernels: list[Kernel]) -> None:
    columns = [name for name in COLUMNS if any(name in kernel.usage for kernel in kernels)]
    print(*columns, "kernel", sep="  ")
    for kernel in kernels:
        print(*(f"{kernel.usage.get(name, 0):{len(name)}}" for name in columns), kernel.name,
              sep="  ")
    print("Team scratch is shared memory too, but is sized at launch and so is not counted here.")


def forbid_spills(kernels: list[Kernel], functor: str) -> None:
    checked = [kernel for kernel in kernels if functor in kernel.name]
    if not checked:
        sys.exit(f"error: the log reports no kernel named {functor}")
    if spilling := [kernel.name for kernel in checked if kernel.spills()]:
        sys.exit(f"error: registers spill in {', '.join(spilling)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("log", type=Path)
    parser.add_argument("--forbid-spills", metavar="FUNCTOR", help="fail if this kernel spills")
    parser.add_argument("--other-lines", action="store_true",
                        help="print the log without the reports instead, to find an error")
    arguments = parser.parse_args()
    lines = arguments.log.read_text(errors="replace").splitlines()
    if arguments.other_lines:
        print(*(line for line in lines if not REPORT_LINE.search(line)), sep="\n")
        return
    kernels = worst_per_functor(parse(lines))
    print_table(kernels)
    if arguments.forbid_spills:
        forbid_spills(kernels, arguments.forbid_spills)


if __name__ == "__main__":
    main()
