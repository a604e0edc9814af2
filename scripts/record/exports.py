"""Records serialized exports with JAX's results, for ExportedProgramsTest.

usage: bench/models/python scripts/record/exports.py FOLDER
"""

import pathlib
import sys
from collections.abc import Callable
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax import export, lax

Array = Any


def recurrent(x: Array) -> Any:
    return lax.scan(lambda state, row: (jnp.tanh(state + row), state), x[0], x, reverse=True)


def with_gradients(x: Array) -> Any:
    return jnp.tanh(x).sum()


def nibble_casts(x: Array) -> Any:
    signed = lax.bitcast_convert_type(x, jnp.int4)
    unsigned = lax.bitcast_convert_type((x * 50).astype(np.int8), jnp.uint4)
    return (
        signed.astype(np.int8),
        unsigned.astype(np.int8),
        lax.bitcast_convert_type(signed[..., ::-1], np.uint32),
        lax.bitcast_convert_type(unsigned[..., ::-1], np.int8),
    )


def exact_gelu(x: Array) -> Any:
    return jax.nn.gelu(x, approximate=False).sum()


def record(function: Callable[..., Any], sizes: str, order: int, folder: pathlib.Path) -> None:
    """`order` is how many gradients are serialized beside the function."""
    x = np.random.default_rng(0).standard_normal((5, 3), np.float32)
    exported = export.export(jax.jit(function))(*export.symbolic_args_specs((x,), sizes))
    stem = folder / function.__name__
    stem.with_suffix(".jax").write_bytes(exported.serialize(order))
    np.savez(stem.with_suffix(".in.npz"), x)
    np.savez(stem.with_suffix(".out.npz"), *jax.tree.leaves(jax.jit(function)(x)))
    stem.with_suffix(".mlir").write_text(exported.mlir_module())


if __name__ == "__main__":
    jax.config.update("jax_traceback_in_locations_limit", 0)
    record(recurrent, "t, b", 0, pathlib.Path(sys.argv[1]))
    record(nibble_casts, "b, _", 0, pathlib.Path(sys.argv[1]))
    record(with_gradients, "_, _", 2, pathlib.Path(sys.argv[1]))
    record(exact_gelu, "_, _", 0, pathlib.Path(sys.argv[1]))
