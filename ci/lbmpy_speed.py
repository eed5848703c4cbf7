"""Prints the speed of lbmpy's in-place D3Q19 kernels on a cube, without ghost-layer updates."""

import statistics
import sys
import time

import pystencils
from lbmpy import LBMConfig, LBMOptimisation, LBStencil, Method, Stencil, create_lb_function
from lbmpy.advanced_streaming import Timestep
from pystencils.alignedarray import aligned_zeros
from pystencils.backends.simd_instruction_sets import get_supported_instruction_sets


def mlups(method: Method, size: int, threads: int) -> float:
    # Padding starts the inside of each line on a cache line.
    shape = (19, size + 2, size + 2, size + 2)
    array = aligned_zeros(shape, byte_alignment=64, byte_offset=8).transpose(3, 2, 1, 0)
    field = pystencils.Field.create_from_numpy_array("pdfs", array, index_dimensions=1)
    config = pystencils.CreateKernelConfig(cpu_openmp=threads, ghost_layers=1, cpu_vectorize_info={
        "instruction_set": get_supported_instruction_sets()[-1], "assume_inner_stride_one": True})
    kernels = [create_lb_function(
        lbm_config=LBMConfig(stencil=LBStencil(Stencil.D3Q19), method=method, relaxation_rate=1.9,
                             compressible=True, streaming_pattern="aa", timestep=step),
        lbm_optimisation=LBMOptimisation(symbolic_field=field, cse_global=True), config=config)
        for step in (Timestep.EVEN, Timestep.ODD)]
    durations = []
    for _ in range(9):
        start = time.perf_counter()
        for kernel in kernels:
            kernel(pdfs=array)
        durations.append(time.perf_counter() - start)
    return 2 * size**3 / statistics.median(durations) / 1e6


def main() -> None:
    size, threads = map(int, sys.argv[1:])
    for name, method in (("BGK", Method.SRT), ("central moments", Method.CENTRAL_MOMENT)):
        print(f"{name}, double precision: {mlups(method, size, threads):.1f} MLUPS")


main()
