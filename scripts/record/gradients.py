"""Records JAX's gradients of small programs, for ExportedProgramsTest.

usage: bench/xla/python scripts/record/gradients.py FOLDER [NAME...]
"""

import pathlib
import sys
from collections.abc import Callable
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax import lax
from jax.scipy import linalg, ndimage, signal, special, stats

jax.config.update("jax_enable_x64", True)
RANDOM = np.random.default_rng(7)
Array = Any  # JAX's, or a tracer of one.


def normal(*sizes: int) -> Any:
    return RANDOM.normal(size=sizes)


def weigh(results: Any) -> Array:
    """One number that depends on every element differently."""
    total = jnp.zeros(())
    for result in jax.tree.leaves(results):
        parts = [result.real, result.imag] if jnp.iscomplexobj(result) else [result]
        for shift, part in enumerate(parts):
            total += jnp.sum(part.ravel() * jnp.cos(jnp.arange(part.size) + 0.5 * shift))
    return total


def activations(x: Array) -> Any:
    names = "relu softplus log_sigmoid silu gelu elu selu leaky_relu mish softmax log_softmax"
    return [getattr(jax.nn, name)(x) for name in names.split()], jax.nn.gelu(x, approximate=False)


def corners(counts: Array, rates: Array) -> Any:
    return (
        jax.nn.relu6(counts),
        jax.nn.hard_swish(counts - 3),
        jax.nn.silu(counts * 200 - 900),
        special.xlogy(counts, rates),
        special.xlog1py(counts[:, None], rates),
        stats.poisson.logpmf(counts, rates[0]),
    )


def normalizations(x: Array, scale: Array) -> Any:
    mask = jnp.tril(jnp.ones((6, 6), bool))
    heads = x.reshape(1, 6, 2, 2)
    return (
        jax.nn.standardize(x) * scale,
        jax.nn.softmax(x @ x.T, where=mask),
        jax.nn.softmax(x, axis=0),
        jax.nn.logsumexp(jnp.where(mask, x @ x.T, -jnp.inf), axis=1),
        jnp.logaddexp(x, x[0]),
        jnp.einsum("bqhd,bkhd->bhqk", heads, heads),
    )


def statistics(x: Array, y: Array) -> Any:
    return (
        jnp.median(x),
        jnp.quantile(x, jnp.array([0.1, 0.75])),
        jnp.corrcoef(x, y),
        stats.t.logpdf(x, 3 + y**2),
        stats.gamma.logpdf(x**2, 1 + y**2),
        stats.norm.logcdf(8 * x),
        special.ndtri(jax.nn.sigmoid(x)),
        special.polygamma(2, 1 + x**2),
        special.i0e(4 * x),
        special.i1e(jnp.append(9 * x, x[0] - x[0])),
        jnp.polyfit(x, y, 2),
    )


def signals(x: Array, taps: Array) -> Any:
    return (
        jnp.convolve(x, taps, "same"),
        signal.fftconvolve(x, taps),
        signal.convolve2d(x.reshape(3, 5), taps[:4].reshape(2, 2)),
        jnp.fft.irfft(jnp.fft.rfft(x) * 1j, 15),
        jnp.fft.irfft2(jnp.fft.rfft2(x[:12].reshape(3, 4)) ** 2),
        jnp.angle(jnp.fft.fft(x)[1:]),
        jax.scipy.fft.dct(x),
        jnp.sinc(x),
    )


def interpolation(points: Array, values: Array) -> Any:
    grid = values.reshape(3, 4)
    sides = values[:6] / 9
    return (
        jnp.interp(points, jnp.sort(values), values**2),
        ndimage.map_coordinates(grid, [1 + points / 2, 2 - points], order=1),
        jax.image.resize(grid, (5, 7), "cubic"),
        lax.linalg.tridiagonal_solve(
            sides.at[0].set(0), 3 + sides, sides.at[-1].set(0) * 2, values.reshape(6, 2)
        ),
    )


def branches_in_loops(x: Array, rates: Array) -> Any:
    def step(state: Array, rate: Array) -> tuple[Array, Array]:
        def grow(s: Array) -> Array:
            return lax.fori_loop(0, 3, lambda i, t: jnp.tanh(t * rate + i), s)

        after = lax.cond(rate > 0, grow, lambda s: jnp.sin(s) * x, state)
        return after, lax.switch(jnp.argmax(after), [jnp.sum, jnp.prod, jnp.max], after)

    return lax.scan(step, x, rates), lax.scan(step, x, rates, reverse=True)


def empty(x: Array, y: Array) -> Any:
    return (
        x.sum(0) + y,
        x.T @ x @ y,
        jnp.concatenate([x, y[None]]),
        jnp.prod(x, 0) * y,
        lax.scan(lambda s, row: (s * row, s), y, x),
        y.at[jnp.zeros(0, int)].add(x[:, 0]),
        jnp.pad(x, 1, constant_values=y[0]),
    )


def complex_factors(a: Array, b: Array) -> Any:
    z = a + 1j * b
    square = z[:, :3] + 3 * jnp.eye(3)
    values, vectors = jnp.linalg.eigh(z @ z.conj().T)
    u, s, vh = jnp.linalg.svd(z, full_matrices=False)
    return (
        jnp.linalg.cholesky(z @ z.conj().T),
        jnp.linalg.qr(z.T),
        jnp.linalg.solve(square, z),
        [linalg.solve_triangular(square, z, trans=t, lower=t == 1) for t in range(3)],
        (vectors * values**2) @ vectors.conj().T,
        u @ vh,
        s,
        jnp.sqrt(z) ** z + jnp.tanh(z) * jnp.log(z),
    )


def oblong_factors(a: Array) -> Any:
    return (
        linalg.lu(a),
        linalg.lu(a.T),
        jnp.linalg.qr(a.T),
        jnp.linalg.qr(a[:3] - a[:3] + jnp.eye(3) + 0 * a[1:4]),
        jnp.linalg.svd(a, compute_uv=False),
        jnp.linalg.eigvalsh(a.T @ a),
        jnp.linalg.pinv(a),
        jnp.linalg.lstsq(a, a[:, 0] ** 2)[0],
        jnp.linalg.det(a @ a.T + jnp.eye(5)),
        linalg.expm(a[:3] / 2),
    )


def updates(x: Array, values: Array) -> Any:
    some, repeated = jnp.array([4, 0, 9, 2]), jnp.array([1, 1, -7, 3])
    return (
        x.at[some].multiply(values, unique_indices=True),
        x.at[repeated].set(values),
        x.at[repeated].subtract(values),
        x.at[repeated].max(x[repeated]),
        x.at[some].min(values),
        jax.ops.segment_sum(values, repeated, 3),
        x.at[some].get(mode="fill", fill_value=2),
        lax.clamp(values, x[:4], values + values[::-1] ** 2),
        lax.clamp(x, x, x[::-1]),
    )


def windows(x: Array) -> Any:
    ties = jnp.round(x) + x - x * 1
    return (
        lax.reduce_window(x, 0.0, lax.add, (2, 3), (2, 3), "VALID"),
        lax.reduce_window(x, 0.0, lax.add, (2, 3), (1, 2), [(1, 2), (0, 3)], (2, 1), (1, 2)),
        lax.reduce_window(x, jnp.inf, lax.min, (3, 2), (2, 1), "SAME"),
        lax.cummax(ties + x[0, 0], axis=1),
        lax.cummin(x, axis=0, reverse=True),
        lax.cumlogsumexp(x, axis=1),
        lax.cumprod(x * (ties != 0), axis=1, reverse=True),
    )


def pooled_twice(x: Array) -> Any:
    def pool(y: Array) -> Array:
        return jnp.sum(lax.reduce_window(y, -jnp.inf, lax.max, (3, 2), (2, 2), "SAME") ** 3)

    return jax.grad(pool)(x)


PROGRAMS: list[tuple[Callable[..., Any], list[Any]]] = [
    (activations, [np.array([-30, -1.5, 0, 0, 0.25, 2, 40])]),
    (normalizations, [normal(6, 4), normal(4)]),
    (statistics, [normal(9), normal(9)]),
    (corners, [np.array([0.0, 1, 6, 7, 0]), np.array([0.5, 2, 3, 0.25, 4])]),
    (signals, [normal(15), normal(5)]),
    (interpolation, [normal(7), normal(12)]),
    (branches_in_loops, [normal(3), normal(12)]),
    (empty, [normal(0, 3), normal(3)]),
    (complex_factors, [normal(3, 4), normal(3, 4)]),
    (oblong_factors, [normal(5, 3)]),
    (updates, [normal(6), normal(4)]),
    (windows, [normal(5, 7)]),
    (pooled_twice, [normal(5, 6)]),
]


def record(function: Callable[..., Any], arguments: list[Any], folder: pathlib.Path) -> None:
    scalar = jax.jit(lambda *given: weigh(function(*given)), keep_unused=True)
    value, gradients = jax.value_and_grad(scalar, range(len(arguments)))(*arguments)
    stem = folder / function.__name__
    stem.with_suffix(".mlir").write_text(scalar.lower(*arguments).as_text())
    np.savez(stem.with_suffix(".in.npz"), *arguments)
    np.savez(stem.with_suffix(".out.npz"), value, *gradients)


if __name__ == "__main__":
    for program, inputs in PROGRAMS:
        if program.__name__ in sys.argv[2:] or not sys.argv[2:]:
            record(program, inputs, pathlib.Path(sys.argv[1]))
