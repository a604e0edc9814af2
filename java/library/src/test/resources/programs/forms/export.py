"""Writes this folder's programs, each in the text forms that it is there to test."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax import lax
from jax.sharding import AxisType, NamedSharding, PartitionSpec

jax.config.update("jax_enable_x64", True)
jax.config.update("jax_hlo_source_file_canonicalization_regex", ".*/")
FOLDER = Path(__file__).parent
RANDOM = np.random.default_rng(0)


def export(name: str, forms: str, function: Callable[..., Any], *arguments: Any) -> None:
    jitted = jax.jit(function)
    lowered = jitted.lower(*arguments)
    texts: dict[str, Callable[[], str]] = {
        "mlir": lowered.as_text,
        "hlo": lambda: lowered.as_text("hlo"),
        "generic.mlir": lambda: lowered.compiler_ir().operation.get_asm(print_generic_op_form=True),
        "export.mlir": lambda: jax.export.export(jitted)(*arguments).mlir_module(),
        "optimized.hlo": lambda: lowered.compile().as_text(),
    }
    for form in forms.split():
        (FOLDER / f"{name}.{form}").write_text(texts[form]())
    np.savez_compressed(FOLDER / f"{name}.in.npz", *arguments)
    np.savez_compressed(FOLDER / f"{name}.out.npz", *jax.tree.leaves(jitted(*arguments)))


def normal(*sizes: int) -> np.ndarray:
    return RANDOM.standard_normal(sizes).astype(np.float32)


def layouts(a: jax.Array, square: jax.Array) -> Any:
    factor = jnp.linalg.cholesky(square @ square.T + jnp.eye(4, dtype=a.dtype))
    return a.transpose(2, 0, 1).reshape(6, -1).T + 1, a.T.sum(1).T, factor.T, lax.top_k(a, 2)


def captures(weights: jax.Array, x: jax.Array, index: jax.Array) -> Any:
    def step(i: jax.Array, x: jax.Array) -> jax.Array:
        return lax.switch((i + index) % 3, [jnp.sin, lambda x: x @ weights, jnp.cumsum], x)

    last = lax.fori_loop(0, index, step, x)
    image = lax.conv(weights[None, None], weights[None, None, :2, :3], (2, 1), "SAME")
    return last, jnp.argmax(last), jnp.sort(last)[::2], image, weights.at[index % 5].add(last)


def annotations(x: jax.Array) -> Any:
    mesh = jax.make_mesh((1,), ("x",), axis_types=(AxisType.Auto,))
    rows = PartitionSpec("x")
    x = lax.with_sharding_constraint(x, NamedSharding(mesh, rows))
    total = jax.shard_map(lambda x: lax.psum(x, "x"), mesh=mesh, in_specs=rows, out_specs=rows)
    triple = lax.composite(lambda x: x * 3, "example.triple")
    return triple(total(x)), lax.approx_max_k(x, 2), lax.top_k(x, 3), lax.erf(x)


def special(x: jax.Array, a: jax.Array, b: jax.Array) -> Any:
    unary = [lax.erfc, lax.erf_inv, lax.lgamma, lax.digamma, lax.bessel_i1e, lax.sinh, lax.cosh]
    return [function(x) for function in unary], lax.atan(x), lax.zeta(a, b), lax.polygamma(a, b)


def exact(*pairs: jax.Array) -> Any:
    def bits_of_next(x: jax.Array, y: jax.Array) -> jax.Array:
        return lax.nextafter(x, y).view(f"i{x.dtype.itemsize}")

    return [bits_of_next(x, y) if x.dtype.kind == "f" else lax.mulhi(x, y) for x, y in pairs]


def integers(dtype: str) -> np.ndarray:
    limits = np.iinfo(dtype)
    pair = RANDOM.integers(limits.min, limits.max, (2, 12), dtype)
    pair[:, :3] = [[limits.min, limits.max, limits.max], [limits.min, limits.min, limits.max]]
    return pair


def all_pairs(values: list[float], dtype: str) -> np.ndarray:
    return np.array(np.meshgrid(values, values), dtype).reshape(2, -1)


export("layouts", "optimized.hlo generic.mlir", layouts, normal(3, 4, 6), normal(4, 4))
export("captures", "optimized.hlo generic.mlir export.mlir", captures, normal(5, 5), normal(5), 7)
export("annotations", "hlo generic.mlir export.mlir", annotations, normal(4, 8))
for dtype in ("f4", "f8"):
    edges = [0, -0.0, 1, -1, -2, 0.999999, -0.9999, 30, np.inf, -np.inf, np.nan]
    x = np.concatenate([edges, RANDOM.uniform(-1, 1, 40), RANDOM.uniform(-12, 12, 40)])
    pairs = all_pairs([-2, -1.25, 0, 0.5, 1, 2, 3, 7.5], dtype)
    export(f"special_{dtype}", "mlir", special, x.astype(dtype), *pairs)
floats = functools.partial(all_pairs, [-np.inf, -1, -0.0, 0, 1, 2, np.inf])
export(
    "exact",
    "mlir hlo",
    exact,
    *map(floats, ("f2", "f4", "f8")),
    *map(integers, ("i1", "u2", "i4", "u4", "i8", "u8")),
)
