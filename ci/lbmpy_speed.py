"""Prints the MLUPS of lbmpy's in-place D3Q19 central-moment kernel, without ghost-layer updates.

usage: lbmpy_speed.py SIZE THREADS double|single STEPS
"""

import sys
import time

import numpy as np
import pystencils
from lbmpy import LBMConfig, LBMOptimisation, LBStencil, Method, Stencil, create_lb_function
from lbmpy.advanced_streaming import Timestep
from pystencils.alignedarray import aligned_zeros
from pystencils.backends.simd_instruction_sets import get_supported_instruction_sets

CACHE_LINE = 64


def mlups(size: int, threads: int, number: str, steps: int) -> float:
    # Padding starts the inside of each line on a cache line.
    shape = (19, size + 2, size + 2, size + 2)
    array = aligned_zeros(shape, byte_alignment=CACHE_LINE, byte_offset=np.dtype(number).itemsize,
                          dtype=number).transpose(3, 2, 1, 0)
    field = pystencils.Field.create_from_numpy_array("pdfs", array, index_dimensions=1)
    config = pystencils.CreateKernelConfig(
        cpu_openmp=threads, ghost_layers=1, data_type=number, default_number_float=number,
        cpu_vectorize_info={"instruction_set": get_supported_instruction_sets()[-1],
                            "assume_inner_stride_one": True})
    kernels = [create_lb_function(
        lbm_config=LBMConfig(stencil=LBStencil(Stencil.D3Q19), method=Method.CENTRAL_MOMENT,
                             relaxation_rate=1.9, compressible=True, streaming_pattern="aa",
                             timestep=step),
        lbm_optimisation=LBMOptimisation(symbolic_field=field, cse_global=True), config=config)
        for step in (Timestep.EVEN, Timestep.ODD)]
    for kernel in kernels:  # untimed, to start the threads and touch every page
        kernel(pdfs=array)
    start = time.perf_counter()
    for step in range(steps):
        kernels[step % 2](pdfs=array)
    return steps * size**3 / (time.perf_counter() - start) / 1e6


def main() -> None:
    size, threads, precision, steps = sys.argv[1:]
    number = {"double": "float64", "single": "float32"}[precision]
    print(mlups(int(size), int(threads), number, int(steps)))


main()
